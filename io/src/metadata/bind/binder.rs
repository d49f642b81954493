//! Takes the lines one by one. Those that depend on later ones are put by.

use std::collections::BTreeMap;

use foldhash::HashMap;
use mztab_model::Version;
use mztab_model::spec::{Field, Kind, Shape};
use mztab_model::text::{is_null, split_parameters, split_references};

use super::reports;
use crate::diagnostic::Code;
use crate::diagnostic::causes::Gap;
use crate::diagnostic::collector::{Collector, Note};
use crate::error::Result;
use crate::line::breaks_line;
use crate::metadata::entry::{Entry, State};
use crate::metadata::key::{Link, Rank, Resolved, Step, key_scope, key_text, rank, resolve};
use crate::metadata::raw::{RawEntry, is_spread};
use crate::names::without_indices;
use crate::value::Unreadable;
use crate::wording::quoted;

pub(super) struct Binder {
    pub(super) version: Version,
    pub(super) entries: Vec<Entry>,
    pub(super) findings: Collector,
    /// The position of the entry that first used each key.
    pub(super) used: HashMap<Rank, usize>,
    /// Likewise for the pieces of lists, with the index that each was given.
    pieces: HashMap<(Rank, u32), usize>,
    /// The index of each element that is keyed by its name.
    names: HashMap<String, u32>,
    // These wait until all explicit indices are known.
    pub(super) unnumbered: Vec<Entry>,
    pub(super) shared: Vec<Entry>,
    pub(super) inverse: Vec<(Entry, Link)>,
    pub(super) bare: Vec<Entry>,
}

/// Whether a key has all its indices.
#[derive(Clone, Copy, PartialEq)]
enum Indexing {
    Complete,
    /// Its last part has none, and takes the next free one.
    NextFree,
    /// Its element has none, and it holds for all such elements.
    Shared,
    /// Nobody knows which element it is about.
    Broken,
}

impl Indexing {
    fn of(path: &[Step], field: &Field) -> Self {
        match path.iter().position(Step::lacks_index) {
            None => Self::Complete,
            Some(0) if field.shared => Self::Shared,
            Some(depth) if path[depth + 1..].iter().all(|step| step.field.key.is_empty()) => {
                Self::NextFree
            }
            Some(_) => Self::Broken,
        }
    }
}

impl Binder {
    pub(super) fn new(version: Version, capacity: usize, findings: Collector) -> Self {
        Self {
            version,
            entries: Vec::with_capacity(capacity),
            findings,
            used: HashMap::with_capacity_and_hasher(capacity, Default::default()),
            pieces: HashMap::default(),
            names: HashMap::default(),
            unnumbered: Vec::new(),
            shared: Vec::new(),
            inverse: Vec::new(),
            bare: Vec::new(),
        }
    }

    /// `source` is the position of the line in the input.
    pub(super) fn take(&mut self, line: RawEntry, source: usize) -> Result<()> {
        let RawEntry { key, value, location, tabs_are_borders } = line;
        let is_bare = value.is_none();
        let value = value.unwrap_or_default();
        let entry = Entry {
            key,
            value,
            path: Vec::new(),
            state: State::Kept,
            location,
            source,
            is_moved: false,
            shares_line: false,
        };
        if is_bare {
            self.take_bare(entry);
            return Ok(());
        }

        let has_further_cells = tabs_are_borders && is_spread(&entry.value);
        reports::layout(&entry, has_further_cells, &mut self.findings);
        match resolve(self.version, &entry.key) {
            Some(resolved) if !breaks_line(&entry.key) => {
                self.take_known(entry, resolved, has_further_cells)?
            }
            _ => self.keep_unknown(entry),
        }
        Ok(())
    }

    pub(super) fn keep_unknown(&mut self, entry: Entry) {
        reports::unknown_key(&entry, self.version, &mut self.findings);
        self.entries.push(Entry { path: Vec::new(), state: State::Kept, ..entry });
    }

