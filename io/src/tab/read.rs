//! Walks the lines of a tab file, and cuts its rows into batches.

use std::io::Read;

use mztab_model::Version;
use mztab_model::spec::Table;

use super::decimal_comma;
use super::dispatch::LineDispatcher;
use super::version::{Evidence, stated_in};
use crate::diagnostic::collector::Collector;
use crate::error::Result;
use crate::metadata::raw::RawMetadata;
use crate::options::ReadOptions;
use crate::stream::lines::Lines;
use crate::stream::sniff;
use crate::stream::text::Text;
use crate::table::raw_rows::{RawRows, RowSyntax, TabSyntax};

/// How far ahead to look for the version, and for decimal commas.
const SAMPLE_BYTES: usize = 1 << 20;
/// How much of a file that is not mzTab is looked at, to say what it is.
const DESCRIBED_BYTES: usize = 4096;

pub(crate) struct TabSource<R> {
    lines: Lines<R>,
    dispatcher: LineDispatcher,
    has_decimal_commas: bool,
}

impl<R: Read> TabSource<R> {
    /// Reads up to the first row. `known` is the version that an earlier pass found.
    pub(crate) fn open(
        text: Text<R>,
        options: &ReadOptions,
        known: Option<Version>,
    ) -> Result<(Self, Version)> {
        let start = text.rest()[..text.rest().floor_char_boundary(DESCRIBED_BYTES)].to_owned();
        let mut lines = Lines::new(text);
        let stated_ahead = lines.sample(SAMPLE_BYTES)?.find_map(|line| stated_in(&line));
        let mut dispatcher = LineDispatcher::new(options, Evidence::new(known, stated_ahead));

        while let Some(line) = lines.peek()? {
            let is_row = dispatcher.take(&line, None)?.is_some();
            if is_row || dispatcher.has_too_long_a_title() {
                break;
            }
            lines.advance();
        }
        if !dispatcher.has_found_mztab() {
            return Err(sniff::describe_text(&start));
        }
        let version = dispatcher.begin_rows();
        let sample = lines.sample(SAMPLE_BYTES)?;
        let has_decimal_commas =
            decimal_comma::is_beyond_doubt(sample, version, &dispatcher.headers());
        Ok((Self { lines, dispatcher, has_decimal_commas }, version))
    }

    /// Each header gives a batch without rows. A batch of rows ends only before another row, so
    /// that it has the comments of its last one.
    pub(crate) fn next_batch(&mut self) -> Result<Option<RawRows>> {
        let syntax = self.syntax(false);
        if let Some(header) = self.dispatcher.new_headers.pop_front() {
            return Ok(Some(RawRows::new(header, syntax, 0)));
        }
        let Some(line) = self.lines.peek()? else { return Ok(None) };
        let Some(table) = self.dispatcher.take(&line, None)? else { return Ok(None) };
        let Some(mut batch) = self.dispatcher.begin_batch(table, syntax) else { return Ok(None) };
        self.fill(&mut batch, table)?;
        self.dispatcher.end_batch(&mut batch);
        Ok(Some(batch))
    }

    fn syntax(&self, ends_without_newline: bool) -> RowSyntax {
        RowSyntax::Tab(TabSyntax {
            has_decimal_commas: self.has_decimal_commas,
            ends_without_newline,
        })
    }

    fn fill(&mut self, batch: &mut RawRows, table: &'static Table) -> Result<()> {
        while let Some(line) = self.lines.peek()? {
            let is_usual = matches!(
                line.text.as_bytes(),
                [a, b, c, b'\t', ..] if [*a, *b, *c] == table.prefix.as_bytes()
            );
            let row_of =
                if is_usual { Some(table) } else { self.dispatcher.take(&line, Some(batch))? };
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
                if line.ending.is_none() {
                    batch.syntax = self.syntax(true);
                }
            }
            self.lines.advance();
        }
        Ok(())
    }

    pub(crate) fn text(&self) -> &Text<R> {
        &self.lines.text
    }

    /// The metadata so far.
    pub(crate) fn metadata(&self) -> &RawMetadata {
        &self.dispatcher.metadata
    }

    pub(crate) fn metadata_mut(&mut self) -> &mut RawMetadata {
        &mut self.dispatcher.metadata
    }

    /// The version by the metadata so far, which may be more than the first header had above it.
    pub(crate) fn version_by_all_metadata(&self) -> Version {
        self.dispatcher.version_by_all_metadata()
    }

    /// What was found outside the cells of rows.
    pub(crate) fn findings(&self) -> Collector {
        let mut findings = self.lines.findings.clone();
        findings.merge(self.dispatcher.findings.clone());
        findings
    }
}
