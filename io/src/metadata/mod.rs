//! The metadata section as lines: each with its resolved key and its place in the input.

pub(crate) mod bind;
pub(crate) mod design;
pub(crate) mod key;
pub(crate) mod links;
pub(crate) mod needs;
pub(crate) mod raw;
pub(crate) mod version;

use std::collections::BTreeMap;

use key::Step;
use mztab_model::spec::{Field, Need, Role, Shape};
use mztab_model::support::{Index, LineReader, LinkSide};
use mztab_model::{Comment, MetadataSection, Version};
use raw::{Anchor, RawEntry, RawMetadata, is_spread};

use crate::diagnostic::Location;
use crate::diagnostic::collector::Collector;
use crate::error::{Error, Result};

/// What became of a metadata line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    Typed,
    /// It has a field, but no value of that field's type.
    Unreadable,
    /// Its key is unknown, or was used before.
    Kept,
    /// An element that has nothing but its index.
    Bare,
}

/// One metadata line.
#[derive(Clone, Debug)]
pub struct Entry {
    key: String,
    value: String,
    path: Vec<Step>,
    state: State,
    location: Location,
    /// Its position in the input.
    source: usize,
    /// Whether it stands elsewhere than its key says, as an inverse link does.
    moved: bool,
}

impl Entry {
    /// The key: canonical if the line was understood, else as written.
    pub fn key(&self) -> &str {
        &self.key
    }

    /// The value, without padding and wrapping quotes.
    pub fn value(&self) -> &str {
        &self.value
    }

    /// Where it is in the input.
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// The field that it sets, if its key is known and its value readable.
    pub fn field(&self) -> Option<&'static Field> {
        self.path.last().filter(|_| self.state == State::Typed).map(|step| step.field)
    }

    /// The parts of the key; none if it is unknown.
    #[doc(hidden)]
    pub fn path(&self) -> &[Step] {
        &self.path
    }

    #[doc(hidden)]
    pub fn key_location(&self) -> Location {
        self.location.cell(2)
    }

    #[doc(hidden)]
    pub fn value_location(&self) -> Location {
        self.location.cell(3)
    }

    /// Its position among the lines of the input, unless its key was made up from another.
    #[doc(hidden)]
    pub fn input_order(&self) -> Option<usize> {
        Some(self.source).filter(|_| !self.moved)
    }

    /// Whether the names of its fields are these.
    #[doc(hidden)]
    pub fn is(&self, names: &[&str]) -> bool {
        self.state != State::Kept
            && self.path.iter().map(|step| step.field.name).eq(names.iter().copied())
    }

    /// The index of its first part.
    #[doc(hidden)]
    pub fn id(&self) -> u32 {
        self.path.first().and_then(|step| step.index).unwrap_or_default()
    }

    /// Whether its value was in several cells, and is written back so.
    fn is_spread(&self) -> bool {
        self.state != State::Typed && is_spread(&self.value)
    }

    /// The field by which it lists its targets, if these may state the link from their side.
    fn link(&self) -> Option<&'static Field> {
        self.field().filter(|field| !field.inverse.is_empty())
    }

    /// Whether it goes on the list of the entry before it.
    fn continues(&self, before: &Self) -> bool {
        let is_list =
            |entry: &Self| entry.field().is_some_and(|field| matches!(field.shape, Shape::List(_)));
        is_list(self) && is_list(before) && self.key == before.key
    }

    /// Whether it only names an element whose name leads its other keys.
    fn is_name(&self) -> bool {
        matches!(self.path[..], [first, own] if first.field.named && own.field.key.is_empty() && self.state == State::Typed)
    }
}

/// The metadata section as text, in canonical order, whatever the version.
#[derive(Clone, Debug)]
pub struct MetadataLines {
    version: Version,
    entries: Vec<Entry>,
    unknown_lines: Vec<String>,
    comments: Vec<Comment>,
    /// Where the tab form has its links. The entries always have them on the groups.
    link_side: LinkSide,
    /// The indices of each indexed key, ascending.
    ids: BTreeMap<&'static str, Vec<u32>>,
    findings: Collector,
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

