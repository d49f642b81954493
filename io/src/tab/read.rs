//! Walks the lines of a tab file, and cuts its rows into batches.

use std::io::Read;

use mztab_model::Version;

use super::decimal_comma;
use super::sort::Sorter;
use crate::chunk::{Batch, Syntax};
use crate::diagnostic::Findings;
use crate::metadata::Anchor;
use crate::source::{Text, sniff};
use crate::{Location, ReadOptions, Result};

/// More lines than this above the first mzTab line are no title, but another kind of file.
const MAX_TITLE_LINES: usize = 50;
const DECIMAL_COMMA_SAMPLE: usize = 1 << 20;

pub(crate) struct TabSource<R> {
    pub(crate) text: Text<R>,
    pub(crate) sorter: Sorter,
    decimal_comma: bool,
}

impl<R: Read> TabSource<R> {
    /// Reads up to the first row.
    pub(crate) fn open(
        text: Text<R>,
        options: &ReadOptions,
        findings: Findings,
    ) -> Result<(Self, Version)> {
        let start: String = text.rest().chars().take(4096).collect();
        let sorter = Sorter {
            options: options.clone(),
            findings,
            title: Some(Vec::new()),
            ..Sorter::default()
        };
        let mut source = Self { text, sorter, decimal_comma: false };
        while let Some((length, ending)) = source.peek()? {
            if source.sorter.sort(&source.text.rest()[..length], None)?.is_some() {
                break;
            }
            if source.sorter.title.as_ref().is_some_and(|title| title.len() > MAX_TITLE_LINES) {
                break;
            }
            source.advance(length + ending);
        }
        let sorter = &mut source.sorter;
        if sorter.metadata.entries.is_empty() && sorter.new_headers.is_empty() {
            return Err(sniff::describe_text(&start));
        }
        sorter.anchor_comments(Anchor::AfterHeaders(sorter.headers_before_rows));
        sorter.rows_began = true;
        let version = sorter.settle_version(None);
        while source.text.rest().len() < DECIMAL_COMMA_SAMPLE && source.text.fill()? {}
        let headers: Vec<_> =
            source.sorter.tables.iter().flatten().map(|table| &*table.0).collect();
        source.decimal_comma =
            decimal_comma::is_beyond_doubt(source.text.rest(), version, &headers);
        Ok((source, version))
    }

    #[inline]
    fn peek(&mut self) -> Result<Option<(usize, usize)>> {
        self.text.peek_line(&self.sorter.options).map_err(|error| match error.kind() {
            crate::ErrorKind::Limit => error.at(Location::line(self.sorter.line + 1)),
            _ => error,
        })
    }

    #[inline]
    fn advance(&mut self, length: usize) {
        self.text.consume(length);
        self.sorter.line += 1;
    }

    /// Each header gives a batch without rows. A batch of rows ends only before another row, so
    /// that it has the comments of its last one.
    pub(crate) fn next_batch(&mut self) -> Result<Option<Batch>> {
        let syntax = Syntax::Tab { decimal_comma: self.decimal_comma, ends_without_newline: false };
        if let Some(header) = self.sorter.new_headers.pop_front() {
            return Ok(Some(Batch::new(header, syntax, 0)));
        }
        let Some((length, _)) = self.peek()? else { return Ok(None) };
        let table = self.sorter.sort(&self.text.rest()[..length], None)?;
        let Some((header, rows_before)) =
            table.and_then(|table| self.sorter.tables[table.ordinal].clone())
        else {
            return Ok(None);
        };
        let (table, mut batch) = (header.table(), Batch::new(header, syntax, rows_before));
        self.sorter.enter(table);
        while let Some((length, ending)) = self.peek()? {
            let text = &self.text.rest()[..length];
            let usual = matches!(text.as_bytes(), [a, b, c, b'\t', ..] if [*a, *b, *c] == table.prefix.as_bytes());
            let row_of =
                if usual { Some(table) } else { self.sorter.sort(text, Some(&mut batch))? };
            if let Some(row_of) = row_of {
                if row_of.ordinal != table.ordinal
                    || batch.is_full()
                    || !self.sorter.new_headers.is_empty()
                {
                    break;
                }
                let cells = if usual {
                    table.prefix.len()
                } else {
                    self.sorter.report_row_prefix(text, table)
                };
                batch.push(&text[cells..], self.sorter.line + 1);
                if ending == 0 {
                    batch.syntax = Syntax::Tab {
                        decimal_comma: self.decimal_comma,
                        ends_without_newline: true,
                    };
                }
            }
            self.advance(length + ending);
        }
        self.sorter.held = self.sorter.held_for_good;
        self.sorter.tables[table.ordinal]
            .iter_mut()
            .for_each(|known| known.1 += batch.rows.len() as u64);
        Ok(Some(batch))
    }
}
