//! Rows as they were cut from the input, not yet split into cells.

use crate::diagnostic::faults::Repairs;
use std::ops::Range;
use std::sync::Arc;

use super::attachments::{AttachmentsByRow, RowAttachments};
use super::header::Header;
use crate::limits::{BATCH_BYTES, BATCH_CELLS};
use crate::metadata::section::MetadataLines;

/// Rows of one table. It holds all that splitting them takes, so any thread can do that.
pub(crate) struct RawRows {
    pub(crate) header: Arc<Header>,
    pub(crate) syntax: RowSyntax,
    pub(crate) text: String,
    pub(crate) rows: Vec<RawRow>,
    pub(crate) attachments: AttachmentsByRow,
    /// How many rows of the table came before.
    pub(crate) rows_before: u64,
    /// Those of the lines up to its last row that reading has found, so that they do not pile up.
    pub(crate) repairs: Repairs,
}

pub(crate) struct RawRow {
    pub(crate) text: Range<usize>,
    /// Its line, or its index in JSON.
    pub(crate) position: u64,
}

pub(crate) enum RowSyntax {
    Tab(TabSyntax),
    /// The metadata tells what the places of an array stand for.
    Json(Arc<MetadataLines>),
}

#[derive(Clone, Copy)]
pub(crate) struct TabSyntax {
    pub(crate) has_decimal_commas: bool,
    /// Whether the last row is the last line of the file, and has no line end.
    pub(crate) ends_without_newline: bool,
}

impl RawRows {
    pub(crate) fn new(header: Arc<Header>, syntax: RowSyntax, rows_before: u64) -> Self {
        Self {
            header,
            syntax,
            text: String::new(),
            rows: Vec::new(),
            attachments: AttachmentsByRow::default(),
            rows_before,
            repairs: Repairs::default(),
        }
    }

    #[inline]
    pub(crate) fn push(&mut self, row: &str, position: u64) {
        // A batch that has come this far will most likely fill up. Many hold only a row or two.
        const LIKELY_TO_FILL: usize = BATCH_BYTES / 16;
        if (LIKELY_TO_FILL..BATCH_BYTES).contains(&self.text.capacity()) {
            self.text.reserve_exact(BATCH_BYTES + BATCH_BYTES / 8 - self.text.len());
        }
        let start = self.text.len();
        self.text.push_str(row);
        self.rows.push(RawRow { text: start..self.text.len(), position });
    }

    pub(crate) fn text_of(&self, row: &RawRow) -> &str {
        &self.text[row.text.clone()]
    }

    /// The attachments of the latest row.
    pub(crate) fn last_attachments(&mut self) -> &mut RowAttachments {
        self.attachments.entry(self.rows.len().saturating_sub(1))
    }

    #[inline]
    pub(crate) fn is_full(&self) -> bool {
        let cells = self.rows.len() * self.header.columns().len().max(1);
        self.text.len() >= BATCH_BYTES || cells >= BATCH_CELLS
    }

    /// Whether it has a row so long that several at once could exhaust the memory.
    pub(crate) fn is_large(&self) -> bool {
        self.text.len() > 8 * BATCH_BYTES
    }
}
