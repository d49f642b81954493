//! One table of a file, streamed as record batches.

use std::fmt;

use arrow_array::RecordBatch;
use arrow_schema::SchemaRef;

use super::Selection;
use super::columns::{self, Group};
use super::derived::{self, Derivation};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::collector::Collector;
use crate::error::Result;
use crate::read::reader::Reader;
use crate::read::summary::FileSummary;
use crate::stream::input::{Bytes, Input};
use crate::table::header::Header;

/// The record batches of one table, in bounded memory.
///
/// Columns have the names of the file and the types of the field tables: 64-bit integers and
/// floats, booleans, lists, and text for all else. A cell that is not of its type is null, and
/// is among the [`diagnostics`](Self::diagnostics). The schema carries the file's metadata.
pub struct Batches {
    schema: SchemaRef,
    /// The table that is read, which the samples do not need.
    source: Option<(Reader<Bytes>, Header, SchemaRef)>,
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
        Self::after(&FileSummary::of(input)?, input, selection)
            .map_err(|error| error.in_file(input.name()))
    }

    fn after(summary: &FileSummary, input: &Input, selection: &Selection) -> Result<Self> {
        let (metadata, findings) = (summary.metadata(), summary.findings());
        if *selection == Selection::Samples {
            let samples = derived::samples(metadata)?;
            return Ok(Self {
                schema: samples.schema(),
                source: None,
                derivation: Derivation::None,
                pending: Some(samples),
                findings,
            });
        }
        // A failure here comes again, and is reported, when the rows are read.
        let has_abundances =
            |header: &Header| has_abundances(summary, input, header).unwrap_or(true);
        let header =
            derived::source(selection, summary.tables().map(|table| table.0), has_abundances)?;
        let prefix = header.table().prefix;
        let fields = columns::fields(header, summary.row_facts(prefix));
        let own = columns::schema(fields, prefix, metadata);
        let (derivation, schema) = Derivation::new(selection, header, &own, metadata)?;
        Ok(Self {
            schema,
            source: Some((summary.reader(input)?, header.clone(), own)),
            derivation,
            pending: None,
            findings,
        })
    }

    /// The schema of all its batches.
    pub fn schema(&self) -> SchemaRef {
        self.schema.clone()
    }

    /// What reading has found so far.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.findings.clone().into_sorted()
    }

    fn read(&mut self) -> Result<Option<RecordBatch>> {
        let Some((reader, header, schema)) = &mut self.source else { return Ok(None) };
        let mut group = Group::default();
        while let Some(batch) = reader.next_batch()? {
            if batch.header.table().ordinal == header.table().ordinal
                && !batch.rows.is_empty()
                && group.push(batch, header.columns().len())
            {
                break;
            }
        }
        let built = (!group.batches.is_empty())
            .then(|| columns::build(group, header, schema, &mut self.findings));
        Ok(built.transpose().map_err(|error| reader.named(error))?.map(|built| built.0))
    }
}

fn has_abundances(summary: &FileSummary, input: &Input, header: &Header) -> Result<bool> {
    let mut reader = summary.reader(input)?;
    while let Some(record) = reader.next_record()? {
        let filled = || {
            derived::abundance_columns(record.header()).iter().any(|at| record.cell(*at).is_some())
        };
        if record.header().table().ordinal == header.table().ordinal && filled() {
            return Ok(true);
        }
    }
    Ok(false)
}

impl Iterator for Batches {
    type Item = Result<RecordBatch>;

    fn next(&mut self) -> Option<Self::Item> {
        let rows = self.pending.take().map(Ok).or_else(|| self.read().transpose())?;
        Some(rows.and_then(|rows| {
            let now = rows.num_rows().min(self.derivation.rows_at_once());
            self.pending = (now < rows.num_rows()).then(|| rows.slice(now, rows.num_rows() - now));
            self.derivation.apply(&rows.slice(0, now), &self.schema)
        }))
    }
}

impl fmt::Debug for Batches {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Batches")
            .field("columns", &self.schema.fields().len())
            .finish_non_exhaustive()
    }
}
