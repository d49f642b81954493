//! Splits a batch of lines into cells.

use std::borrow::Cow;
use std::ops::Range;

use mztab_model::spec::{Kind, Shape};
use mztab_model::text::is_null;

use crate::diagnostic::collector::{Collector, Note};
use crate::diagnostic::{Code, Location};
use crate::error::Result;
use crate::limits::{MAX_COLUMNS, too_many_columns};
use crate::line::{clean, unwrap_quotes, without_padding};
use crate::simd::{BLOCK, Block, set_bits};
use crate::table::block::{EMPTY, RawRows, RecordBlock, RowSyntax, Span};
use crate::table::header::Header;
use crate::value::has_decimal_comma;
use crate::wording::{counted, quoted};

/// A row's text is its line from the tab after the prefix on.
pub(crate) fn split(batch: RawRows, findings: &mut Collector) -> Result<RecordBlock> {
    let RawRows { header, syntax, mut text, rows, mut attachments, first_row } = batch;
    let (decimal_comma, cut_short) = match syntax {
        RowSyntax::Tab { decimal_comma, ends_without_newline } => {
            (decimal_comma, ends_without_newline)
        }
        RowSyntax::Json(_) => (false, false),
    };
    let width = header.columns().len();
    let mut cells = Vec::with_capacity(rows.len() * width);
    let mut splitter =
        Splitter { header: &header, text: &text, rewritten: String::new(), line: 0, findings };
    for (row, (range, line)) in rows.iter().enumerate() {
        splitter.line = *line;
        let surplus = splitter.split_row(range.clone(), &mut cells);
        let (start, found) = (row * width, cells.len() - row * width);
        let ends_file = cut_short && row + 1 == rows.len();
        if found < width {
            splitter.report_short(found, ends_file);
            cells.resize(start + width, [0; 2]);
            attachments.entry(row).lacking = width - found;
            continue;
        }
        if ends_file {
            report_open_end(*line, splitter.findings);
        }
        if !surplus.is_empty() {
            let surplus = splitter.surplus_cells(surplus)?;
            if !surplus.is_empty() {
                attachments.entry(row).surplus = surplus;
                continue;
            }
        }
        if decimal_comma {
            for doubt in splitter.replace_commas(&mut cells[start..]) {
                attachments.entry(row).doubts.push(doubt);
            }
        }
    }
    let rewritten = splitter.rewritten;
    text.push_str(&rewritten);
    Ok(RecordBlock {
        first_header: header.clone(),
        header,
        text,
        cells,
        positions: rows.into_iter().map(|row| row.1).collect(),
        attachments,
        first_row,
    })
}

struct Splitter<'a> {
    header: &'a Header,
    text: &'a str,
    /// Cells whose text is not a piece of their line. They go after the text of the batch.
    rewritten: String,
    line: u64,
    findings: &'a mut Collector,
}

