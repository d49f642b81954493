//! Writes the metadata as JSON.

use std::collections::BTreeMap;

use mztab_model::MetadataSection;
use mztab_model::spec::{Kind, Shape};
use mztab_model::support::LinkSide;
use mztab_model::support::members::metadata_extras as extras;
use serde_json::{Map, Value as Json, json};

use super::syntax::EXTENSION;
use crate::error::Result;
use crate::line::METADATA_PREFIX;
use crate::metadata::key::{extended, key_text};
use crate::metadata::section::MetadataLines;
use crate::metadata::version::declared_by;
use crate::options::WriteOptions;
use crate::table::encoding::Dropped;

/// The `metadata` object.
pub(crate) fn metadata_object<M: MetadataSection>(
    lines: &MetadataLines,
    options: &WriteOptions,
    dropped: &mut Dropped,
) -> Result<Json> {
    let typed: M = lines.to_typed()?;
    let mut object = Map::from_iter([("prefix".to_owned(), METADATA_PREFIX.into())]);
    if let Json::Object(members) = serde_json::to_value(&typed)? {
        object.extend(members);
    }
    let mut extension = object.shift_remove(EXTENSION).unwrap_or_else(|| json!({}));
    for field in lines.version().spec().metadata {
        if let Some(absent) = field.json_when_absent {
            object.entry(field.member).or_insert(serde_json::from_str(absent)?);
        }
    }
    let mut object = Json::Object(object);

    let indices = irregular_indices(lines);
    if options.plain_json {
        remove_doubtful_texts(&mut object, dropped);
        dropped.add(
            "metadata line that is unknown, repeated or unreadable",
            typed.extras().entries.len(),
        );
        dropped.add("unknown line", typed.extras().lines.len());
        dropped.add("gap in the indices of a list", indices.len());
        return Ok(object);
    }
    let link_side = lines.link_side(options.link_side);
    if link_side != LinkSide::Groups {
        extension[extras::LINKS] = json!(link_side);
    }
    if !indices.is_empty() {
        extension[extras::INDICES] = json!(indices);
    }
    let declared = lines.version_entry().and_then(|entry| declared_by(entry.value()));
    if declared != Some(lines.version()) {
        extension[extras::VERSION] = lines.version().spec().name.into();
    }
    if extension != json!({}) {
        object[EXTENSION] = extension;
    }
    Ok(object)
}

/// Takes the `x-mztab` member out of every parameter in the value.
pub(super) fn remove_doubtful_texts(value: &mut Json, dropped: &mut Dropped) {
    match value {
        Json::Object(members) => {
            if members.shift_remove(EXTENSION).is_some() {
                dropped.add("spelling of a parameter that can be read in two ways", 1);
            }
            for member in members.values_mut() {
                remove_doubtful_texts(member, dropped);
            }
        }
        Json::Array(items) => {
            for item in items {
                remove_doubtful_texts(item, dropped);
            }
        }
        _ => {}
    }
}

/// The indices of each list whose items have no `id` to show them, unless they are 1, 2, 3, …
fn irregular_indices(lines: &MetadataLines) -> BTreeMap<String, Vec<u32>> {
    let mut lists = BTreeMap::<String, Vec<u32>>::new();
    for entry in lines.entries() {
        if let Some(field) = entry.field()
            && field.shape == Shape::Indexed
            && field.kind != Kind::Parameter
            && let Some((last, parent)) = entry.path().split_last()
        {
            let key = key_text(&extended(parent, field, None));
            lists.entry(key).or_default().extend(last.index);
        }
    }
    lists.retain(|_, indices| !indices.iter().copied().eq(1..=indices.len() as u32));
    lists
}
