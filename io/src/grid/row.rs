//! One row of a grid.

use std::fmt;
use std::ops::RangeInclusive;

use mztab_model::text::is_null;

use super::decimals::are_plain_decimals;
use crate::error::Error;
use crate::location::Location;

#[derive(Clone, Copy, Debug)]
pub struct Row<'a> {
    /// It starts with the row, and has one byte between two cells.
    text: &'a str,
    cell_ends: &'a [u32],
    /// That byte, if it is in no cell.
    delimiter: Option<u8>,
    pub place: RowPlace,
}

/// How a message points to a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RowPlace {
    Line(u64),
    Number(usize),
    /// The row is a column of the file.
    Column(usize),
}

impl RowPlace {
    pub(super) fn error(self, message: &str) -> Error {
        match self {
            Self::Line(line) => Error::usage(message).at(Location::line(line)),
            _ => Error::usage(format!("{self}: {message}")),
        }
    }
}

impl fmt::Display for RowPlace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(line) => write!(f, "line {line}"),
            Self::Number(number) => write!(f, "row {number}"),
            Self::Column(number) => write!(f, "column {number}"),
        }
    }
}

impl<'a> Row<'a> {
    pub(super) fn new(
        text: &'a str,
        cell_ends: &'a [u32],
        delimiter: Option<u8>,
        place: RowPlace,
    ) -> Self {
        Self { text, cell_ends, delimiter, place }
    }

    pub fn width(self) -> usize {
        self.cell_ends.len()
    }

    /// The bytes of all its cells, and one for each.
    pub fn size(self) -> usize {
        self.cell_ends.last().map_or(0, |end| *end as usize + 1)
    }

    /// The text of a cell as it is stored. It is empty past the end of the row.
    #[inline]
    pub fn stored(self, column: usize) -> &'a str {
        match self.cell_ends.get(column) {
            Some(end) => &self.text[self.start_of(column)..*end as usize],
            None => "",
        }
    }

    #[inline]
    fn start_of(self, column: usize) -> usize {
        match column.checked_sub(1) {
            Some(before) => self.cell_ends[before] as usize + 1,
            None => 0,
        }
    }

    /// The text of some cells, with what is stored between them. `None` unless it has them all.
    fn span(self, columns: &RangeInclusive<usize>) -> Option<&'a str> {
        let end = *self.cell_ends.get(*columns.end())? as usize;
        self.text.get(self.start_of(*columns.start())..end)
    }

    pub fn may_have_comma_in(self, columns: RangeInclusive<usize>) -> bool {
        self.delimiter != Some(b',') && self.span(&columns).is_none_or(|text| text.contains(','))
    }

    /// Some cells with tabs between them, if it is quickly seen that all are plain decimals.
    pub fn plain_decimals(self, columns: &RangeInclusive<usize>) -> Option<String> {
        let delimiter = self.delimiter?;
        let cells = self.span(columns).filter(|cells| are_plain_decimals(cells, delimiter))?;
        Some(cells.replace(char::from(delimiter), "\t"))
    }

    /// Without spaces round it, and without the guard that `export` puts before a formula.
    #[inline]
    pub fn text(self, column: usize) -> &'a str {
        let text = self.stored(column).trim();
        match text.strip_prefix('\'') {
            Some(rest) if looks_like_formula(rest) => rest,
            _ => text,
        }
    }

    pub fn texts(self) -> impl Iterator<Item = &'a str> {
        (0..self.width()).map(move |column| self.text(column))
    }

    /// `None` for a missing value.
    #[inline]
    pub fn cell(self, column: usize) -> Option<&'a str> {
        let text = self.text(column);
        let is_missing = matches!(text, "" | "NA" | "#N/A") || is_null(text);
        if is_missing { None } else { Some(text) }
    }

    pub(super) fn filled_cells(self) -> usize {
        count_filled(self.texts())
    }
}

/// The number of cells with text, and the nameless corner above the row names.
pub(super) fn count_filled<'a>(cells: impl Iterator<Item = &'a str>) -> usize {
    let is_filled: Vec<bool> = cells.map(|cell| !cell.trim().is_empty()).collect();
    let has_nameless_corner = is_filled.starts_with(&[false, true]);
    is_filled.iter().filter(|is_filled| **is_filled).count() + usize::from(has_nameless_corner)
}

/// The letters and digits of a name, in lower case.
pub fn letters(name: &str) -> String {
    name.to_lowercase().replace(|character: char| !character.is_alphanumeric(), "")
}

/// Whether a spreadsheet would run the text as a formula.
pub fn looks_like_formula(text: &str) -> bool {
    if !text.trim_start_matches(' ').starts_with(['=', '+', '-', '@', '\t', '\r', '\n']) {
        return false;
    }
    let is_number = text == "-INF" || text.parse::<f64>().is_ok_and(f64::is_finite);
    text != "-" && !is_number
}
