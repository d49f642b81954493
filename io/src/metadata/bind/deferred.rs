//! The lines without an index, which can be placed only once all explicit ones are known.

use foldhash::{HashMap, HashSet};

use super::binder::Binder;
use crate::diagnostic::Code;
use crate::diagnostic::collector::Note;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::{MIB, cost_of_line};
use crate::metadata::entry::{Entry, State};
use crate::metadata::key::{Rank, Step, key_scope, rank};
use crate::wording::{quoted, size_in_words};

/// The most that the copies of shared keys may count against the limit on metadata.
const MAX_COST_OF_COPIES: usize = 64 * MIB;

/// Tells the list that the step at `depth` is in from all others.
fn list_at(path: &[Step], depth: usize) -> (Rank, usize) {
    (rank(&path[..depth]), path[depth].field.ordinal)
}

impl Binder {
    /// Gives each line that lacks its last index the next free one.
    pub(super) fn number_the_rest(&mut self) {
        if self.unnumbered.is_empty() {
            return;
        }
        let mut highest_of_lists = HashMap::<_, u32>::default();
        for entry in &self.entries {
            for (depth, step) in entry.path.iter().enumerate() {
                let highest = highest_of_lists.entry(list_at(&entry.path, depth)).or_default();
                *highest = step.index.unwrap_or_default().max(*highest);
            }
        }
        for mut entry in std::mem::take(&mut self.unnumbered) {
            let depth = entry.path.iter().position(Step::lacks_index).unwrap_or_default();
            let highest = highest_of_lists.entry(list_at(&entry.path, depth)).or_default();
            let Some(next) = highest.checked_add(1) else {
                self.keep_unknown(entry);
                continue;
            };
            *highest = next;
            entry.path[depth].index = Some(next);
            self.entries.push(entry);
        }
    }

    /// Copies each line that lacks the index of its element to the elements without such a line.
    pub(super) fn spread_shared(&mut self) -> Result<()> {
        if self.shared.is_empty() {
            return Ok(());
        }
        let all_ids = self.ids();
        let mut seen = HashSet::default();
        let mut cost = 0;
        for entry in std::mem::take(&mut self.shared) {
            let element = entry.path[0].field.key;
            let key = quoted(&entry.key);
            let is_first = seen.insert(rank(&entry.path));
            let ids = match all_ids.get(element) {
                Some(ids) if is_first => ids.as_slice(),
                _ => &[],
            };
            cost += ids.len() * cost_of_line(&entry.value);
            if cost > MAX_COST_OF_COPIES {
                let limit = size_in_words(MAX_COST_OF_COPIES);
                let message =
                    format!("applied to each {element}, {key} is past the limit of {limit}");
                return Err(Error::new(ErrorKind::Limit, message).at(entry.key_location()));
            }

            self.findings.add(Code::SharedKey, key_scope(&entry.path), || {
                let message = format!(
                    "{key} has no index; it is applied to each {element} without such a line"
                );
                Note::at(entry.key_location(), message)
            });
            if !self.copy_to(ids, &entry) {
                self.entries.push(entry);
            }
        }
        Ok(())
    }

    /// Returns whether any element took a copy.
    fn copy_to(&mut self, ids: &[u32], entry: &Entry) -> bool {
        let count_before = self.entries.len();
        for id in ids {
            let mut path = entry.path.clone();
            path[0].index = Some(*id);
            if !self.used.contains_key(&rank(&path)) {
                self.entries.push(Entry {
                    path,
                    state: State::Typed,
                    is_moved: true,
                    ..entry.clone()
                });
            }
        }
        self.entries.len() > count_before
    }
}
