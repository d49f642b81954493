//! The metadata as it would be with another index on some lines.

use super::entry::State;
use super::key::{key_text, rank};
use super::section::MetadataLines;
use crate::diagnostic::collector::Collector;

impl MetadataLines {
    /// A copy in which the [`entries`](Self::entries) at these positions are of the element `id`.
    ///
    /// It serves to judge the rest of a file once a mistyped index is found, and has no comments.
    #[must_use]
    pub fn with_index(&self, positions: &[usize], id: u32) -> Self {
        let mut entries = self.entries.clone();
        for position in positions {
            if let Some(entry) = entries.get_mut(*position)
                && let Some(element) = entry.path.first_mut()
            {
                element.index = Some(id);
                entry.key = key_text(&entry.path);
            }
        }
        entries.sort_by_cached_key(|entry| (entry.path.is_empty(), rank(&entry.path)));

        let mut ids = self.ids.clone();
        ids.values_mut().for_each(Vec::clear);
        let mut rank_before = Vec::new();
        for entry in &mut entries {
            let (Some(first), Some(last)) = (entry.path.first(), entry.path.last()) else { break };
            let of_key = ids.entry(first.field.key).or_default();
            of_key.extend(first.index.filter(|index| of_key.last() != Some(index)));

            let own_rank = rank(&entry.path);
            let was_a_repeat = entry.state == State::Kept && own_rank != rank_before;
            if was_a_repeat && last.field.check(&entry.value).is_ok() {
                entry.state = State::Typed;
            }
            rank_before = own_rank;
        }
        Self {
            version: self.version,
            entries,
            unknown_lines: Vec::new(),
            comments: Vec::new(),
            link_side: self.link_side,
            ids,
            findings: Collector::default(),
        }
    }
}
