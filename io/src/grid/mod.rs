//! Tables of text as spreadsheets and scripts save them, for the crates of this workspace.
//!
//! A [`Grid`] has the rows of a file, whatever they mean. A [`Table`] takes one of them for the header.

mod decimals;
mod delimited;
mod guard;
mod in_order;
mod join;
mod row;
mod table;

pub use self::guard::{catching_panics, keep_quiet_on_damaged_files};
pub use self::in_order::write_in_order;
pub use self::join::Partners;
pub use self::row::{Row, RowPlace, letters, looks_like_formula};
pub use self::table::Table;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::{MAX_COLUMNS, ensure_memory, too_many_columns};
pub use crate::names::{OPT, UniqueNames};

/// A header is among the first rows; those above it are a title, or say more of the samples.
pub const ROWS_SEARCHED: usize = 10;

/// The rows of a file that are not blank.
#[derive(Clone, Debug, Default)]
pub struct Grid {
    pub name: String,
    /// Such a file is likely from where a dot separates thousands.
    pub has_semicolons: bool,
    /// Whether a row leaves out its last cells if they are empty, as in a workbook.
    pub has_short_rows: bool,
    /// Whether it is one of several sheets of a workbook, and the user has not chosen it.
    pub has_other_sheets: bool,
    /// What is in doubt about the way it was read.
    pub warnings: Vec<String>,
    /// The text of a delimited file. Its rows without quotes are read where they stand.
    file_text: String,
    delimiter: u8,
    /// The text of all other rows, with a tab after each cell.
    own_text: String,
    /// Where each cell ends, counted from the start of its row.
    cell_ends: Vec<u32>,
    rows: Vec<StoredRow>,
}

#[derive(Clone, Copy, Debug)]
struct StoredRow {
    start: TextStart,
    /// The position after its last cell, among those of all rows.
    cells_end: usize,
    place: RowPlace,
}

#[derive(Clone, Copy, Debug)]
enum TextStart {
    InFile(usize),
    InOwn(usize),
}

impl Grid {
    pub fn new(name: &str) -> Self {
        Self { name: name.to_owned(), ..Self::default() }
    }

    /// An empty grid for rows that are made from those of this one.
    #[must_use]
    pub fn successor(&self) -> Self {
        Self {
            has_semicolons: self.has_semicolons,
            has_short_rows: self.has_short_rows,
            warnings: self.warnings.clone(),
            ..Self::new(&self.name)
        }
    }

    /// Adds a row, unless it is blank.
    pub fn push_row<S: AsRef<str>>(
        &mut self,
        cells: impl IntoIterator<Item = S>,
        place: RowPlace,
    ) -> Result<()> {
        let text_start = self.own_text.len();
        for cell in cells {
            let cell = cell.as_ref();
            self.ensure_room_for(cell)?;
            self.own_text.push_str(cell);
            self.cell_ends.push(offset_in_row(self.own_text.len() - text_start)?);
            self.own_text.push('\t');
        }
        if self.own_text[text_start..].trim().is_empty() {
            self.own_text.truncate(text_start);
            self.cell_ends.truncate(self.first_cell_of(self.rows.len()));
            return Ok(());
        }
        self.end_row(TextStart::InOwn(text_start), place)
    }

    /// Makes a row of the cells that were added since the last one.
    fn end_row(&mut self, start: TextStart, place: RowPlace) -> Result<()> {
        let cells_end = self.cell_ends.len();
        if cells_end - self.first_cell_of(self.rows.len()) > MAX_COLUMNS {
            return Err(too_many_columns().in_file(&self.name));
        }
        if self.rows.len() == self.rows.capacity() {
            ensure_memory(2 * size_of_val(&self.rows[..]))?;
        }
        self.rows.push(StoredRow { start, cells_end, place });
        Ok(())
    }

    fn first_cell_of(&self, position: usize) -> usize {
        match position.checked_sub(1) {
            Some(before) => self.rows[before].cells_end,
            None => 0,
        }
    }

    /// A buffer that is full doubles.
    #[inline]
    fn ensure_room_for(&self, cell: &str) -> Result<()> {
        if self.own_text.len() + cell.len() >= self.own_text.capacity() {
            ensure_memory(2 * (self.own_text.len() + cell.len()))?;
        }
        if self.cell_ends.len() == self.cell_ends.capacity() {
            ensure_memory(2 * size_of_val(&self.cell_ends[..]))?;
        }
        Ok(())
    }

    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// What its text and its cells take.
    pub fn size(&self) -> usize {
        self.file_text.len() + self.own_text.len() + size_of_val(&self.cell_ends[..])
    }

    pub fn row(&self, position: usize) -> Option<Row<'_>> {
        let stored = self.rows.get(position)?;
        let cell_ends = &self.cell_ends[self.first_cell_of(position)..stored.cells_end];
        let (text, delimiter) = match stored.start {
            TextStart::InFile(start) => (&self.file_text[start..], Some(self.delimiter)),
            TextStart::InOwn(start) => (&self.own_text[start..], None),
        };
        Some(Row::new(text, cell_ends, delimiter, stored.place))
    }

    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        (0..self.rows.len()).filter_map(|position| self.row(position))
    }

    /// The position of the first row that passes a test, among those that may be the header.
    pub fn find_header(&self, is_header: impl Fn(Row<'_>) -> bool) -> Option<usize> {
        self.rows().take(ROWS_SEARCHED).position(is_header)
    }

    /// The position of the first row that is too full to be a title.
    pub fn first_full_row(&self) -> usize {
        let filled: Vec<_> = self.rows().take(ROWS_SEARCHED).map(Row::filled_cells).collect();
        first_full(&filled).unwrap_or(0)
    }

    pub fn error(&self, message: impl Into<String>) -> Error {
        Error::usage(message).in_file(&self.name)
    }

    pub fn error_in(&self, row: Row<'_>, message: &str) -> Error {
        row.place.error(message).in_file(&self.name)
    }
}

#[inline]
fn offset_in_row(offset: usize) -> Result<u32> {
    u32::try_from(offset)
        .map_err(|_| Error::new(ErrorKind::Limit, "a row is past the limit of 4 GiB"))
}

/// `filled` has the number of cells with text in each row.
fn first_full(filled: &[usize]) -> Option<usize> {
    let least = filled.iter().max()?.div_ceil(2).max(2);
    filled.iter().position(|cells| *cells >= least)
}
