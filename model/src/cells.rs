//! What `#[derive(TableRow)]` implements and calls.

use crate::by_index::{Index, IndexedCells};
use crate::value::{Syntax, Value};
use crate::{ByIndex, Comment, IndexKey, NamedCells, ParseError, RowExtras};

/// Cell-by-cell access to a row. A field is addressed by its `slot` in the field table.
pub trait TableRow {
    /// The column name of each field.
    const COLUMNS: &'static [&'static str];

    /// Sets one cell from its text; `None` is `null`. On failure the cell is `null`.
    fn read_cell(
        &mut self,
        slot: usize,
        index: Index,
        text: Option<&str>,
    ) -> Result<(), ParseError>;
    /// Shows one field to the visitor.
    fn visit_field(&self, slot: usize, visitor: &mut impl FieldVisitor);
    /// Lends each group of indexed columns, with its slot.
    fn visit_groups(&mut self, visit: impl FnMut(usize, &mut dyn IndexedCells));
    /// What a row holds besides its standard columns. The methods below name each part.
    fn parts(&self) -> (&NamedCells, &[Comment], &RowExtras);
    /// The same, to change.
    fn parts_mut(&mut self) -> (&mut NamedCells, &mut Vec<Comment>, &mut RowExtras);

    /// The `opt_` cells.
    fn opt(&self) -> &NamedCells {
        self.parts().0
    }

    /// The `opt_` cells, to change.
    fn opt_mut(&mut self) -> &mut NamedCells {
        self.parts_mut().0
    }

    /// The comments after the row.
    fn comments(&self) -> &[Comment] {
        self.parts().1
    }

    /// The comments, to change.
    fn comments_mut(&mut self) -> &mut Vec<Comment> {
        self.parts_mut().1
    }

    /// What could not be typed.
    fn extras(&self) -> &RowExtras {
        self.parts().2
    }

    /// The same, to change.
    fn extras_mut(&mut self) -> &mut RowExtras {
        self.parts_mut().2
    }
}

/// Is shown a field in its own type.
pub trait FieldVisitor {
    /// A column of single values.
    fn single<T: Value>(&mut self, value: &Option<T>, syntax: Syntax);
    /// A column of lists.
    fn list<T: Value>(&mut self, items: &[T], syntax: Syntax);
    /// A group of indexed columns.
    fn indexed<T: Value, K: IndexKey>(&mut self, cells: &ByIndex<T, K>, syntax: Syntax);
}

/// Reads a cell into `target`, reusing its buffers. On failure it is `None`.
#[inline]
pub fn read_single<T: Value>(
    target: &mut Option<T>,
    text: Option<&str>,
    syntax: Syntax,
) -> Result<(), ParseError> {
    match (text, &mut *target) {
        (None, _) => *target = None,
        (Some(text), None) => *target = Some(T::parse(text, syntax)?),
        (Some(text), Some(value)) => {
            if let Err(error) = value.assign(text, syntax) {
                *target = None;
                return Err(error);
            }
        }
    }
    Ok(())
}

/// Reads a list into `items`, reusing their buffers. On failure there are none.
pub fn read_list<T: Value>(
    items: &mut Vec<T>,
    text: Option<&str>,
    syntax: Syntax,
) -> Result<(), ParseError> {
    let count = match text {
        Some(text) => overwrite_items(items, text, syntax),
        None => Ok(0),
    };
    items.truncate(count.unwrap_or(0));
    count.map(drop)
}

/// Gives the number of items that the text has.
fn overwrite_items<T: Value>(
    items: &mut Vec<T>,
    text: &str,
    syntax: Syntax,
) -> Result<usize, ParseError> {
    let mut count = 0;
    for item in T::split(text, syntax) {
        match items.get_mut(count) {
            Some(value) => value.assign(item, syntax)?,
            None => items.push(T::parse(item, syntax)?),
        }
        count += 1;
    }
    Ok(count)
}

/// Reads one cell of a group.
#[inline]
pub fn read_indexed<T: Value, K: IndexKey>(
    cells: &mut ByIndex<T, K>,
    index: Index,
    text: Option<&str>,
    syntax: Syntax,
) -> Result<(), ParseError> {
    let mut value = None;
    let result = read_single(&mut value, text, syntax);
    cells.insert(K::from_index(index), value);
    result
}
