//! Rows as text: a batch as it was cut from the input, its cells, and one borrowed record.

use std::ops::Range;
use std::sync::Arc;

use mztab_model::support::trim;
use mztab_model::text::is_null;
use mztab_model::{Comment, NamedCells, ParseError, Row};

use super::cell_text;
use super::header::Header;
use crate::diagnostic::Location;
use crate::diagnostic::collector::Collector;
use crate::error::{Error, Result};
use crate::limits::{BATCH_BYTES, BATCH_CELLS, check_items};
use crate::metadata::MetadataLines;
use crate::value::Unreadable;
use crate::{json, tab};

/// The start and end of a cell in a block's text. A `null` cell has no length.
pub(crate) type Span = [u32; 2];
/// A cell that was empty, and is read as `null`.
pub(crate) const EMPTY: Span = [u32::MAX; 2];

/// What belongs to a row besides its cells.
#[derive(Clone, Debug, Default)]
pub(crate) struct RowAttachments {
    pub(crate) surplus: Vec<String>,
    pub(crate) comments: Vec<Comment>,
    pub(crate) lines: Vec<String>,
    /// How many cells fewer than its header the line had.
    pub(crate) lacking: usize,
    /// Faults that the written cells would no longer show, in words. They are written as cells
    /// past the header, which keeps the row invalid until someone has looked at it.
    pub(crate) doubts: Vec<String>,
}

impl RowAttachments {
    pub(crate) fn is_misaligned(&self) -> bool {
        self.lacking > 0 || !self.surplus.is_empty()
    }

    /// The bytes that it takes, roughly.
    fn memory(&self) -> usize {
        const PER_TEXT: usize = 96;
        let comments = self.comments.iter().map(|comment| &comment.text);
        let texts = self.surplus.iter().chain(&self.lines).chain(&self.doubts).chain(comments);
        size_of::<Self>() + texts.map(|text| PER_TEXT + text.len()).sum::<usize>()
    }
}

/// The attachments of the few rows that have one, by ascending row.
#[derive(Clone, Debug, Default)]
pub(crate) struct AttachmentsByRow(Vec<(usize, RowAttachments)>);

impl AttachmentsByRow {
    pub(crate) fn entry(&mut self, row: usize) -> &mut RowAttachments {
        let position =
            self.0.binary_search_by_key(&row, |known| known.0).unwrap_or_else(|position| {
                self.0.insert(position, (row, RowAttachments::default()));
                position
            });
        &mut self.0[position].1
    }

    #[inline]
    pub(crate) fn get(&self, row: usize) -> Option<&RowAttachments> {
        self.0.binary_search_by_key(&row, |known| known.0).ok().map(|position| &self.0[position].1)
    }

    pub(crate) fn any_misaligned(&self) -> bool {
        self.0.iter().any(|(_, attachments)| attachments.is_misaligned())
    }

    pub(crate) fn unknown_lines(&self) -> impl Iterator<Item = &String> {
        self.0.iter().flat_map(|known| &known.1.lines)
    }
}

pub(crate) enum RowSyntax {
    Tab { decimal_comma: bool, ends_without_newline: bool },
    Json(Arc<MetadataLines>),
}

/// Rows of one table, not yet split into cells. It holds all that splitting them takes.
pub(crate) struct RawRows {
    pub(crate) header: Arc<Header>,
    pub(crate) syntax: RowSyntax,
    pub(crate) text: String,
    /// Each row's text, and its line or its index in JSON.
    pub(crate) rows: Vec<(Range<usize>, u64)>,
    pub(crate) attachments: AttachmentsByRow,
    /// How many rows of the table came before.
    pub(crate) first_row: u64,
}

impl RawRows {
    pub(crate) fn new(header: Arc<Header>, syntax: RowSyntax, first_row: u64) -> Self {
        Self {
            header,
            syntax,
            text: String::new(),
            rows: Vec::new(),
            attachments: AttachmentsByRow::default(),
            first_row,
        }
    }

    #[inline]
    pub(crate) fn push(&mut self, row: &str, position: u64) {
        // A batch that has come this far will most likely fill up. Many hold only a row or two.
        const LIKELY_TO_FILL: usize = BATCH_BYTES / 16;
        if (LIKELY_TO_FILL..BATCH_BYTES).contains(&self.text.capacity()) {
            self.text.reserve_exact(BATCH_BYTES + BATCH_BYTES / 8 - self.text.len());
        }
        self.rows.push((self.text.len()..self.text.len() + row.len(), position));
        self.text.push_str(row);
    }

    #[inline]
    pub(crate) fn is_full(&self) -> bool {
        self.text.len() >= BATCH_BYTES
            || self.rows.len() * self.header.columns().len().max(1) >= BATCH_CELLS
    }

    /// Whether it has a row so long that several at once could exhaust the memory.
    pub(crate) fn is_large(&self) -> bool {
        self.text.len() > 8 * BATCH_BYTES
    }

