//! One row of a grid.

use std::fmt;
use std::ops::RangeInclusive;

use mztab_model::text::is_null;

use crate::error::Error;
use crate::location::Location;

#[derive(Clone, Copy, Debug)]
pub struct Row<'a> {
    text: &'a str,
    cell_ends: &'a [u32],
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
    pub(super) fn new(text: &'a str, cell_ends: &'a [u32], place: RowPlace) -> Self {
        Self { text, cell_ends, place }
    }

    pub fn width(self) -> usize {
        self.cell_ends.len()
    }

    /// The text of some cells as it is stored, with nothing between them.
    #[inline]
    pub fn span(self, columns: RangeInclusive<usize>) -> &'a str {
        let end_of =
            |column: usize| self.cell_ends.get(column).map_or(self.text.len(), |end| *end as usize);
        let start = columns.start().checked_sub(1).map_or(0, end_of);
        self.text.get(start..end_of(*columns.end())).unwrap_or_default()
    }

    /// Without spaces round it, and without the guard that `export` puts before a formula.
    #[inline]
    pub fn text(self, column: usize) -> &'a str {
        let text = self.span(column..=column).trim();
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
