//! Collects the ids of a block's rows, and their references to other rows.

use mztab_io::rules::{Collector, fingerprint};
use mztab_io::{Code, Record, RecordBlock};
use mztab_model::FromCell;
use mztab_model::spec::{Field, Kind, Role};

use super::column::FieldColumn;
use crate::links::{BlockLinks, ColumnMentions, Mention};

/// `aligned` are the rows of the right width.
pub(super) fn collect(
    block: &RecordBlock,
    aligned: &[Record<'_>],
    findings: &mut Collector,
) -> BlockLinks {
    let header = block.header();
    let mut links = BlockLinks::default();
    for field in header.table().columns {
        let column = FieldColumn::of(header, field.name);
        let list = if field.role == Some(Role::Id) {
            let ids = ids_in(block, field, column);
            links.lacks_ids = ids.len() < block.records().len();
            if field.kind == Kind::Text {
                links.names = block
                    .records()
                    .filter_map(|row| column.text(&row))
                    .map(str::to_owned)
                    .collect();
            }
            ids
        } else if field.kind == Kind::RowId && field.target.is_some() {
            references_in(aligned, field, column, findings)
        } else {
            continue;
        };
        if let Some(position) = column.position {
            links.columns.push(ColumnMentions { position, list });
        }
    }
    links
}

/// An id is the first cell, so even a row of the wrong width has it in its place.
fn ids_in(block: &RecordBlock, field: &Field, column: FieldColumn) -> Vec<Mention> {
    let mut ids = Vec::with_capacity(block.records().len());
    for row in block.records() {
        let Some(text) = column.text(&row) else { continue };
        let id = if field.kind == Kind::Text {
            Ok(fingerprint(text))
        } else {
            u64::from_cell(text, None)
        };
        if let Ok(id) = id {
            ids.push(Mention { id, row: row.line_or_index() });
        }
    }
    ids
}

fn references_in(
    rows: &[Record<'_>],
    field: &Field,
    column: FieldColumn,
    findings: &mut Collector,
) -> Vec<Mention> {
    let mut references = Vec::with_capacity(rows.len());
    for row in rows {
        let Some(text) = column.text(row) else { continue };
        if let Ok(id) = text.parse() {
            references.push(Mention { id, row: row.line_or_index() });
            continue;
        }
        let first = references.len();
        for item in field.items(text).flatten() {
            if let Ok(id) = u64::from_cell(item, None) {
                references.push(Mention { id, row: row.line_or_index() });
            }
        }
        let of_row = &mut references[first..];
        of_row.sort_unstable();
        if let Some([repeated, _]) = of_row.array_windows().find(|[one, next]| one == next) {
            column.fault(row, findings, Code::RepeatedReference, || {
                format!("which names {} twice", repeated.id)
            });
        }
    }
    references
}
