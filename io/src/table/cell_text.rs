//! The text of one cell of a typed row.

use mztab_model::support::{FieldVisitor, Syntax, Value, write_list};
use mztab_model::{ByIndex, IndexKey, Row, Version};

use super::column::Column;

/// Appends the canonical text of a standard column; nothing for `null`.
///
/// Returns false if an item holds the separator of its list, and so would be read as several.
#[inline]
pub(crate) fn write<R: Row>(row: &R, column: &Column, version: Version, out: &mut String) -> bool {
    let Some(field) = column.field() else { return true };
    let scientific = version.spec().scientific_numbers;
    let mut writer = CellWriter { out, column, scientific, intact: true };
    row.visit_field(field.slot, &mut writer);
    writer.intact
}

/// What [`write`] appends.
pub(crate) fn of<R: Row>(row: &R, column: &Column, version: Version) -> String {
    let mut text = String::new();
    write(row, column, version, &mut text);
    text
}

struct CellWriter<'a> {
    out: &'a mut String,
    column: &'a Column,
    scientific: bool,
    intact: bool,
}

impl FieldVisitor for CellWriter<'_> {
    #[inline]
    fn single<T: Value>(&mut self, value: &Option<T>, syntax: Syntax) {
        if let Some(value) = value {
            value.write(Syntax { scientific: self.scientific, ..syntax }, self.out);
        }
    }

    #[inline]
    fn list<T: Value>(&mut self, items: &[T], syntax: Syntax) {
        self.intact = write_list(items, Syntax { scientific: self.scientific, ..syntax }, self.out);
    }

    #[inline]
    fn indexed<T: Value, K: IndexKey>(&mut self, cells: &ByIndex<T, K>, syntax: Syntax) {
        if let Some(value) = cells.get_near(K::from_index(self.column.index()), self.column.place) {
            value.write(Syntax { scientific: self.scientific, ..syntax }, self.out);
        }
    }
}
