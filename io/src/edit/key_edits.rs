//! The edits that set, add and remove metadata lines.

use foldhash::{HashMap, HashSet};
use mztab_model::spec::Shape;
use serde::Serialize;

use super::key::{Key, Place, inverse_key};
use crate::error::{Error, Result};
use crate::line::metadata_text;
use crate::metadata::entry::Entry;
use crate::metadata::key::key_text;
use crate::metadata::section::MetadataLines;
use crate::repair::Edit;

/// One line that was set, added or removed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct KeyChange {
    /// Its key.
    pub key: String,
    /// The value before; `None` if the line is new.
    pub old: Option<String>,
    /// The value after; `None` if the line is removed.
    pub new: Option<String>,
}

/// The edits that give some keys new values.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct KeyEdits {
    /// The edits.
    pub edits: Vec<Edit>,
    /// What they do. A key that has its value already is left alone, and is not here.
    pub changes: Vec<KeyChange>,
}

impl KeyEdits {
    /// Sets each key to its value, or removes it for `None`. No key may come twice, and no value
    /// may hold a tab or a line end.
    ///
    /// A key that takes one line for each column, as `colunit-small_molecule` does, may come once
    /// for each column.
    ///
    /// # Errors
    /// If one of the keys shares its line with another.
    pub fn new(metadata: &MetadataLines, values: &[(Key, Option<String>)]) -> Result<Self> {
        let index = LinesByKey::of(metadata);
        let mut done = Self::default();
        let mut new_lines = Vec::new();
        for (key, value) in values {
            let lines = index.lines_of(key, value.as_deref());
            let old = (!lines.is_empty()).then(|| joined_values(&lines));
            if old == *value {
                continue;
            }
            let is_shared = |entry: &Entry| entry.input_order().is_some() && !entry.has_own_line();
            if let Some(shared) = lines.iter().find(|line| is_shared(line.entry)) {
                let message = format!("{} has several parameters; repair that first", key.as_str());
                return Err(Error::usage(message).at(shared.entry.location().clone()));
            }
            let mut lines = lines.into_iter();
            if let Some(value) = value {
                match lines.next() {
                    Some(line) => done.edits.extend(edit_to_set(line.entry, key, value)),
                    None => new_lines.push((key.clone(), value.clone())),
                }
            }
            let mut numbers = HashSet::default();
            for line in lines.filter(|line| numbers.insert(line.entry.location().line)) {
                done.edits.extend(Edit::remove(line.entry.location()));
            }
            done.changes.push(KeyChange { key: key.as_str().to_owned(), old, new: value.clone() });
        }
        done.edits.extend(insertions(metadata, new_lines));
        Ok(done)
    }
}

fn edit_to_set(entry: &Entry, key: &Key, value: &str) -> Option<Edit> {
    if entry.is_spread() || entry.key() != key.as_str() {
        Edit::line(entry.location(), [metadata_text(key.as_str(), value)])
    } else {
        Edit::value(&entry.value_location(), value)
    }
}

/// A line of the file, with the value that it states.
#[derive(Clone)]
struct StatedLine<'a> {
    entry: &'a Entry,
    value: String,
}

fn joined_values(lines: &[StatedLine<'_>]) -> String {
    let values: Vec<_> = lines.iter().map(|line| line.value.as_str()).collect();
    values.join("|")
}

struct LinesByKey<'a> {
    lines: HashMap<String, Vec<StatedLine<'a>>>,
}

impl<'a> LinesByKey<'a> {
    fn of(metadata: &'a MetadataLines) -> Self {
        let mut index = Self { lines: HashMap::default() };
        for entry in metadata.entries() {
            let mut value = entry.value().to_owned();
            let key = match (entry.input_order(), entry.link()) {
                (Some(_), _) if entry.field().is_some() || entry.path().is_empty() => {
                    entry.key().to_owned()
                }
                (Some(_), _) => key_text(entry.path()),
                (None, Some(list)) => {
                    value = key_text(&entry.path()[..1]);
                    inverse_key(entry.value(), list)
                }
                (None, None) => continue,
            };
            index.lines.entry(key).or_default().push(StatedLine { entry, value });
        }
        index
    }

    /// The lines that a value for this key takes the place of.
    fn lines_of(&self, key: &Key, value: Option<&str>) -> Vec<StatedLine<'a>> {
        let mut lines = self.lines.get(key.as_str()).cloned().unwrap_or_default();
        let is_repeated = key.path().last().is_some_and(|step| step.field.shape == Shape::Repeated);
        if let Some(value) = value.filter(|_| is_repeated) {
            lines.retain(|line| subject_of(&line.value) == subject_of(value));
        }
        lines
    }
}

/// The column that a `colunit` line is about.
fn subject_of(value: &str) -> &str {
    value.split('=').next().unwrap_or_default().trim()
}

/// The edits that add these lines, each in its place in the order of the specification.
pub fn insertions(metadata: &MetadataLines, mut lines: Vec<(Key, String)>) -> Vec<Edit> {
    let mut own_lines = Vec::new();
    let mut inverse_lines = HashSet::default();
    for entry in metadata.entries().iter().filter(|entry| !entry.path().is_empty()) {
        match (entry.location().line, entry.input_order()) {
            (Some(line), Some(_)) => own_lines.push((entry.path(), line)),
            (Some(line), None) if entry.link().is_some() => drop(inverse_lines.insert(line)),
            _ => {}
        }
    }
    let first_line = own_lines.iter().map(|(_, line)| *line).min().unwrap_or(1);

    lines.sort_by_cached_key(|(key, _)| key.place());
    let mut edits = Vec::new();
    for (key, value) in lines {
        let place = key.place();
        let earlier = own_lines.partition_point(|(path, _)| Place::of_line(path) <= place);
        let mut before = first_line;
        if let Some((path, line)) = own_lines[..earlier].last() {
            before = line + 1;
            // An element ends with the links that it states.
            let is_of_later_element = Place::of_line(path).element != place.element;
            while is_of_later_element && inverse_lines.contains(&before) {
                before += 1;
            }
        }
        edits.push(Edit::Insert { before, text: metadata_text(key.as_str(), &value) });
    }
    edits
}
