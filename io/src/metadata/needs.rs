//! Which keys a metadata section lacks, by the field tables.

use mztab_model::spec::{Condition, Field, Need, Shape};
use mztab_model::text::is_null;

use super::entry::{Entry, State};
use super::key::{Step, extended, key_text, takes_index};
use super::section::MetadataLines;

/// What the conditions of the field tables may ask about a file's tables.
pub trait TablePresence {
    /// Whether the file has this table; with `filled`, whether that column has a value.
    fn has(&self, prefix: &str, filled: Option<&str>) -> bool;
}

impl<F: Fn(&str, Option<&str>) -> bool> TablePresence for F {
    fn has(&self, prefix: &str, filled: Option<&str>) -> bool {
        self(prefix, filled)
    }
}

/// A key that is absent.
#[derive(Debug)]
#[non_exhaustive]
pub struct MissingKey {
    /// Its fields and indices.
    pub path: Vec<Step>,
    /// How much it is needed.
    pub need: Need,
}

impl MissingKey {
    /// The key as a file would spell it.
    pub fn key(&self) -> String {
        key_text(&self.path)
    }
}

impl MetadataLines {
    /// How much this file needs a key or column.
    pub fn need_of(&self, field: &Field, tables: &impl TablePresence) -> Need {
        let applies = field.when.is_empty()
            || field.when.iter().any(|condition| self.meets(condition, tables));
        if applies { field.need } else { Need::Optional }
    }

    fn meets(&self, condition: &Condition, tables: &impl TablePresence) -> bool {
        // The keys that conditions ask about are among the first of their section.
        const SEARCHED: usize = 16;
        if let Some(prefix) = condition.table
            && !tables.has(prefix, condition.filled)
        {
            return false;
        }
        condition.values.iter().all(|(key, word)| {
            let entry = self.entries.iter().take(SEARCHED).find(|entry| entry.key == *key);
            entry.is_some_and(|entry| entry.value.eq_ignore_ascii_case(word))
        })
    }

    /// Every key that is needed but absent, in order.
    pub fn missing_keys(&self, tables: &impl TablePresence) -> Vec<MissingKey> {
        let known = self.entries.partition_point(|entry| !entry.path.is_empty());
        let top = ElementEntries {
            path: Vec::new(),
            fields: self.version.spec().metadata,
            entries: &self.entries[..known],
        };
        let mut missing = Vec::new();
        self.find_missing(&top, tables, &mut missing);
        missing
    }

    fn find_missing(
        &self,
        element: &ElementEntries<'_>,
        tables: &impl TablePresence,
        missing: &mut Vec<MissingKey>,
    ) {
        for field in element.fields {
            let entries = element.entries_of(field);
            if field.shape == Shape::Elements && !entries.is_empty() {
                for child in element.children(field) {
                    self.find_missing(&child, tables, missing);
                }
            } else if !entries.iter().any(has_value) {
                missing.extend(self.as_missing(field, element, tables));
            }
        }
    }

    /// `None` if the element can do without the field.
    fn as_missing(
        &self,
        field: &'static Field,
        element: &ElementEntries<'_>,
        tables: &impl TablePresence,
    ) -> Option<MissingKey> {
        let need = match self.need_of(field, tables) {
            Need::Optional if element.has_partner_of(field) => Need::Recommended,
            Need::Optional => return None,
            need => need,
        };
        let mut path = extended(&element.path, field, takes_index(field).then_some(1));
        let is_needed = |child: &&Field| self.need_of(child, tables) != Need::Optional;
        if let Some(child) = field.children.iter().find(is_needed) {
            path.push(Step { field: child, index: None });
        }
        Some(MissingKey { path, need })
    }
}

/// An unreadable value has its own diagnostic, but no value at all is as good as no line.
fn has_value(entry: &Entry) -> bool {
    !entry.value.is_empty() && (entry.state == State::Typed || !is_null(&entry.value))
}

/// The metadata itself or one of its elements, with its entries in order.
struct ElementEntries<'a> {
    path: Vec<Step>,
    fields: &'static [Field],
    entries: &'a [Entry],
}

impl<'a> ElementEntries<'a> {
    fn entries_of(&self, field: &Field) -> &'a [Entry] {
        let depth = self.path.len();
        let count_before = |ordinal: usize| {
            self.entries.partition_point(|entry| {
                entry.path.get(depth).is_none_or(|step| step.field.ordinal < ordinal)
            })
        };
        &self.entries[count_before(field.ordinal)..count_before(field.ordinal + 1)]
    }

    fn children(&self, field: &'static Field) -> impl Iterator<Item = ElementEntries<'a>> {
        let depth = self.path.len();
        let index_of = move |entry: &Entry| entry.path[depth].index;
        let by_index =
            self.entries_of(field).chunk_by(move |one, next| index_of(one) == index_of(next));
        by_index.filter_map(move |entries| {
            let path = extended(&self.path, field, Some(index_of(&entries[0])?));
            Some(ElementEntries { path, fields: field.children, entries })
        })
    }

    /// Whether it has a key that this one should come with.
    fn has_partner_of(&self, field: &Field) -> bool {
        let mut partners = self.fields.iter().filter(|other| other.paired_with == Some(field.name));
        partners.any(|partner| !self.entries_of(partner).is_empty())
    }
}
