//! What `#[derive(TableRow)]` implements and calls.

use crate::by_index::{Index, IndexedCells};
use crate::value::{Syntax, Value};
use crate::{ByIndex, Comment, IndexKey, NamedCells, ParseError, RowExtras};

/// Cell-by-cell access to a row. A field is addressed by its ordinal in the field table.
pub trait TableRow {
    /// The column name of each field.
    const COLUMNS: &'static [&'static str];

    /// Sets one cell from its text; `None` is `null`. On failure the cell is `null`.
    fn read_cell(
        &mut self,
        field: usize,
        index: Index,
        text: Option<&str>,
    ) -> Result<(), ParseError>;
    /// Shows one field to the visitor.
    fn visit_field(&self, field: usize, visitor: &mut impl FieldVisitor);
    /// Lends each group of indexed columns, with its ordinal.
    fn visit_groups(&mut self, visit: impl FnMut(usize, &mut dyn IndexedCells));
    /// The `opt_` cells, the comments and the extras.
    fn parts(&self) -> (&NamedCells, &[Comment], &RowExtras);
    /// The same, to change.
    fn parts_mut(&mut self) -> (&mut NamedCells, &mut Vec<Comment>, &mut RowExtras);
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

/// Reads a cell into `slot`, reusing its buffers.
#[inline]
pub fn read_single<T: Value>(
    slot: &mut Option<T>,
    text: Option<&str>,
    syntax: Syntax,
) -> Result<(), ParseError> {
    let Some(text) = text else {
        *slot = None;
        return Ok(());
    };
    match slot {
        Some(value) => value.assign(text, syntax).inspect_err(|_| *slot = None),
        None => T::parse(text, syntax).map(|value| *slot = Some(value)),
    }
}

/// Reads a list into `items`, reusing their buffers.
pub fn read_list<T: Value>(
    items: &mut Vec<T>,
    text: Option<&str>,
    syntax: Syntax,
) -> Result<(), ParseError> {
    let mut count = 0;
    let result = text.into_iter().flat_map(|text| T::split(text, syntax)).try_for_each(|item| {
        match items.get_mut(count) {
            Some(value) => value.assign(item, syntax)?,
            None => items.push(T::parse(item, syntax)?),
        }
        count += 1;
        Ok(())
    });
    items.truncate(if result.is_ok() { count } else { 0 });
    result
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