impl<'a> Splitter<'a> {
    /// Adds at most one span per column, and returns the rest of the line from its tab on.
    #[inline]
    fn split_row(&mut self, row: Range<usize>, cells: &mut Vec<Span>) -> &'a str {
        let (bytes, first) = (self.text.as_bytes(), cells.len());
        let last = first + self.header.columns().len();
        if row.is_empty() || first == last {
            return &self.text[row];
        }
        let mut start = row.start + 1;
        for block in (start..row.end).step_by(BLOCK) {
            let within = u64::MAX >> BLOCK.saturating_sub(row.end - block);
            for end in set_bits(Block::load(&bytes[block..]).matching(b'\t', 0) & within)
                .map(|bit| block + bit)
            {
                cells.push(self.span(start..end, cells.len() - first));
                if cells.len() == last {
                    return &self.text[end..row.end];
                }
                start = end + 1;
            }
        }
        cells.push(self.span(start..row.end, cells.len() - first));
        ""
    }

    #[inline(always)]
    fn span(&mut self, cell: Range<usize>, position: usize) -> Span {
        match &self.text.as_bytes()[cell.clone()] {
            &[a, b, c, d]
                if (u32::from_le_bytes([a, b, c, d]) | 0x2020_2020).to_le_bytes() == *b"null" =>
            {
                [0; 2]
            }
            [b'#'..=b'~'] | [b'#'..=b'~', .., b'!'..=b'~'] => [cell.start as u32, cell.end as u32],
            _ => self.untidy_span(cell, position),
        }
    }

    #[inline(never)]
    fn untidy_span(&mut self, cell: Range<usize>, position: usize) -> Span {
        let (written, column) = (&self.text[cell], &self.header.columns()[position]);
        let at = || self.header.row_location(self.line, Some(position));
        let cleaned = report_untidy(written, at, self.findings);
        if cleaned.is_empty() {
            let note = || Note::at(at(), format!("the cell of {} is empty", quoted(column.name())));
            self.findings
                .add(Code::EmptyCell, column.scope(), || note().help("write `null`".to_owned()));
        }
        match cleaned {
            _ if cleaned.is_empty() => EMPTY,
            _ if is_null(&cleaned) => [0; 2],
            Cow::Borrowed(piece) => {
                let start = piece.as_ptr().addr() - self.text.as_ptr().addr();
                [start as u32, (start + piece.len()) as u32]
            }
            Cow::Owned(text) => self.rewrite(&text),
        }
    }

    fn rewrite(&mut self, text: &str) -> Span {
        let start = self.text.len() + self.rewritten.len();
        self.rewritten.push_str(text);
        [start as u32, (start + text.len()) as u32]
    }

    fn report_short(&mut self, found: usize, ends_file: bool) {
        let (table, width) = (self.header.table().prefix, self.header.columns().len());
        let (code, cause) = if ends_file {
            (Code::TruncatedFile, "the file is truncated: its last")
        } else {
            (Code::RowWidth, "this")
        };
        self.findings.add_distinct(code, self.header.table().ordinal as u64, found as u64, || {
            let message = format!(
                "{cause} {table} row has {}, but its header has {}",
                counted(found as u64 + 1, "cell"),
                width + 1
            );
            Note::at(Location::line(self.line), message)
        });
    }

    /// `rest` starts with the tab after the last column.
    fn surplus_cells(&mut self, rest: &str) -> Result<Vec<String>> {
        let (table, width) = (self.header.table(), self.header.columns().len());
        let cells: Vec<_> = without_padding(rest)
            .split('\t')
            .skip(1)
            .take(MAX_COLUMNS + 1)
            .map(|c| clean(c).into_owned())
            .collect();
        if cells.len() > MAX_COLUMNS {
            return Err(too_many_columns().at(Location::line(self.line)));
        }
        if cells.is_empty() {
            report_padding(self.line, self.findings);
        } else {
            self.findings.add_distinct(
                Code::RowWidth,
                table.ordinal as u64,
                (width + cells.len()) as u64,
                || {
                    let message = format!(
                        "this {} row has {} cells, but its header has {}",
                        table.prefix,
                        width + cells.len() + 1,
                        width + 1
                    );
                    Note::at(Location::line(self.line).cell(width + 2), message)
                },
            );
        }
        Ok(cells)
    }

    /// Also says which numbers have a dot, whose meaning is then in doubt.
    fn replace_commas(&mut self, row: &mut [Span]) -> Vec<String> {
        let mut doubts = Vec::new();
        for (position, (span, column)) in row.iter_mut().zip(self.header.columns()).enumerate() {
            let Some(field) = column.field().filter(|field| field.shape != Shape::List(',')) else {
                continue;
            };
            let Some(text) = self
                .text
                .get(span[0] as usize..span[1] as usize)
                .filter(|_| field.kind == Kind::Number)
            else {
                continue;
            };
            let at = |message: String| {
                Note::at(self.header.row_location(self.line, Some(position)), message)
            };
            if text.split('|').any(has_decimal_comma) && !text.contains('.') {
                let message = || {
                    format!(
                        "{} is {}; the file's commas are read as decimal points",
                        column.name(),
                        quoted(text)
                    )
                };
                self.findings.add(Code::DecimalComma, 0, || at(message()));
                *span = self.rewrite(&text.replace(',', "."));
            } else if text.contains('.') && !text.contains(['|', ',']) {
                let message = || {
                    format!(
                        "{} is {}, but the file has decimal commas, so the dot may separate thousands",
                        column.name(),
                        quoted(text)
                    )
                };
                self.findings.add(Code::InvalidNumber, column.scope(), || at(message()));
                doubts.push(message());
            }
        }
        doubts
    }
}

/// Cleans a cell, and reports the spaces or quotes that it had. Each is reported once per file.
pub(super) fn report_untidy<'a>(
    written: &'a str,
    at: impl Fn() -> Location,
    findings: &mut Collector,
) -> Cow<'a, str> {
    let trimmed = written.trim();
    if trimmed.len() < written.len() && !trimmed.is_empty() {
        findings.add(Code::StraySpace, 0, || {
            Note::at(at(), format!("{} has spaces round it", quoted(written)))
        });
    }
    let unwrapped = unwrap_quotes(trimmed);
    // Quotes are the only way to write text that itself is in quotes.
    if unwrapped.as_ref().is_some_and(|inner| unwrap_quotes(inner).is_none()) {
        findings.add(Code::QuotedCell, 0, || {
            Note::at(at(), format!("{} is wrapped in quotes", quoted(trimmed)))
        });
    }
    unwrapped.unwrap_or(trimmed.into())
}

pub(super) fn report_padding(line: u64, findings: &mut Collector) {
    findings.add(Code::TrailingTabs, 0, || {
        Note::at(Location::line(line), "the line ends in empty cells")
    });
}

pub(super) fn report_open_end(line: u64, findings: &mut Collector) {
    let message = "the last line has no line end, so the file may be cut off in its last cell";
    findings.add(Code::NoLastLineEnd, 0, || Note::at(Location::line(line), message));
}
