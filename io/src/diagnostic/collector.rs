//! Collects diagnostics in bounded memory, folding repeats into counts.

use std::hash::{BuildHasher, Hash};

use foldhash::HashMap;

use super::{Code, Diagnostic, Location};

/// How many different faults of one rule and scope are listed. Further ones count to the last.
const VARIANTS_PER_SCOPE: u32 = 10;

/// A stable 64-bit digest, for scopes and variants.
#[inline]
pub fn fingerprint(value: impl Hash) -> u64 {
    foldhash::quality::FixedState::default().hash_one(value)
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

/// The rule; the scope, such as a column or a key; and what tells faults in it apart.
type Group = (Code, u64, u64);

/// Diagnostics in the order they were found.
#[derive(Clone, Debug, Default)]
pub struct Collector {
    list: Vec<(Group, Diagnostic)>,
    positions: HashMap<Group, usize>,
    /// The number of variants of each rule and scope, and the position of the last.
    variants: HashMap<(Code, u64), (u32, usize)>,
}

impl Collector {
    /// Reports a fault. All faults of this rule in this scope become one diagnostic.
    #[inline]
    pub fn add(&mut self, code: Code, scope: u64, note: impl FnOnce() -> Note) {
        self.add_distinct(code, scope, 0, note);
    }

    /// Reports a fault that is listed apart from those with another `variant`.
    #[inline(never)]
    pub fn add_distinct(
        &mut self,
        code: Code,
        scope: u64,
        variant: u64,
        note: impl FnOnce() -> Note,
    ) {
        let group = (code, scope, variant);
        if !self.count_up(group, 1) {
            let Note { location, message, help } = note();
            self.push(
                group,
                Diagnostic { code, severity: code.severity(), location, message, count: 1, help },
            );
        }
    }

    fn count_up(&mut self, group: Group, count: u64) -> bool {
        let overflow = || {
            self.variants
                .get(&(group.0, group.1))
                .filter(|v| v.0 >= VARIANTS_PER_SCOPE)
                .map(|v| v.1)
        };
        let position = self.positions.get(&group).copied().or_else(overflow);
        position.map(|position| self.list[position].1.count += count).is_some()
    }

    fn push(&mut self, group: Group, diagnostic: Diagnostic) {
        let variants = self.variants.entry((group.0, group.1)).or_default();
        *variants = (variants.0 + 1, self.list.len());
        self.positions.insert(group, self.list.len());
        self.list.push((group, diagnostic));
    }

    /// Takes in what was found later in the file.
    pub fn merge(&mut self, later: Self) {
        for (group, diagnostic) in later.list {
            if !self.count_up(group, diagnostic.count) {
                self.push(group, diagnostic);
            }
        }
    }

    /// Whether nothing was found.
    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// Whether a rule was broken.
    pub fn has(&self, code: Code) -> bool {
        self.list.iter().any(|found| found.1.code == code)
    }

    /// The diagnostics by line and cell, with those that have no line last.
    pub fn into_sorted(self) -> Vec<Diagnostic> {
        let mut list: Vec<_> = self.list.into_iter().map(|found| found.1).collect();
        list.sort_by_key(|found| (found.location.line.unwrap_or(u64::MAX), found.location.column));
        list
    }
}
