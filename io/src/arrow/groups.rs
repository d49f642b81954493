//! Cuts the rows of a file into groups, each of which becomes one record batch.

use std::collections::{BTreeMap, VecDeque};
use std::mem;
use std::sync::Arc;

use arrow_schema::SchemaRef;

use super::record_batch::{BatchBuilder, TypedRows};
use super::schema::table_schema;
use crate::diagnostic::collector::Collector;
use crate::error::Result;
use crate::limits::MIB;
use crate::read::reader::Reader;
use crate::read::summary::FileSummary;
use crate::stream::input::Bytes;
use crate::table::header::Header;
use crate::table::raw_rows::RawRows;

/// All the columns that a table has anywhere in its file, and their types.
pub(super) struct TypedTable {
    pub(super) header: Header,
    pub(super) schema: SchemaRef,
}

impl TypedTable {
    /// `header` is one of the summary's.
    pub(super) fn of(header: &Header, summary: &FileSummary) -> Self {
        let facts = summary.row_facts(header.table().prefix);
        Self { header: header.clone(), schema: table_schema(header, facts, summary.metadata()) }
    }

    pub(super) fn prefix(&self) -> &'static str {
        self.header.table().prefix
    }
}

/// A group ends once it has one of these. Wide tables need so much text for their arrays to be of a
/// useful length.
const GROUP_BYTES: usize = 8 * MIB;
const GROUP_ROWS: usize = 32 << 10;
const GROUP_CELLS: usize = 2 << 20;

/// Rows of one table, in their order.
pub(super) struct RowGroup {
    pub(super) table: Arc<TypedTable>,
    batches: Vec<RawRows>,
    rows: usize,
    bytes: usize,
}

impl RowGroup {
    fn new(table: Arc<TypedTable>) -> Self {
        Self { table, batches: Vec::new(), rows: 0, bytes: 0 }
    }

    fn push(&mut self, batch: RawRows) {
        self.rows += batch.rows.len();
        self.bytes += batch.text.len();
        self.batches.push(batch);
    }

    fn is_full(&self) -> bool {
        let cells = self.rows * self.table.header.columns().len();
        self.rows >= GROUP_ROWS || self.bytes >= GROUP_BYTES || cells >= GROUP_CELLS
    }

    /// Whether several such groups at once could exhaust the memory.
    pub(super) fn is_large(&self) -> bool {
        const MANY_COLUMNS: usize = 10_000;
        self.table.header.columns().len() > MANY_COLUMNS
            || self.batches.iter().any(RawRows::is_large)
    }

    pub(super) fn build(self, findings: &mut Collector) -> Result<TypedRows> {
        let mut builder = BatchBuilder::new(&self.table.header, &self.table.schema, self.rows)?;
        for batch in self.batches {
            let block = batch.split(findings)?;
            builder.add(&block, findings)?;
        }
        builder.finish()
    }
}

/// The groups of one pass.
pub(super) struct RowGroups {
    pub(super) reader: Reader<Bytes>,
    /// By the place of their table. Rows of several tables may alternate.
    filling: BTreeMap<usize, RowGroup>,
    due: VecDeque<RowGroup>,
}

impl RowGroups {
    pub(super) fn new(reader: Reader<Bytes>) -> Self {
        Self { reader, filling: BTreeMap::new(), due: VecDeque::new() }
    }

    /// `table_of` gives `None` for the header of rows that are not wanted.
    pub(super) fn next(
        &mut self,
        mut table_of: impl FnMut(&Arc<Header>) -> Result<Option<Arc<TypedTable>>>,
    ) -> Result<Option<RowGroup>> {
        while self.due.is_empty() {
            let Some(batch) = self.reader.next_batch()? else {
                self.end_all();
                break;
            };
            if let Some(table) = table_of(&batch.header)?
                && !batch.rows.is_empty()
            {
                self.add(batch, table);
            }
        }
        Ok(self.due.pop_front())
    }

    fn add(&mut self, batch: RawRows, table: Arc<TypedTable>) {
        // Findings are to come in the order of the file.
        if batch.rows_before == 0 {
            self.end_all();
        }
        let place = batch.header.table().ordinal;
        let group = self.filling.entry(place).or_insert_with(|| RowGroup::new(table));
        group.push(batch);
        if group.is_full() {
            self.due.extend(self.filling.remove(&place));
        }
    }

    fn end_all(&mut self) {
        self.due.extend(mem::take(&mut self.filling).into_values());
    }
}

/// The one of `tables` that rows with this header belong to.
pub(super) fn find(tables: &[Arc<TypedTable>], header: &Header) -> Option<Arc<TypedTable>> {
    tables.iter().find(|table| table.prefix() == header.table().prefix).cloned()
}
