//! Writes rows and metadata as JSON: one row a line, with a member for each column of the plan.

use std::collections::BTreeMap;

use mztab_model::spec::{Field, Kind, Shape, Table};
use mztab_model::support::{AsJson, FieldVisitor, Index, LinkSide, Syntax, Value};
use mztab_model::{ByIndex, IndexKey, MetadataSection, Row};
use serde::Serialize;
use serde_json::json;

use super::EXTENSION;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_COLUMNS;
use crate::line;
use crate::metadata::key::key_text;
use crate::metadata::{MetadataLines, version};
use crate::options::WriteOptions;
use crate::table::header::{Header, OPT};
use crate::write::{Dropped, Repeats, aligned};

const PER_NAMED_CELL: usize = r#"{"identifier":"","value":},"#.len();

#[inline]
fn push(out: &mut Vec<u8>, value: &(impl Serialize + ?Sized)) {
    // Writing to memory cannot fail, and no value here has a key that JSON refuses.
    let _ = serde_json::to_writer(out, value);
}

fn text(value: &(impl Serialize + ?Sized)) -> String {
    serde_json::to_string(value).unwrap_or_default()
}

/// What a row has before its first field.
pub(super) fn row_start(table: &Table) -> String {
    format!("{{\"prefix\":{},\"header_prefix\":{}", text(table.prefix), text(table.header_prefix))
}

/// What a row has before the value of a field.
pub(super) fn member_lead(field: &Field) -> String {
    format!(",{}:", text(field.member))
}

/// The `metadata` object.
pub(crate) fn metadata<M: MetadataSection>(
    lines: &MetadataLines,
    options: &WriteOptions,
    dropped: &mut Dropped,
) -> Result<serde_json::Value> {
    let typed: M = lines.to_typed()?;
    let mut object = serde_json::Map::from_iter([("prefix".to_owned(), line::METADATA.into())]);
    if let serde_json::Value::Object(members) = serde_json::to_value(&typed)? {
        object.extend(members);
    }
    let mut extension = object.shift_remove(EXTENSION).unwrap_or_else(|| json!({}));
    for field in lines.version().spec().metadata {
        if let Some(absent) = field.json_when_absent {
            object.entry(field.member).or_insert(serde_json::from_str(absent)?);
        }
    }
    let indices = text_indices(lines);
    if options.plain_json {
        for value in object.values_mut() {
            remove_doubtful_texts(value, dropped);
        }
        dropped.add(
            "metadata line that is unknown, repeated or unreadable",
            typed.extras().entries.len(),
        );
        dropped.add("unknown line", typed.extras().lines.len());
        dropped.add("gap in the indices of a list", indices.len());
        return Ok(object.into());
    }
    let link_side = lines.link_side(options.link_side);
    if link_side != LinkSide::Groups {
        extension["links"] = json!(link_side);
    }
    if !indices.is_empty() {
        extension["indices"] = json!(indices);
    }
    if lines.version_entry().and_then(|entry| version::declared(entry.value()))
        != Some(lines.version())
    {
        extension["version"] = lines.version().spec().name.into();
    }
    if extension != json!({}) {
        object.insert(EXTENSION.to_owned(), extension);
    }
    Ok(object.into())
}

/// Takes the `x-mztab` member out of every parameter in the value.
fn remove_doubtful_texts(value: &mut serde_json::Value, dropped: &mut Dropped) {
    match value {
        serde_json::Value::Object(members) => {
            if members.shift_remove(EXTENSION).is_some() {
                dropped.add("spelling of a parameter that can be read in two ways", 1);
            }
            members.values_mut().for_each(|member| remove_doubtful_texts(member, dropped));
        }
        serde_json::Value::Array(items) => {
            items.iter_mut().for_each(|item| remove_doubtful_texts(item, dropped));
        }
        _ => {}
    }
}

