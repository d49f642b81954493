//! A place in a file.

use std::fmt;

use serde::Serialize;

use crate::wording::printable;

/// Where the user must edit. All is `None` for something that is absent.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Location {
    /// The line of a tab file, from 1.
    pub line: Option<u64>,
    /// The cell of that line, from 1, counting the prefix.
    pub column: Option<u32>,
    /// The JSON pointer, for JSON input or a document in memory.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pointer: Option<String>,
}

impl Location {
    /// A whole line, counted from 1.
    pub fn line(line: u64) -> Self {
        Self { line: Some(line), ..Self::default() }
    }

    pub(crate) fn pointer(pointer: String) -> Self {
        Self { pointer: Some(pointer), ..Self::default() }
    }

    /// The same line at another cell. A place without a line stays as it is.
    #[must_use]
    pub fn cell(&self, column: usize) -> Self {
        let mut location = self.clone();
        if self.line.is_some() {
            location.column = u32::try_from(column).ok();
        }
        location
    }

    pub(crate) fn is_known(&self) -> bool {
        self.line.is_some() || self.pointer.is_some()
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.line, self.column, &self.pointer) {
            (Some(line), Some(column), _) => write!(f, "line {line}, cell {column}"),
            (Some(line), None, _) => write!(f, "line {line}"),
            (None, _, Some(pointer)) => f.write_str(&printable(pointer)),
            (None, _, None) => Ok(()),
        }
    }
}

/// A member's name as one step of a JSON pointer.
pub(crate) fn escape_pointer(member: &str) -> String {
    member.replace('~', "~0").replace('/', "~1")
}
