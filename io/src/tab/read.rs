//! Walks the lines of a tab file, and cuts its rows into batches.

use std::io::Read;

use mztab_model::Version;
use mztab_model::spec::Table;

use super::dispatch::LineDispatcher;
use super::{decimal_comma, version};
use crate::error::Result;
use crate::metadata::raw::Anchor;
use crate::options::ReadOptions;
use crate::stream::lines::Lines;
use crate::stream::sniff;
use crate::stream::text::Text;
use crate::table::block::{RawRows, RowSyntax};

/// More lines than this above the first mzTab line are no title, but another kind of file.
const MAX_TITLE_LINES: usize = 50;
/// How far ahead to look for the version, and for decimal commas.
const SAMPLE_BYTES: usize = 1 << 20;

pub(crate) struct TabSource<R> {
    pub(crate) lines: Lines<R>,
    pub(crate) dispatcher: LineDispatcher,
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
        let mut dispatcher = LineDispatcher {
            options: options.clone(),
            title: Some(Vec::new()),
            ..LineDispatcher::default()
        };
        dispatcher.evidence.known = known;
        dispatcher.evidence.stated_ahead =
            lines.sample(SAMPLE_BYTES)?.find_map(|line| version::stated_in(&line));

        while let Some(line) = lines.peek()? {
            let is_row = dispatcher.sort(&line, None)?.is_some();
            if is_row
                || dispatcher.title.as_ref().is_some_and(|title| title.len() > MAX_TITLE_LINES)
            {
                break;
            }
            lines.advance();
        }
        if dispatcher.metadata.entries.is_empty() && dispatcher.new_headers.is_empty() {
            return Err(sniff::describe_text(&start));
        }
        dispatcher.anchor_comments(Anchor::AfterHeaders(dispatcher.headers_before_rows));
        dispatcher.rows_began = true;
        let version = dispatcher.settle_version();

        let headers: Vec<_> = dispatcher.tables.iter().flatten().map(|table| &*table.0).collect();
        let decimal_comma =
            decimal_comma::is_beyond_doubt(lines.sample(SAMPLE_BYTES)?, version, &headers);
        Ok((Self { lines, dispatcher, decimal_comma }, version))
    }

    /// Each header gives a batch without rows. A batch of rows ends only before another row, so
    /// that it has the comments of its last one.
    pub(crate) fn next_batch(&mut self) -> Result<Option<RawRows>> {
        let decimal_comma = self.decimal_comma;
        let syntax = RowSyntax::Tab { decimal_comma, ends_without_newline: false };
        if let Some(header) = self.dispatcher.new_headers.pop_front() {
            return Ok(Some(RawRows::new(header, syntax, 0)));
        }
        let Some(line) = self.lines.peek()? else { return Ok(None) };
        let Some(table) = self.dispatcher.sort(&line, None)? else { return Ok(None) };
        let Some((header, rows_before)) = self.dispatcher.tables[table.ordinal].clone() else {
            return Ok(None);
        };
        let mut batch = RawRows::new(header, syntax, rows_before);
        self.dispatcher.enter(table);
        self.fill(&mut batch, table)?;
        self.dispatcher.held = self.dispatcher.held_for_good;
        if let Some((_, rows)) = &mut self.dispatcher.tables[table.ordinal] {
            *rows += batch.rows.len() as u64;
        }
        Ok(Some(batch))
    }

    fn fill(&mut self, batch: &mut RawRows, table: &'static Table) -> Result<()> {
        while let Some(line) = self.lines.peek()? {
            let is_usual = matches!(
                line.text.as_bytes(),
                [a, b, c, b'\t', ..] if [*a, *b, *c] == table.prefix.as_bytes()
            );
            let row_of =
                if is_usual { Some(table) } else { self.dispatcher.sort(&line, Some(batch))? };
            if let Some(row_of) = row_of {
                let is_of_batch =
                    row_of.ordinal == table.ordinal && self.dispatcher.new_headers.is_empty();
                if !is_of_batch || batch.is_full() {
                    break;
                }
                let prefix_length = if is_usual {
                    table.prefix.len()
                } else {
                    self.dispatcher.report_row_prefix(line.text, table)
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