/// The indices of each list whose items have no `id` to show them, unless they are 1, 2, 3, …
fn text_indices(lines: &MetadataLines) -> BTreeMap<String, Vec<u32>> {
    let mut lists = BTreeMap::<_, Vec<_>>::new();
    for entry in lines.entries().iter().filter(|e| {
        e.field().is_some_and(|f| f.shape == Shape::Indexed && f.kind != Kind::Parameter)
    }) {
        let mut path = entry.path().to_vec();
        let index = path.last_mut().and_then(|step| step.index.take());
        lists.entry(key_text(&path)).or_default().extend(index);
    }
    lists.retain(|_, indices| indices.iter().zip(1..).any(|(index, position)| *index != position));
    lists
}

pub(crate) struct RowWriter {
    start: String,
    /// Each field of the plan, what leads its value, and the indices of a group's array.
    fields: Vec<(&'static Field, String, Vec<Index>)>,
    /// What leads the value of each `opt_` column.
    optional: Vec<String>,
    /// What stands for a `null` cell of those.
    null_optional: &'static str,
    /// The plan's names, where a reader would not arrive at them from the rows and the metadata.
    header: Option<Vec<String>>,
    bytes_of_unknown_names: usize,
    plain: bool,
}

/// Whether rows with these columns have a member for the field.
pub(super) fn has_member(header: &Header, field: &Field) -> bool {
    let is_empty_array = field.shape == Shape::Indexed && field.json_when_absent.is_some();
    is_empty_array || !header.group(field).is_empty()
}

impl RowWriter {
    /// `is_implied` says that the plan has all required columns, in canonical order.
    pub(crate) fn new(
        plan: &Header,
        is_implied: bool,
        metadata: &MetadataLines,
        options: &WriteOptions,
        dropped: &mut Dropped,
    ) -> Self {
        let table = plan.table();
        let plain = options.plain_json;
        let mut irregular = !is_implied;
        let fields = table.columns.iter().filter(|field| has_member(plan, field)).map(|field| {
            let mut indices: Vec<_> = plan
                .group(field)
                .iter()
                .map(|position| plan.columns()[*position].index())
                .collect();
            if field.shape == Shape::Indexed && indices != metadata.positions(field, indices.len())
            {
                irregular = true;
                if plain {
                    let declared: Vec<_> = metadata.declared(field).take(MAX_COLUMNS).collect();
                    let undeclared =
                        indices.iter().filter(|index| declared.binary_search(index).is_err());
                    dropped.add("column whose index is not declared", undeclared.count());
                    indices = declared;
                }
            }
            (field, member_lead(field), indices)
        });
        let fields = fields.collect();
        let optional = plan.optional().iter().map(|position| {
            let column = &plan.columns()[*position];
            // A reader takes an identifier that starts with `opt_` for the whole header.
            let identifier = if column.cell_name().starts_with(OPT) {
                column.name()
            } else {
                column.cell_name()
            };
            format!("{{\"identifier\":{},\"value\":", text(identifier))
        });
        let unknown_names = plan.unknown().iter().map(|position| plan.columns()[*position].name());
        dropped.add("unknown or repeated column", if plain { plan.unknown().len() } else { 0 });
        Self {
            start: format!(",\n{}", row_start(table)),
            fields,
            optional: optional.collect(),
            // jmzTab-m writes the word, and rmzTab-m fails on anything but a string.
            null_optional: if plan.version().is_mztab_m() { "\"null\"" } else { "null" },
            header: (irregular && !plain).then(|| plan.names().map(str::to_owned).collect()),
            bytes_of_unknown_names: unknown_names.map(|name| name.len() + PER_NAMED_CELL).sum(),
            plain,
        }
    }

    /// How many bytes of each row are the names of its `opt_` and unknown columns.
    pub(crate) fn bytes_of_names(&self) -> usize {
        self.optional.iter().map(String::len).sum::<usize>() + self.bytes_of_unknown_names
    }

    /// Refuses a row that would pass for a whole one.
    #[inline]
    pub(crate) fn check<R: Row>(&self, row: &R) -> Result<()> {
        if self.plain && row.extras().lacking > 0 {
            let message =
                "the row lacks a cell, which plain JSON has no way to show; mend it first";
            return Err(Error::new(ErrorKind::Unwritable, message));
        }
        Ok(())
    }

