//! Consecutive rows of one table, split into cells.

use std::ops::Range;
use std::sync::Arc;

use mztab_model::Version;
use mztab_model::spec::Table;
use mztab_model::support::trim;
use mztab_model::text::is_null;

use super::attachments::AttachmentsByRow;
use super::glance::Glance;
use super::header::Header;
use super::record::Record;

/// Where a cell is in a block's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    start: u32,
    end: u32,
}

impl Span {
    // A span without length is `null`. Its start tells how it came to be so.
    pub(crate) const NULL: Self = Self { start: 0, end: 0 };
    /// A cell that was empty.
    pub(crate) const EMPTY: Self = Self { start: u32::MAX, end: u32::MAX };
    /// A cell that no JSON member has set.
    pub(crate) const UNSET: Self = Self { start: 1, end: 1 };

    /// The limit on a line keeps a block's text far below 4 GiB.
    #[inline]
    pub(crate) fn of(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }

    /// The span of a `piece` that was cut from `text`.
    #[inline]
    pub(crate) fn within(text: &str, piece: &str) -> Self {
        let start = piece.as_ptr().addr() - text.as_ptr().addr();
        Self::of(start..start + piece.len())
    }

    #[inline]
    pub(crate) fn glance(self, block_text: &str) -> Glance<'_> {
        let from_start = block_text.as_bytes().get(self.start as usize..).unwrap_or_default();
        Glance::new(from_start, (self.end - self.start) as usize)
    }

    /// `None` for `null`.
    #[inline]
    pub(crate) fn text(self, block_text: &str) -> Option<&str> {
        if self.start == self.end {
            None
        } else {
            block_text.get(self.start as usize..self.end as usize)
        }
    }
}

/// Consecutive rows of one table, split into cells. It is the unit of work of one thread.
#[derive(Clone, Debug)]
pub struct RecordBlock {
    pub(crate) header: Arc<Header>,
    /// The header before any JSON row of this block widened it.
    pub(crate) first_header: Arc<Header>,
    pub(crate) text: String,
    /// Row by row, one for each column.
    pub(crate) cells: Vec<Span>,
    /// The line of each row, or its index in JSON.
    pub(crate) positions: Vec<u64>,
    pub(crate) attachments: AttachmentsByRow,
    /// How many rows of the table came before.
    pub(crate) rows_before: u64,
}

impl RecordBlock {
    /// A block to fill with [`push_cell`](Self::push_cell) and [`end_row`](Self::end_row).
    pub(crate) fn new(header: Arc<Header>) -> Self {
        Self {
            first_header: Arc::clone(&header),
            header,
            text: String::new(),
            cells: Vec::new(),
            positions: Vec::new(),
            attachments: AttachmentsByRow::default(),
            rows_before: 0,
        }
    }

    /// The header of its rows. Blocks of a table share it, unless a JSON row has brought a column.
    pub fn header(&self) -> &Arc<Header> {
        &self.header
    }

    /// Whether any cell may have this byte. One search of all the text can spare one of each cell.
    #[doc(hidden)]
    pub fn may_have(&self, byte: u8) -> bool {
        memchr::memchr(byte, self.text.as_bytes()).is_some()
    }

    /// Its rows.
    #[inline]
    pub fn records(&self) -> impl ExactSizeIterator<Item = Record<'_>> {
        (0..self.positions.len()).map(|row| self.record(row))
    }

    #[inline]
    pub(crate) fn record(&self, row: usize) -> Record<'_> {
        Record::new(self, row)
    }

    /// Adds the next cell of the current row.
    pub(crate) fn push_cell(&mut self, text: Option<&str>) {
        let start = self.text.len();
        if let Some(text) = text.map(trim)
            && !is_null(text)
        {
            self.text.push_str(text);
        }
        self.cells.push(Span::of(start..self.text.len()));
    }

    /// Ends the current row. It takes the place and the attachments of `like`.
    pub(crate) fn end_row(&mut self, like: Option<&Record<'_>>) {
        if let Some(attachments) = like.and_then(Record::attachments) {
            *self.attachments.entry(self.positions.len()) = attachments.clone();
        }
        self.positions.push(like.map_or(0, Record::line_or_index));
        self.cells.resize(self.positions.len() * self.header.columns().len(), Span::NULL);
    }

    /// The same cells under another header of the same width.
    pub(crate) fn with_header(&self, header: Header) -> Self {
        Self { header: Arc::new(header), ..self.clone() }
    }

    /// The same cells in a table of another version.
    pub(crate) fn in_version(&self, version: Version, table: &'static Table) -> Self {
        self.with_header(self.header.in_version(version, table))
    }

    /// A copy of some of its rows.
    pub(crate) fn slice(&self, rows: Range<usize>) -> Self {
        let mut slice = Self::new(Arc::clone(&self.header));
        slice.rows_before = self.rows_before + rows.start as u64;
        for row in rows {
            let record = self.record(row);
            for (_, text) in record.iter() {
                slice.push_cell(text);
            }
            slice.end_row(Some(&record));
        }
        slice
    }
}
