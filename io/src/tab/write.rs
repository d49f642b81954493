//! Writes rows and metadata as lines.

use foldhash::HashMap;
use mztab_model::{Row, RowExtras};

use crate::error::{Error, ErrorKind, Result};
use crate::line::{
    COMMENT, ClassifiedLine, LineKind, METADATA, spaced_inside_quotes, unwrap_quotes,
};
use crate::stream::delimiter::Delimiter;
use crate::stream::lines::without_margin;
use crate::table::cell_text;
use crate::table::header::{Class, Column, Header};
use crate::value::breaks_line;
use crate::wording::quoted;
use crate::write::{Repeats, aligned};

fn unwritable(what: &str, text: &str, fault: &str) -> Error {
    Error::new(
        ErrorKind::Unwritable,
        format!("{what} is {}: the tab form cannot hold {fault}", quoted(text)),
    )
}

fn check_cell(what: &str, text: &str) -> Result<()> {
    if breaks_line(text) {
        Err(unwritable(what, text, "a tab or line end in a value"))
    } else {
        Ok(())
    }
}

pub(crate) fn check_line(what: &str, text: &str) -> Result<()> {
    if text.contains(['\n', '\r']) {
        Err(unwritable(what, text, "a line end in it"))
    } else {
        Ok(())
    }
}

/// Makes the text from `start` on read back as it is: trimmed, and safe from unwrapping.
#[inline(always)]
fn tidy(out: &mut String, start: usize) {
    #[cold]
    fn rewrite(out: &mut String, start: usize) {
        let cell = out.split_off(start);
        match cell.trim() {
            cell if unwrap_quotes(cell).is_some() => {
                out.extend(["\"", &cell.replace('"', "\"\""), "\""])
            }
            cell => out.push_str(cell),
        }
    }
    if !matches!(out.as_bytes()[start..], [] | [b'#'..=b'~'] | [b'#'..=b'~', .., b'!'..=b'~']) {
        rewrite(out, start);
    }
}

fn push_cell(text: &str, out: &mut String) {
    out.push('\t');
    let start = out.len();
    out.push_str(text);
    tidy(out, start);
}

pub(crate) fn push_comment(text: &str, out: &mut String) {
    out.push_str(COMMENT);
    text.trim_end()
        .split('\t')
        .filter(|_| !text.trim().is_empty())
        .for_each(|cell| push_cell(cell, out));
}

/// A `COM` line for each line of the text, without the last line end.
pub(crate) fn comment_lines(text: &str) -> String {
    let mut lines = String::new();
    for line in text.trim_end().replace("\r\n", "\n").split(['\n', '\r']) {
        if !lines.is_empty() {
            lines.push('\n');
        }
        push_comment(line, &mut lines);
    }
    lines
}

pub(crate) fn header_line(plan: &Header) -> Result<String> {
    let mut line = plan.table().header_prefix.to_owned();
    for name in plan.names() {
        check_cell("the name of a column", name)?;
        push_cell(name, &mut line);
    }
    Ok(line)
}

/// With `is_spread`, tabs in the value are the borders of the cells that it came in.
pub(crate) fn metadata_line(key: &str, value: &str, is_spread: bool) -> Result<String> {
    check_cell("a metadata key", key)?;
    if is_spread {
        check_line(&quoted(key), value)?;
    } else if breaks_line(value) {
        check_cell(&quoted(key), value)?;
    }
    let mut line = METADATA.to_owned();
    let protected = format!("\"{key}\"");
    match spaced_inside_quotes(&protected) {
        Some(_) => line.extend(["\t", &protected]),
        None => push_cell(key, &mut line),
    }
    for cell in value.split('\t') {
        push_cell(cell, &mut line);
    }
    Ok(line)
}

/// The refusal to write a kept line where it would be read as something else.
pub(crate) fn kept_line_would_be_read(line: &str) -> Error {
    let message = format!(
        "the line {} is in no table, but would be read as part of one once it is written",
        quoted(line)
    );
    Error::new(ErrorKind::Unwritable, message)
}

/// Rows in the tab form.
#[derive(Default)]
pub(crate) struct RowLines {
    pub(crate) text: String,
    /// Kept lines that look like rows, with the place of their table. That must not be begun yet.
    pub(crate) headerless: Vec<(usize, String)>,
}

