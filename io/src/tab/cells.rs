//! Splits a batch of lines into cells.

use crate::repair::{Certainty, Repair};
use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use mztab_model::spec::{Field, Kind, Shape};
use mztab_model::text::is_null;

use super::untidy::{clean_and_report, report_open_end, report_padding};
use crate::diagnostic::Code;
use crate::diagnostic::collector::{Collector, Note, Scope};
use crate::error::Result;
use crate::limits::{MAX_COLUMNS, too_many_columns};
use crate::line::{clean, without_padding};
use crate::location::Location;
use crate::simd::{WINDOW, Window, set_bits};
use crate::table::attachments::AttachmentsByRow;
use crate::table::block::{RecordBlock, Span};
use crate::table::header::Header;
use crate::table::raw_rows::{RawRows, TabSyntax};
use crate::value::has_decimal_comma;
use crate::wording::{counted, quoted};

/// A row's text is its line from the tab after the prefix on.
pub(crate) fn split_lines(
    batch: RawRows,
    syntax: TabSyntax,
    findings: &mut Collector,
) -> Result<RecordBlock> {
    let RawRows { header, mut text, rows, attachments, rows_before, .. } = batch;
    let mut splitter = LineSplitter {
        header: &header,
        text: &text,
        cells: Vec::with_capacity(rows.len() * header.columns().len()),
        rewritten: String::new(),
        attachments,
        row: 0,
        line: 0,
        findings,
    };
    for (number, row) in rows.iter().enumerate() {
        splitter.row = number;
        splitter.line = row.position;
        let ends_file = syntax.ends_without_newline && number + 1 == rows.len();
        let is_aligned = splitter.take_row(row.text.clone(), ends_file)?;
        if is_aligned && syntax.has_decimal_commas {
            splitter.replace_decimal_commas();
        }
    }
    let LineSplitter { cells, rewritten, attachments, .. } = splitter;
    text.push_str(&rewritten);
    let positions = rows.iter().map(|row| row.position).collect();
    Ok(RecordBlock {
        first_header: Arc::clone(&header),
        header,
        text,
        cells,
        positions,
        attachments,
        rows_before,
    })
}

struct LineSplitter<'a> {
    header: &'a Header,
    text: &'a str,
    cells: Vec<Span>,
    /// Cells whose text is not a piece of their line. They go after the text of the batch.
    rewritten: String,
    attachments: AttachmentsByRow,
    /// The current row in the batch, and its line.
    row: usize,
    line: u64,
    findings: &'a mut Collector,
}

impl<'a> LineSplitter<'a> {
    /// Adds one cell per column. Returns whether the line had just as many.
    #[inline]
    fn take_row(&mut self, row: Range<usize>, ends_file: bool) -> Result<bool> {
        let width = self.header.columns().len();
        let first = self.cells.len();
        let rest = self.split(row);
        let found = self.cells.len() - first;
        if found < width {
            self.findings.veto(Code::RepeatedHeader);
            self.report_short(found, ends_file);
            self.cells.resize(first + width, Span::NULL);
            self.attachments.entry(self.row).lacking = width - found;
            return Ok(false);
        }
        if ends_file {
            report_open_end(self.line, self.findings);
        }
        if rest.is_empty() {
            return Ok(true);
        }
        if without_padding(rest).is_empty() {
            report_padding(self.line, 1 + width, self.findings);
            return Ok(true);
        }
        self.findings.veto(Code::RepeatedHeader);
        self.keep_surplus(rest)?;
        Ok(false)
    }

