//! One table of a file, streamed as record batches.

use std::sync::Arc;
use std::{fmt, slice};

use arrow_array::RecordBatch;
use arrow_schema::SchemaRef;
use mztab_model::spec::Table;

use super::derived::Derivation;
use super::design_columns::samples_table;
use super::groups::{RowGroups, TypedTable, find};
use super::selection::{Selection, abundance_columns};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::collector::Collector;
use crate::error::Result;
use crate::read::summary::FileSummary;
use crate::stream::input::Input;

/// The record batches of one table, in bounded memory.
///
/// Columns have the names of the file and the types of the field tables: 64-bit integers and
/// floats, booleans, lists, and text for all else. A cell that is not of its type is null, and
/// is among the [`diagnostics`](Self::diagnostics). The schema carries the file's metadata.
pub struct Batches {
    /// The table that is read, which the samples do not need.
    source: Option<TableReader>,
    derivation: Derivation,
    /// Rows that are read but not yet handed out.
    pending: Option<RecordBatch>,
    findings: Collector,
}

impl Batches {
    /// Takes one quick pass to find the columns, and begins a second.
    ///
    /// # Errors
    /// If the input cannot be read, is not mzTab or is past a limit, or has no such table.
    pub fn new(input: &Input, selection: &Selection) -> Result<Self> {
        let summary = FileSummary::of(input)?;
        Self::after(&summary, input, selection).map_err(|error| input.named(error))
    }

    fn after(summary: &FileSummary, input: &Input, selection: &Selection) -> Result<Self> {
        let metadata = summary.metadata();
        let findings = summary.findings();
        if *selection == Selection::Samples {
            let samples = samples_table(metadata)?;
            let derivation = Derivation::unchanged(samples.schema());
            return Ok(Self { source: None, derivation, pending: Some(samples), findings });
        }
        let table = Arc::new(source_table(summary, input, selection)?);
        let derivation = Derivation::new(selection, &table.header, &table.schema, metadata)?;
        let groups = RowGroups::new(summary.reader(input)?);
        let source = TableReader { groups, table };
        Ok(Self { source: Some(source), derivation, pending: None, findings })
    }

    /// The schema of all its batches.
    pub fn schema(&self) -> SchemaRef {
        self.derivation.schema.clone()
    }

    /// What reading has found so far.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.findings.clone().into_sorted()
    }

    fn next_batch(&mut self) -> Result<Option<RecordBatch>> {
        if self.pending.is_none()
            && let Some(source) = &mut self.source
        {
            self.pending = source.next_batch(&mut self.findings)?;
        }
        let Some(rows) = self.pending.take() else { return Ok(None) };
        let now = self.derivation.rows_at_once(rows.num_rows());
        if now < rows.num_rows() {
            self.pending = Some(rows.slice(now, rows.num_rows() - now));
        }
        self.derivation.apply(&rows.slice(0, now)).map(Some)
    }
}

struct TableReader {
    groups: RowGroups,
    table: Arc<TypedTable>,
}

impl TableReader {
    fn next_batch(&mut self, findings: &mut Collector) -> Result<Option<RecordBatch>> {
        let wanted = slice::from_ref(&self.table);
        let Some(group) = self.groups.next(|header| Ok(find(wanted, header)))? else {
            return Ok(None);
        };
        match group.build(findings) {
            Ok(rows) => Ok(Some(rows.batch)),
            Err(error) => Err(self.groups.reader.named(error)),
        }
    }
}

/// The table of the file that a selection is made from.
pub(super) fn source_table(
    summary: &FileSummary,
    input: &Input,
    selection: &Selection,
) -> Result<TypedTable> {
    let headers: Vec<_> = summary.headers().collect();
    // A failure here comes again, and is reported, when the rows are read.
    let is_filled =
        |position: usize| has_abundances(summary, input, headers[position].table()).unwrap_or(true);
    Ok(TypedTable::of(headers[selection.source(&headers, is_filled)?], summary))
}

fn has_abundances(summary: &FileSummary, input: &Input, table: &Table) -> Result<bool> {
    let mut reader = summary.reader(input)?;
    while let Some(record) = reader.next_record()? {
        let header = record.header();
        if header.table().ordinal == table.ordinal
            && abundance_columns(header).iter().any(|position| record.cell(*position).is_some())
        {
            return Ok(true);
        }
    }
    Ok(false)
}

impl Iterator for Batches {
    type Item = Result<RecordBatch>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_batch().transpose()
    }
}

impl fmt::Debug for Batches {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Batches")
            .field("columns", &self.schema().fields().len())
            .finish_non_exhaustive()
    }
}