    pub(crate) fn split(self, findings: &mut Collector) -> Result<RecordBlock> {
        if let Some((range, position)) = self.rows.last() {
            // A row that is long enough for this fills its batch, and so is the last.
            check_items(&self.text[range.clone()])
                .map_err(|error| error.at(self.header.row_location(*position, None)))?;
        }
        match &self.syntax {
            RowSyntax::Tab { .. } => tab::cells::split(self, findings),
            RowSyntax::Json(metadata) => json::rows::split(&self, metadata, findings),
        }
    }
}

/// Consecutive rows of one table, split into cells.
#[derive(Clone, Debug)]
pub struct RecordBlock {
    pub(crate) header: Arc<Header>,
    /// The header before any JSON row of this block widened it.
    pub(crate) first_header: Arc<Header>,
    pub(crate) text: String,
    /// Row by row, one for each column.
    pub(crate) cells: Vec<Span>,
    pub(crate) positions: Vec<u64>,
    pub(crate) attachments: AttachmentsByRow,
    pub(crate) first_row: u64,
}

impl RecordBlock {
    /// A block to fill with [`push_cell`](Self::push_cell) and [`end_row`](Self::end_row).
    pub fn new(header: Arc<Header>) -> Self {
        Self {
            first_header: Arc::clone(&header),
            header,
            text: String::new(),
            cells: Vec::new(),
            positions: Vec::new(),
            attachments: AttachmentsByRow::default(),
            first_row: 0,
        }
    }

    /// Adds the next cell of the current row.
    pub fn push_cell(&mut self, text: Option<&str>) {
        let start = self.text.len() as u32;
        self.text.push_str(text.map(trim).filter(|text| !is_null(text)).unwrap_or_default());
        self.cells.push([start, self.text.len() as u32]);
    }

    /// Ends the current row. It takes the comments and kept text of `like`.
    pub fn end_row(&mut self, like: Option<&Record<'_>>) {
        if let Some(attachments) = like.and_then(Record::attachments) {
            *self.attachments.entry(self.positions.len()) = attachments.clone();
        }
        self.positions.push(like.map_or(0, Record::position));
        self.cells.resize(self.positions.len() * self.header.columns().len(), [0; 2]);
    }

    /// The same cells, with their names bound to another version's table.
    pub(crate) fn rebound(
        &self,
        version: mztab_model::Version,
        table: &'static mztab_model::spec::Table,
    ) -> Self {
        self.with_header(Header::bind(
            version,
            table,
            self.header.names(),
            self.header.form(),
            None,
        ))
    }

    /// The same cells under another header of the same width.
    pub(crate) fn with_header(&self, header: Header) -> Self {
        Self { header: Arc::new(header), ..self.clone() }
    }

    /// A copy of some of its rows.
    pub(crate) fn slice(&self, rows: Range<usize>) -> Self {
        let mut slice = Self::new(Arc::clone(&self.header));
        slice.first_row = self.first_row + rows.start as u64;
        for record in rows.map(|row| self.record(row)) {
            for position in 0..self.header.columns().len() {
                slice.push_cell(record.cell(position));
            }
            slice.end_row(Some(&record));
        }
        slice
    }

    /// The bytes that it takes.
    pub(crate) fn memory(&self) -> usize {
        let attachments: usize =
            self.attachments.0.iter().map(|(_, attachments)| attachments.memory()).sum();
        size_of::<Self>() + self.text.capacity() + size_of_val(&self.cells[..]) + attachments
    }

    /// The header of its rows.
    pub fn header(&self) -> &Arc<Header> {
        &self.header
    }

    /// Its rows.
    #[inline]
    pub fn records(&self) -> impl ExactSizeIterator<Item = Record<'_>> {
        (0..self.positions.len()).map(|row| self.record(row))
    }

    #[inline]
    pub(crate) fn record(&self, row: usize) -> Record<'_> {
        let width = self.header.columns().len();
        Record { block: self, text: &self.text, row, cells: &self.cells[row * width..][..width] }
    }
}

/// One row as text, borrowed from the reader. It has one cell for each column of its header.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    block: &'a RecordBlock,
    text: &'a str,
    row: usize,
    cells: &'a [Span],
}

