//! From rows of text to a record batch.

use std::sync::Arc;

use arrow_array::{ArrayRef, RecordBatch, RecordBatchOptions};
use arrow_schema::SchemaRef;
use foldhash::HashMap;

use super::array_builder::ColumnBuilder;
use super::errors::arrow_error;
use crate::diagnostic::collector::Collector;
use crate::error::Result;
use crate::limits::ensure_memory;
use crate::table::attachments::AttachmentsByRow;
use crate::table::block::RecordBlock;
use crate::table::header::Header;
use crate::table::record::Record;

/// What building a record batch takes, roughly.
const BYTES_PER_ARRAY: usize = 1024;
const BYTES_PER_CELL: usize = 16;

/// What Arrow has no place for, so that the rows can be written back whole.
#[derive(Clone, Debug, Default)]
pub(super) struct UntypedCells {
    /// By row and column, the text of unreadable cells and of those in rows of the wrong width.
    pub(super) texts: HashMap<(usize, usize), String>,
    pub(super) attachments: AttachmentsByRow,
}

pub(super) struct TypedRows {
    pub(super) batch: RecordBatch,
    pub(super) untyped: UntypedCells,
}

pub(super) struct BatchBuilder<'a> {
    header: &'a Header,
    schema: &'a SchemaRef,
    columns: Vec<ColumnBuilder>,
    untyped: UntypedCells,
    rows: usize,
}

impl<'a> BatchBuilder<'a> {
    pub(super) fn new(header: &'a Header, schema: &'a SchemaRef, capacity: usize) -> Result<Self> {
        // Rows may be far wider than their lines, if other rows have brought further columns.
        ensure_memory(header.columns().len() * (BYTES_PER_ARRAY + capacity * BYTES_PER_CELL))?;
        let mut columns = Vec::with_capacity(header.columns().len());
        for (column, arrow_field) in header.columns().iter().zip(schema.fields()) {
            columns.push(ColumnBuilder::new(column.field(), arrow_field.data_type(), capacity));
        }
        Ok(Self { header, schema, columns, untyped: UntypedCells::default(), rows: 0 })
    }

    pub(super) fn add(&mut self, block: &RecordBlock, findings: &mut Collector) -> Result<()> {
        let records: Vec<_> = block.records().collect();
        for (place, column) in self.header.columns().iter().enumerate() {
            let builder = &mut self.columns[place];
            let position = block.header().position_like(column);
            for (row, error) in builder.extend(&records, position) {
                if let Some(position) = position
                    && let Some(text) = records[row].cell(position)
                {
                    self.untyped.texts.insert((self.rows + row, place), text.to_owned());
                    records[row].report_unreadable(position, error, findings)?;
                }
            }
        }
        for (record, row) in records.iter().zip(self.rows..) {
            self.keep_attachments(record, row);
        }
        self.rows += records.len();
        Ok(())
    }

    fn keep_attachments(&mut self, record: &Record<'_>, row: usize) {
        let Some(attachments) = record.attachments() else { return };
        *self.untyped.attachments.entry(row) = attachments.clone();
        if !attachments.is_misaligned() {
            return;
        }
        for (place, column) in self.header.columns().iter().enumerate() {
            let position = record.header().position_like(column);
            if let Some(text) = position.and_then(|position| record.cell(position)) {
                self.untyped.texts.insert((row, place), text.to_owned());
            }
        }
    }

    pub(super) fn finish(self) -> Result<TypedRows> {
        let arrays = self.columns.into_iter().map(ColumnBuilder::finish).collect::<Result<_>>()?;
        Ok(TypedRows { batch: batch_of(self.schema, arrays, self.rows)?, untyped: self.untyped })
    }
}

/// The number of rows is given, since a table may have no columns.
pub(super) fn batch_of(
    schema: &SchemaRef,
    arrays: Vec<ArrayRef>,
    rows: usize,
) -> Result<RecordBatch> {
    let options = RecordBatchOptions::new().with_row_count(Some(rows));
    RecordBatch::try_new_with_options(Arc::clone(schema), arrays, &options).map_err(arrow_error)
}
