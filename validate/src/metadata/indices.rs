//! The rules on the indices of keys.

use foldhash::{HashMap, HashSet};
use mztab_io::rules::{Collector, Gap, Note, Scope, fingerprint, key_scope};
use mztab_io::wording::quoted;
use mztab_io::{Code, Entry, MetadataLines};

/// One index in the key of an entry.
struct Index {
    /// Tells the list that it counts in from all others.
    list: (u64, usize),
    depth: usize,
    value: u32,
}

fn indices_of(entry: &Entry) -> Vec<Index> {
    let mut indices = Vec::new();
    let mut owner = 0;
    for (depth, step) in entry.path().iter().enumerate() {
        let Some(value) = step.index else { break };
        let list = (owner, step.field.ordinal);
        indices.push(Index { list, depth, value });
        owner = fingerprint((list, value));
    }
    indices
}

impl Index {
    fn scope_in(&self, entry: &Entry) -> Scope {
        key_scope(&entry.path()[..=self.depth])
    }
}

pub(super) fn check_zeros(lines: &MetadataLines, findings: &mut Collector) {
    for entry in lines.entries() {
        if let Some(depth) = entry.path().iter().position(|step| step.index == Some(0)) {
            findings.add(Code::IndexZero, key_scope(&entry.path()[..=depth]), || {
                let message =
                    format!("{} has the index 0, but indices count from 1", quoted(entry.key()));
                Note::at(entry.key_location(), message)
            });
        }
    }
}

pub(super) fn check_gaps(lines: &MetadataLines, findings: &mut Collector) {
    let mut latest = HashMap::default();
    for entry in lines.entries() {
        for index in indices_of(entry) {
            let before = latest.insert(index.list, index.value);
            let next = before.unwrap_or(0).saturating_add(1);
            if before == Some(index.value) || index.value == next {
                continue;
            }
            findings.add(Code::IndexGap, index.scope_in(entry), || {
                let key = quoted(entry.key());
                let message = format!("{key} has the index {}, where {next} is next", index.value);
                let skipped = Gap::Element(entry.path()[index.depth].field.key, next);
                Note::at(entry.key_location(), message).leaving(skipped)
            });
        }
    }
}

/// Only where each element first occurs counts, since the fields of several may be written by turns.
pub(super) fn check_ascent(lines: &MetadataLines, findings: &mut Collector) {
    let mut entries: Vec<_> =
        lines.entries().iter().filter(|entry| entry.location().line.is_some()).collect();
    entries.retain(|entry| entry.has_own_line());
    entries.sort_by_key(|entry| entry.input_order());
    let declared: HashSet<_> = entries
        .iter()
        .flat_map(|entry| indices_of(entry))
        .map(|index| (index.list, index.value))
        .collect();
    let mut highest_of_lists = HashMap::<_, u32>::default();
    let mut seen = HashSet::default();
    for entry in entries {
        for index in indices_of(entry) {
            let highest = highest_of_lists.entry(index.list).or_default();
            let is_descent = seen.insert((index.list, index.value)) && index.value < *highest;
            // An index that follows a gap is reported for that gap.
            if is_descent && declared.contains(&(index.list, *highest - 1)) {
                findings.add_distinct(Code::IndexGap, index.scope_in(entry), "descent", || {
                    let message =
                        format!("{} comes after the index {highest}", quoted(entry.key()));
                    Note::at(entry.key_location(), message)
                });
            }
            *highest = index.value.max(*highest);
        }
    }
}
