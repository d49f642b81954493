//! The lines that can be placed only once all explicit indices are known.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};
use mztab_model::Version;
use mztab_model::support::{parse_reference, split_references};

use super::{Binder, lacks_index, scope};
use crate::Code;
use crate::diagnostic::{Note, fingerprint, quoted};
use crate::metadata::key::{Rank, Step, key_text, rank};
use crate::metadata::{Entry, State};

impl Binder {
    pub(super) fn number_the_rest(&mut self, version: Version) {
        if self.unnumbered.is_empty() {
            return;
        }
        let mut highest: HashMap<(Rank, usize), u32> = HashMap::default();
        for entry in &self.entries {
            for (depth, step) in entry.path.iter().enumerate() {
                let known =
                    highest.entry((rank(&entry.path[..depth]), step.field.ordinal)).or_default();
                *known = step.index.unwrap_or_default().max(*known);
            }
        }
        for mut entry in std::mem::take(&mut self.unnumbered) {
            let depth = entry.path.iter().position(lacks_index).unwrap_or_default();
            let known = highest
                .entry((rank(&entry.path[..depth]), entry.path[depth].field.ordinal))
                .or_default();
            let Some(next) = known.checked_add(1) else {
                self.unknown(version, entry);
                continue;
            };
            (*known, entry.path[depth].index) = (next, Some(next));
            self.entries.push(entry);
        }
    }

    pub(super) fn ids(&self) -> BTreeMap<&'static str, Vec<u32>> {
        let mut ids = BTreeMap::<_, Vec<_>>::new();
        for step in self.entries.iter().chain(&self.bare).filter_map(|entry| entry.path.first()) {
            ids.entry(step.field.key).or_default().extend(step.index);
        }
        for ids in ids.values_mut() {
            ids.sort_unstable();
            ids.dedup();
        }
        ids
    }

    pub(super) fn spread_shared(&mut self) {
        let ids = if self.shared.is_empty() { return } else { self.ids() };
        let mut spread = HashSet::default();
        for entry in std::mem::take(&mut self.shared) {
            let (before, element) = (self.entries.len(), entry.path[0].field.key);
            let ids = ids.get(element).filter(|_| spread.insert(rank(&entry.path)));
            for id in ids.into_iter().flatten() {
                let mut path = entry.path.clone();
                path[0].index = Some(*id);
                if !self.used.contains_key(&rank(&path)) {
                    self.entries.push(Entry {
                        path,
                        state: State::Typed,
                        moved: true,
                        ..entry.clone()
                    });
                }
            }
            let message = format!(
                "{} has no index; it is applied to each {element} without such a line",
                quoted(&entry.key)
            );
            self.findings.add(Code::SharedKey, scope(&entry.path), || {
                Note::at(entry.key_location(), message)
            });
            if self.entries.len() == before {
                self.entries.push(entry);
            }
        }
    }

    /// Moves links that their targets state to the elements that own them.
    pub(super) fn invert_links(&mut self) {
        let ids = if self.inverse.is_empty() { return } else { self.ids() };
        let (mut links, mut has_list) = (HashSet::default(), HashSet::default());
        for entry in &self.entries {
            if let Some(link) = entry.field().filter(|field| !field.inverse.is_empty()) {
                has_list.insert((link.name, entry.id()));
                let targets = split_references(&entry.value)
                    .map(|item| parse_reference(item, link.syntax().target));
                links.extend(targets.flatten().map(|target| (link.name, entry.id(), target)));
            }
        }
        for (entry, element, link) in std::mem::take(&mut self.inverse) {
            let declared =
                |id: &u32| ids.get(element.key).is_some_and(|ids| ids.binary_search(id).is_ok());
            let owners = split_references(&entry.value)
                .map(|item| parse_reference(item, element.key).filter(declared));
            let (key, scope, variant) =
                (quoted(&entry.key), fingerprint(link.name), entry.source as u64);
            let Some(owners) =
                owners.collect::<Option<Vec<_>>>().filter(|owners| !owners.is_empty())
            else {
                let message = format!(
                    "{key} is {}, which is not a declared {}",
                    quoted(&entry.value),
                    element.key
                );
                self.findings.add_distinct(Code::UnknownReference, scope, variant, || {
                    Note::at(entry.value_location(), message)
                });
                self.entries.push(entry);
                continue;
            };
            let message = format!("{key} is read as `{}[n]-{}`", element.key, link.key);
            self.findings.add(Code::KeyVariant, scope, || Note::at(entry.key_location(), message));
            let target = key_text(&entry.path);
            for owner in
                owners.into_iter().filter(|owner| links.insert((link.name, *owner, entry.id())))
            {
                let path = vec![
                    Step { field: element, index: Some(owner) },
                    Step { field: link, index: None },
                ];
                if has_list.contains(&(link.name, owner)) {
                    let message = format!(
                        "{key} names {}[{owner}], but {} lacks {target}",
                        element.key,
                        key_text(&path)
                    );
                    self.findings.add_distinct(Code::LinkConflict, scope, variant, || {
                        Note::at(entry.value_location(), message)
                    });
                }
                self.entries.push(Entry {
                    path,
                    value: target.clone(),
                    state: State::Typed,
                    moved: true,
                    ..entry.clone()
                });
            }
        }
    }
}
