//! Text cells that are told apart by the name of their column.

use serde::{Deserialize, Deserializer, Serialize};

/// Text cells with their column names, in order. A name may occur twice.
///
/// The cells of `opt_` columns are named by the header less `opt_`. A `null` cell compares equal
/// to an absent one.
///
/// ```
/// let mut opt = mztab_model::NamedCells::default();
/// opt.push("global_note", Some("007"));
/// assert_eq!(opt.get("global_note"), Some("007"));
/// ```
#[derive(Clone, Debug, Default, Serialize)]
#[serde(transparent)]
pub struct NamedCells {
    cells: Vec<NamedCell>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
struct NamedCell {
    identifier: String,
    value: Option<String>,
}

impl NamedCells {
    /// The text of the first cell with this name, unless it is `null`.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.cells.iter().find(|cell| cell.identifier == name)?.value.as_deref()
    }

    /// Adds a cell; `None` is `null`.
    pub fn push(&mut self, name: &str, text: Option<&str>) {
        self.put(self.cells.len(), name, text);
    }

    /// Sets the first cell with this name, or adds it.
    pub fn set(&mut self, name: &str, text: Option<&str>) {
        let position = self.cells.iter().position(|cell| cell.identifier == name);
        self.put(position.unwrap_or(self.cells.len()), name, text);
    }

    /// Removes every cell with this name.
    pub fn remove(&mut self, name: &str) {
        self.cells.retain(|cell| cell.identifier != name);
    }

    /// Each cell's name and text.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&str, Option<&str>)> {
        self.cells.iter().map(|cell| (cell.identifier.as_str(), cell.value.as_deref()))
    }

    /// Whether there is no cell.
    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    /// Overwrites the cell at `position`, reusing its buffers, or adds one at the end.
    #[doc(hidden)]
    pub fn put(&mut self, position: usize, name: &str, text: Option<&str>) {
        let Some(cell) = self.cells.get_mut(position) else {
            let value = text.map(str::to_owned);
            self.cells.push(NamedCell { identifier: name.to_owned(), value });
            return;
        };
        if cell.identifier != name {
            name.clone_into(&mut cell.identifier);
        }
        match text {
            Some(text) => text.clone_into(cell.value.get_or_insert_default()),
            None => cell.value = None,
        }
    }

    #[doc(hidden)]
    pub fn truncate(&mut self, length: usize) {
        self.cells.truncate(length);
    }
}

impl PartialEq for NamedCells {
    fn eq(&self, other: &Self) -> bool {
        let has_text = |(_, text): &(&str, Option<&str>)| text.is_some();
        self.iter().filter(has_text).eq(other.iter().filter(has_text))
    }
}

impl<'de> Deserialize<'de> for NamedCells {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Self { cells: crate::json::null_as_default(deserializer)? })
    }
}