    /// Whether the first row of the table differs from the same row further down.
    pub(crate) fn marks_first_row(&self) -> bool {
        self.header.is_some()
    }

    /// Appends the row, after a comma.
    pub(crate) fn write<R: Row>(
        &self,
        plan: &Header,
        row: &R,
        first: bool,
        repeats: &mut Repeats,
        out: &mut Vec<u8>,
        dropped: &mut Dropped,
    ) {
        out.extend_from_slice(self.start.as_bytes());
        for (field, lead, indices) in &self.fields {
            if let Some(earlier) = repeats.earlier(field) {
                out.extend_from_within(earlier);
                continue;
            }
            let start = out.len();
            out.extend_from_slice(lead.as_bytes());
            let value_start = out.len();
            let absent = field.json_when_absent.unwrap_or("null");
            row.visit_field(field.slot, &mut MemberWriter { out, indices, absent });
            if self.plain && field.kind == Kind::Parameter && make_plain(value_start, out, dropped)
            {
                // It is written anew each time, so that each is counted.
                repeats.forget(field);
                continue;
            }
            repeats.note(field, start..out.len());
        }
        let (opt, comments, extras) = (row.opt(), row.comments(), row.extras());
        for (place, (lead, cell)) in
            self.optional.iter().zip(aligned(opt, plan, plan.optional())).enumerate()
        {
            out.extend_from_slice(if place == 0 { b",\"opt\":[" } else { b"," });
            out.extend_from_slice(lead.as_bytes());
            match cell {
                Some(text) => push(out, text),
                None => out.extend_from_slice(self.null_optional.as_bytes()),
            }
            out.extend_from_slice(if place + 1 == self.optional.len() { b"}]" } else { b"}" });
        }
        if !comments.is_empty() {
            out.extend_from_slice(b",\"comment\":");
            push(out, comments);
        }
        let header = self.header.as_ref().filter(|_| first);
        if self.plain {
            dropped.add("unreadable cell", extras.unreadable.iter().len());
            dropped.add("cell past the header", extras.surplus.len());
            dropped.add("unknown line", extras.lines.len());
        } else if header.is_some() || !extras.is_empty() || !plan.unknown().is_empty() {
            let mut extras = extras.clone();
            let unknown = std::mem::take(&mut extras.unknown);
            for (position, cell) in
                plan.unknown().iter().zip(aligned(&unknown, plan, plan.unknown()))
            {
                extras.unknown.push(plan.columns()[*position].name(), cell);
            }
            out.extend_from_slice(format!(",\"{EXTENSION}\":").as_bytes());
            push(out, &Extension { header, extras });
        }
        out.push(b'}');
    }
}

/// Rewrites the parameters from `start` on without `x-mztab`. Returns whether any had that.
fn make_plain(start: usize, out: &mut Vec<u8>, dropped: &mut Dropped) -> bool {
    if memchr::memmem::find(&out[start..], EXTENSION.as_bytes()).is_none() {
        return false;
    }
    let Ok(mut value) = serde_json::from_slice(&out[start..]) else { return false };
    remove_doubtful_texts(&mut value, dropped);
    out.truncate(start);
    push(out, &value);
    true
}

#[derive(Serialize)]
struct Extension<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    header: Option<&'a Vec<String>>,
    #[serde(flatten)]
    extras: mztab_model::RowExtras,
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
            push(self.out, &value.map(AsJson));
        }
        self.out.push(b']');
    }
}

impl FieldVisitor for MemberWriter<'_> {
    #[inline]
    fn single<T: Value>(&mut self, value: &Option<T>, _: Syntax) {
        match value {
            Some(value) => push(self.out, &AsJson(value)),
            None => self.out.extend_from_slice(self.absent.as_bytes()),
        }
    }

    fn list<T: Value>(&mut self, items: &[T], _: Syntax) {
        self.array(items.iter().map(Some));
    }

    fn indexed<T: Value, K: IndexKey>(&mut self, cells: &ByIndex<T, K>, _: Syntax) {
        self.array(
            self.indices
                .iter()
                .enumerate()
                .map(|(place, index)| cells.get_near(K::from_index(*index), place)),
        );
    }
}
