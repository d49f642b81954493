//! Tables of text as spreadsheets and scripts save them, for the crates of this workspace.
//!
//! A [`Grid`] has the rows of a file, whatever they mean. A [`Table`] takes one of them for the header.

mod delimited;
mod guard;
mod in_order;
mod row;
mod table;

pub use self::guard::{catching_panics, is_catching_panics};
pub use self::in_order::write_in_order;
pub use self::row::{Row, RowPlace, letters, looks_like_formula};
pub use self::table::Table;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::{MAX_COLUMNS, ensure_memory, too_many_columns};
pub use crate::names::{OPT, UniqueNames};

/// A header is among the first rows; those above it are a title, or say more of the samples.
pub const ROWS_SEARCHED: usize = 10;

/// The rows of a file that are not blank. All their text is held in one piece.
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
    text: String,
    /// Where each cell ends, counted from the start of its row.
    cell_ends: Vec<u32>,
    rows: Vec<RowEnd>,
}

#[derive(Clone, Copy, Debug)]
struct RowEnd {
    in_text: usize,
    in_cells: usize,
    place: RowPlace,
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
        let text_start = self.text.len();
        let first_cell = self.cell_ends.len();
        for cell in cells {
            let cell = cell.as_ref();
            self.ensure_room_for(cell)?;
            self.text.push_str(cell);
            let Ok(end) = u32::try_from(self.text.len() - text_start) else {
                return Err(Error::new(ErrorKind::Limit, "a row is past the limit of 4 GiB"));
            };
            self.cell_ends.push(end);
        }
        if self.cell_ends.len() - first_cell > MAX_COLUMNS {
            return Err(too_many_columns().in_file(&self.name));
        }
        if self.text[text_start..].trim().is_empty() {
            self.text.truncate(text_start);
            self.cell_ends.truncate(first_cell);
            return Ok(());
        }
        if self.rows.len() == self.rows.capacity() {
            ensure_memory(2 * size_of_val(&self.rows[..]))?;
        }
        self.rows.push(RowEnd { in_text: self.text.len(), in_cells: self.cell_ends.len(), place });
        Ok(())
    }

    /// A buffer that is full doubles.
    #[inline]
    fn ensure_room_for(&self, cell: &str) -> Result<()> {
        if self.text.len() + cell.len() > self.text.capacity() {
            ensure_memory(2 * (self.text.len() + cell.len()))?;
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
        self.text.len() + size_of_val(&self.cell_ends[..])
    }

    pub fn row(&self, position: usize) -> Option<Row<'_>> {
        let end = self.rows.get(position)?;
        let before = position.checked_sub(1).map(|before| &self.rows[before]);
        let text_start = before.map_or(0, |before| before.in_text);
        let first_cell = before.map_or(0, |before| before.in_cells);
        let text = &self.text[text_start..end.in_text];
        Some(Row::new(text, &self.cell_ends[first_cell..end.in_cells], end.place))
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

/// `filled` has the number of cells with text in each row.
fn first_full(filled: &[usize]) -> Option<usize> {
    let least = filled.iter().max()?.div_ceil(2).max(2);
    filled.iter().position(|cells| *cells >= least)
}
