//! The place of one value, whether a metadata line or a cell, and how to report on it.

use std::hash::Hash;

use mztab_io::rules::{Collector, Gap, Note, Scope, Unreadable, fingerprint, key_scope};
use mztab_io::wording::{printable, quoted};
use mztab_io::{Certainty, Code, Entry, Location, Record, Repair, Result, Severity};
use mztab_model::ParseError;
use mztab_model::spec::Field;

use crate::mending::{repair_of_unreadable_cell, respelt, with_items_mended};

/// What a fault is folded with: faults with the same mark are one diagnostic.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    code: Code,
    scope: Scope,
    variant: u64,
}

impl Mark {
    pub(crate) fn new(code: Code, scope: Scope) -> Self {
        Self { code, scope, variant: 0 }
    }

    /// Lists it apart from the faults of the same rule and scope that have another variant.
    pub(crate) fn distinct(self, variant: impl Hash) -> Self {
        Self { variant: fingerprint(variant), ..self }
    }

    /// Counts one more fault of a kind that has been reported.
    pub(crate) fn count_again(self, findings: &mut Collector) {
        findings.add_distinct(self.code, self.scope, self.variant, || Note::new(""));
    }
}

/// Gives the text that an item of a field is to have instead, if it needs and has a repair.
type MendItem = Box<dyn Fn(&Field, &str) -> Option<String>>;

/// What is wrong with a value, worded to follow it: `charge has 0, ` and then this.
pub(crate) struct Problem {
    text: String,
    help: Option<String>,
    remedy: Option<Remedy>,
    /// What is absent, which other rules may stumble over too.
    gap: Option<Gap>,
    is_tolerated: bool,
}

enum Remedy {
    /// It is tried on each item of the value.
    OfItems(Certainty, MendItem),
    Ready(Repair),
}

impl Problem {
    pub(crate) fn new(text: impl Into<String>) -> Self {
        Self::with_help(text, None)
    }

    pub(crate) fn with_help(text: impl Into<String>, help: impl Into<Option<String>>) -> Self {
        Self { text: text.into(), help: help.into(), remedy: None, gap: None, is_tolerated: false }
    }

    /// Adds the remedy: `mend` gives the new text of each item that has this problem.
    pub(crate) fn mended(
        self,
        certainty: Certainty,
        mend: impl Fn(&Field, &str) -> Option<String> + 'static,
    ) -> Self {
        Self { remedy: Some(Remedy::OfItems(certainty, Box::new(mend))), ..self }
    }

    /// Adds the remedy of a problem that writing the value as the standard spells it does away with.
    pub(crate) fn respelt(self) -> Self {
        self.mended(Certainty::Safe, respelt)
    }

    /// Of all problems with one gap, only the first is reported.
    pub(crate) fn with_gap(self, gap: Gap) -> Self {
        Self { gap: Some(gap), ..self }
    }

    /// Says whether the specification's own examples have it.
    pub(crate) fn tolerated(self, is_tolerated: bool) -> Self {
        Self { is_tolerated, ..self }
    }

    pub(crate) fn repaired(self, repair: impl Into<Option<Repair>>) -> Self {
        Self { remedy: repair.into().map(Remedy::Ready), ..self }
    }
}

impl<T: Into<String>> From<T> for Problem {
    fn from(text: T) -> Self {
        Self::with_help(text, None)
    }
}

/// Reports the faults of one value. Words are made only for the first fault of each mark.
pub(crate) struct ValueReporter<'a> {
    pub(crate) place: Place<'a>,
    findings: &'a mut Collector,
    /// What was reported here, so that the same text can be counted without being checked again.
    pub(crate) marks: Vec<Mark>,
    /// The rules that have offered a repair here. One mends all items of a list.
    offered: Vec<Code>,
}

impl<'a> ValueReporter<'a> {
    pub(crate) fn entry(entry: &'a Entry, findings: &'a mut Collector) -> Self {
        Self { place: Place::Entry(entry), findings, marks: Vec::new(), offered: Vec::new() }
    }