    /// The key of such an entry is whatever leads the keys of its element's fields.
    fn take_bare(&mut self, entry: Entry) {
        let mut fields = self.version.spec().metadata;
        let mut path = Vec::new();
        for part in entry.key.split_inclusive(']') {
            let (template, indices) = without_indices(part.trim_start_matches('-'));
            let key = template.strip_suffix("[n]");
            let Some(field) = fields.iter().find(|field| Some(field.key) == key) else { return };
            path.push(Step { field, index: indices.first().copied() });
            fields = field.children;
        }
        self.bare.push(Entry { path, state: State::Bare, ..entry });
    }

    fn take_known(
        &mut self,
        mut entry: Entry,
        mut resolved: Resolved,
        has_further_cells: bool,
    ) -> Result<()> {
        if let Some(name) = resolved.element_name.take() {
            let id = self.element_named(name, resolved.path[0].field, &entry);
            resolved.path[0].index = Some(id);
        }
        entry.path = std::mem::take(&mut resolved.path);
        let Some(&Step { field, .. }) = entry.path.last() else { return Ok(()) };

        let indexing = Indexing::of(&entry.path, field);
        match (indexing, resolved.inverse_of) {
            (Indexing::Complete, Some(link)) => {
                self.inverse.push((entry, link));
                return Ok(());
            }
            (Indexing::Broken, _) | (_, Some(_)) => {
                self.keep_unknown(entry);
                return Ok(());
            }
            _ => {}
        }
        let takes_next_index = indexing == Indexing::NextFree;
        reports::spelling(&entry, &resolved, takes_next_index, &mut self.findings);
        reports::nonstandard_key(&entry, self.version, &mut self.findings);

        if let Some(piece) = resolved.piece.filter(|_| indexing == Indexing::Complete) {
            self.check_piece_is_new(&entry, piece);
        }

        let must_be_unique = indexing == Indexing::Complete && !adds_to_list(&entry, field);
        if must_be_unique && self.is_duplicate(&entry) {
            self.entries.push(entry);
        } else if has_further_cells || !self.is_readable(&entry, field)? {
            self.entries.push(Entry { state: State::Unreadable, ..entry });
        } else if indexing == Indexing::Shared {
            self.shared.push(entry);
        } else {
            self.take_typed(Entry { state: State::Typed, ..entry }, field, indexing);
        }
        Ok(())
    }

    /// The index of the element with this name. A new name gets an entry, and the next free index.
    fn element_named(&mut self, name: String, element: &'static Field, first_use: &Entry) -> u32 {
        if let Some(id) = self.names.get(&name) {
            return *id;
        }
        let mut id = self.names.len() as u32 + 1;
        while self.used.contains_key(&rank(&path_of_name(element, id))) {
            id += 1;
        }
        let path = path_of_name(element, id);
        self.used.insert(rank(&path), self.entries.len());
        let value = name.clone();
        self.entries.push(Entry {
            path,
            value,
            state: State::Typed,
            is_moved: true,
            ..first_use.clone()
        });
        self.names.insert(name, id);
        id
    }

    fn is_duplicate(&mut self, entry: &Entry) -> bool {
        let first = *self.used.entry(rank(&entry.path)).or_insert(self.entries.len());
        let Some(first) = self.entries.get(first) else { return false };
        reports::duplicate(entry, first, &mut self.findings);
        true
    }

    /// Other readers keep one of two pieces with the same index. Here both go on the list.
    fn check_piece_is_new(&mut self, entry: &Entry, piece: u32) {
        let first = *self.pieces.entry((rank(&entry.path), piece)).or_insert(self.entries.len());
        if let Some(first) = self.entries.get(first) {
            reports::duplicate(entry, first, &mut self.findings);
        }
    }

