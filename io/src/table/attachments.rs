//! What belongs to a row besides its cells.

use std::collections::BTreeMap;

use mztab_model::Comment;

#[derive(Clone, Debug, Default)]
pub(crate) struct RowAttachments {
    /// Cells past the header.
    pub(crate) surplus: Vec<String>,
    /// How many cells fewer than its header the line had.
    pub(crate) lacking: usize,
    /// Faults that the written cells would no longer show, in words. They are written as cells
    /// past the header, which keeps the row invalid until someone has looked at it.
    pub(crate) doubts: Vec<String>,
    /// The comments after the row, and the lines after it that are of no table.
    pub(crate) comments: Vec<Comment>,
    pub(crate) lines: Vec<String>,
}

impl RowAttachments {
    pub(crate) fn is_misaligned(&self) -> bool {
        self.lacking > 0 || !self.surplus.is_empty()
    }

    /// The bytes that it takes, roughly.
    pub(crate) fn memory(&self) -> usize {
        const PER_TEXT: usize = 96;
        let comments = self.comments.iter().map(|comment| &comment.text);
        let texts = self.surplus.iter().chain(&self.lines).chain(&self.doubts).chain(comments);
        size_of::<Self>() + texts.map(|text| PER_TEXT + text.len()).sum::<usize>()
    }
}

/// The attachments of the few rows that have any.
#[derive(Clone, Debug, Default)]
pub(crate) struct AttachmentsByRow(BTreeMap<usize, RowAttachments>);

impl AttachmentsByRow {
    pub(crate) fn entry(&mut self, row: usize) -> &mut RowAttachments {
        self.0.entry(row).or_default()
    }

    #[inline]
    pub(crate) fn get(&self, row: usize) -> Option<&RowAttachments> {
        self.0.get(&row)
    }

    pub(crate) fn any_misaligned(&self) -> bool {
        self.0.values().any(RowAttachments::is_misaligned)
    }

    pub(crate) fn unknown_lines(&self) -> impl Iterator<Item = &String> {
        self.0.values().flat_map(|attachments| &attachments.lines)
    }

    pub(crate) fn unknown_lines_mut(&mut self) -> impl Iterator<Item = &mut String> {
        self.0.values_mut().flat_map(|attachments| &mut attachments.lines)
    }
}
