//! Walks the lines of a tab file, and cuts its rows into batches.

use std::io::Read;

use mztab_model::Version;
use mztab_model::spec::Table;

use super::dispatch::Sorter;
use super::{decimal_comma, version};
use crate::error::Result;
use crate::metadata::raw::Anchor;
use crate::options::ReadOptions;
use crate::stream::lines::Lines;
use crate::stream::sniff;
use crate::stream::text::Text;
use crate::table::block::{Batch, RowSyntax};

/// More lines than this above the first mzTab line are no title, but another kind of file.
const MAX_TITLE_LINES: usize = 50;
/// How far ahead to look for the version, and for decimal commas.
const SAMPLE_BYTES: usize = 1 << 20;

pub(crate) struct TabSource<R> {
    pub(crate) lines: Lines<R>,
    pub(crate) sorter: Sorter,
    decimal_comma: bool,
}

impl<R: Read> TabSource<R> {
    /// Reads up to the first row. `known` is the version that an earlier pass found.
    pub(crate) fn open(
        text: Text<R>,
        options: &ReadOptions,
        known: Option<Version>,
    ) -> Result<(Self, Version)> {
        let start = text.rest()[..text.rest().floor_char_boundary(4096)].to_owned();
        let mut lines = Lines::new(text);
        let mut sorter =
            Sorter { options: options.clone(), title: Some(Vec::new()), ..Sorter::default() };
        sorter.evidence.known = known;
        sorter.evidence.stated_ahead =
            lines.sample(SAMPLE_BYTES)?.find_map(|line| version::stated_in(&line));

        while let Some(line) = lines.peek()? {
            let is_row = sorter.sort(&line, None)?.is_some();
            if is_row || sorter.title.as_ref().is_some_and(|title| title.len() > MAX_TITLE_LINES) {
                break;
            }
            lines.advance();
        }
        if sorter.metadata.entries.is_empty() && sorter.new_headers.is_empty() {
            return Err(sniff::describe_text(&start));
        }
        sorter.anchor_comments(Anchor::AfterHeaders(sorter.headers_before_rows));
        sorter.rows_began = true;
        let version = sorter.settle_version();

        let headers: Vec<_> = sorter.tables.iter().flatten().map(|table| &*table.0).collect();
        let decimal_comma =
            decimal_comma::is_beyond_doubt(lines.sample(SAMPLE_BYTES)?, version, &headers);
        Ok((Self { lines, sorter, decimal_comma }, version))
    }

    /// Each header gives a batch without rows. A batch of rows ends only before another row, so
    /// that it has the comments of its last one.
    pub(crate) fn next_batch(&mut self) -> Result<Option<Batch>> {
        let decimal_comma = self.decimal_comma;
        let syntax = RowSyntax::Tab { decimal_comma, ends_without_newline: false };
        if let Some(header) = self.sorter.new_headers.pop_front() {
            return Ok(Some(Batch::new(header, syntax, 0)));
        }
        let Some(line) = self.lines.peek()? else { return Ok(None) };
        let Some(table) = self.sorter.sort(&line, None)? else { return Ok(None) };
        let Some((header, rows_before)) = self.sorter.tables[table.ordinal].clone() else {
            return Ok(None);
        };
        let mut batch = Batch::new(header, syntax, rows_before);
        self.sorter.enter(table);
        self.fill(&mut batch, table)?;
        self.sorter.held = self.sorter.held_for_good;
        if let Some((_, rows)) = &mut self.sorter.tables[table.ordinal] {
            *rows += batch.rows.len() as u64;
        }
        Ok(Some(batch))
    }

    fn fill(&mut self, batch: &mut Batch, table: &'static Table) -> Result<()> {
        while let Some(line) = self.lines.peek()? {
            let is_usual = matches!(
                line.text.as_bytes(),
                [a, b, c, b'\t', ..] if [*a, *b, *c] == table.prefix.as_bytes()
            );
            let row_of =
                if is_usual { Some(table) } else { self.sorter.sort(&line, Some(batch))? };
            if let Some(row_of) = row_of {
                let is_of_batch =
                    row_of.ordinal == table.ordinal && self.sorter.new_headers.is_empty();
                if !is_of_batch || batch.is_full() {
                    break;
                }
                let prefix_length = if is_usual {
                    table.prefix.len()
                } else {
                    self.sorter.report_row_prefix(line.text, table)
                };
                batch.push(&line.text[prefix_length..], line.number);
                if !line.has_end {
                    let decimal_comma = self.decimal_comma;
                    batch.syntax = RowSyntax::Tab { decimal_comma, ends_without_newline: true };
                }
            }
            self.lines.advance();
        }
        Ok(())
    }
}
