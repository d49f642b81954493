//! One table in memory as record batches, and its way back to text.

use std::ops::Range;
use std::ptr;
use std::sync::Arc;

use arrow_array::RecordBatch;
use arrow_schema::{DataType, Schema, SchemaRef};
use mztab_model::Version;
use mztab_model::spec::Field;

use super::record_batch::{BatchBuilder, TypedRows, UntypedCells, batch_of};
use super::schema::{stated_table, table_schema};
use super::text::{TextColumn, joined};
use crate::diagnostic::collector::Collector;
use crate::error::{Error, Result};
use crate::limits::BATCH_CELLS;
use crate::metadata::section::MetadataLines;
use crate::read::row_facts::RowFacts;
use crate::table::block::RecordBlock;
use crate::table::column::Column;
use crate::table::header::Header;
use crate::wording::quoted;

/// One table of an [`ArrowDocument`](super::ArrowDocument).
///
/// A table that was read also keeps what Arrow has no place for, such as comments and unreadable
/// cells. To change a table, make a new one.
#[derive(Clone, Debug)]
pub struct ArrowTable {
    schema: SchemaRef,
    batches: Vec<RecordBatch>,
    as_read: Option<AsRead>,
}

#[derive(Clone, Debug)]
struct AsRead {
    header: Header,
    /// One for each batch.
    untyped: Vec<UntypedCells>,
}

impl ArrowTable {
    /// A table from elsewhere. Its columns may have any types, and are written as text.
    pub fn new(schema: SchemaRef, batches: Vec<RecordBatch>) -> Self {
        Self { schema, batches, as_read: None }
    }

    pub(super) fn of_file(header: Header, schema: SchemaRef, rows: Vec<TypedRows>) -> Self {
        let (batches, untyped) = rows.into_iter().map(|rows| (rows.batch, rows.untyped)).unzip();
        Self { schema, batches, as_read: Some(AsRead { header, untyped }) }
    }

    /// The schema of all its batches.
    pub fn schema(&self) -> &SchemaRef {
        &self.schema
    }

    /// Its rows.
    pub fn batches(&self) -> &[RecordBatch] {
        &self.batches
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.batches.iter().map(RecordBatch::num_rows).sum()
    }

    /// The same rows with each list as one text, joined as mzTab joins it.
    ///
    /// # Errors
    /// If Arrow has no text for the items of a list.
    pub fn with_joined_lists(&self) -> Result<Self> {
        let header = self.as_read.as_ref().map(|as_read| as_read.header.clone());
        let header = header.or_else(|| self.stated_header());
        let separator_of = |position: usize| {
            let column = header.as_ref().and_then(|header| header.columns().get(position));
            column.and_then(Column::field).map_or('|', Field::separator)
        };
        let mut fields = Vec::new();
        for field in self.schema.fields() {
            let own = field.as_ref().clone();
            fields.push(if own.data_type().is_nested() {
                own.with_data_type(DataType::Utf8)
            } else {
                own
            });
        }
        let schema = Arc::new(Schema::new_with_metadata(fields, self.schema.metadata().clone()));
        let mut batches = Vec::new();
        for batch in &self.batches {
            let mut arrays = Vec::new();
            for (position, array) in batch.columns().iter().enumerate() {
                arrays.push(joined(array, separator_of(position))?);
            }
            batches.push(batch_of(&schema, arrays, batch.num_rows())?);
        }
        Ok(Self::new(schema, batches))
    }

    /// Its columns, as those of the table that its schema names.
    fn stated_header(&self) -> Option<Header> {
        let (version, prefix) = stated_table(&self.schema)?;
        self.header(prefix, version).ok()
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.schema.fields().iter().map(|field| field.name().as_str())
    }

