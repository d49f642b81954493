//! Collects diagnostics in bounded memory, folding repeats into counts.

use std::hash::{BuildHasher, Hash};

use foldhash::HashMap;

use super::{Code, Diagnostic};
use crate::location::Location;

/// How many different faults of one rule and scope are listed. Further ones count to the last.
const VARIANTS_PER_SCOPE: u32 = 10;

/// A digest that is the same in every run.
#[inline]
pub fn fingerprint(value: impl Hash) -> u64 {
    foldhash::quality::FixedState::default().hash_one(value)
}

/// The part of a file within which the faults of one rule count as repeats of each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Scope {
    /// The whole file.
    File,
    /// The metadata section.
    Metadata,
    /// The table with this row prefix.
    Table(&'static str),
    /// A key, a column or anything else that has a name. Made by [`Scope::named`].
    #[non_exhaustive]
    Named(u64),
}

impl Scope {
    /// The scope of all that has this name.
    pub fn named(name: impl Hash) -> Self {
        Self::Named(fingerprint(name))
    }
}

/// The words of a diagnostic, which are made only for its first occurrence.
#[derive(Debug)]
pub struct Note {
    location: Location,
    message: String,
    help: Option<String>,
}

impl Note {
    /// A note about something at a place.
    pub fn at(location: Location, message: impl Into<String>) -> Self {
        Self { location, message: message.into(), help: None }
    }

    /// A note about something that has no place.
    pub fn new(message: impl Into<String>) -> Self {
        Self::at(Location::default(), message)
    }

    /// Adds a suggestion.
    #[must_use]
    pub fn help(self, help: impl Into<Option<String>>) -> Self {
        Self { help: help.into(), ..self }
    }
}

/// The faults that become one diagnostic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Group {
    code: Code,
    scope: Scope,
    variant: u64,
}

/// The diagnostics of one rule in one scope.
#[derive(Clone, Copy, Debug, Default)]
struct Variants {
    count: u32,
    last_position: usize,
}

/// Diagnostics in the order they were found.
///
/// ```
/// use mztab_io::Code;
/// use mztab_io::rules::{Collector, Note, Scope};
///
/// let mut findings = Collector::default();
/// for _ in 0..3 {
///     findings.add(Code::EmptyCell, Scope::named("charge"), || Note::new("the cell is empty"));
/// }
/// assert_eq!(findings.into_sorted()[0].count, 3);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Collector {
    list: Vec<(Group, Diagnostic)>,
    positions: HashMap<Group, usize>,
    variants: HashMap<(Code, Scope), Variants>,
}

impl Collector {
    /// Reports a fault. All faults of this rule in this scope become one diagnostic.
    #[inline]
    pub fn add(&mut self, code: Code, scope: Scope, note: impl FnOnce() -> Note) {
        self.add_distinct(code, scope, (), note);
    }

    /// Reports a fault that is listed apart from those with another `variant`, up to ten of them.
    #[inline(never)]
    pub fn add_distinct(
        &mut self,
        code: Code,
        scope: Scope,
        variant: impl Hash,
        note: impl FnOnce() -> Note,
    ) {
        let group = Group { code, scope, variant: fingerprint(variant) };
        if let Some(first) = self.counted_with(group) {
            first.count += 1;
            return;
        }
        let Note { location, message, help } = note();
        let severity = code.severity();
        self.push(group, Diagnostic { code, severity, location, message, count: 1, help });
    }

    /// The diagnostic whose count a further fault of this group adds to.
    fn counted_with(&mut self, group: Group) -> Option<&mut Diagnostic> {
        let position = match self.positions.get(&group) {
            Some(position) => *position,
            None => {
                let variants = self.variants.get(&(group.code, group.scope))?;
                if variants.count < VARIANTS_PER_SCOPE {
                    return None;
                }
                variants.last_position
            }
        };
        let (_, diagnostic) = &mut self.list[position];
        Some(diagnostic)
    }

    fn push(&mut self, group: Group, diagnostic: Diagnostic) {
        let position = self.list.len();
        let variants = self.variants.entry((group.code, group.scope)).or_default();
        variants.count += 1;
        variants.last_position = position;
        self.positions.insert(group, position);
        self.list.push((group, diagnostic));
    }

    /// Takes in what was found later in the file.
    pub fn merge(&mut self, later: Self) {
        for (group, diagnostic) in later.list {
            match self.counted_with(group) {
                Some(first) => first.count += diagnostic.count,
                None => self.push(group, diagnostic),
            }
        }
    }

    /// Whether nothing was found.
    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// Whether a rule was broken.
    pub fn has(&self, code: Code) -> bool {
        self.list.iter().any(|(group, _)| group.code == code)
    }

    /// The diagnostics by line and cell, with those that have no line last.
    pub fn into_sorted(self) -> Vec<Diagnostic> {
        let mut list: Vec<_> = self.list.into_iter().map(|(_, diagnostic)| diagnostic).collect();
        list.sort_by_key(|found| {
            let Location { line, column, .. } = found.location;
            (line.is_none(), line, column)
        });
        list
    }
}
