//! The metadata section as a whole, and the lines that it is written as.

use std::collections::BTreeMap;

use mztab_model::spec::{Field, Need, Role};
use mztab_model::support::{Index, LinkSide};
use mztab_model::{Comment, Version};

use super::entry::{Entry, State};
use super::key::{key_text, path_of, rank};
use crate::diagnostic::collector::Collector;

/// The metadata section as text, in canonical order, whatever the version.
#[derive(Clone, Debug)]
pub struct MetadataLines {
    pub(super) version: Version,
    pub(super) entries: Vec<Entry>,
    pub(super) unknown_lines: Vec<String>,
    pub(super) comments: Vec<Comment>,
    /// Where the tab form has its links. The entries always have them on the groups.
    pub(super) link_side: LinkSide,
    /// The indices of each indexed key, ascending.
    pub(super) ids: BTreeMap<&'static str, Vec<u32>>,
    pub(super) findings: Collector,
}

impl MetadataLines {
    /// The version whose keys these are.
    pub fn version(&self) -> Version {
        self.version
    }

    /// Every line, unknown ones last. A list that was given in pieces has an entry for each.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// The readable entries whose fields have these names, such as `["assay", "sample_ref"]`.
    pub fn of<'a>(&'a self, names: &'a [&str]) -> impl Iterator<Item = &'a Entry> {
        self.entries.iter().filter(|entry| entry.state == State::Typed && entry.is(names))
    }

    /// The value of the first line with this key, such as `assay[2]-sample_ref`.
    pub fn get(&self, key: &str) -> Option<&str> {
        self.entries.iter().find(|entry| entry.key == key).map(Entry::value)
    }

    /// The indices that an indexed key such as `assay` has, ascending.
    pub fn ids(&self, key: &str) -> &[u32] {
        self.ids.get(key).map_or(&[], Vec::as_slice)
    }

    /// Whether there is a line of `key[id]`.
    pub fn declares(&self, key: &str, id: u32) -> bool {
        self.ids(key).binary_search(&id).is_ok()
    }

    /// For a group of columns, the indices of each one that the metadata declares, ascending. The
    /// second is 0 where their names have only one.
    pub fn declared(&self, field: &Field) -> impl Iterator<Item = [u32; 2]> + use<'_> {
        field.declared_indices(|key| self.ids(key))
    }

    /// The comments before the first row.
    pub fn comments(&self) -> &[Comment] {
        &self.comments
    }

    /// The key and value of each line of the tab form, with links on their groups.
    pub fn lines(&self) -> impl Iterator<Item = (String, String)> {
        self.written().map(|pieces| self.line_of(pieces))
    }

    /// The lines before the first row that are neither metadata nor part of a table.
    pub(crate) fn unknown_lines(&self) -> &[String] {
        &self.unknown_lines
    }

    pub(crate) fn findings(&self) -> &Collector {
        &self.findings
    }

    /// All that reading rows needs: the version, the indices, and what was found.
    pub(crate) fn outline(&self) -> Self {
        Self {
            version: self.version,
            entries: self.version_entry().into_iter().cloned().collect(),
            unknown_lines: Vec::new(),
            comments: Vec::new(),
            link_side: self.link_side,
            ids: self.ids.clone(),
            findings: self.findings.clone(),
        }
    }

    pub(crate) fn version_entry(&self) -> Option<&Entry> {
        let states_version = |field: &Field| field.role == Some(Role::Version);
        self.entries.iter().find(|entry| entry.field().is_some_and(states_version))
    }

    /// What the places of a JSON array stand for: the declared indices, then those after them.
    pub(crate) fn indices_of_array(&self, field: &Field, length: usize) -> Vec<Index> {
        let mut indices: Vec<Index> = self.declared(field).take(length).collect();
        let [last, _] = indices.last().copied().unwrap_or_default();
        let second = if field.over.len() == 2 { 1 } else { 0 };
        let further = (last..u32::MAX).map(|before| [before + 1, second]);
        indices.extend(further.take(length - indices.len()));
        indices
    }

    /// The entries of each key's value, which a list may have in several pieces.
    pub(super) fn values(&self) -> impl Iterator<Item = &[Entry]> {
        self.entries.chunk_by(|before, entry| entry.continues(before))
    }

    /// The entries of each line of the tab form.
    pub(super) fn written(&self) -> impl Iterator<Item = &[Entry]> {
        self.values().filter(|pieces| self.has_line(&pieces[0]))
    }

    pub(super) fn line_of(&self, pieces: &[Entry]) -> (String, String) {
        let first = &pieces[0];
        match first.state {
            State::Bare => self.placeholder(first).unwrap_or_default(),
            _ => (first.key.clone(), joined(pieces)),
        }
    }

    pub(super) fn has_line(&self, entry: &Entry) -> bool {
        if entry.state == State::Bare {
            return self.placeholder(entry).is_some();
        }
        // A name leads the other keys of its element, and needs a line only if there are none.
        !entry.is_name() || !self.leads_a_key(entry)
    }

    fn leads_a_key(&self, name: &Entry) -> bool {
        let element = rank(&name.path[..1]);
        let is_before = |other: &Entry| !other.path.is_empty() && rank(&other.path) < element;
        let from_element = &self.entries[self.entries.partition_point(is_before)..];
        let mut of_element =
            from_element.iter().take_while(|other| rank(&other.path).starts_with(&element));
        let lead = format!("{}-", name.value);
        of_element.any(|other| other.state != State::Bare && other.key.starts_with(&lead))
    }

    /// The line that declares an element that has nothing else, if it has a key of its own.
    fn placeholder(&self, bare: &Entry) -> Option<(String, String)> {
        let path = path_of(self.version, &bare.key)?;
        // `null` would pass for a name that the element needs.
        let value = if path.last()?.field.need == Need::Optional { "null" } else { "" };
        Some((key_text(&path), value.to_owned()))
    }
}

/// The value that these pieces make together.
pub(super) fn joined(pieces: &[Entry]) -> String {
    let values: Vec<&str> = pieces.iter().map(Entry::value).collect();
    values.join("|")
}
