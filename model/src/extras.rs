//! Comments, and the text that a file held but the standard has no place for.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::NamedCells;
use crate::notation::Notation;

/// A `COM` line.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "prefix", rename = "COM")]
#[non_exhaustive]
pub struct Comment {
    /// The line after its prefix.
    #[serde(rename = "msg", default, deserialize_with = "crate::json::null_as_default")]
    pub text: String,
    /// For a comment before the first row, its line in the tab form. `None` puts it first.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub line_number: Option<u64>,
}

impl Comment {
    /// A comment with no line of its own.
    pub fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), line_number: None }
    }
}

/// What a row held that could not be typed. It is written back with the row.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
// A `header` member renumbers the abundances of all rows. Only `mztab-io` can follow it.
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct RowExtras {
    /// Cells of standard columns whose text is no value of the column's type.
    #[serde(skip_serializing_if = "NamedCells::is_empty")]
    pub unreadable: NamedCells,
    /// Cells of unknown and repeated columns.
    #[serde(skip_serializing_if = "NamedCells::is_empty")]
    pub unknown: NamedCells,
    /// In a row of the wrong width, the text of the cells that typing would respell. They may be
    /// under the wrong columns, so each is written as it came while its field has that value.
    #[serde(skip_serializing_if = "NamedCells::is_empty")]
    pub written: NamedCells,
    /// How many cells fewer than its header the line had. The row is written as short, until its
    /// last columns get values.
    #[serde(skip_serializing_if = "is_zero")]
    pub lacking: usize,
    /// Cells past the end of the header.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub surplus: Vec<String>,
    /// Lines after the row that are not part of any known table.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub lines: Vec<String>,
}

fn is_zero(count: &usize) -> bool {
    *count == 0
}

impl RowExtras {
    /// Whether the line had another number of cells than its header, so that its values may be in
    /// the wrong fields.
    pub fn has_wrong_width(&self) -> bool {
        self.lacking > 0 || !self.surplus.is_empty()
    }

    /// Whether the row held nothing of the kind.
    pub fn is_empty(&self) -> bool {
        self.unreadable.is_empty()
            && self.unknown.is_empty()
            && self.written.is_empty()
            && !self.has_wrong_width()
            && self.lines.is_empty()
    }
}

/// Which lines of the tab form link study variables to their groups.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum LinkSide {
    /// Each variable names its group. MetaboLights' converter reads no other form.
    Variables,
    /// Each group lists its variables.
    Groups,
    /// Both do.
    Both,
}

/// What the metadata section held that could not be typed. It is written back with it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct MetadataExtras {
    /// The key and value of lines that are unknown, repeated or unreadable. A value that was
    /// spread over several cells has tabs between them.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub entries: Vec<(String, String)>,
    /// Lines before the first row that are neither metadata nor part of a known table.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub lines: Vec<String>,
    #[serde(skip)]
    link_side: Notation<Option<LinkSide>>,
}

impl MetadataExtras {
    /// `None` for metadata that was not read from a file.
    #[doc(hidden)]
    pub fn link_side(&self) -> Option<LinkSide> {
        self.link_side.0
    }

    #[doc(hidden)]
    pub fn set_link_side(&mut self, side: LinkSide) {
        self.link_side = Notation(Some(side));
    }

    /// Whether the section held nothing of the kind.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty() && self.lines.is_empty()
    }
}

/// What a file's tables held besides their rows.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct DocumentExtras {
    /// Column names by row prefix, where the rows do not imply them: a table without rows, or
    /// one with an optional standard column that is `null` throughout.
    pub headers: BTreeMap<String, Vec<String>>,
}

impl DocumentExtras {
    /// Whether the rows imply all headers.
    pub fn is_empty(&self) -> bool {
        self.headers.is_empty()
    }
}