/// Appends the row's line, and those that follow it.
pub(crate) fn row<R: Row>(
    plan: &Header,
    row: &R,
    repeats: &mut Repeats,
    lines: &mut RowLines,
) -> Result<()> {
    let out = &mut lines.text;
    let start = out.len();
    write_cells(plan, row, repeats, out, |_, _| Ok(()))?;
    let (_, comments, extras) = (row.opt(), row.comments(), row.extras());
    let line = &out.as_bytes()[start..];
    // One look at the line is cheaper than one at each cell, which is only needed to name a fault.
    if memchr::memchr_iter(b'\t', line).count() != plan.columns().len()
        || memchr::memchr2(b'\n', b'\r', line).is_some()
    {
        write_cells(plan, row, &mut Repeats::default(), &mut String::new(), |column, text| {
            check_cell(&quoted(column.name()), text)
        })?;
    }
    restore_width(extras, start, out)?;
    out.push('\n');
    for comment in comments {
        out.extend([&comment_lines(&comment.text), "\n"]);
    }
    if extras.lines.is_empty() {
        return Ok(());
    }
    kept_lines(plan, &extras.lines, start, lines)
}

/// Makes the line that begins at `start` as much too long or too short as it came.
#[inline]
fn restore_width(extras: &RowExtras, start: usize, out: &mut String) -> Result<()> {
    for cell in &extras.surplus {
        check_cell("a cell past the header", cell)?;
        push_cell(cell, out);
    }
    if extras.surplus.is_empty() {
        for _ in 0..extras.lacking {
            let Some(shorter) = out[start..].strip_suffix("\tnull") else { break };
            out.truncate(start + shorter.len());
        }
    }
    Ok(())
}

/// Appends the lines that were kept with the row at `start`.
#[cold]
fn kept_lines(plan: &Header, kept: &[String], start: usize, out: &mut RowLines) -> Result<()> {
    for text in kept {
        check_line("a kept line", text)?;
        match ClassifiedLine::classify(without_margin(text), plan.version().spec().tables.iter())
            .kind
        {
            LineKind::Metadata | LineKind::Header(_) => return Err(kept_line_would_be_read(text)),
            LineKind::Row(table) if table.ordinal <= plan.table().ordinal => {
                out.headerless.push((table.ordinal, text.clone()));
            }
            _ => {}
        }
        out.text.extend([text, "\n"]);
    }
    let mut written = out.text[start..].lines();
    while let Some(line) = written.next() {
        if Delimiter::Tab.leaves_quote_open(line)
            && Delimiter::Tab.lines_to_close_quote(written.clone()).is_some()
        {
            return Err(kept_line_would_be_read(written.next().unwrap_or_default()));
        }
    }
    Ok(())
}

#[inline]
fn write_cells<R: Row>(
    plan: &Header,
    row: &R,
    repeats: &mut Repeats,
    out: &mut String,
    check_text: impl Fn(&Column, &str) -> Result<()>,
) -> Result<()> {
    let (opt, _, extras) = (row.opt(), row.comments(), row.extras());
    let mut optional = aligned(opt, plan, plan.optional());
    let mut unknown = aligned(&extras.unknown, plan, plan.unknown());
    let kept = KeptCells::of(extras);
    out.push_str(plan.table().prefix);
    for column in plan.columns() {
        if let Some(earlier) = column.field().and_then(|field| repeats.earlier(field)) {
            out.extend_from_within(earlier);
            continue;
        }
        out.push('\t');
        let start = out.len();
        match column.class {
            Class::Standard(..) => {
                if !cell_text::write(row, column, plan.version(), out) {
                    let fault = "the separator of a list in one of its items";
                    return Err(unwritable(&quoted(column.name()), &out[start..], fault));
                }
                if let Some(kept) = &kept
                    && let Some(text) = kept.text_for::<R>(plan, column, &out[start..])
                {
                    out.replace_range(start.., text);
                }
            }
            Class::Optional => out.push_str(optional.next().flatten().unwrap_or_default()),
            Class::Unknown => out.push_str(unknown.next().flatten().unwrap_or_default()),
        }
        tidy(out, start);
        if out.len() == start {
            out.push_str("null");
        }
        if let Some(field) = column.field() {
            repeats.note(field, start - 1..out.len());
        }
        check_text(column, &out[start..])?;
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
        let text = (*self.0.get(column.name())?)?;
        if typed.is_empty() {
            return Some(text);
        }
        let mut reread = R::default();
        reread.read_cell(column.field()?.slot, column.index(), Some(text)).ok()?;
        (cell_text::of(&reread, column, plan.version()) == typed).then_some(text)
    }
}
