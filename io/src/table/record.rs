//! One row as text.

use std::fmt;

use mztab_model::{FromCell, Row};

use super::attachments::RowAttachments;
use super::block::{RecordBlock, Span};
use super::column::Column;
use super::glance::Glance;
use super::header::Header;
use crate::diagnostic::collector::Collector;
use crate::error::{Error, Result};
use crate::location::Location;
use crate::wording::{printable, quoted};

/// One row as text, borrowed from the reader. It has one cell for each column of its header.
///
/// ```
/// use mztab_io::Reader;
///
/// let text = "MTD\tmzTab-version\t2.0.0-M\n\
///             SMH\tSML_ID\tSMF_ID_REFS\tchemical_name\tsmiles\n\
///             SML\t1\t4|5\tglucose\tnull\n";
/// let mut reader = Reader::new(text.as_bytes())?;
/// let record = reader.next_record()?.unwrap();
/// assert_eq!(record.get("chemical_name"), Some("glucose"));
/// assert_eq!(record.parse::<Vec<u64>>("SMF_ID_REFS")?, Some(vec![4, 5]));
/// assert!(record.parse::<f64>("chemical_name").is_err());
///
/// let (last_column, cell) = record.iter().last().unwrap();
/// assert_eq!((last_column.name(), cell), ("smiles", None));
/// # Ok::<(), mztab_io::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Record<'a> {
    block: &'a RecordBlock,
    row: usize,
    // These two are the block's, and spare each look at a cell the way through it.
    text: &'a str,
    cells: &'a [Span],
}

impl<'a> Record<'a> {
    #[inline]
    pub(super) fn new(block: &'a RecordBlock, row: usize) -> Self {
        let width = block.header.columns().len();
        Self { block, row, text: &block.text, cells: &block.cells[row * width..][..width] }
    }

    /// The header of its table.
    #[inline]
    pub fn header(&self) -> &'a Header {
        &self.block.header
    }

    /// The cell in the column at `position`, without padding and wrapping quotes; `None` if it is `null`.
    #[inline]
    pub fn cell(&self, position: usize) -> Option<&'a str> {
        self.cells.get(position)?.text(self.text)
    }

    /// The cell in the column at `position`, for a quick look at its bytes.
    #[doc(hidden)]
    #[inline]
    pub fn glance(&self, position: usize) -> Glance<'a> {
        self.cells.get(position).unwrap_or(&Span::NULL).glance(self.text)
    }

    /// The cell in the first column with this name; `None` if it is `null` or there is no such column.
    ///
    /// In a loop over many rows, [`Header::position`] and [`cell`](Self::cell) spare the search.
    pub fn get(&self, name: &str) -> Option<&'a str> {
        self.cell(self.header().position(name)?)
    }

    /// Like [`get`](Self::get), read as a number, a parameter, a list or any other [`FromCell`].
    ///
    /// For a list whose items may be `null`, ask for a `Vec<Option<_>>`.
    ///
    /// # Errors
    /// If the cell is no `T`. The error names its place.
    pub fn parse<T: FromCell>(&self, name: &str) -> Result<Option<T>> {
        let Some(position) = self.header().position(name) else { return Ok(None) };
        let Some(text) = self.cell(position) else { return Ok(None) };
        match T::from_cell(text, self.header().columns()[position].field()) {
            Ok(value) => Ok(Some(value)),
            Err(cause) => {
                let message = format!("{} is {}: {cause}", printable(name), quoted(text));
                Err(Error::usage(message).at(self.cell_location(position)))
            }
        }
    }

    /// Each column with its cell.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&'a Column, Option<&'a str>)> + use<'a> {
        let text = self.text;
        let cells = self.cells.iter().map(move |span| span.text(text));
        self.header().columns().iter().zip(cells)
    }

    /// The typed row. Cells that cannot be typed are in its `extras`.
    ///
    /// # Errors
    /// If the record is of another table than `R`; see [`Header::holds`].
    pub fn to_row<R: Row>(&self) -> Result<R> {
        let header = self.header();
        if !header.holds::<R>() {
            let prefix = header.table().prefix;
            let wanted = std::any::type_name::<R>().rsplit("::").next().unwrap_or_default();
            let message = format!("a {prefix} row of mzTab {} is no {wanted}", header.version());
            return Err(Error::usage(message).at(self.location()));
        }
        let mut row = R::default();
        self.fill(&mut row, &mut Collector::default())?;
        Ok(row)
    }

    /// Where the row is in the input.
    pub fn location(&self) -> Location {
        self.header().row_location(self.line_or_index(), None)
    }

    /// Where the cell in the column at `position` is in the input.
    pub fn cell_location(&self, position: usize) -> Location {
        self.header().row_location(self.line_or_index(), Some(position))
    }

    /// Its line, or its index in JSON, for [`Header::row_location`] to make a place of later.
    #[inline]
    pub fn line_or_index(&self) -> u64 {
        self.block.positions[self.row]
    }

    /// Its number in its table, from 1.
    pub fn row_number(&self) -> u64 {
        self.block.rows_before + self.row as u64 + 1
    }

    /// Whether the line had another number of cells than its header, so that its cells may be under
    /// the wrong columns.
    #[inline]
    pub fn is_misaligned(&self) -> bool {
        self.attachments().is_some_and(RowAttachments::is_misaligned)
    }

    /// Whether the cell was empty, which reading has reported, instead of `null`.
    pub fn was_empty(&self, position: usize) -> bool {
        self.cells.get(position) == Some(&Span::EMPTY)
    }

    #[inline]
    pub(crate) fn attachments(&self) -> Option<&'a RowAttachments> {
        self.block.attachments.get(self.row)
    }

    /// The cell of a field, named by one of the constants in a version's `fields` module. Unlike
    /// the name of a column, those are checked by the compiler, and serve all versions of mzTab-M.
    pub fn of_field(&self, name: &str) -> Option<&'a str> {
        self.cell(*self.header().positions_of(name).first()?)
    }
}

impl fmt::Debug for Record<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter().map(|(column, cell)| (column.name(), cell))).finish()
    }
}
