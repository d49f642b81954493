//! What both forms share in writing: encoding rows by a plan, and framing them as a file.

pub(crate) mod file;
pub(crate) mod head;
pub(crate) mod table;
pub(crate) mod transcribe;
pub(crate) mod writer;

use std::collections::BTreeMap;
use std::ops::Range;

use mztab_model::spec::{Field, Need};
use mztab_model::v2_1::fields::metadata::PROFILE;
use mztab_model::{NamedCells, Row};

use crate::error::Result;
use crate::limits::{BATCH_BYTES, MAX_COLUMNS, too_many_columns};
use crate::metadata::MetadataLines;
use crate::options::{Completion, Form, WriteOptions};
use crate::tab::write::RowLines;
use crate::table::header::{Column, Header};
use crate::{json, tab};

/// What was left out, and how often.
#[derive(Debug, Default)]
pub(crate) struct Dropped(BTreeMap<&'static str, usize>);

impl Dropped {
    #[inline]
    pub(crate) fn add(&mut self, what: &'static str, count: usize) {
        if count > 0 {
            *self.0.entry(what).or_default() += count;
        }
    }

    pub(crate) fn merge(&mut self, other: &Self) {
        other.0.iter().for_each(|(what, count)| self.add(what, *count));
    }

    pub(crate) fn describe(&self) -> Vec<String> {
        self.0.iter().map(|(what, count)| format!("{count} × {what}")).collect()
    }
}

/// The text of `cells` for each of the plan's columns at `positions`.
#[inline]
pub(crate) fn aligned<'a>(
    cells: &'a NamedCells,
    plan: &Header,
    positions: &[usize],
) -> impl Iterator<Item = Option<&'a str>> + use<'a> {
    let names = positions.iter().map(|position| plan.columns()[*position].cell_name());
    let mut rearranged = Vec::new();
    let in_order = cells.iter().map(|cell| cell.0).eq(names);
    if !in_order {
        let mut by_name = foldhash::HashMap::<_, Vec<_>>::default();
        cells.iter().for_each(|(name, text)| by_name.entry(name).or_default().push(text));
        let columns = positions.iter().map(|position| &plan.columns()[*position]);
        rearranged.extend(
            columns.map(|column| *by_name.get(column.cell_name())?.get(column.repeat as usize)?),
        );
    }
    cells
        .iter()
        .map(|cell| cell.1)
        .take(if in_order { positions.len() } else { 0 })
        .chain(rearranged)
}

/// Turns typed rows of one table into bytes. Threads can share it.
pub(crate) struct Encoder {
    pub(crate) plan: Header,
    json: Option<json::write::RowWriter>,
    /// What the plan itself leaves out.
    dropped: Dropped,
    is_left_out_if_empty: bool,
}

/// Whether a version wants no header without rows, and this one would say nothing.
fn is_left_out_if_empty(plan: &Header, metadata: &MetadataLines) -> bool {
    // The name of a producer's own column is content, and an undeclared index is a fault.
    let is_implied = |column: &Column| {
        let Some(field) = column.field() else { return false };
        let mut indices = field.over.iter().zip(column.indices());
        indices.all(|(key, index)| metadata.ids(key).binary_search(index).is_ok())
    };
    let has_profile = metadata.of(&[PROFILE]).next().is_some();
    let would_be_missed = plan.table().need != Need::Optional && !has_profile;
    plan.version().spec().drops_empty_tables
        && !would_be_missed
        && plan.columns().iter().all(is_implied)
}

/// Lets a writer copy from the row before what has not changed, such as a search engine.
#[derive(Default)]
pub(crate) struct Repeats {
    /// A bit for each field that is the same as in the row before.
    pub(crate) fields: u128,
    /// Where each field was last written.
    written: Vec<Range<usize>>,
}

impl Repeats {
    #[inline]
    pub(crate) fn earlier(&self, field: &Field) -> Option<Range<usize>> {
        let same = self.fields.unbounded_shr(field.ordinal as u32) & 1 == 1;
        self.written.get(field.ordinal).filter(|place| same && place.start < place.end).cloned()
    }

    #[inline]
    pub(crate) fn note(&mut self, field: &Field, place: Range<usize>) {
        if let Some(written) = self.written.get_mut(field.ordinal) {
            *written = place;
        }
    }

    pub(crate) fn forget(&mut self, field: &Field) {
        self.note(field, 0..0);
    }
}

/// Rows in their written form.
#[derive(Default)]
pub(crate) struct Encoded {
    tab: RowLines,
    json: Vec<u8>,
    /// The first row as it is written if it opens its table, and the length of its other form.
    opening: Option<(Vec<u8>, usize)>,
    repeats: Repeats,
    dropped: Dropped,
}

impl Encoder {
    /// With `keeps_columns`, none is moved or added, as rows of the wrong width need.
    pub(crate) fn new(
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
        let json = (options.form == Form::Json).then(|| {
            let is_implied = completion == Completion::Full
                || plan.has_same_names(&plan.planned(metadata, Completion::Full).sorted());
            json::write::RowWriter::new(&plan, is_implied, metadata, options, &mut dropped)
        });
        let is_left_out_if_empty = is_left_out_if_empty(&plan, metadata);
        Ok(Self { plan, json, dropped, is_left_out_if_empty })
    }

    /// About how many bytes a row of `null` takes.
    pub(crate) fn least_row_bytes(&self) -> usize {
        let names = self.json.as_ref().map_or(0, json::write::RowWriter::bytes_of_names);
        names + "\tnull".len() * (self.plan.columns().len() + 1)
    }

    /// A buffer for rows that had about this many bytes.
    pub(crate) fn buffer(&self, bytes: usize) -> Encoded {
        let mut rows = Encoded::default();
        rows.repeats.written.resize(self.plan.table().columns.len(), 0..0);
        match self.json {
            Some(_) => rows.json.reserve(bytes.min(BATCH_BYTES) * 4),
            None => rows.tab.text.reserve(bytes + bytes / 4),
        }
        rows
    }

    /// The row's columns must be in the plan.
    #[inline]
    pub(crate) fn encode<R: Row>(&self, row: &R, out: &mut Encoded) -> Result<()> {
        let Some(json) = &self.json else {
            return tab::write::row(&self.plan, row, &mut out.repeats, &mut out.tab);
        };
        let first = out.json.is_empty();
        json.check(row)?;
        json.write(&self.plan, row, false, &mut out.repeats, &mut out.json, &mut out.dropped);
        if first && json.marks_first_row() {
            let mut opening = Vec::new();
            json.write(
                &self.plan,
                row,
                true,
                &mut Repeats::default(),
                &mut opening,
                &mut Dropped::default(),
            );
            out.opening = Some((opening, out.json.len()));
        }
        Ok(())
    }
}

impl Encoded {
    pub(crate) fn len(&self) -> usize {
        self.tab.text.len() + self.json.len()
    }
}