    /// The value of the first line with this key, such as `assay[2]-sample_ref`.
    pub fn get(&self, key: &str) -> Option<&str> {
        self.entries.iter().find(|entry| entry.key == key).map(Entry::value)
    }

    /// The indices that an indexed key such as `assay` has, ascending.
    pub fn ids(&self, key: &str) -> &[u32] {
        self.ids.get(key).map_or(&[], Vec::as_slice)
    }

    /// The comments before the first row.
    pub fn comments(&self) -> &[Comment] {
        &self.comments
    }

    /// The typed metadata. That of 2.0 and 2.1 can be made from the lines of either.
    ///
    /// # Errors
    /// If `M` is of another format.
    pub fn to_typed<M: MetadataSection>(&self) -> Result<M> {
        let version = <M::Document as mztab_model::Document>::VERSION;
        if !version.is_family_of(self.version) {
            return Err(Error::usage(format!("the file is mzTab {}, not {version}", self.version)));
        }
        if version != self.version {
            return self.to_raw().into_bound(version)?.to_typed();
        }
        let mut typed = M::blank();
        for group in self.entries.chunk_by(|before, entry| entry.continues(before)) {
            let entry = &group[0];
            let indexed = |step: &Step| {
                step.index.is_some()
                    || !matches!(step.field.shape, Shape::Elements | Shape::Indexed)
            };
            let steps = entry.path.iter().take_while(|step| indexed(step));
            let mut path: Vec<_> =
                steps.map(|step| (step.field.key, step.index.unwrap_or_default())).collect();
            if matches!(entry.state, State::Unreadable | State::Kept) {
                typed.extras_mut().entries.push((entry.key.clone(), entry.value.clone()));
                // The line still declares the element that it is about.
                path.truncate(
                    entry
                        .path
                        .iter()
                        .take_while(|step| step.field.shape == Shape::Elements)
                        .count(),
                );
            }
            if !path.is_empty() {
                let read = typed.read_line(LineReader::new(&path, &joined(group)));
                read.map_err(|error| {
                    Error::usage(format!("{}: {error}", entry.key)).at(entry.value_location())
                })?;
            }
        }
        typed.extras_mut().lines.clone_from(&self.unknown_lines);
        if self.has_links() {
            typed.extras_mut().set_link_side(self.link_side);
        }
        Ok(typed)
    }

    /// The key and value of each line of the tab form, with links on their groups.
    pub fn lines(&self) -> impl Iterator<Item = (String, String)> {
        self.written().map(|group| self.line_of(group))
    }

    fn line_of(&self, group: &[Entry]) -> (String, String) {
        match group[0].state {
            State::Bare => self.placeholder(&group[0]).unwrap_or_default(),
            _ => (group[0].key.clone(), joined(group)),
        }
    }

    /// The entries of each line of the tab form.
    fn written(&self) -> impl Iterator<Item = &[Entry]> {
        self.entries
            .chunk_by(|before, entry| entry.continues(before))
            .filter(|group| self.has_line(&group[0]))
    }

    fn has_line(&self, entry: &Entry) -> bool {
        match entry.state {
            State::Bare => self.placeholder(entry).is_some(),
            // A name leads the other keys of its element, and needs a line only if there are none.
            _ if entry.is_name() => !self.leads_a_key(entry),
            _ => true,
        }
    }

    fn leads_a_key(&self, name: &Entry) -> bool {
        let element = key::rank(&name.path[..1]);
        let is_before = |other: &Entry| !other.path.is_empty() && key::rank(&other.path) < element;
        let from_element = &self.entries[self.entries.partition_point(is_before)..];
        let lead = format!("{}-", name.value);
        from_element
            .iter()
            .take_while(|other| key::rank(&other.path).starts_with(&element))
            .any(|other| other.state != State::Bare && other.key.starts_with(&lead))
    }