    #[inline]
    pub(crate) fn cell(
        record: &'a Record<'a>,
        position: usize,
        findings: &'a mut Collector,
    ) -> Self {
        Self {
            place: Place::Cell(record, position),
            findings,
            marks: Vec::new(),
            offered: Vec::new(),
        }
    }

    /// The mark of this rule in this column, or in the lines with this key.
    pub(crate) fn mark(&self, code: Code) -> Mark {
        Mark::new(code, self.place.scope())
    }

    /// Reports that `text` here has a fault. All such faults of a column are one diagnostic.
    #[cold]
    pub(crate) fn fault<P: Into<Problem>>(
        &mut self,
        code: Code,
        text: &str,
        problem: impl FnOnce() -> P,
    ) {
        let mut mark = self.mark(code);
        // An error in the metadata is listed for each line, since each needs its own edit.
        if let Place::Entry(entry) = self.place
            && code.severity() == Severity::Error
        {
            mark = mark.distinct((entry.key(), text));
        }
        self.report(mark, text, problem);
    }

    /// Like [`fault`](Self::fault), under a mark of the caller's choice.
    pub(crate) fn report<P: Into<Problem>>(
        &mut self,
        mark: Mark,
        text: &str,
        problem: impl FnOnce() -> P,
    ) {
        let place = self.place;
        self.marks.push(mark);
        self.findings.add_distinct(mark.code, mark.scope, mark.variant, || {
            let problem = problem().into();
            let message =
                format!("{} has {}, {}", printable(place.name()), quoted(text), problem.text);
            let repair = match problem.remedy {
                Some(Remedy::Ready(repair)) => Some(repair),
                Some(Remedy::OfItems(certainty, mend)) if !self.offered.contains(&mark.code) => {
                    self.offered.push(mark.code);
                    place.repair_items(certainty, mend)
                }
                _ => None,
            };
            Note::at(place.location(), message)
                .help(problem.help)
                .repair(repair)
                .leaving(problem.gap)
                .following(problem.gap)
                .tolerated(problem.is_tolerated)
        });
    }

    /// Reports that the whole value cannot be typed. Fails if it is past a limit.
    #[cold]
    pub(crate) fn unreadable(
        &mut self,
        field: &Field,
        text: &str,
        error: ParseError,
    ) -> Result<()> {
        let place = self.place;
        let unreadable = Unreadable { field, name: place.name(), text, error };
        let mark = self.mark(unreadable.code());
        self.marks.push(mark);
        unreadable.check_limits(|| place.location())?;
        self.findings.add_distinct(mark.code, mark.scope, mark.variant, || {
            let at = place.location();
            let repair = repair_of_unreadable_cell(field, text, &at);
            unreadable.note(at).repair(repair)
        });
        Ok(())
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Place<'a> {
    Entry(&'a Entry),
    /// A row, and the position of a column.
    Cell(&'a Record<'a>, usize),
}

impl<'a> Place<'a> {
    fn name(self) -> &'a str {
        match self {
            Self::Entry(entry) => entry.key(),
            Self::Cell(record, position) => record.header().columns()[position].name(),
        }
    }

    /// The repair that gives each item of the value here the text that `mend` has for it.
    fn repair_items(self, certainty: Certainty, mend: MendItem) -> Option<Repair> {
        let (field, text) = match self {
            Self::Entry(entry) if entry.has_own_line() => (entry.field()?, entry.value()),
            Self::Entry(_) => return None,
            Self::Cell(record, position) => {
                (record.header().columns()[position].field()?, record.cell(position)?)
            }
        };
        let mended = with_items_mended(field, text, |item| mend(field, item))?;
        Some(Repair::write(certainty, &self.location(), &mended))
    }

    fn scope(self) -> Scope {
        match self {
            Self::Entry(entry) => key_scope(entry.path()),
            Self::Cell(record, position) => record.header().columns()[position].scope(),
        }
    }

    fn location(self) -> Location {
        match self {
            Self::Entry(entry) => entry.value_location(),
            Self::Cell(record, position) => record.cell_location(position),
        }
    }
}
