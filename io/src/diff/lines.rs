//! What is outside the tables, in a spelling that can be compared.

use std::collections::BTreeMap;

use foldhash::HashMap;
use mztab_model::spec::{Role, Shape};

use super::cells::{Cell, canonical};
use crate::diagnostic::collector::fingerprint;
use crate::metadata::section::MetadataLines;
use crate::wording::quoted;

/// The value of what is only there or not.
pub(super) const PRESENT: &str = "present";

/// Values by their name, and by what tells apart those of the same name.
#[derive(Default)]
pub(super) struct NamedLines(BTreeMap<(String, u64), String>);

impl NamedLines {
    pub(super) fn of_metadata(metadata: &MetadataLines) -> Self {
        let mut fields = HashMap::default();
        for entry in metadata.entries() {
            if let Some(field) = entry.field() {
                fields.insert(entry.key(), field);
            }
        }
        let mut values_by_key = BTreeMap::<String, Vec<String>>::new();
        for (key, value) in metadata.lines() {
            let field = fields.get(key.as_str()).copied();
            let is_version = field.is_some_and(|field| field.role == Some(Role::Version));
            // Version 1.0 has many spellings.
            let text = if is_version && !metadata.version().is_mztab_m() && value.starts_with("1.0")
            {
                metadata.version().to_string()
            } else {
                canonical(field, &value)
            };
            values_by_key.entry(key).or_default().push(text);
        }

        let mut named = Self::default();
        for (key, mut values) in values_by_key {
            if fields.get(key.as_str()).is_some_and(|field| field.shape == Shape::Repeated) {
                values.sort();
            }
            for (repeat, value) in (0..).zip(values) {
                named.0.insert((key.clone(), repeat), value);
            }
        }
        named
    }

    pub(super) fn of_unknown<'a>(lines: impl Iterator<Item = &'a String>) -> Self {
        let mut named = Self::default();
        let mut counts = HashMap::<&str, u64>::default();
        for line in lines {
            let count = counts.entry(line).or_default();
            *count += 1;
            // The name has only the start of a long line.
            let key = (format!("line {}", quoted(line)), fingerprint((line, *count)));
            named.0.insert(key, PRESENT.to_owned());
        }
        named
    }

    /// Sorted by key.
    pub(super) fn cells(&self) -> Vec<Cell<'_>> {
        self.0.iter().map(|((name, repeat), text)| Cell::of_text(name, *repeat, text)).collect()
    }
}
