//! Links that their targets state, such as `study_variable[1]-group_refs`.

use std::collections::BTreeMap;

use foldhash::HashSet;
use mztab_model::support::LinkSide;
use mztab_model::text::{parse_reference, split_references};

use super::binder::Binder;
use crate::diagnostic::Code;
use crate::diagnostic::collector::{Note, Scope};
use crate::metadata::entry::{Entry, State};
use crate::metadata::key::{Link, Step, key_scope, key_text};
use crate::wording::quoted;

impl Binder {
    /// Moves such links to the elements that own them, and says which side the input had them on.
    pub(super) fn invert_links(&mut self) -> LinkSide {
        if self.inverse.is_empty() {
            return LinkSide::Groups;
        }
        let ids = self.ids();
        let mut listed = ListedLinks::of(&self.entries);
        let mut any_inverted = false;
        for (entry, link) in std::mem::take(&mut self.inverse) {
            match owners_named_by(&entry, link, &ids) {
                Ok(owners) => any_inverted |= self.invert(entry, link, &owners, &mut listed),
                Err(fault) => self.keep_dangling(entry, link, &fault),
            }
        }
        match (any_inverted, listed.owners.is_empty()) {
            (false, _) => LinkSide::Groups,
            (true, true) => LinkSide::Variables,
            (true, false) => LinkSide::Both,
        }
    }

    /// Returns whether any owner agrees. If one lists other targets instead, the line is kept too.
    fn invert(
        &mut self,
        entry: Entry,
        link: Link,
        owners: &[u32],
        listed: &mut ListedLinks,
    ) -> bool {
        self.findings.add(Code::KeyVariant, Scope::named(link.list.name), || {
            let key = quoted(&entry.key);
            let message = format!("{key} is read as `{}[n]-{}`", link.owner.key, link.list.key);
            Note::at(entry.key_location(), message)
        });
        let mut any_agrees = false;
        let mut any_disputes = false;
        for owner in owners.iter().copied() {
            let path = vec![
                Step { field: link.owner, index: Some(owner) },
                Step { field: link.list, index: None },
            ];
            let pair = (link.list.name, owner, entry.id());
            if listed.links.contains(&pair) {
                any_agrees = true;
            } else if listed.owners.contains(&(link.list.name, owner)) {
                any_disputes = true;
                self.report_conflict(&entry, &path);
            } else {
                any_agrees = true;
                listed.links.insert(pair);
                let value = key_text(&entry.path);
                self.entries.push(Entry {
                    path,
                    value,
                    state: State::Typed,
                    is_moved: true,
                    ..entry.clone()
                });
            }
        }
        if any_disputes {
            self.entries.push(entry);
        }
        any_agrees
    }

    fn keep_dangling(&mut self, entry: Entry, link: Link, fault: &str) {
        let scope = Scope::named(link.list.name);
        self.findings.add_distinct(Code::UnknownReference, scope, entry.source, || {
            Note::at(entry.value_location(), format!("{} {fault}", quoted(&entry.key)))
        });
        // The line declares nothing, or it would be sound once it is written.
        self.entries.push(Entry { path: Vec::new(), ..entry });
    }

    /// `list` is the key of the list that lacks the element of `entry`.
    fn report_conflict(&mut self, entry: &Entry, list: &[Step]) {
        self.findings.add_distinct(Code::LinkConflict, key_scope(list), entry.source, || {
            let key = quoted(&entry.key);
            let owner = key_text(&list[..1]);
            let target = key_text(&entry.path);
            let message = format!("{key} names {owner}, but {} lacks {target}", key_text(list));
            Note::at(entry.value_location(), message)
        });
    }
}

/// The elements that a target names as its owners; or in words, which side is undeclared.
fn owners_named_by(
    entry: &Entry,
    link: Link,
    ids: &BTreeMap<&str, Vec<u32>>,
) -> Result<Vec<u32>, String> {
    let is_declared =
        |key: &str, id: u32| ids.get(key).is_some_and(|ids| ids.binary_search(&id).is_ok());
    let owner_key = link.owner.key;
    let dangling = || format!("is {}, which is not a declared {owner_key}", quoted(&entry.value));
    let mut owners = Vec::new();
    for item in split_references(&entry.value) {
        match parse_reference(item, owner_key) {
            Some(id) if is_declared(owner_key, id) => owners.push(id),
            _ => return Err(dangling()),
        }
    }
    if owners.is_empty() {
        return Err(dangling());
    }
    if !is_declared(link.list.syntax().target, entry.id()) {
        return Err(format!("is the only line of {}", key_text(&entry.path)));
    }
    Ok(owners)
}

/// The links that their owners list, by the name of the linking field.
#[derive(Default)]
struct ListedLinks {
    owners: HashSet<(&'static str, u32)>,
    /// With the owner and the target.
    links: HashSet<(&'static str, u32, u32)>,
}

impl ListedLinks {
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
