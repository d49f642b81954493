//! Questions to a file's metadata, in the names of its fields.

use std::collections::BTreeMap;

use mztab_io::edit::Key;
use mztab_io::{Entry, Error, MetadataLines, Result};
use mztab_model::text::{parse_reference, split_references};

#[derive(Clone, Copy)]
pub(crate) struct Study<'a> {
    pub(crate) lines: &'a MetadataLines,
}

impl<'a> Study<'a> {
    /// The value of one field of each element that has it, by the element's index.
    pub(crate) fn values(self, names: &[&str]) -> BTreeMap<u32, &'a str> {
        self.entries(names).map(|entry| (entry.id(), entry.value())).collect()
    }

    /// Likewise, the indices that a field refers to.
    pub(crate) fn references(self, names: &[&str]) -> BTreeMap<u32, Vec<u32>> {
        let mut references = BTreeMap::<u32, Vec<u32>>::new();
        for entry in self.entries(names) {
            let target = entry.field().and_then(|field| field.target).unwrap_or_default();
            let ids =
                split_references(entry.value()).filter_map(|item| parse_reference(item, target));
            references.entry(entry.id()).or_default().extend(ids);
        }
        references
    }

    fn entries(self, names: &[&str]) -> impl Iterator<Item = &'a Entry> {
        self.lines.entries().iter().filter(|entry| entry.field().is_some() && entry.is(names))
    }

    pub(crate) fn has_key(self, names: &[&str]) -> bool {
        let key = Key::of_fields(self.lines.version(), names, &[]);
        key.is_some_and(|key| key.path().iter().all(|step| !step.field.nonstandard))
    }

    pub(crate) fn key(self, names: &[&str], indices: &[u32]) -> Result<Key> {
        let version = self.lines.version();
        Key::of_fields(version, names, indices)
            .ok_or_else(|| Error::usage(format!("mzTab {version} has no {}", names.join("-"))))
    }

    /// Hands out the indices after the highest of an element.
    pub(crate) fn free_ids(self, key: &'static str) -> FreeIds {
        FreeIds { key, last: self.lines.ids(key).last().copied().unwrap_or(0) }
    }
}

pub(crate) struct FreeIds {
    key: &'static str,
    last: u32,
}

impl FreeIds {
    pub(crate) fn take(&mut self) -> Result<u32> {
        let next = self.last.checked_add(1);
        self.last =
            next.ok_or_else(|| Error::usage(format!("no index of {} is left", self.key)))?;
        Ok(self.last)
    }
}

/// The value of a key that names these elements.
pub(crate) fn list_for(key: &Key, ids: impl IntoIterator<Item = u32>) -> String {
    let Some(field) = key.path().last().map(|step| step.field) else { return String::new() };
    let target = field.target.unwrap_or_default();
    let items: Vec<_> = ids.into_iter().map(|id| format!("{target}[{id}]")).collect();
    items.join(&field.separator().to_string())
}
