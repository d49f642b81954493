//! The metadata section before its keys are resolved, from whichever source.

use mztab_model::spec::Role;
use mztab_model::support::{LineWriter, trim};
use mztab_model::{Comment, MetadataSection, Version};

use super::{MetadataLines, bind, key};
use crate::{Error, ErrorKind, Location, Result};

/// A key and its value.
#[derive(Clone, Debug)]
pub struct RawEntry {
    /// The key as written.
    pub key: String,
    /// `None` only declares the element that the key names.
    pub value: Option<String>,
    /// Where it was read.
    pub location: Location,
}

impl RawEntry {
    /// An entry that no file had.
    pub fn new(key: impl Into<String>, value: impl Into<String>) -> Self {
        Self { key: key.into(), value: Some(value.into()), location: Location::default() }
    }
}

/// What a comment stays next to when the lines are put in order.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Anchor {
    Start,
    BeforeEntry(usize),
    BeforeUnknownLine(usize),
    /// After the metadata, and after this many headers.
    AfterHeaders(usize),
    /// Its line is known already.
    Line(Option<u64>),
}

/// Everything before the first row, but for headers.
#[derive(Clone, Debug, Default)]
pub struct RawMetadata {
    /// The lines, in the order of the input.
    pub entries: Vec<RawEntry>,
    pub(crate) unknown_lines: Vec<String>,
    pub(crate) comments: Vec<(String, Anchor)>,
}

impl RawMetadata {
    /// The lines that typed metadata stands for. With `exact`, a list item that holds the
    /// separator is an error.
    pub(crate) fn of_typed<M: MetadataSection>(
        metadata: &M,
        comments: &[Comment],
        exact: bool,
    ) -> Result<Self> {
        let mut raw = Self::default();
        for line in LineWriter::lines_of(metadata) {
            if exact && line.splits {
                let message = format!("an item of {} holds the separator of its list", line.key);
                return Err(Error::new(ErrorKind::Unwritable, message));
            }
            let value = line.value.map(|value| trim(&value).to_owned());
            raw.entries.push(RawEntry { key: line.key, value, location: Location::default() });
        }
        raw.entries
            .extend(metadata.extras().entries.iter().map(|(key, value)| RawEntry::new(key, value)));
        raw.unknown_lines.clone_from(&metadata.extras().lines);
        raw.comments = comments
            .iter()
            .map(|comment| (comment.text.clone(), Anchor::Line(comment.line_number)))
            .collect();
        Ok(raw)
    }

    /// Resolves the keys by a version's field tables.
    pub fn bind(&self, version: Version) -> Result<MetadataLines> {
        bind::bind(self, version)
    }

    /// Keeps only the entries that `keep` passes, and the comments next to the others.
    pub fn retain(&mut self, mut keep: impl FnMut(&mut RawEntry) -> bool) {
        let (mut kept, mut kept_before) = (0, Vec::new());
        self.entries.retain_mut(|entry| {
            kept_before.push(kept);
            keep(entry).then(|| kept += 1).is_some()
        });
        for (_, anchor) in &mut self.comments {
            if let Anchor::BeforeEntry(position) = anchor {
                *position = kept_before.get(*position).copied().unwrap_or(kept);
            }
        }
    }

    /// States the version, in the place of what was stated.
    pub(crate) fn set_version(&mut self, version: Version) {
        let (key, name) = (Self::version_key(), version.spec().name);
        match self.entries.iter_mut().find(|entry| entry.key == key) {
            Some(entry) => entry.value = Some(name.to_owned()),
            None => self.entries.push(RawEntry::new(key, name)),
        }
    }

    /// The key that states the version, which all versions spell alike.
    pub(crate) fn version_key() -> &'static str {
        let mut fields = Version::ALL.iter().flat_map(|version| version.spec().metadata);
        fields.find(|field| field.role == Some(Role::Version)).map_or("", |field| field.key)
    }

    pub(crate) fn declared_version(&self) -> Option<&str> {
        let key = Self::version_key();
        self.entries
            .iter()
            .find(|entry| entry.key.replace(' ', "").eq_ignore_ascii_case(key))?
            .value
            .as_deref()
    }

    /// How many of the first keys a version knows.
    pub(crate) fn keys_known_to(&self, version: Version) -> usize {
        self.entries
            .iter()
            .take(5000)
            .filter(|entry| key::resolve(version, &entry.key).is_some())
            .count()
    }
}
