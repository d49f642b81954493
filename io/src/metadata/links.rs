//! The lines of the tab form, with each link on the side that it is written on.

use foldhash::{HashMap, HashSet};
use mztab_model::support::LinkSide;
use mztab_model::text::{parse_reference, split_references};

use super::entry::Entry;
use super::key::key_text;
use super::section::MetadataLines;
use crate::diagnostic::Code;
use crate::error::Result;

/// One step in writing the metadata.
///
/// Comments are numbered by the lines of [`MetadataLines::lines`], so a line that is added or
/// left out must not shift them.
pub(crate) enum TabLine {
    /// One of those lines.
    Usual { key: String, value: String, is_spread: bool },
    /// A link, stated by its target.
    Added { key: String, value: String },
    /// A list whose links its targets state.
    LeftOut,
}

/// The key and the index of an element.
type ElementKey = (&'static str, u32);

/// The links, turned round.
#[derive(Default)]
struct Inverse {
    /// For each target, its key for the link and the elements that list it.
    of_targets: HashMap<ElementKey, (&'static str, Vec<String>)>,
    /// The elements whose lists are then not written.
    left_out: HashSet<ElementKey>,
}

impl MetadataLines {
    pub(crate) fn has_links(&self) -> bool {
        self.entries.iter().any(|entry| entry.link().is_some())
    }

    /// The side that links are written on: the one asked for, or else that of the input.
    pub(crate) fn link_side(&self, asked: Option<LinkSide>) -> LinkSide {
        if !self.has_links() {
            return LinkSide::Groups;
        }
        match asked.unwrap_or(self.link_side) {
            // Without the list, a line that contradicts it would pass.
            LinkSide::Variables if self.findings.has(Code::LinkConflict) => LinkSide::Both,
            side => side,
        }
    }

    /// Calls `each` with every line. A target states its links after its last line.
    pub(crate) fn for_each_tab_line<E>(
        &self,
        side: LinkSide,
        mut each: impl FnMut(TabLine) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut inverse = self.inverse(side);
        let mut groups = self.written().peekable();
        while let Some(group) = groups.next() {
            let entry = &group[0];
            let element = element_of(entry);
            if entry.link().is_some() && inverse.left_out.contains(&element) {
                each(TabLine::LeftOut)?;
            } else {
                let (key, value) = self.line_of(group);
                each(TabLine::Usual { key, value, is_spread: entry.is_spread() })?;
            }
            let ends_element = groups.peek().is_none_or(|next| element_of(&next[0]) != element);
            if ends_element && let Some((link, owners)) = inverse.of_targets.remove(&element) {
                let key = format!("{}-{link}", key_text(&entry.path[..1]));
                each(TabLine::Added { key, value: owners.join("|") })?;
            }
        }
        Ok(())
    }

    fn inverse(&self, side: LinkSide) -> Inverse {
        let mut inverse = Inverse::default();
        if side == LinkSide::Groups {
            return inverse;
        }
        for own in self.entries.chunk_by(|one, next| element_of(one) == element_of(next)) {
            // An element that only its list declares would be gone without it.
            let mut needs_list =
                side == LinkSide::Both || own.iter().all(|entry| entry.link().is_some());
            let mut targets = HashSet::default();
            for entry in own {
                let Some(link) = entry.link() else { continue };
                let target = link.syntax().target;
                for item in split_references(&entry.value) {
                    let id = parse_reference(item, target).filter(|id| self.declares(target, *id));
                    // A link to something undeclared has no line to move to.
                    let Some(id) = id.filter(|id| targets.insert(*id)) else {
                        needs_list = true;
                        continue;
                    };
                    let stated = inverse.of_targets.entry((target, id));
                    let (_, owners) = stated.or_insert((link.inverse[0], Vec::new()));
                    owners.push(key_text(&entry.path[..1]));
                }
            }
            if !needs_list && !targets.is_empty() {
                inverse.left_out.insert(element_of(&own[0]));
            }
        }
        inverse
    }
}

fn element_of(entry: &Entry) -> ElementKey {
    let key = entry.path.first().map_or("", |step| step.field.key);
    (key, entry.id())
}
