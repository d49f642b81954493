//! Which keys a metadata section lacks, by the field tables.

use mztab_model::spec::{Field, Need, Shape};
use mztab_model::text::is_null;

use super::key::{Step, key_text};
use super::{Entry, MetadataLines, State};

/// What conditions may ask about a file's tables.
pub trait Tables {
    /// Whether the file has this table; with `filled`, whether that column has a value.
    fn has(&self, prefix: &str, filled: Option<&str>) -> bool;
}

impl<F: Fn(&str, Option<&str>) -> bool> Tables for F {
    fn has(&self, prefix: &str, filled: Option<&str>) -> bool {
        self(prefix, filled)
    }
}

/// A key that is absent.
#[derive(Debug)]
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
    #[doc(hidden)]
    pub fn need_of(&self, field: &Field, tables: &impl Tables) -> Need {
        // The keys that conditions ask about are the first of their section.
        let value = |key: &str| {
            self.entries.iter().take(16).find(|entry| entry.key == key).map(Entry::value)
        };
        let met = field.when.iter().any(|condition| {
            condition.table.is_none_or(|prefix| tables.has(prefix, condition.filled))
                && condition
                    .values
                    .iter()
                    .all(|(key, word)| value(key).is_some_and(|v| v.eq_ignore_ascii_case(word)))
        });
        if met || field.when.is_empty() { field.need } else { Need::Optional }
    }

    /// Every key that is needed but absent, in order.
    #[doc(hidden)]
    pub fn missing_keys(&self, tables: &impl Tables) -> Vec<MissingKey> {
        let known = self.entries.partition_point(|entry| !entry.path.is_empty());
        let mut missing = Vec::new();
        self.find_missing(
            self.version.spec().metadata,
            &self.entries[..known],
            &[],
            tables,
            &mut missing,
        );
        missing
    }

    /// `entries` are those of the element at `parent`, in order.
    fn find_missing(
        &self,
        fields: &'static [Field],
        entries: &[Entry],
        parent: &[Step],
        tables: &impl Tables,
        missing: &mut Vec<MissingKey>,
    ) {
        let depth = parent.len();
        let entries_of = |field: &Field| {
            let before = |ordinal| {
                entries.partition_point(|e| {
                    e.path.get(depth).is_none_or(|step| step.field.ordinal < ordinal)
                })
            };
            &entries[before(field.ordinal)..before(field.ordinal + 1)]
        };
        for field in fields {
            let own = entries_of(field);
            let path =
                |index| parent.iter().copied().chain([Step { field, index }]).collect::<Vec<_>>();
            // An unreadable value has its own diagnostic, but no value at all is as good as no line.
            let has_value =
                |e: &Entry| !e.value.is_empty() && (e.state == State::Typed || !is_null(&e.value));
            if field.shape == Shape::Elements && !own.is_empty() {
                for element in own.chunk_by(|a, b| a.path[depth].index == b.path[depth].index) {
                    let index = element[0].path[depth].index;
                    index.into_iter().for_each(|_| {
                        self.find_missing(field.children, element, &path(index), tables, missing)
                    });
                }
            } else if !own.iter().any(has_value) {
                let paired = fields.iter().any(|other| {
                    other.paired_with == Some(field.name) && !entries_of(other).is_empty()
                });
                let need = match self.need_of(field, tables) {
                    Need::Optional if paired => Need::Recommended,
                    Need::Optional => continue,
                    need => need,
                };
                let mut path =
                    path(matches!(field.shape, Shape::Elements | Shape::Indexed).then_some(1));
                let first_needed = field
                    .children
                    .iter()
                    .find(|child| self.need_of(child, tables) != Need::Optional);
                path.extend(first_needed.map(|field| Step { field, index: None }));
                missing.push(MissingKey { path, need });
            }
        }
    }
}
