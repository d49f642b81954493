//! Takes the blocks of one table through typed rows into a file.

use std::borrow::Cow;
use std::io::Write;
use std::sync::Arc;

use mztab_model::Row;

use super::encoder::{Encoded, Encoder};
use super::file::FileWriter;
use crate::diagnostic::collector::Collector;
use crate::error::Result;
use crate::limits::MIB;
use crate::table::block::RecordBlock;
use crate::table::layout::NewNames;
use crate::table::record::Record;
use crate::wording::counted;

/// A few short lines can become many wide rows. No more of those are made at once than this.
const ENCODED_AT_ONCE: usize = 16 * MIB;

pub(super) type EncodeBlock = fn(&RecordBlock, &Encoder, &mut Collector) -> Result<Encoded>;

/// Makes the rows of a table to write from a block of the input.
pub(crate) type MakeRows<'a> = Box<dyn Fn(&RecordBlock) -> RecordBlock + Sync + 'a>;

pub(super) fn encode_block<R: Row>(
    block: &RecordBlock,
    encoder: &Encoder,
    findings: &mut Collector,
) -> Result<Encoded> {
    let mut row = R::default();
    let mut out = encoder.buffer(block.text.len());
    let keeps_columns =
        block.attachments.any_misaligned() && encoder.plan.has_same_names(&block.header);
    let mut before = None;
    for record in block.records() {
        let unchanged = record.refill(&mut row, before.as_ref(), findings)?;
        before = if record.is_misaligned() { None } else { Some(record) };
        let extras = row.extras_mut();
        if extras.lacking > 0 && !(keeps_columns && ends_in_nulls(&record, extras.lacking)) {
            // Among other columns the row cannot be left short, but it must not pass for whole.
            let lacking = counted(std::mem::take(&mut extras.lacking) as u64, "cell");
            extras.surplus.push(format!("this row lacked {lacking}"));
        }
        encoder.encode(&row, unchanged, &mut out).map_err(|error| error.at(record.location()))?;
    }
    Ok(out)
}

fn ends_in_nulls(record: &Record<'_>, count: usize) -> bool {
    let width = record.header().columns().len();
    count <= width && (width - count..width).all(|position| record.cell(position).is_none())
}

/// A block on its way from the thread that split it to the file.
pub(super) enum Prepared {
    Encoded(Encoded),
    /// It is encoded piece by piece as it is written.
    TooWide(RecordBlock),
}

pub(super) struct TableWriter<'a> {
    pub(super) encoder: Arc<Encoder>,
    pub(super) encode: EncodeBlock,
    pub(super) make_rows: Option<&'a MakeRows<'a>>,
    /// What columns of the input are called in the output, where that differs.
    pub(super) new_names: NewNames,
    /// Whether the table is left out if it turns out to have no rows.
    pub(super) only_with_rows: bool,
}

impl TableWriter<'_> {
    /// The part of the work that any thread can do.
    pub(super) fn prepare(
        &self,
        block: &RecordBlock,
        findings: &mut Collector,
    ) -> Result<Prepared> {
        if block.records().len() > self.rows_at_once() {
            return Ok(Prepared::TooWide(block.clone()));
        }
        self.encoded(block, findings).map(Prepared::Encoded)
    }

    pub(super) fn write(
        &self,
        prepared: Prepared,
        file: &mut FileWriter<impl Write>,
        findings: &mut Collector,
    ) -> Result<()> {
        let block = match prepared {
            Prepared::Encoded(rows) => return self.append(&rows, file),
            Prepared::TooWide(block) => block,
        };
        let count = block.records().len();
        for start in (0..count).step_by(self.rows_at_once()) {
            let piece = block.slice(start..count.min(start + self.rows_at_once()));
            self.append(&self.encoded(&piece, findings)?, file)?;
        }
        Ok(())
    }

    fn rows_at_once(&self) -> usize {
        ENCODED_AT_ONCE.div_ceil(self.encoder.least_row_bytes())
    }

    fn encoded(&self, block: &RecordBlock, findings: &mut Collector) -> Result<Encoded> {
        let mut block = match self.make_rows {
            Some(make_rows) => Cow::Owned(make_rows(block)),
            None => Cow::Borrowed(block),
        };
        if !self.new_names.is_empty() {
            block = Cow::Owned(block.with_header(block.header.renamed(&self.new_names)));
        }
        (self.encode)(&block, &self.encoder, findings)
    }

    fn append(&self, rows: &Encoded, file: &mut FileWriter<impl Write>) -> Result<()> {
        if self.only_with_rows && rows.is_empty() {
            return Ok(());
        }
        file.rows(&self.encoder, rows)
    }
}
