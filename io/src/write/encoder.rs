//! Turns typed rows of one table into the bytes of either form.

use mztab_model::Row;
use mztab_model::spec::Need;
use mztab_model::v2_1::fields::metadata::PROFILE;

use crate::error::Result;
use crate::json::write_row::{RowOutput, RowWriter};
use crate::limits::{BATCH_BYTES, MAX_COLUMNS, too_many_columns};
use crate::metadata::section::MetadataLines;
use crate::options::{Completion, Form, WriteOptions};
use crate::tab::write_row::RowLines;
use crate::table::column::Column;
use crate::table::encoding::{Dropped, FieldSet, Repeats};
use crate::table::header::Header;

/// The plan of a table's columns, and how rows are written by it. Threads can share it.
pub(super) struct Encoder {
    pub(super) plan: Header,
    /// `None` for the tab form.
    json: Option<RowWriter>,
    /// What the plan itself leaves out.
    pub(super) dropped: Dropped,
    pub(super) is_left_out_if_empty: bool,
}

/// Rows in their written form.
#[derive(Default)]
pub(super) struct Encoded {
    pub(super) tab: RowLines,
    /// Each row with a comma before it.
    pub(super) json: Vec<u8>,
    /// The first JSON row in the form that it has if it opens its table, where that differs.
    pub(super) opening: Option<Opening>,
    repeats: Repeats,
    pub(super) dropped: Dropped,
}

pub(super) struct Opening {
    pub(super) bytes: Vec<u8>,
    /// How many bytes of the usual form it takes the place of.
    pub(super) replaces: usize,
}

impl Encoded {
    pub(super) fn len(&self) -> usize {
        self.tab.text.len() + self.json.len()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

impl Encoder {
    /// With `keeps_columns`, none is moved or added, as rows of the wrong width need.
    pub(super) fn new(
        header: &Header,
        keeps_columns: bool,
        metadata: &MetadataLines,
        options: &WriteOptions,
    ) -> Result<Self> {
        let completion = if keeps_columns { Completion::None } else { options.completion };
        let plan = header.planned(metadata, completion);
        if plan.columns().len() > MAX_COLUMNS {
            return Err(too_many_columns());
        }
        let mut dropped = Dropped::default();
        let mut json = None;
        if options.form == Form::Json {
            let is_implied = completion == Completion::Full
                || plan.has_same_names(&plan.planned(metadata, Completion::Full).sorted());
            json =
                Some(RowWriter::new(&plan, is_implied, metadata, options.plain_json, &mut dropped));
        }
        let is_left_out_if_empty = is_left_out_if_empty(&plan, metadata);
        Ok(Self { plan, json, dropped, is_left_out_if_empty })
    }

    /// About how many bytes a row of `null` takes.
    pub(super) fn least_row_bytes(&self) -> usize {
        let names = self.json.as_ref().map_or(0, RowWriter::bytes_of_names);
        names + "\tnull".len() * (self.plan.columns().len() + 1)
    }

    /// A buffer for rows that had about this many bytes.
    pub(super) fn buffer(&self, bytes: usize) -> Encoded {
        let mut rows =
            Encoded { repeats: Repeats::for_table(self.plan.table()), ..Encoded::default() };
        match self.json {
            Some(_) => rows.json.reserve(bytes.min(BATCH_BYTES) * 4),
            None => rows.tab.text.reserve(bytes + bytes / 4),
        }
        rows
    }

    /// Appends a row whose columns are all in the plan. `unchanged` are the fields that it shares
    /// with the row before.
    #[inline]
    pub(super) fn encode<R: Row>(
        &self,
        row: &R,
        unchanged: FieldSet,
        out: &mut Encoded,
    ) -> Result<()> {
        out.repeats.unchanged = unchanged;
        let Some(json) = &self.json else {
            return out.tab.push(&self.plan, row, &mut out.repeats);
        };
        let is_first = out.json.is_empty();
        let mut usual = RowOutput {
            bytes: &mut out.json,
            repeats: &mut out.repeats,
            dropped: &mut out.dropped,
        };
        json.write(&self.plan, row, false, &mut usual)?;

        // Only when the rows reach the file is it known whether any came before them.
        if is_first && json.marks_first_row() {
            let mut bytes = Vec::new();
            let mut opening = RowOutput {
                bytes: &mut bytes,
                repeats: &mut Repeats::default(),
                dropped: &mut Dropped::default(),
            };
            json.write(&self.plan, row, true, &mut opening)?;
            out.opening = Some(Opening { bytes, replaces: out.json.len() });
        }
        Ok(())
    }
}

/// Whether a version wants no header without rows, and this one would say nothing.
fn is_left_out_if_empty(plan: &Header, metadata: &MetadataLines) -> bool {
    // The name of a producer's own column is content, and an undeclared index is a fault.
    let is_implied = |column: &Column| {
        let Some(field) = column.field() else { return false };
        let mut indices = field.over.iter().zip(column.indices());
        indices.all(|(key, index)| metadata.declares(key, *index))
    };
    let has_profile = metadata.of(&[PROFILE]).next().is_some();
    let would_be_missed = plan.table().need != Need::Optional && !has_profile;
    plan.version().spec().drops_empty_tables
        && !would_be_missed
        && plan.columns().iter().all(is_implied)
}
