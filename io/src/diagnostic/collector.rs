//! Collects diagnostics in bounded memory, folding repeats into counts.

use std::hash::{BuildHasher, Hash};
use std::mem;

use foldhash::HashMap;

use super::causes::{Gap, Tie};
pub use super::faults::Scope;
use super::faults::{Fault, Faults, Group, Repairs};
use super::{Code, Diagnostic};
use crate::limits::{BATCH_CELLS, MAX_COLUMNS};
use crate::location::Location;
use crate::options::ReadOptions;
use crate::repair::Repair;

/// How many different faults of one rule and scope are listed. Further ones count to the last.
const VARIANTS_PER_SCOPE: u32 = 10;
/// How many faults outside the rows are kept for repair in one pass.
const KEPT_OUTSIDE_ROWS: usize = 50_000;
/// No cell of a block has more faults than this.
const FAULTS_PER_CELL: usize = 4;

/// A digest that is the same in every run.
#[inline]
pub fn fingerprint(value: impl Hash) -> u64 {
    foldhash::quality::FixedState::default().hash_one(value)
}

impl Scope {
    /// The scope of all that has this name.
    pub fn named(name: impl Hash) -> Self {
        Self::Named(fingerprint(name))
    }
}

/// The words of a diagnostic, and its repair. They are made only where they are needed.
#[derive(Debug, Default)]
pub struct Note {
    location: Location,
    message: String,
    help: Option<String>,
    repair: Option<Repair>,
    ties: Vec<Tie>,
    is_tolerated: bool,
    jmztab_m_number: Option<u16>,
}

impl Note {
    /// A note about something at a place.
    pub fn at(location: Location, message: impl Into<String>) -> Self {
        Self { location, message: message.into(), ..Self::default() }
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

    /// Adds the remedy.
    #[must_use]
    pub fn repair(self, repair: impl Into<Option<Repair>>) -> Self {
        Self { repair: repair.into(), ..self }
    }

    /// Says that the fault explains the diagnostics that are [`following`](Self::following) this gap.
    #[must_use]
    pub fn leaving(mut self, gap: impl Into<Option<Gap>>) -> Self {
        self.ties.extend(gap.into().map(Tie::Leaves));
        self
    }

    /// Says that the fault may only be the consequence of one that is [`leaving`](Self::leaving) this gap.
    #[must_use]
    pub fn following(mut self, gap: impl Into<Option<Gap>>) -> Self {
        self.ties.extend(gap.into().map(Tie::Follows));
        self
    }

    /// Says whether the specification's own examples have the fault, so that it is never an error.
    #[must_use]
    pub fn tolerated(self, is_tolerated: bool) -> Self {
        Self { is_tolerated, ..self }
    }

    /// Adds the number of jmzTab-m's message on the fault.
    #[must_use]
    pub fn with_jmztab_m_number(self, number: u16) -> Self {
        Self { jmztab_m_number: Some(number), ..self }
    }

    fn into_diagnostic(self, code: Code) -> Diagnostic {
        let Self { location, message, help, repair, ties, is_tolerated, jmztab_m_number } = self;
        Diagnostic {
            code,
            severity: code.severity(),
            location,
            message,
            count: 1,
            help,
            repair,
            jmztab_m_number,
            ties,
            is_tolerated,
        }
    }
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
    /// `None` unless the input is read [for repair](ReadOptions::with_repairs).
    faults: Option<Faults>,
    vetoed: Vec<Code>,
}

impl Collector {
    /// For what is found outside the blocks of rows, in an input with these options.
    pub fn outside_rows(options: &ReadOptions) -> Self {
        Self::keeping(options, KEPT_OUTSIDE_ROWS)
    }

    /// For one block of rows.
    pub(crate) fn of_block(options: &ReadOptions) -> Self {
        Self::keeping(options, FAULTS_PER_CELL * (BATCH_CELLS + MAX_COLUMNS))
    }

    fn keeping(options: &ReadOptions, most: usize) -> Self {
        Self { faults: options.keeps_repairs.then(|| Faults::up_to(most)), ..Self::default() }
    }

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
        if let Some(faults) = &mut self.faults {
            let diagnostic = note().into_diagnostic(code);
            faults.push(Fault { group, diagnostic: diagnostic.clone() });
            self.fold(group, diagnostic);
        } else if let Some(position) = self.position_of(group) {
            let (_, first) = &mut self.list[position];
            first.count += 1;
        } else {
            self.fold(group, note().into_diagnostic(code));
        }
    }

    /// The position of the diagnostic whose count a further fault of this group adds to.
    fn position_of(&self, group: Group) -> Option<usize> {
        // A block has few kinds of fault, and may have one of them in every row.
        const QUICKER_THAN_HASHING: usize = 8;
        if let Some(position) =
            self.list.iter().take(QUICKER_THAN_HASHING).position(|(own, _)| *own == group)
        {
            return Some(position);
        }
        if let Some(position) = self.positions.get(&group) {
            return Some(*position);
        }
        let variants = self.variants.get(&(group.code, group.scope))?;
        (variants.count >= VARIANTS_PER_SCOPE).then_some(variants.last_position)
    }

