//! What a comparison finds.

use std::fmt;

use serde::Serialize;

use crate::wording::{printable, quoted};

/// One thing that two files do not agree on.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Difference {
    /// `MTD`, or a row prefix.
    pub section: String,
    /// The row's id, as `SML_ID 7`, or its number, as `row 7`.
    pub row: Option<String>,
    /// The key or column; `None` where one file lacks the whole row.
    pub field: Option<String>,
    /// What the first file has; `None` for nothing or `null`.
    pub left: Option<String>,
    /// What the second file has.
    pub right: Option<String>,
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&printable(&self.section))?;
        for part in self.row.iter().chain(&self.field) {
            write!(f, " {}", printable(part))?;
        }
        let absent = if self.row.is_some() { "null" } else { "absent" };
        let shown = |side: &Option<String>| side.as_deref().map_or(absent.to_owned(), quoted);
        match (&self.field, &self.left) {
            (None, Some(_)) => f.write_str(": only in the first file"),
            (None, None) => f.write_str(": only in the second file"),
            (Some(_), _) => write!(f, ": {} became {}", shown(&self.left), shown(&self.right)),
        }
    }
}
