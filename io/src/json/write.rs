//! Writes rows and metadata as JSON: one row a line, with a member for each column of the plan.

use std::collections::BTreeMap;

use mztab_model::spec::{Field, Kind, Shape, Table};
use mztab_model::support::{AsJson, FieldVisitor, Index, Syntax, Value};
use mztab_model::{ByIndex, IndexKey, MetadataSection, Row};
use serde::Serialize;
use serde_json::json;

use super::EXTENSION;
use crate::header::OPT;
use crate::metadata::MetadataLines;
use crate::metadata::key::key_text;
use crate::write::{Dropped, Repeats, aligned};
use crate::{Header, Result, detect};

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
    plain: bool,
    dropped: &mut Dropped,
) -> Result<serde_json::Value> {
    let typed: M = lines.to_typed()?;
    let mut object =
        serde_json::Map::from_iter([("prefix".to_owned(), crate::tab::line::METADATA.into())]);
    if let serde_json::Value::Object(members) = serde_json::to_value(&typed)? {
        object.extend(members);
    }
    let mut extension = object.shift_remove(EXTENSION).unwrap_or_else(|| json!({}));
    let indices = text_indices(lines);
    if plain {
        dropped.add(
            "metadata line that is unknown, repeated or unreadable",
            typed.extras().entries.len(),
        );
        dropped.add("unknown line", typed.extras().lines.len());
        dropped.add("gap in the indices of a list", indices.len());
        return Ok(object.into());
    }
    if !indices.is_empty() {
        extension["indices"] = json!(indices);
    }
    if lines.version_entry().and_then(|entry| detect::declared(entry.value()))
        != Some(lines.version())
    {
        extension["version"] = lines.version().spec().name.into();
    }
    if extension != json!({}) {
        object.insert(EXTENSION.to_owned(), extension);
    }
    Ok(object.into())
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
    /// The plan's names, where its arrays do not follow the declared indices.
    header: Option<Vec<String>>,
    plain: bool,
}

impl RowWriter {
    pub(crate) fn new(
        plan: &Header,
        metadata: &MetadataLines,
        plain: bool,
        dropped: &mut Dropped,
    ) -> Self {
        let table = plan.table();
        let mut irregular = false;
        let fields =
            table.columns.iter().filter(|field| !plan.group(field).is_empty()).map(|field| {
                let mut indices: Vec<_> = plan
                    .group(field)
                    .iter()
                    .map(|position| plan.columns()[*position].index())
                    .collect();
                if field.shape == Shape::Indexed
                    && indices != metadata.positions(field, indices.len())
                {
                    irregular = true;
                    if plain {
                        let declared: Vec<_> =
                            metadata.declared(field).take(crate::options::MAX_COLUMNS).collect();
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
        dropped.add("unknown or repeated column", if plain { plan.unknown().len() } else { 0 });
        Self {
            start: format!(",\n{}", row_start(table)),
            fields,
            optional: optional.collect(),
            header: (irregular && !plain).then(|| plan.names().map(str::to_owned).collect()),
            plain,
        }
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
            row.visit_field(field.ordinal, &mut MemberWriter { out, indices });
            repeats.note(field, start..out.len());
        }
        let (opt, comments, extras) = row.parts();
        for (place, (lead, cell)) in
            self.optional.iter().zip(aligned(opt, plan, plan.optional())).enumerate()
        {
            out.extend_from_slice(if place == 0 { b",\"opt\":[" } else { b"," });
            out.extend_from_slice(lead.as_bytes());
            push(out, &cell);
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
        push(self.out, &value.as_ref().map(AsJson));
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