    /// Lists the diagnostic, or adds it to the count of one that is listed. Gives that one's position.
    pub(crate) fn fold(&mut self, group: Group, diagnostic: Diagnostic) -> usize {
        if let Some(position) = self.position_of(group) {
            let (_, first) = &mut self.list[position];
            first.count += diagnostic.count;
            return position;
        }
        let position = self.list.len();
        let variants = self.variants.entry((group.code, group.scope)).or_default();
        variants.count += 1;
        variants.last_position = position;
        self.positions.insert(group, position);
        self.list.push((group, diagnostic));
        position
    }

    /// Takes in what was found later in the file.
    pub fn merge(&mut self, later: Self) {
        for (group, diagnostic) in later.list {
            self.fold(group, diagnostic);
        }
        for code in later.vetoed {
            self.veto(code);
        }
        if let (Some(faults), Some(later)) = (&mut self.faults, later.faults) {
            faults.merge(later);
        }
    }

    /// Whether each fault is kept with its repair, and not only the first of its kind.
    #[inline]
    pub fn keeps_repairs(&self) -> bool {
        self.faults.is_some()
    }

    /// Gives a repair to the faults of a rule that have none yet. It serves remedies that take more
    /// knowledge of the file than there was where the fault was found.
    pub fn attach(&mut self, code: Code, mut repair_at: impl FnMut(&Location) -> Option<Repair>) {
        let Some(faults) = &mut self.faults else {
            for (_, first) in &mut self.list {
                if first.code == code && first.repair.is_none() {
                    first.repair = repair_at(&first.location);
                }
            }
            return;
        };
        for mut fault in faults.without_repair.remove(&code).unwrap_or_default() {
            fault.diagnostic.repair = repair_at(&fault.diagnostic.location);
            if let Some(position) = self.positions.get(&fault.group)
                && let (_, first) = &mut self.list[*position]
                && first.location == fault.diagnostic.location
                && first.repair.is_none()
            {
                first.repair.clone_from(&fault.diagnostic.repair);
            }
            faults.push(fault);
        }
    }

    /// Gives the first diagnostic of a rule in a scope one repair that mends all its faults.
    pub fn attach_once(
        &mut self,
        code: Code,
        scope: Scope,
        repair: impl FnOnce() -> Option<Repair>,
    ) {
        let mut listed = self.list.iter_mut();
        let Some((group, first)) =
            listed.find(|(group, _)| (group.code, group.scope) == (code, scope))
        else {
            return;
        };
        first.repair = repair();
        if let Some(faults) = &mut self.faults {
            faults.push(Fault { group: *group, diagnostic: first.clone() });
        }
    }

    /// Withdraws all repairs of a rule, because in this file they would hide a fault or add one.
    pub fn veto(&mut self, code: Code) {
        if !self.vetoed.contains(&code) {
            self.vetoed.push(code);
        }
    }

    /// Each fault that is kept, with or without a repair, in no order.
    pub fn faults(&self) -> impl Iterator<Item = &Diagnostic> {
        let faults = self.faults.iter().flat_map(|faults| {
            faults.with_repair.iter().chain(faults.without_repair.values().flatten())
        });
        faults.map(|fault| &fault.diagnostic)
    }

    /// Hands over the faults that were kept with a repair.
    pub fn take_repairs(&mut self) -> Repairs {
        match &mut self.faults {
            Some(faults) => {
                Repairs { faults: mem::take(&mut faults.with_repair), vetoed: self.vetoed.clone() }
            }
            None => Repairs::default(),
        }
    }

    /// Takes over the repairs of another collector, without its diagnostics.
    pub(crate) fn adopt(&mut self, repairs: Repairs) {
        if let Some(faults) = &mut self.faults {
            faults.with_repair.extend(repairs.faults);
        }
    }

    /// The diagnostics in the order they were found.
    pub(crate) fn listed(&self) -> impl Iterator<Item = &Diagnostic> {
        self.list.iter().map(|(_, diagnostic)| diagnostic)
    }

    /// The same, each with its scope.
    pub fn listed_mut(&mut self) -> impl Iterator<Item = (Scope, &mut Diagnostic)> {
        self.list.iter_mut().map(|(group, diagnostic)| (group.scope, diagnostic))
    }

    /// Keeps only some of the diagnostics listed. The repairs of the others stay.
    pub fn retain(&mut self, mut is_kept: impl FnMut(Scope, &Diagnostic) -> bool) {
        self.positions.clear();
        self.variants.clear();
        for (group, diagnostic) in mem::take(&mut self.list) {
            if is_kept(group.scope, &diagnostic) {
                self.fold(group, diagnostic);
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

    /// Whether a rule was broken in a scope.
    pub fn has_in(&self, code: Code, scope: Scope) -> bool {
        self.variants.contains_key(&(code, scope))
    }

    /// The diagnostics by line and cell, with those that have no line last.
    pub fn into_sorted(self) -> Vec<Diagnostic> {
        let mut list: Vec<Diagnostic> =
            self.list.into_iter().map(|(_, diagnostic)| diagnostic).collect();
        for found in &mut list {
            found.repair.take_if(|_| self.vetoed.contains(&found.code));
        }
        list.sort_by_key(|found| {
            let Location { line, column, .. } = found.location;
            (line.is_none(), line, column)
        });
        list
    }
}
