//! The place of one value, whether a metadata line or a cell, and how to report on it.

use std::hash::Hash;

use mztab_io::rules::{Collector, Note, Scope, Unreadable, fingerprint, key_scope};
use mztab_io::wording::{printable, quoted};
use mztab_io::{Code, Entry, Location, Record, Result, Severity};
use mztab_model::ParseError;
use mztab_model::spec::Field;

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

/// What is wrong with a value, worded to follow it: `charge has 0, ` and then this.
pub(crate) struct Problem {
    text: String,
    help: Option<String>,
}

impl Problem {
    pub(crate) fn with_help(text: impl Into<String>, help: impl Into<Option<String>>) -> Self {
        Self { text: text.into(), help: help.into() }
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
}

impl<'a> ValueReporter<'a> {
    pub(crate) fn entry(entry: &'a Entry, findings: &'a mut Collector) -> Self {
        Self { place: Place::Entry(entry), findings, marks: Vec::new() }
    }

    #[inline]
    pub(crate) fn cell(
        record: &'a Record<'a>,
        position: usize,
        findings: &'a mut Collector,
    ) -> Self {
        Self { place: Place::Cell(record, position), findings, marks: Vec::new() }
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
            Note::at(place.location(), message).help(problem.help)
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
        unreadable.report(self.findings, mark.scope, mark.variant, || place.location())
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
