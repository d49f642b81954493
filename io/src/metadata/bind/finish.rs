//! Gives the bound lines their canonical keys and order.

use foldhash::{HashMap, HashSet};
use mztab_model::support::LinkSide;

use super::binder::Binder;
use crate::metadata::entry::{Entry, State};
use crate::metadata::key::{key_text, rank, resolve};
use crate::metadata::section::MetadataLines;

impl Binder {
    pub(super) fn finish(mut self, link_side: LinkSide) -> MetadataLines {
        let ids = self.ids();
        // Sorting takes memory of its own.
        self.used = HashMap::default();
        self.spell_keys();
        self.entries.append(&mut self.bare);
        self.entries.sort_by_cached_key(|entry| {
            let is_unknown = entry.path.is_empty();
            (is_unknown, rank(&entry.path), entry.state != State::Typed)
        });
        self.drop_needless_placeholders();
        MetadataLines {
            version: self.version,
            entries: self.entries,
            unknown_lines: Vec::new(),
            comments: Vec::new(),
            link_side,
            ids,
            findings: self.findings,
        }
    }

    fn spell_keys(&mut self) {
        let names = self.leading_names().unwrap_or_default();
        for entry in self.entries.iter_mut().filter(|entry| entry.state == State::Typed) {
            let is_led_by_name = entry.path[0].field.named && !entry.is_name();
            entry.key = match names.get(&entry.id()) {
                Some(name) if is_led_by_name => format!("{name}-{}", key_text(&entry.path[1..])),
                _ => key_text(&entry.path),
            };
        }
    }

    /// The name of each element that is keyed by its name. `None` unless those names alone would
    /// lead a reader to the same elements.
    fn leading_names(&self) -> Option<HashMap<u32, String>> {
        let mut names = HashMap::default();
        let mut taken = HashSet::default();
        for entry in self.entries.iter().filter(|entry| entry.is_name()) {
            if entry.value.is_empty() || !taken.insert(&entry.value) {
                return None;
            }
            names.insert(entry.id(), entry.value.clone());
        }
        // A reader numbers the names as they come.
        if !(1..=names.len() as u32).all(|id| names.contains_key(&id)) {
            return None;
        }
        for entry in self.entries.iter().chain(&self.bare) {
            let is_of_named_element = entry.path.first().is_some_and(|step| step.field.named);
            if is_of_named_element && !self.is_found_by_name(entry, names.get(&entry.id())?) {
                return None;
            }
        }
        Some(names)
    }

    /// Whether the entry's line is read as one of the element with this name.
    fn is_found_by_name(&self, entry: &Entry, name: &str) -> bool {
        let key = match entry.state {
            State::Typed if !entry.is_name() => format!("{name}-{}", key_text(&entry.path[1..])),
            // A repeated key is written as it came, and must still be a repeat.
            State::Kept => entry.key.clone(),
            _ => return true,
        };
        resolve(self.version, &key).is_some_and(|read| read.element_name.as_deref() == Some(name))
    }

    /// An element needs none if another line declares it. That line sorts right after.
    fn drop_needless_placeholders(&mut self) {
        // `dedup_by` removes the later of two neighbours.
        self.entries.reverse();
        self.entries.dedup_by(|entry, next| {
            let is_declared_by_next = rank(&next.path).starts_with(&rank(&entry.path));
            let is_only_part_of_it =
                next.state == State::Bare && next.path.len() > entry.path.len();
            entry.state == State::Bare && is_declared_by_next && !is_only_part_of_it
        });
        self.entries.reverse();
    }
}
