//! The repairs that take a knowledge of the whole file: of its other keys, its columns or its terms.
//!
//! Each is attached to a diagnostic that a rule has reported. A rule that needs no more than the
//! faulty value attaches its repair itself.

mod columns;
pub(crate) mod declarations;
mod keys;
mod values;

use std::cell::OnceCell;
use std::collections::BTreeSet;

use foldhash::HashMap;
use mztab_io::rules::Collector;
use mztab_io::{Code, Entry, Location, MetadataLines};

use crate::facts::FileFacts;
use crate::vocabulary::loaded::Vocabularies;

/// What is known of a file once it is checked.
pub(crate) struct Known<'a> {
    pub(crate) lines: &'a MetadataLines,
    pub(crate) tables: &'a FileFacts,
    pub(crate) vocabularies: &'a Vocabularies,
    /// Those that its terms were looked up in.
    vocabularies_used: &'a BTreeSet<String>,
    entries_by_line: OnceCell<HashMap<u64, Vec<&'a Entry>>>,
}

impl<'a> Known<'a> {
    pub(crate) fn new(
        lines: &'a MetadataLines,
        tables: &'a FileFacts,
        vocabularies: &'a Vocabularies,
        vocabularies_used: &'a BTreeSet<String>,
    ) -> Self {
        Self { lines, tables, vocabularies, vocabularies_used, entries_by_line: OnceCell::new() }
    }

    /// The entries that were made from the line at a place.
    fn entries_at(&self, at: &Location) -> &[&'a Entry] {
        let by_line = self.entries_by_line.get_or_init(|| {
            let mut by_line = HashMap::<u64, Vec<&Entry>>::default();
            for entry in self.lines.entries() {
                if let Some(line) = entry.location().line {
                    by_line.entry(line).or_default().push(entry);
                }
            }
            by_line
        });
        at.line.and_then(|line| by_line.get(&line)).map_or(&[], Vec::as_slice)
    }

    /// The entry that has the line at a place to itself.
    pub(crate) fn entry_at(&self, at: &Location) -> Option<&'a Entry> {
        self.entries_at(at).iter().copied().find(|entry| entry.has_own_line())
    }
}

pub(crate) fn attach(known: &Known<'_>, findings: &mut Collector) {
    keys::attach(known, findings);
    values::attach(known, findings);
    declarations::attach(known, findings);
    columns::attach(known, findings);

    // Only one of a table's headers would change.
    if findings.has(Code::RepeatedHeader) {
        for code in columns::OF_WHOLE_COLUMNS {
            findings.veto(code);
        }
    }
    // One decimal point would put all the commas in doubt.
    if findings.has(Code::DecimalComma) {
        findings.veto(Code::ScientificNotation);
    }
}
