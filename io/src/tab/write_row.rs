//! Writes a typed row as a line.

use foldhash::HashMap;
use mztab_model::{Row, RowExtras};

use super::write::{
    check_cell, check_line, comment_lines, kept_line_would_be_read, push_cell, tidy_cell,
    unwritable,
};
use crate::error::Result;
use crate::line::{ClassifiedLine, LineKind, without_margin};
use crate::stream::delimiter::Delimiter;
use crate::table::cell_text;
use crate::table::column::{Class, Column};
use crate::table::encoding::{Repeats, aligned};
use crate::table::header::Header;
use crate::wording::quoted;

/// Rows in the tab form.
#[derive(Default)]
pub(crate) struct RowLines {
    pub(crate) text: String,
    /// Kept lines that look like rows, with the place of their table. That must not be begun yet.
    pub(crate) headerless: Vec<(usize, String)>,
}

impl RowLines {
    /// Appends the row's line, and those that follow it.
    pub(crate) fn push<R: Row>(
        &mut self,
        plan: &Header,
        row: &R,
        repeats: &mut Repeats,
    ) -> Result<()> {
        let start = self.text.len();
        write_cells(plan, row, repeats, &mut self.text, |_, _| Ok(()))?;
        // One look at the line is cheaper than one at each cell, which is only needed to name a fault.
        if !is_one_line_of(plan.columns().len(), &self.text[start..]) {
            let check = |column: &Column, text: &str| check_cell(&quoted(column.name()), text);
            write_cells(plan, row, &mut Repeats::default(), &mut String::new(), check)?;
        }
        self.restore_width(row.extras(), start)?;
        self.text.push('\n');
        for comment in row.comments() {
            self.text.extend([&comment_lines(&comment.text), "\n"]);
        }
        if !row.extras().lines.is_empty() {
            self.push_kept_lines(plan, &row.extras().lines, start)?;
        }
        Ok(())
    }

    /// Makes the line that begins at `start` as much too long or too short as it came.
    #[inline]
    fn restore_width(&mut self, extras: &RowExtras, start: usize) -> Result<()> {
        for cell in &extras.surplus {
            check_cell("a cell past the header", cell)?;
            push_cell(cell, &mut self.text);
        }
        if extras.surplus.is_empty() {
            for _ in 0..extras.lacking {
                let Some(shorter) = self.text[start..].strip_suffix("\tnull") else { break };
                self.text.truncate(start + shorter.len());
            }
        }
        Ok(())
    }

    /// Appends the lines that were kept with the row at `start`.
    #[cold]
    fn push_kept_lines(&mut self, plan: &Header, kept: &[String], start: usize) -> Result<()> {
        for text in kept {
            check_line("a kept line", text)?;
            match ClassifiedLine::new(without_margin(text), plan.version().spec().tables).kind {
                LineKind::Metadata | LineKind::Header(_) => {
                    return Err(kept_line_would_be_read(text));
                }
                LineKind::Row(table) if table.ordinal <= plan.table().ordinal => {
                    self.headerless.push((table.ordinal, text.clone()));
                }
                _ => {}
            }
            self.text.extend([text, "\n"]);
        }
        let mut written = self.text[start..].lines();
        while let Some(line) = written.next() {
            if Delimiter::Tab.leaves_quote_open(line)
                && Delimiter::Tab.lines_to_close_quote(written.clone()).is_some()
            {
                return Err(kept_line_would_be_read(written.next().unwrap_or_default()));
            }
        }
        Ok(())
    }
}

#[inline]
fn is_one_line_of(cells: usize, text: &str) -> bool {
    let bytes = text.as_bytes();
    memchr::memchr_iter(b'\t', bytes).count() == cells
        && memchr::memchr2(b'\n', b'\r', bytes).is_none()
}

#[inline]
fn write_cells<R: Row>(
    plan: &Header,
    row: &R,
    repeats: &mut Repeats,
    out: &mut String,
    check_text: impl Fn(&Column, &str) -> Result<()>,
) -> Result<()> {
    let mut optional = aligned(row.opt(), plan, plan.optional());
    let mut unknown = aligned(&row.extras().unknown, plan, plan.unknown());
    let kept = KeptCells::of(row.extras());
    out.push_str(plan.table().prefix);
    for column in plan.columns() {
        if let Some(earlier) = column.field().and_then(|field| repeats.earlier(field)) {
            out.extend_from_within(earlier);
            continue;
        }
        let tab = out.len();
        out.push('\t');
        let start = out.len();
        match column.class {
            Class::Standard(..) => write_standard_cell(plan, column, row, kept.as_ref(), out)?,
            Class::Optional => out.push_str(optional.next().flatten().unwrap_or_default()),
            Class::Unknown => out.push_str(unknown.next().flatten().unwrap_or_default()),
        }
        tidy_cell(out, start);
        if out.len() == start {
            out.push_str("null");
        }
        if let Some(field) = column.field() {
            repeats.note(field, tab..out.len());
        }
        check_text(column, &out[start..])?;
    }
    Ok(())
}

#[inline(always)]
fn write_standard_cell<R: Row>(
    plan: &Header,
    column: &Column,
    row: &R,
    kept: Option<&KeptCells<'_>>,
    out: &mut String,
) -> Result<()> {
    let start = out.len();
    let is_intact = cell_text::write(row, column, plan.version(), out);
    if !is_intact {
        let fault = "the separator of a list in one of its items";
        return Err(unwritable(&quoted(column.name()), &out[start..], fault));
    }
    if let Some(kept) = kept
        && let Some(text) = kept.text_for::<R>(plan, column, &out[start..])
    {
        out.replace_range(start.., text);
    }
    Ok(())
}

/// The cells of standard columns that a row keeps as text, by the name of their column.
struct KeptCells<'a>(HashMap<&'a str, Option<&'a str>>);

impl<'a> KeptCells<'a> {
    #[inline]
    fn of(extras: &'a RowExtras) -> Option<Self> {
        if extras.unreadable.is_empty() && extras.written.is_empty() {
            return None;
        }
        Some(Self(extras.unreadable.iter().chain(extras.written.iter()).collect()))
    }

    /// The kept text, unless the field has been given a value that differs from it.
    fn text_for<R: Row>(&self, plan: &Header, column: &Column, typed: &str) -> Option<&'a str> {
        let text = self.0.get(column.name()).copied().flatten()?;
        if typed.is_empty() {
            return Some(text);
        }
        let mut reread = R::default();
        reread.read_cell(column.field()?.slot, column.index(), Some(text)).ok()?;
        (cell_text::of(&reread, column, plan.version()) == typed).then_some(text)
    }
}
