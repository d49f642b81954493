//! The edits that add or move columns. They suit only a table whose rows all have the right width.

use super::header::Header;
use crate::repair::Edit;

impl Header {
    /// For each name, the edit that adds such a column after those that belong before it. There are
    /// none for JSON.
    pub fn edits_to_add(&self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<Edit> {
        let Some(header) = self.location(None).line else { return Vec::new() };
        let sorted = self.sorted_positions();
        let rank_at = |position: usize| self.columns()[position].rank(self.table());
        let mut edits = Vec::new();
        for column in Self::new(self.version(), self.table(), names).columns() {
            let rank = column.rank(self.table());
            let earlier = &sorted[..sorted.partition_point(|position| rank_at(*position) <= rank)];
            let position = earlier.last().map_or(0, |position| position + 1);
            let name = column.name().to_owned();
            edits.push(Edit::AddColumn { header, before: cell_at(position), name });
        }
        edits
    }

    /// The edit that puts the columns in the order of the specification; `None` for JSON.
    pub fn edit_to_sort(&self) -> Option<Edit> {
        let mut positions = self.sorted_positions();
        // A nameless column at the end would be taken for padding.
        let has_name = |position: &usize| !self.columns()[*position].name().is_empty();
        let last_named = positions.iter().rposition(has_name)?;
        positions[last_named..].rotate_left(1);
        self.edit_to_move(positions)
    }

    /// One step toward two headers that are the same: first the same columns, then the same order.
    pub(crate) fn edits_to_match(&self, later: &Self) -> Vec<Edit> {
        let mut edits = self.edits_to_add(self.lacking(later));
        edits.extend(later.edits_to_add(later.lacking(self)));
        if edits.is_empty() {
            let positions = self.columns().iter().filter_map(|column| later.position_like(column));
            edits.extend(later.edit_to_move(positions.collect()));
        }
        edits
    }

    fn sorted_positions(&self) -> Vec<usize> {
        let mut positions: Vec<_> = (0..self.columns().len()).collect();
        positions.sort_by_key(|position| self.columns()[*position].rank(self.table()));
        positions
    }

    fn edit_to_move(&self, positions: Vec<usize>) -> Option<Edit> {
        let cells = positions.into_iter().map(cell_at).collect();
        Some(Edit::SortColumns { header: self.location(None).line?, cells })
    }
}

/// Cells count from 1, and the first is the prefix.
fn cell_at(position: usize) -> u32 {
    position as u32 + 2
}
