//! The cells of a row, and what it is called.

use std::sync::Arc;

use mztab_model::spec::{Field, Kind, Role};

use super::cells::{Cell, canonical};
use crate::table::attachments::RowAttachments;
use crate::table::column::Column;
use crate::table::header::Header;
use crate::table::record::Record;

/// The positions of a header's columns, sorted by the keys of their cells.
pub(super) struct SortedColumns {
    header: Arc<Header>,
    positions: Vec<usize>,
}

impl SortedColumns {
    /// Sorts them, unless `latest` is of the same header.
    pub(super) fn of<'a>(header: &Arc<Header>, latest: &'a mut Option<Self>) -> &'a Self {
        latest.take_if(|latest| !Arc::ptr_eq(&latest.header, header));
        latest.get_or_insert_with(|| {
            let mut positions: Vec<_> = (0..header.columns().len()).collect();
            positions.sort_by_key(|position| cell_in(&header.columns()[*position], "").key());
            Self { header: Arc::clone(header), positions }
        })
    }

    /// Sorted by key. `irregular` are those of the record.
    pub(super) fn cells<'a>(&self, record: &Record<'a>, irregular: &'a Irregular) -> Vec<Cell<'a>> {
        let mut cells = Vec::with_capacity(self.positions.len());
        for position in &self.positions {
            if let Some(text) = record.cell(*position) {
                cells.push(cell_in(&record.header().columns()[*position], text));
            }
        }
        // In a row of the wrong width, a cell need not be of its column's type.
        if record.is_misaligned() {
            for cell in &mut cells {
                cell.field = None;
            }
        }
        for (name, repeat, text) in &irregular.0 {
            cells.push(Cell::of_text(name, *repeat, text));
        }
        if !irregular.0.is_empty() {
            cells.sort_by_key(Cell::key);
        }
        cells
    }
}

pub(super) fn cell_in<'a>(column: &'a Column, text: &'a str) -> Cell<'a> {
    let field = column.field();
    Cell {
        name: column.name(),
        repeat: if field.is_some() { 0 } else { column.repeat as u64 + 1 },
        text,
        field,
        may_be_number: field.is_none_or(|field| field.kind == Kind::Number),
    }
}

/// What a row has past its header, or lacks, as names, repeats and texts.
#[derive(Default, Hash)]
pub(super) struct Irregular(Vec<(&'static str, u64, String)>);

impl Irregular {
    pub(super) fn of(record: &Record<'_>) -> Self {
        let Some(RowAttachments { surplus, doubts, lacking, .. }) = record.attachments() else {
            return Self::default();
        };
        let mut cells = Vec::new();
        for (repeat, text) in (0..).zip(surplus.iter().chain(doubts)) {
            cells.push(("past the header", repeat, text.clone()));
        }
        if *lacking > 0 {
            cells.push(("lacking cells", 0, lacking.to_string()));
        }
        Self(cells)
    }
}

/// The field that has the id of a row, and the position of its column.
pub(super) fn id_column(header: &Header) -> Option<(&'static Field, usize)> {
    let mut fields = header.table().columns.iter();
    let field = fields.find(|field| matches!(field.role, Some(Role::Id | Role::RepeatedId)))?;
    Some((field, *header.group(field).first()?))
}

/// Its id, as `SML_ID 7`, or else its number.
pub(super) fn label(record: &Record<'_>) -> String {
    if let Some((field, position)) = id_column(record.header())
        && let Some(id) = record.cell(position)
    {
        return format!("{} {}", field.key, canonical(Some(field), id));
    }
    format!("row {}", record.row_number())
}
