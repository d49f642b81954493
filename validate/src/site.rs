//! The place of one value, whether a metadata line or a cell, and how to report on it.

use mztab_io::support::{Collector, Note, fingerprint, quoted, scope};
use mztab_io::{Code, Entry, Location, Record};

/// What identifies a diagnostic among the findings: its rule, scope and variant.
pub(crate) type Mark = (Code, u64, u64);

#[derive(Clone, Copy)]
pub(crate) enum Place<'a> {
    Entry(&'a Entry),
    Cell(&'a Record<'a>, usize),
}

pub(crate) struct ValueReporter<'a> {
    pub(crate) place: Place<'a>,
    pub(crate) findings: &'a mut Collector,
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

    /// Reports that `text` here has a fault. All such faults of a column are one diagnostic.
    #[cold]
    pub(crate) fn fault(&mut self, code: Code, text: &str, problem: impl FnOnce() -> String) {
        self.fault_with_help(code, text, || (problem(), None));
    }

    #[cold]
    pub(crate) fn fault_with_help(
        &mut self,
        code: Code,
        text: &str,
        words: impl FnOnce() -> (String, Option<String>),
    ) {
        // An error in the metadata is listed for each line, since each needs its own edit.
        let each_line =
            matches!(self.place, Place::Entry(_)) && code.severity() == mztab_io::Severity::Error;
        let variant = if each_line { fingerprint((self.place.name(), text)) } else { 0 };
        self.report((code, self.place.scope(), variant), text, words);
    }

    /// Reports a fault under the given mark, which decides what it is folded with.
    pub(crate) fn report(
        &mut self,
        mark: Mark,
        text: &str,
        words: impl FnOnce() -> (String, Option<String>),
    ) {
        let place = self.place;
        self.marks.push(mark);
        self.findings.add_distinct(mark.0, mark.1, mark.2, || {
            let (problem, help) = words();
            let name = mztab_io::support::printable(place.name());
            Note::at(place.location(), format!("{name} has {}, {problem}", quoted(text))).help(help)
        });
    }
}

impl<'a> Place<'a> {
    pub(crate) fn name(self) -> &'a str {
        match self {
            Self::Entry(entry) => entry.key(),
            Self::Cell(record, position) => record.header().columns()[position].name(),
        }
    }

    pub(crate) fn scope(self) -> u64 {
        match self {
            Self::Entry(entry) => scope(entry.path()),
            Self::Cell(record, position) => record.header().columns()[position].scope(),
        }
    }

    pub(crate) fn location(self) -> Location {
        match self {
            Self::Entry(entry) => entry.value_location(),
            Self::Cell(record, position) => record.cell_location(position),
        }
    }

    /// The name of the field in a mapping: a key without indices, or a row prefix and a column.
    pub(crate) fn mapping_name(self) -> String {
        match self {
            Self::Entry(entry) => {
                let keys =
                    entry.path().iter().map(|step| step.field.key).filter(|key| !key.is_empty());
                keys.collect::<Vec<_>>().join("-")
            }
            Self::Cell(record, _) => format!("{} {}", record.header().table().prefix, self.name()),
        }
    }
}