    fn is_readable(&mut self, entry: &Entry, field: &'static Field) -> Result<bool> {
        let text = entry.value.as_str();
        let scope = key_scope(&entry.path);
        let takes_any_text = matches!(field.kind, Kind::Text | Kind::TextOrParameter)
            && !matches!(field.shape, Shape::List(_));
        if text.is_empty() || (!takes_any_text && says_nothing(field, text)) {
            self.findings.add(Code::EmptyValue, scope, || {
                Note::at(entry.value_location(), format!("{} has no value", quoted(&entry.key)))
                    .leaving(Gap::Field(scope))
            });
            return Ok(takes_any_text);
        }

        let checked = if takes_one_parameter_a_line(field) {
            split_parameters(text).try_for_each(|item| field.check(item))
        } else {
            field.check(text)
        };
        let Err(error) = checked else { return Ok(true) };
        let unreadable = Unreadable { field, name: &key_text(&entry.path), text, error };
        unreadable.check_limits(|| entry.value_location())?;
        self.findings.add_distinct(unreadable.code(), scope, entry.source, || {
            unreadable.note(entry.value_location())
        });
        Ok(false)
    }

    fn take_typed(&mut self, mut entry: Entry, field: &Field, indexing: Indexing) {
        if entry.is_name() {
            self.names.insert(entry.value.clone(), entry.id());
        }
        let mut further = Vec::new();
        if takes_one_parameter_a_line(field) {
            further = split_off_further_parameters(&mut entry);
        }
        if !further.is_empty() {
            entry.shares_line = true;
            reports::several_parameters(&entry, &mut self.findings);
        }
        match indexing {
            Indexing::Complete => self.entries.push(entry),
            _ => self.unnumbered.push(entry),
        }
        self.unnumbered.append(&mut further);
    }

    /// The indices of each indexed key so far, ascending.
    pub(super) fn ids(&self) -> BTreeMap<&'static str, Vec<u32>> {
        let mut ids = BTreeMap::<_, Vec<u32>>::new();
        for entry in self.entries.iter().chain(&self.bare) {
            if let Some(step) = entry.path.first() {
                ids.entry(step.field.key).or_default().extend(step.index);
            }
        }
        for ids in ids.values_mut() {
            ids.sort_unstable();
            ids.dedup();
        }
        ids
    }
}

fn path_of_name(element: &'static Field, id: u32) -> Vec<Step> {
    let mut path = vec![Step { field: element, index: Some(id) }];
    if let Some(field) = element.children.iter().find(|field| field.key.is_empty()) {
        path.push(Step { field, index: None });
    }
    path
}

/// Whether a value says nothing, in a field that does not take any text.
fn says_nothing(field: &Field, text: &str) -> bool {
    let has_no_items = field.kind == Kind::Reference && split_references(text).next().is_none();
    text.is_empty() || is_null(text) || has_no_items
}

/// Whether further lines with the same key are no fault.
fn adds_to_list(entry: &Entry, field: &Field) -> bool {
    match field.shape {
        Shape::Repeated => true,
        Shape::List(_) if field.key.is_empty() => false,
        Shape::List(_) => entry.key.ends_with(']') || says_nothing(field, &entry.value),
        _ => false,
    }
}

fn takes_one_parameter_a_line(field: &Field) -> bool {
    field.shape == Shape::Indexed && field.kind == Kind::Parameter
}

/// Leaves the entry its first parameter, and gives an entry without an index for each other one.
fn split_off_further_parameters(entry: &mut Entry) -> Vec<Entry> {
    let list = std::mem::take(&mut entry.value);
    let mut items = split_parameters(&list).map(str::to_owned);
    entry.value = items.next().unwrap_or_default();
    let mut further = Vec::new();
    for value in items {
        let mut entry = Entry { value, is_moved: true, ..entry.clone() };
        if let Some(last) = entry.path.last_mut() {
            last.index = None;
        }
        further.push(entry);
    }
    further
}