impl<'a> Record<'a> {
    /// The header of its table.
    #[inline]
    pub fn header(&self) -> &'a Header {
        &self.block.header
    }

    /// The cell in the column at `position`, without padding and wrapping quotes; `None` if it is `null`.
    #[inline]
    pub fn cell(&self, position: usize) -> Option<&'a str> {
        let [start, end] = *self.cells.get(position)?;
        if start == end { None } else { self.text.get(start as usize..end as usize) }
    }

    /// Where the row is in the input.
    pub fn location(&self) -> Location {
        self.header().row_location(self.position(), None)
    }

    /// The typed row. Cells that cannot be typed are in its `extras`.
    ///
    /// # Errors
    /// If the record is of another table than `R`; see [`Header::holds`].
    pub fn to_row<R: Row>(&self) -> Result<R> {
        if !self.header().holds::<R>() {
            let (table, version) = (self.header().table().prefix, self.header().version());
            let message =
                format!("a {table} row of mzTab {version} is no {}", std::any::type_name::<R>());
            return Err(Error::usage(message).at(self.location()));
        }
        let mut row = R::default();
        self.fill(&mut row, &mut Collector::default()).map(|()| row)
    }

    /// Its line, or its index in JSON.
    #[doc(hidden)]
    #[inline]
    pub fn position(&self) -> u64 {
        self.block.positions[self.row]
    }

    /// Its number in its table, from 1.
    #[doc(hidden)]
    pub fn number(&self) -> u64 {
        self.block.first_row + self.row as u64 + 1
    }

    #[doc(hidden)]
    pub fn cell_location(&self, position: usize) -> Location {
        self.header().row_location(self.position(), Some(position))
    }

    /// Whether the line had another number of cells than its header.
    #[doc(hidden)]
    #[inline]
    pub fn is_misaligned(&self) -> bool {
        self.attachments().is_some_and(RowAttachments::is_misaligned)
    }

    /// Whether the cell was empty, which reading has reported, instead of `null`.
    #[doc(hidden)]
    pub fn was_empty(&self, position: usize) -> bool {
        self.cells.get(position) == Some(&EMPTY)
    }

    #[inline]
    pub(crate) fn attachments(&self) -> Option<&'a RowAttachments> {
        self.block.attachments.get(self.row)
    }

    /// Overwrites all of `row`, which must be of this table.
    pub(crate) fn fill<R: Row>(&self, row: &mut R, findings: &mut Collector) -> Result<()> {
        self.refill(row, None, findings).map(drop)
    }

    /// Like [`fill`](Self::fill), for a row that holds the record `before` of the same block.
    /// Gives a bit for each field that was left alone because its cell is the same.
    pub(crate) fn refill<R: Row>(
        &self,
        row: &mut R,
        before: Option<&Self>,
        findings: &mut Collector,
    ) -> Result<u128> {
        let (header, mut repeated) = (self.header(), 0);
        let is_plain = row.extras().unreadable.is_empty() && !self.is_misaligned();
        let before = before.filter(|_| is_plain);
        row.visit_groups(|_, cells| cells.clear());
        row.extras_mut().unreadable.truncate(0);
        for slot in &header.slots {
            let text = self.cell(slot.position);
            if slot.repeat_bit != 0
                && before.is_some_and(|before| {
                    before.bytes(slot.position) == text.unwrap_or_default().as_bytes()
                })
            {
                repeated |= slot.repeat_bit;
            } else if let Err(error) = row.read_cell(slot.ordinal, slot.index, text) {
                row.extras_mut().unreadable.push(header.columns()[slot.position].name(), text);
                self.report_unreadable(slot.position, error, findings)?;
            }
        }
        self.fill_named(row.opt_mut(), header.optional());
        let none = RowAttachments::default();
        let attachments = self.attachments().unwrap_or(&none);
        row.comments_mut().clone_from(&attachments.comments);
        let extras = row.extras_mut();
        self.fill_named(&mut extras.unknown, header.unknown());
        extras.surplus.clone_from(&attachments.surplus);
        extras.surplus.extend_from_slice(&attachments.doubts);
        extras.lines.clone_from(&attachments.lines);
        extras.lacking = attachments.lacking;
        extras.written.truncate(0);
        if attachments.is_misaligned() {
            self.keep_spellings(row);
        }
        Ok(repeated)
    }

    /// A cell under the wrong column may not be of its type at all: `007` is then no number.
    #[cold]
    fn keep_spellings<R: Row>(&self, row: &mut R) {
        let header = self.header();
        for (position, column) in header.columns().iter().enumerate() {
            let Some(text) = self.cell(position) else { continue };
            let canonical = cell_text::of(row, column, header.version());
            if !canonical.is_empty() && canonical != text {
                row.extras_mut().written.push(column.name(), Some(text));
            }
        }
    }

    #[inline]
    fn bytes(&self, position: usize) -> &'a [u8] {
        let [start, end] = self.cells.get(position).copied().unwrap_or_default();
        self.text.as_bytes().get(start as usize..end as usize).unwrap_or_default()
    }

    #[cold]
    pub(crate) fn report_unreadable(
        &self,
        position: usize,
        error: ParseError,
        findings: &mut Collector,
    ) -> Result<()> {
        // A row of the wrong width has its diagnostic; its cells would only add false ones.
        if self.is_misaligned() {
            return Ok(());
        }
        let (column, text) =
            (&self.header().columns()[position], self.cell(position).unwrap_or_default());
        column.field().map_or(Ok(()), |field| {
            let unreadable = Unreadable { field, name: column.name(), text, error };
            unreadable.report(findings, column.scope(), 0, || self.cell_location(position))
        })
    }

    #[inline]
    fn fill_named(&self, cells: &mut NamedCells, positions: &[usize]) {
        cells.truncate(positions.len());
        for (place, &position) in positions.iter().enumerate() {
            cells.put(place, self.header().columns()[position].cell_name(), self.cell(position));
        }
    }
}

impl std::fmt::Debug for Record<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_map()
            .entries(self.header().names().enumerate().map(|(at, name)| (name, self.cell(at))))
            .finish()
    }
}
