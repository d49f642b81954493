//! All metadata as one nested value, and the way back from a changed one.
//!
//! Elements and indexed values are an array in which the index is the place, with null in the gaps.
//! An element is an object that also has its index as `id`.

use std::collections::BTreeMap;

use foldhash::HashSet;
use mztab_io::edit::Key;
use mztab_io::rules::{Step, key_text};
use mztab_io::wording::quoted;
use mztab_io::{Error, MetadataLines, Result};
use mztab_model::spec::{Field, Shape};
use serde_json::{Map, Value};

use super::{text_of, value_of};
use crate::changed::Lines;

const ID: &str = "id";
/// A wider gap is not filled. An indexed value after it is left out, and an element has only its `id`.
const MAX_GAP: usize = 64;

/// The keys that the version knows, by the names of their fields.
pub fn tree_of(metadata: &MetadataLines) -> Value {
    let mut root = Map::new();
    for (key, text) in metadata.lines() {
        if let Ok(key) = Key::parse(&key, metadata) {
            insert(key.path(), &text, &mut root);
        }
    }
    Value::Object(root)
}

/// Lines come in the order of their indices.
fn insert(path: &[Step], text: &str, object: &mut Map<String, Value>) {
    let Some((Step { field, index, .. }, rest)) = path.split_first() else { return };
    let slot = object.entry(field.name).or_insert(Value::Null);
    if matches!(field.shape, Shape::Single | Shape::List(_)) {
        *slot = value_of(field, text);
        return;
    }
    if slot.is_null() {
        *slot = Value::Array(Vec::new());
    }
    let Value::Array(items) = slot else { return };
    match (field.shape, *index) {
        (Shape::Elements, Some(id)) => {
            if items.last().is_none_or(|last| last[ID] != id) {
                let place = id as usize;
                if (items.len() + 1..=items.len() + MAX_GAP).contains(&place) {
                    items.resize(place - 1, Value::Null);
                }
                items.push(Value::Object(Map::from_iter([(ID.to_owned(), id.into())])));
            }
            if let Some(Value::Object(element)) = items.last_mut() {
                insert(rest, text, element);
            }
        }
        (Shape::Indexed, Some(index)) => {
            let length = index as usize;
            if (items.len() + 1..=items.len() + MAX_GAP).contains(&length) {
                items.resize(length - 1, Value::Null);
                items.push(value_of(field, text));
            }
        }
        (Shape::Repeated, _) => items.push(value_of(field, text)),
        _ => {}
    }
}

/// The lines of the metadata, with what differs between its own tree and this one.
pub fn lines_with(metadata: &MetadataLines, tree: &Value) -> Result<Lines> {
    let fields = metadata.version().spec().metadata;
    let old = Flat::of(fields, &tree_of(metadata))?;
    let new = Flat::of(fields, tree)?;
    let is_changed = |key: &String| old.0.get(key) != new.0.get(key);
    let mut lines: Lines = metadata.lines().filter(|(key, _)| !is_changed(key)).collect();
    for (key, values) in new.0.iter().filter(|(key, _)| is_changed(key)) {
        lines.extend(values.iter().map(|value| (key.clone(), value.clone())));
    }
    Ok(lines)
}

/// The texts of each key.
#[derive(Default)]
struct Flat(BTreeMap<String, Vec<String>>);

impl Flat {
    fn of(fields: &'static [Field], tree: &Value) -> Result<Self> {
        let mut flat = Self::default();
        flat.add_object(&[], fields, tree)?;
        Ok(flat)
    }

    fn add_object(
        &mut self,
        path: &[Step],
        fields: &'static [Field],
        object: &Value,
    ) -> Result<()> {
        let owner = if path.is_empty() { "the metadata".to_owned() } else { key_text(path) };
        let Value::Object(members) = object else {
            return Err(Error::usage(format!("{owner} must be a list with names")));
        };
        for (name, value) in members {
            match fields.iter().find(|field| field.name == name) {
                Some(field) => self.add_field(path, field, value)?,
                None if name == ID => {}
                None => return Err(Error::usage(format!("{owner} has no field {}", quoted(name)))),
            }
        }
        Ok(())
    }

    fn add_field(&mut self, path: &[Step], field: &'static Field, value: &Value) -> Result<()> {
        let with = |index: Option<u32>| [path, &[Step::new(field, index)]].concat();
        let items = match value {
            Value::Array(items) if !matches!(field.shape, Shape::Single | Shape::List(_)) => items,
            one => std::slice::from_ref(one),
        };
        let mut taken = HashSet::default();
        for (item, place) in items.iter().zip(1..).filter(|(item, _)| !item.is_null()) {
            if field.shape == Shape::Elements {
                let id = item[ID].as_u64().and_then(|id| u32::try_from(id).ok()).unwrap_or(place);
                let path = with(Some(id));
                if !taken.insert(id) {
                    return Err(Error::usage(format!("two elements are {}", key_text(&path))));
                }
                self.add_object(&path, field.children, item)?;
            } else if let Some(text) = text_of(field, item)? {
                let index = (field.shape == Shape::Indexed).then_some(place);
                self.0.entry(key_text(&with(index))).or_default().push(text);
            }
        }
        Ok(())
    }
}
