//! Writes a typed row as JSON: one row a line, with a member for each column of the plan.

use mztab_model::spec::{Field, Kind, Shape, Table};
use mztab_model::support::members::named_cells::{IDENTIFIER, VALUE};
use mztab_model::support::{AsJson, FieldVisitor, Index, Syntax, Value};
use mztab_model::{ByIndex, IndexKey, NamedCells, Row, RowExtras};
use serde::Serialize;

use super::syntax::{COMMENTS, EXTENSION};
use super::write::remove_doubtful_texts;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_COLUMNS;
use crate::metadata::section::MetadataLines;
use crate::names::OPT;
use crate::table::column::Column;
use crate::table::encoding::{Dropped, Repeats, aligned};
use crate::table::header::Header;

const BYTES_PER_NAMED_CELL: usize = r#"{"identifier":"","value":},"#.len();

#[inline]
fn push_json(out: &mut Vec<u8>, value: &(impl Serialize + ?Sized)) {
    // Writing to memory cannot fail, and no value here has a key that JSON refuses.
    let _ = serde_json::to_writer(out, value);
}

fn json_string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// What a row has before its first field.
pub(super) fn row_start(table: &Table) -> String {
    format!(r#"{{"prefix":"{}","header_prefix":"{}""#, table.prefix, table.header_prefix)
}

/// What a row has before the value of a field.
pub(super) fn member_lead(field: &Field) -> String {
    format!(",{}:", json_string(field.member))
}

/// Whether rows with these columns have a member for the field.
pub(super) fn has_member(header: &Header, field: &Field) -> bool {
    let is_empty_array = field.shape == Shape::Indexed && field.json_when_absent.is_some();
    is_empty_array || !header.group(field).is_empty()
}

/// All that is the same in every row of a table, worked out once.
pub(crate) struct RowWriter {
    start: String,
    members: Vec<PlannedMember>,
    /// What leads the value of each `opt_` column.
    optional_leads: Vec<String>,
    /// What stands for a `null` cell of those.
    null_optional: &'static str,
    /// The plan's names, where a reader would not arrive at them from the rows and the metadata.
    stated_header: Option<Vec<String>>,
    bytes_of_unknown_names: usize,
    is_plain: bool,
}

struct PlannedMember {
    field: &'static Field,
    lead: String,
    /// For a group of columns, what the places of its array stand for.
    indices: Vec<Index>,
}

/// Where one row is written to.
pub(crate) struct RowOutput<'a> {
    pub(crate) bytes: &'a mut Vec<u8>,
    pub(crate) repeats: &'a mut Repeats,
    pub(crate) dropped: &'a mut Dropped,
}

impl RowWriter {
    /// `is_implied` says that the plan has all required columns, in canonical order.
    pub(crate) fn new(
        plan: &Header,
        mut is_implied: bool,
        metadata: &MetadataLines,
        is_plain: bool,
        dropped: &mut Dropped,
    ) -> Self {
        let mut members = Vec::new();
        for field in plan.table().columns.iter().filter(|field| has_member(plan, field)) {
            let columns = plan.group(field).iter().map(|position| &plan.columns()[*position]);
            let mut indices: Vec<Index> = columns.map(Column::index).collect();
            if field.shape == Shape::Indexed
                && indices != metadata.indices_of_array(field, indices.len())
            {
                is_implied = false;
                if is_plain {
                    indices = only_declared(field, &indices, metadata, dropped);
                }
            }
            members.push(PlannedMember { field, lead: member_lead(field), indices });
        }
        if is_plain {
            dropped.add("unknown or repeated column", plan.unknown().len());
        }

        let column = |position: &usize| &plan.columns()[*position];
        let unknown_names = plan.unknown().iter().map(|position| column(position).name());
        let states_header = !is_implied && !is_plain;
        Self {
            start: format!(",\n{}", row_start(plan.table())),
            members,
            optional_leads: plan.optional().iter().map(column).map(optional_lead).collect(),
            // jmzTab-m writes the word, and rmzTab-m fails on anything but a string.
            null_optional: if plan.version().is_mztab_m() { "\"null\"" } else { "null" },
            stated_header: states_header.then(|| plan.names().map(str::to_owned).collect()),
            bytes_of_unknown_names: unknown_names
                .map(|name| name.len() + BYTES_PER_NAMED_CELL)
                .sum(),
            is_plain,
        }
    }

    /// How many bytes of each row are the names of its `opt_` and unknown columns.
    pub(crate) fn bytes_of_names(&self) -> usize {
        self.optional_leads.iter().map(String::len).sum::<usize>() + self.bytes_of_unknown_names
    }

    /// Whether the first row of the table differs from the same row further down.
    pub(crate) fn marks_first_row(&self) -> bool {
        self.stated_header.is_some()
    }

    /// Appends the row, after a comma.
    pub(crate) fn write<R: Row>(
        &self,
        plan: &Header,
        row: &R,
        is_first: bool,
        out: &mut RowOutput<'_>,
    ) -> Result<()> {
        let extras = row.extras();
        // A surplus cell can be listed as dropped. Nothing would tell of one that is lacking.
        if self.is_plain && extras.lacking > 0 {
            let message =
                "the row lacks a cell, which plain JSON has no way to show; mend it first";
            return Err(Error::new(ErrorKind::Unwritable, message));
        }
        out.bytes.extend_from_slice(self.start.as_bytes());
        for member in &self.members {
            self.write_member(member, row, out);
        }
        self.write_optional(plan, row.opt(), out.bytes);
        if !row.comments().is_empty() {
            out.bytes.extend_from_slice(format!(",\"{COMMENTS}\":").as_bytes());
            push_json(out.bytes, row.comments());
        }
        let header = self.stated_header.as_deref().filter(|_| is_first);
        if self.is_plain {
            out.dropped.add("unreadable cell", extras.unreadable.iter().len());
            out.dropped.add("cell past the header", extras.surplus.len());
            out.dropped.add("unknown line", extras.lines.len());
        } else if header.is_some() || !extras.is_empty() || !plan.unknown().is_empty() {
            write_extension(plan, header, extras, out.bytes);
        }
        out.bytes.push(b'}');
        Ok(())
    }