    /// The line that declares an element that has nothing else, if it has a key of its own.
    fn placeholder(&self, bare: &Entry) -> Option<(String, String)> {
        let path = key::resolve(self.version, &bare.key)?.path;
        // `null` would pass for a name that the element needs.
        let value = if path.last()?.field.need == Need::Optional { "null" } else { "" };
        Some((key::key_text(&path), value.to_owned()))
    }

    /// The lines as text again, to change them and bind them anew.
    #[doc(hidden)]
    pub fn to_raw(&self) -> RawMetadata {
        let (mut raw, mut entry_of_line) = (RawMetadata::default(), Vec::new());
        for group in self.entries.chunk_by(|before, entry| entry.continues(before)) {
            entry_of_line.extend(self.has_line(&group[0]).then_some(raw.entries.len()));
            let entry = &group[0];
            let key = if entry.state == State::Typed {
                key::key_text(&entry.path)
            } else {
                entry.key.clone()
            };
            let value = (entry.state != State::Bare).then(|| joined(group));
            let location = entry.location.clone();
            raw.entries.push(RawEntry {
                key,
                value,
                location,
                tabs_are_borders: entry.is_spread(),
            });
        }
        raw.link_side = self.has_links().then_some(self.link_side);
        let end = entry_of_line.len() + self.unknown_lines.len();
        for (comment, count) in self.comments.iter().zip(1..) {
            let anchor = match comment.line_number.unwrap_or_default().saturating_sub(count)
                as usize
            {
                0 => Anchor::Start,
                before if before < entry_of_line.len() => {
                    Anchor::BeforeEntry(entry_of_line[before])
                }
                before if before < end => Anchor::BeforeUnknownLine(before - entry_of_line.len()),
                before => {
                    Anchor::AfterHeaders(((before - end) / 2).min(self.version.spec().tables.len()))
                }
            };
            raw.comments.push((comment.text.clone(), anchor));
        }
        raw.unknown_lines.clone_from(&self.unknown_lines);
        raw
    }

    #[doc(hidden)]
    pub fn unknown_lines(&self) -> &[String] {
        &self.unknown_lines
    }

    pub(crate) fn findings(&self) -> &Collector {
        &self.findings
    }

    #[doc(hidden)]
    pub fn version_entry(&self) -> Option<&Entry> {
        self.entries
            .iter()
            .find(|entry| entry.field().is_some_and(|field| field.role == Some(Role::Version)))
    }

    /// The readable entries whose fields have these names.
    #[doc(hidden)]
    pub fn of<'a>(&'a self, names: &'a [&str]) -> impl Iterator<Item = &'a Entry> {
        self.entries.iter().filter(|entry| entry.state == State::Typed && entry.is(names))
    }

    /// The index of each column that the metadata declares for an indexed group, ascending.
    #[doc(hidden)]
    pub fn declared(&self, field: &Field) -> impl Iterator<Item = Index> + use<'_> {
        let seconds = field.over.get(1).map_or(&[0][..], |key| self.ids(key));
        let firsts = field.over.first().map_or(&[][..], |key| self.ids(key));
        firsts.iter().flat_map(move |first| seconds.iter().map(move |second| [*first, *second]))
    }

    /// What the places of a JSON array stand for: the declared indices, then those after them.
    pub(crate) fn positions(&self, field: &Field, count: usize) -> Vec<Index> {
        let mut indices: Vec<_> = self.declared(field).take(count).collect();
        let last = indices.last().map_or(0, |index| index[0]);
        let second = u32::from(field.over.len() == 2);
        indices.extend(
            (last..u32::MAX).map(|before| [before + 1, second]).take(count - indices.len()),
        );
        indices
    }
}

fn joined(group: &[Entry]) -> String {
    group.iter().map(Entry::value).collect::<Vec<_>>().join("|")
}
