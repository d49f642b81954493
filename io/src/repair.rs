//! The remedy of a fault, as data: which text of the file is to change, and how sure that is.

use serde::{Deserialize, Serialize};

use crate::line::protected;
use crate::location::Location;
use crate::wording::quoted;

/// How sure a repair is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Certainty {
    /// The file can mean nothing else.
    Safe,
    /// One reading is far likelier than the rest, or the repair states that something is unknown.
    Guess,
}

/// What mends one fault.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Repair {
    /// How sure it is.
    pub certainty: Certainty,
    /// What it does, in words such as "write `null`".
    pub description: String,
    /// Its edits, of which all or none are made. There are none for JSON, which has no lines, and
    /// none where it takes a further pass over the file to work them out.
    pub edits: Vec<Edit>,
}

impl Repair {
    /// A repair that makes these edits.
    pub fn new(
        certainty: Certainty,
        description: impl Into<String>,
        edits: impl IntoIterator<Item = Edit>,
    ) -> Self {
        Self { certainty, description: description.into(), edits: edits.into_iter().collect() }
    }

    /// A repair that is [`Certainty::Safe`].
    pub fn safe(description: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Self {
        Self::new(Certainty::Safe, description, edits)
    }

    /// A repair that is a [`Certainty::Guess`].
    pub fn guess(description: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Self {
        Self::new(Certainty::Guess, description, edits)
    }

    /// A repair that gives one cell another value.
    pub fn write(certainty: Certainty, at: &Location, value: &str) -> Self {
        Self::new(certainty, format!("write {}", quoted(value)), Edit::value(at, value))
    }
}

/// One change to the text of a tab file. Lines and cells count from 1, as in a [`Location`].
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Edit {
    /// Replaces one cell.
    Cell {
        /// Its line.
        line: u64,
        /// Its place in the line.
        cell: u32,
        /// What it becomes.
        text: String,
    },
    /// Cuts off the end of a line.
    Shorten {
        /// The line.
        line: u64,
        /// How many cells stay.
        cells: usize,
    },
    /// Replaces a line.
    Line {
        /// The line.
        line: u64,
        /// The lines that it becomes; none to remove it.
        lines: Vec<String>,
    },
    /// Adds a line.
    Insert {
        /// The line that it goes before. Past the last one, it goes at the end.
        before: u64,
        /// The new line.
        text: String,
    },
    /// Makes several copies of a row, which differ in some cells.
    Split {
        /// The row's line.
        line: u64,
        /// For each copy, the places and the texts of those cells.
        copies: Vec<Vec<(u32, String)>>,
    },
    /// Adds a column of `null` to a header and its rows.
    AddColumn {
        /// The header's line.
        header: u64,
        /// The cell that it goes before.
        before: u32,
        /// Its name.
        name: String,
    },
    /// Moves the columns of a header and its rows.
    SortColumns {
        /// The header's line.
        header: u64,
        /// The cells after the prefix, in their new order.
        cells: Vec<u32>,
    },
    /// Moves lines among themselves.
    SortLines {
        /// All the lines of one stretch, in their new order.
        lines: Vec<u64>,
    },
    /// Puts the metadata first, and then each table in one piece.
    Regroup,
    /// Writes the text as it is read: in UTF-8 without a mark, with tabs, and one line for each row.
    Resave,
}

impl Edit {
    /// Puts text into the cell at a place. `None` if the place is no cell of a tab file.
    pub fn cell(at: &Location, text: impl Into<String>) -> Option<Self> {
        Some(Self::Cell { line: at.line?, cell: at.column?, text: text.into() })
    }

    /// Like [`cell`](Self::cell), with the quotes that the value needs to be read back as it is.
    pub fn value(at: &Location, value: &str) -> Option<Self> {
        Self::cell(at, protected(value))
    }

    /// Replaces the line at a place. `None` if the place has no line.
    pub fn line(at: &Location, lines: impl IntoIterator<Item = String>) -> Option<Self> {
        Some(Self::Line { line: at.line?, lines: lines.into_iter().collect() })
    }

    /// Removes the line at a place. `None` if the place has no line.
    pub fn remove(at: &Location) -> Option<Self> {
        Self::line(at, [])
    }

    /// The line that it starts at. `None` if it moves lines, and so is made in a pass of its own.
    pub(crate) fn first_line(&self) -> Option<u64> {
        match *self {
            Self::Cell { line, .. }
            | Self::Shorten { line, .. }
            | Self::Line { line, .. }
            | Self::Split { line, .. }
            | Self::Insert { before: line, .. }
            | Self::AddColumn { header: line, .. }
            | Self::SortColumns { header: line, .. } => Some(line),
            Self::SortLines { .. } | Self::Regroup | Self::Resave => None,
        }
    }
}