    #[inline]
    fn write_member<R: Row>(&self, member: &PlannedMember, row: &R, out: &mut RowOutput<'_>) {
        let PlannedMember { field, lead, indices } = member;
        if let Some(earlier) = out.repeats.earlier(field) {
            out.bytes.extend_from_within(earlier);
            return;
        }
        let start = out.bytes.len();
        out.bytes.extend_from_slice(lead.as_bytes());
        let value_start = out.bytes.len();
        let absent = field.json_when_absent.unwrap_or("null");
        row.visit_field(field.slot, &mut MemberWriter { out: out.bytes, indices, absent });
        if self.is_plain
            && field.kind == Kind::Parameter
            && make_plain(value_start, out.bytes, out.dropped)
        {
            // It is written anew each time, so that each is counted.
            out.repeats.forget(field);
        } else {
            out.repeats.note(field, start..out.bytes.len());
        }
    }

    #[inline]
    fn write_optional(&self, plan: &Header, cells: &NamedCells, out: &mut Vec<u8>) {
        if self.optional_leads.is_empty() {
            return;
        }
        let mut before: &[u8] = b",\"opt\":[";
        for (lead, cell) in self.optional_leads.iter().zip(aligned(cells, plan, plan.optional())) {
            out.extend_from_slice(before);
            out.extend_from_slice(lead.as_bytes());
            match cell {
                Some(text) => push_json(out, text),
                None => out.extend_from_slice(self.null_optional.as_bytes()),
            }
            before = b"},";
        }
        out.extend_from_slice(b"}]");
    }
}

/// Plain JSON has a place for each declared index, and for no other.
fn only_declared(
    field: &Field,
    indices: &[Index],
    metadata: &MetadataLines,
    dropped: &mut Dropped,
) -> Vec<Index> {
    let declared: Vec<Index> = metadata.declared(field).take(MAX_COLUMNS).collect();
    let undeclared = indices.iter().filter(|index| declared.binary_search(index).is_err());
    dropped.add("column whose index is not declared", undeclared.count());
    declared
}

fn optional_lead(column: &Column) -> String {
    // A reader takes an identifier that starts with `opt_` for the whole header.
    let identifier =
        if column.cell_name().starts_with(OPT) { column.name() } else { column.cell_name() };
    format!(r#"{{"{IDENTIFIER}":{},"{VALUE}":"#, json_string(identifier))
}

fn write_extension(
    plan: &Header,
    header: Option<&[String]>,
    extras: &RowExtras,
    out: &mut Vec<u8>,
) {
    #[derive(Serialize)]
    struct Extension<'a> {
        #[serde(skip_serializing_if = "Option::is_none")]
        header: Option<&'a [String]>,
        #[serde(flatten)]
        extras: RowExtras,
    }

    let mut planned = extras.clone();
    planned.unknown = NamedCells::default();
    for (position, cell) in
        plan.unknown().iter().zip(aligned(&extras.unknown, plan, plan.unknown()))
    {
        planned.unknown.push(plan.columns()[*position].name(), cell);
    }
    out.extend_from_slice(format!(",\"{EXTENSION}\":").as_bytes());
    push_json(out, &Extension { header, extras: planned });
}

/// Rewrites the parameters from `start` on without `x-mztab`. Returns whether any had that.
fn make_plain(start: usize, out: &mut Vec<u8>, dropped: &mut Dropped) -> bool {
    if memchr::memmem::find(&out[start..], EXTENSION.as_bytes()).is_none() {
        return false;
    }
    let Ok(mut value) = serde_json::from_slice(&out[start..]) else { return false };
    remove_doubtful_texts(&mut value, dropped);
    out.truncate(start);
    push_json(out, &value);
    true
}

struct MemberWriter<'a> {
    out: &'a mut Vec<u8>,
    indices: &'a [Index],
    /// The JSON for a single value that is `null`.
    absent: &'static str,
}

impl MemberWriter<'_> {
    #[inline]
    fn array<'v, T: Value + 'v>(&mut self, values: impl Iterator<Item = Option<&'v T>>) {
        self.out.push(b'[');
        for (position, value) in values.enumerate() {
            if position > 0 {
                self.out.push(b',');
            }
            push_json(self.out, &value.map(AsJson));
        }
        self.out.push(b']');
    }
}

impl FieldVisitor for MemberWriter<'_> {
    #[inline]
    fn single<T: Value>(&mut self, value: &Option<T>, _: Syntax) {
        match value {
            Some(value) => push_json(self.out, &AsJson(value)),
            None => self.out.extend_from_slice(self.absent.as_bytes()),
        }
    }

    fn list<T: Value>(&mut self, items: &[T], _: Syntax) {
        self.array(items.iter().map(Some));
    }

    fn indexed<T: Value, K: IndexKey>(&mut self, cells: &ByIndex<T, K>, _: Syntax) {
        let places = self.indices.iter().enumerate();
        self.array(places.map(|(place, index)| cells.get_near(K::from_index(*index), place)));
    }
}