    /// Its columns, as those of the table with this row prefix.
    pub(super) fn header(&self, prefix: &str, version: Version) -> Result<Header> {
        let Some(table) = version.spec().table(prefix) else {
            return Err(Error::usage(format!("mzTab {version} has no table {}", quoted(prefix))));
        };
        self.check_widths()?;
        let Some(as_read) = &self.as_read else {
            return Ok(Header::new(version, table, self.names()));
        };
        let mut header = Header::new(version, table, as_read.header.names());
        header.members.clone_from(&as_read.header.members);
        Ok(header)
    }

    pub(super) fn check_widths(&self) -> Result<()> {
        if self.batches.iter().any(|batch| batch.num_columns() != self.schema.fields().len()) {
            return Err(Error::usage("a batch of the table has other columns than its schema"));
        }
        Ok(())
    }

    pub(super) fn any_misaligned(&self) -> bool {
        let Some(as_read) = &self.as_read else { return false };
        as_read.untyped.iter().any(|untyped| untyped.attachments.any_misaligned())
    }

    pub(super) fn has_a_value_in(&self, position: usize) -> bool {
        self.batches
            .iter()
            .any(|batch| batch.column(position).logical_null_count() < batch.num_rows())
    }

    /// The same rows with the types of the field tables.
    pub(super) fn typed(&self, header: &Header, metadata: &MetadataLines) -> Result<Self> {
        if self
            .as_read
            .as_ref()
            .is_some_and(|as_read| ptr::eq(as_read.header.table(), header.table()))
        {
            return Ok(Self::new(self.schema.clone(), self.batches.clone()));
        }
        let blocks: Vec<_> = self.blocks(header.clone()).collect::<Result<_>>()?;
        let mut facts = RowFacts::default();
        for block in &blocks {
            facts.add(RowFacts::of_block(block));
        }
        let schema = table_schema(header, facts, metadata);
        let mut batches = Vec::new();
        for block in blocks {
            let mut builder = BatchBuilder::new(header, &schema, block.records().len())?;
            builder.add(&block, &mut Collector::default())?;
            batches.push(builder.finish()?.batch);
        }
        Ok(Self::new(schema, batches))
    }

    /// Its rows as text, in blocks of bounded size.
    pub(super) fn blocks(&self, header: Header) -> impl Iterator<Item = Result<RecordBlock>> {
        let rows_at_once = BATCH_CELLS.div_ceil(header.columns().len().max(1));
        let mut pieces = Vec::new();
        for (number, batch) in self.batches.iter().enumerate() {
            for start in (0..batch.num_rows()).step_by(rows_at_once) {
                pieces.push((number, start..batch.num_rows().min(start + rows_at_once)));
            }
        }
        let header = Arc::new(header);
        pieces.into_iter().map(move |(number, rows)| self.block(&header, number, rows))
    }

    /// Some rows of the batch with this number.
    fn block(
        &self,
        header: &Arc<Header>,
        number: usize,
        rows: Range<usize>,
    ) -> Result<RecordBlock> {
        let none = UntypedCells::default();
        let untyped = self.as_read.as_ref().map_or(&none, |as_read| &as_read.untyped[number]);
        let batch = self.batches[number].slice(rows.start, rows.len());
        let mut columns = Vec::new();
        for (array, column) in batch.columns().iter().zip(header.columns()) {
            columns.push(TextColumn::new(array, column.field().map_or('|', Field::separator))?);
        }
        let mut block = RecordBlock::new(Arc::clone(header));
        let mut buffer = String::new();
        for (row, row_in_batch) in rows.enumerate() {
            for (place, column) in columns.iter().enumerate() {
                match untyped.texts.get(&(row_in_batch, place)) {
                    Some(kept) => block.push_cell(Some(kept)),
                    None => block.push_cell(column.cell(row, &mut buffer)?),
                }
            }
            if let Some(attachments) = untyped.attachments.get(row_in_batch) {
                *block.attachments.entry(row) = attachments.clone();
            }
            block.end_row(None);
        }
        Ok(block)
    }
}
