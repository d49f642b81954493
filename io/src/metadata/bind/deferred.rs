//! The lines that can be placed only once all explicit indices are known.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};
use mztab_model::Version;
use mztab_model::spec::Field;
use mztab_model::support::LinkSide;
use mztab_model::text::{parse_reference, split_references};

use super::{Binder, lacks_index, scope};
use crate::diagnostic::Code;
use crate::diagnostic::collector::{Note, fingerprint};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::{MIB, cost_of_line, size_in_words};
use crate::metadata::key::{Rank, Step, key_text, rank};
use crate::metadata::{Entry, State};
use crate::wording::quoted;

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

    pub(super) fn spread_shared(&mut self) -> Result<()> {
        const MAX_COST: usize = 64 * MIB;
        if self.shared.is_empty() {
            return Ok(());
        }
        let ids = self.ids();
        let mut spread = HashSet::default();
        let mut cost = 0;
        for entry in std::mem::take(&mut self.shared) {
            let (before, element) = (self.entries.len(), entry.path[0].field.key);
            let ids = ids.get(element).filter(|_| spread.insert(rank(&entry.path)));
            cost += ids.map_or(0, Vec::len) * cost_of_line(&entry.value);
            if cost > MAX_COST {
                let message = format!(
                    "applied to each {element}, {} is past the limit of {}",
                    quoted(&entry.key),
                    size_in_words(MAX_COST)
                );
                return Err(Error::new(ErrorKind::Limit, message).at(entry.key_location()));
            }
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
        Ok(())
    }

    /// Moves links that their targets state to the elements that own them, and says which
    /// side the input had them on.
    pub(super) fn invert_links(&mut self) -> LinkSide {
        if self.inverse.is_empty() {
            return LinkSide::Groups;
        }
        let ids = self.ids();
        let mut listed = Listed::of(&self.entries);
        let mut any_inverted = false;
        for (entry, element, link) in std::mem::take(&mut self.inverse) {
            let Some(owners) = self.owners_named_by(&entry, element, link, &ids) else {
                // The line declares nothing, or it would be sound once it is written.
                self.entries.push(Entry { path: Vec::new(), ..entry });
                continue;
            };
            self.findings.add(Code::KeyVariant, fingerprint(link.name), || {
                let message =
                    format!("{} is read as `{}[n]-{}`", quoted(&entry.key), element.key, link.key);
                Note::at(entry.key_location(), message)
            });
            let mut is_disputed = false;
            for owner in owners {
                let path = vec![
                    Step { field: element, index: Some(owner) },
                    Step { field: link, index: None },
                ];
                let pair = (link.name, owner, entry.id());
                if listed.links.contains(&pair) {
                    any_inverted = true;
                } else if listed.owners.contains(&(link.name, owner)) {
                    is_disputed = true;
                    self.report_conflict(&entry, &path);
                } else {
                    any_inverted = true;
                    listed.links.insert(pair);
                    let value = key_text(&entry.path);
                    let state = State::Typed;
                    self.entries.push(Entry { path, value, state, moved: true, ..entry.clone() });
                }
            }
            if is_disputed {
                self.entries.push(entry);
            }
        }
        match (any_inverted, listed.owners.is_empty()) {
            (false, _) => LinkSide::Groups,
            (true, true) => LinkSide::Variables,
            (true, false) => LinkSide::Both,
        }
    }

    /// The elements that a target names as its owners. Reports it if either side is undeclared.
    fn owners_named_by(
        &mut self,
        entry: &Entry,
        owner: &Field,
        link: &Field,
        ids: &BTreeMap<&str, Vec<u32>>,
    ) -> Option<Vec<u32>> {
        let is_declared =
            |key: &str, id: u32| ids.get(key).is_some_and(|ids| ids.binary_search(&id).is_ok());
        let owners: Option<Vec<u32>> = split_references(&entry.value)
            .map(|item| parse_reference(item, owner.key).filter(|id| is_declared(owner.key, *id)))
            .collect();
        let problem = if owners.as_ref().is_none_or(Vec::is_empty) {
            format!("is {}, which is not a declared {}", quoted(&entry.value), owner.key)
        } else if !is_declared(link.syntax().target, entry.id()) {
            format!("is the only line of {}", key_text(&entry.path))
        } else {
            return owners;
        };
        let scope = fingerprint(link.name);
        self.findings.add_distinct(Code::UnknownReference, scope, entry.source as u64, || {
            Note::at(entry.value_location(), format!("{} {problem}", quoted(&entry.key)))
        });
        None
    }

    /// `list` is the key of the list that lacks the element of `entry`.
    fn report_conflict(&mut self, entry: &Entry, list: &[Step]) {
        let scope = scope(list);
        self.findings.add_distinct(Code::LinkConflict, scope, entry.source as u64, || {
            let message = format!(
                "{} names {}, but {} lacks {}",
                quoted(&entry.key),
                key_text(&list[..1]),
                key_text(list),
                key_text(&entry.path)
            );
            Note::at(entry.value_location(), message)
        });
    }
}

/// The links that their owners list, by the name of the linking field.
#[derive(Default)]
struct Listed {
    owners: HashSet<(&'static str, u32)>,
    /// With the owner and the target.
    links: HashSet<(&'static str, u32, u32)>,
}

impl Listed {
    fn of(entries: &[Entry]) -> Self {
        let mut listed = Self::default();
        for entry in entries {
            let Some(link) = entry.link() else { continue };
            listed.owners.insert((link.name, entry.id()));
            for item in split_references(&entry.value) {
                if let Some(target) = parse_reference(item, link.syntax().target) {
                    listed.links.insert((link.name, entry.id(), target));
                }
            }
        }
        listed
    }
}
