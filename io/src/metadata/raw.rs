//! The metadata section before its keys are resolved, from whichever source.

use mztab_model::spec::Role;
use mztab_model::support::{LineWriter, LinkSide, trim};
use mztab_model::{Comment, MetadataSection, Version};

use super::key::is_key_of;
use crate::error::{Error, ErrorKind, Result};
use crate::location::Location;

/// A key and its value.
#[derive(Clone, Debug)]
pub(crate) struct RawEntry {
    /// The key as written.
    pub(crate) key: String,
    /// `None` only declares the element that the key names.
    pub(crate) value: Option<String>,
    /// Where it was read.
    pub(crate) location: Location,
    /// Whether tabs in the value are borders of cells, and not part of its text.
    pub(crate) tabs_are_borders: bool,
}

/// Whether tabs spread a value over several cells.
pub(crate) fn is_spread(value: &str) -> bool {
    value.split('\t').filter(|cell| !trim(cell).is_empty()).nth(1).is_some()
}

impl RawEntry {
    /// An entry that no file had.
    pub(crate) fn new(key: impl Into<String>, value: impl Into<String>) -> Self {
        Self::at(key.into(), Some(value.into()), Location::default())
    }

    pub(crate) fn at(key: String, value: Option<String>, location: Location) -> Self {
        Self { key, value, location, tabs_are_borders: false }
    }

    /// A line as the tab form has it, with all the cells after its key.
    pub(crate) fn of_cells(key: String, cells: String, location: Location) -> Self {
        Self { key, value: Some(cells), location, tabs_are_borders: true }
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
pub(crate) struct RawMetadata {
    /// The lines, in the order of the input.
    pub(crate) entries: Vec<RawEntry>,
    pub(crate) unknown_lines: Vec<String>,
    pub(crate) comments: Vec<(String, Anchor)>,
    /// Where links are written, if not where the entries have them.
    pub(crate) link_side: Option<LinkSide>,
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
        let lines = LineWriter::lines_of(metadata);
        raw.entries.reserve_exact(lines.len() + metadata.extras().entries.len());
        for line in lines {
            if exact && line.splits {
                let message = format!("an item of {} holds the separator of its list", line.key);
                return Err(Error::new(ErrorKind::Unwritable, message));
            }
            let value = line.value.map(|value| trim(&value).to_owned());
            raw.entries.push(RawEntry::at(line.key, value, Location::default()));
        }
        for (key, value) in &metadata.extras().entries {
            raw.entries.push(RawEntry::of_cells(key.clone(), value.clone(), Location::default()));
        }
        raw.link_side = metadata.extras().link_side();
        raw.unknown_lines.clone_from(&metadata.extras().lines);
        for comment in comments {
            raw.comments.push((comment.text.clone(), Anchor::Line(comment.line_number)));
        }
        Ok(raw)
    }

    /// Keeps only the entries that `keep` passes, and the comments next to the others.
    pub(crate) fn retain(&mut self, mut keep: impl FnMut(&mut RawEntry) -> bool) {
        let mut new_positions = Vec::new();
        for mut entry in std::mem::take(&mut self.entries) {
            new_positions.push(self.entries.len());
            if keep(&mut entry) {
                self.entries.push(entry);
            }
        }
        for (_, anchor) in &mut self.comments {
            if let Anchor::BeforeEntry(position) = anchor {
                *position = new_positions.get(*position).copied().unwrap_or(self.entries.len());
            }
        }
    }

    /// States the version, in the place of what was stated.
    pub(crate) fn set_version(&mut self, version: Version) {
        let key = Self::version_key();
        let name = version.spec().name;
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
        self.entries.iter().find(|entry| Self::is_version_key(&entry.key))?.value.as_deref()
    }

    /// Whether this is that key, in any case and with any spaces.
    pub(crate) fn is_version_key(key: &str) -> bool {
        let letters = key.chars().filter(|character| !character.is_whitespace());
        let lower = |character: char| character.to_ascii_lowercase();
        letters.map(lower).eq(Self::version_key().chars().map(lower))
    }

    /// How many lines it has.
    pub(crate) fn len(&self) -> usize {
        self.entries.len() + self.unknown_lines.len() + self.comments.len()
    }

    /// How many of the first keys a version knows.
    pub(crate) fn keys_known_to(&self, version: Version) -> usize {
        const SAMPLE: usize = 5000;
        let first_entries = self.entries.iter().take(SAMPLE);
        first_entries.filter(|entry| is_key_of(version, &entry.key)).count()
    }
}