    /// Adds at most one cell per column, and returns the rest of the line from its tab on.
    #[inline]
    fn split(&mut self, row: Range<usize>) -> &'a str {
        let width = self.header.columns().len();
        if row.is_empty() || width == 0 {
            return &self.text[row];
        }
        let mut position = 0;
        let mut start = row.start + 1;
        for offset in (start..row.end).step_by(WINDOW) {
            let within_row = u64::MAX >> WINDOW.saturating_sub(row.end - offset);
            let tabs = Window::load(&self.text.as_bytes()[offset..]).matching(b'\t') & within_row;
            for bit in set_bits(tabs) {
                let end = offset + bit;
                self.push_cell(start..end, position);
                position += 1;
                if position == width {
                    return &self.text[end..row.end];
                }
                start = end + 1;
            }
        }
        self.push_cell(start..row.end, position);
        ""
    }

    #[inline(always)]
    fn push_cell(&mut self, cell: Range<usize>, position: usize) {
        const LOWER_CASE: u32 = 0x2020_2020;
        let span = match self.text.as_bytes()[cell.clone()] {
            [a, b, c, d]
                if u32::from_le_bytes([a, b, c, d]) | LOWER_CASE
                    == u32::from_le_bytes(*b"null") =>
            {
                Span::NULL
            }
            // It neither starts with a quote nor has spaces round it.
            [b'#'..=b'~'] | [b'#'..=b'~', .., b'!'..=b'~'] => Span::of(cell),
            _ => self.untidy_span(cell, position),
        };
        self.cells.push(span);
    }

    #[inline(never)]
    fn untidy_span(&mut self, cell: Range<usize>, position: usize) -> Span {
        let column = &self.header.columns()[position];
        let at = || self.header.row_location(self.line, Some(position));
        let cleaned = clean_and_report(&self.text[cell], at, self.findings);
        if cleaned.is_empty() {
            self.findings.add(Code::EmptyCell, column.scope(), || {
                let message = format!("the cell of {} is empty", quoted(column.name()));
                let may_be_null = column.field().is_none_or(|field| field.nullable);
                let repair = may_be_null.then(|| Repair::write(Certainty::Safe, &at(), "null"));
                Note::at(at(), message).help("write `null`".to_owned()).repair(repair)
            });
            return Span::EMPTY;
        }
        if is_null(&cleaned) {
            return Span::NULL;
        }
        match cleaned {
            Cow::Borrowed(piece) => Span::within(self.text, piece),
            Cow::Owned(text) => self.rewrite(&text),
        }
    }

    fn rewrite(&mut self, text: &str) -> Span {
        let start = self.text.len() + self.rewritten.len();
        self.rewritten.push_str(text);
        Span::of(start..start + text.len())
    }

    fn report_short(&mut self, found: usize, ends_file: bool) {
        let prefix = self.header.table().prefix;
        let (code, subject) = if ends_file {
            (Code::TruncatedFile, "the file is truncated: its last")
        } else {
            (Code::RowWidth, "this")
        };
        self.findings.add_distinct(code, Scope::Table(prefix), found, || {
            // The prefix counts as a cell.
            let cells = counted(found as u64 + 1, "cell");
            let expected = self.header.columns().len() + 1;
            let message =
                format!("{subject} {prefix} row has {cells}, but its header has {expected}");
            Note::at(Location::line(self.line), message)
        });
    }

    /// `rest` starts with the tab after the last column.
    fn keep_surplus(&mut self, rest: &str) -> Result<()> {
        let cells = without_padding(rest).split('\t').skip(1).take(MAX_COLUMNS + 1);
        let surplus: Vec<String> = cells.map(|cell| clean(cell).into_owned()).collect();
        if surplus.len() > MAX_COLUMNS {
            return Err(too_many_columns().at(Location::line(self.line)));
        }
        let prefix = self.header.table().prefix;
        let width = self.header.columns().len();
        let found = width + surplus.len();
        self.findings.add_distinct(Code::RowWidth, Scope::Table(prefix), found, || {
            let message = format!(
                "this {prefix} row has {} cells, but its header has {}",
                found + 1,
                width + 1
            );
            Note::at(self.header.row_location(self.line, Some(width)), message)
        });
        self.attachments.entry(self.row).surplus = surplus;
        Ok(())
    }

    /// Gives the numbers of the latest row decimal points. One that has a dot is then in doubt.
    fn replace_decimal_commas(&mut self) {
        let header = self.header;
        let first = self.cells.len() - header.columns().len();
        for (position, column) in header.columns().iter().enumerate() {
            let is_number =
                |field: &Field| field.kind == Kind::Number && field.shape != Shape::List(',');
            if !column.field().is_some_and(is_number) {
                continue;
            }
            let Some(text) = self.cells[first + position].text(self.text) else { continue };
            let describe = |rest: &str| format!("{} is {}{rest}", column.name(), quoted(text));
            let at = || header.row_location(self.line, Some(position));
            if !text.contains('.') && text.split('|').any(has_decimal_comma) {
                let with_points = text.replace(',', ".");
                self.findings.add(Code::DecimalComma, Scope::File, || {
                    Note::at(at(), describe("; the file's commas are read as decimal points"))
                        .repair(Repair::write(Certainty::Safe, &at(), &with_points))
                });
                self.cells[first + position] = self.rewrite(&with_points);
            } else if text.contains('.') && text.parse::<f64>().is_ok() {
                let doubt = describe(
                    ", but the file has decimal commas, so the dot may separate thousands",
                );
                self.findings.add(Code::InvalidNumber, column.scope(), || Note::at(at(), &doubt));
                // Among decimal points, nothing would tell of the doubt.
                self.findings.veto(Code::DecimalComma);
                self.attachments.entry(self.row).doubts.push(doubt);
            }
        }
    }
}
