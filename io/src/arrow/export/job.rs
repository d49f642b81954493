//! Writes any number of tables in one pass over the rows, on several threads.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::delimited::DelimitedTarget;
use super::options::{ExportOptions, TableFormat};
use super::parquet::ParquetTarget;
use super::target::{Append, Ended, Target};
use crate::arrow::batches::source_table;
use crate::arrow::derived::Derivation;
use crate::arrow::design_columns::samples_table;
use crate::arrow::groups::{RowGroup, RowGroups, TypedTable, find};
use crate::arrow::selection::Selection;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::collector::Collector;
use crate::error::Result;
use crate::parallel::{self, Stages};
use crate::read::summary::FileSummary;
use crate::stream::input::Input;
use crate::stream::output::Output;

/// What came of exporting a table.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Exported {
    /// What reading the input found.
    pub diagnostics: Vec<Diagnostic>,
    /// How many cells got an apostrophe, since a spreadsheet would run them as formulas.
    pub guarded_cells: u64,
}

pub(super) struct Job<'a, 'o> {
    input: &'a Input,
    summary: &'a FileSummary,
    options: ExportOptions,
    /// The tables of the file that are needed.
    sources: Vec<Arc<TypedTable>>,
    tables: Vec<Outgoing<'o>>,
}

struct Outgoing<'o> {
    /// The row prefix of the table that it is made from. The samples have none.
    source: Option<&'static str>,
    target: Box<dyn Target<'o> + 'o>,
}

impl<'a, 'o> Job<'a, 'o> {
    pub(super) fn new(input: &'a Input, summary: &'a FileSummary, options: ExportOptions) -> Self {
        Self { input, summary, options, sources: Vec::new(), tables: Vec::new() }
    }

    pub(super) fn add(&mut self, selection: &Selection, output: Output<'o>) -> Result<()> {
        let metadata = self.summary.metadata();
        if *selection == Selection::Samples {
            let samples = samples_table(metadata)?;
            let target = self.begin(Derivation::unchanged(samples.schema()), output)?;
            if samples.num_rows() > 0 {
                let append = target.prepare(samples)?;
                append()?;
            }
            self.tables.push(Outgoing { source: None, target });
            return Ok(());
        }
        let source = source_table(self.summary, self.input, selection)?;
        let derivation = Derivation::new(selection, &source.header, &source.schema, metadata)?;
        let target = self.begin(derivation, output)?;
        self.tables.push(Outgoing { source: Some(source.prefix()), target });
        if find(&self.sources, &source.header).is_none() {
            self.sources.push(Arc::new(source));
        }
        Ok(())
    }

    fn begin(
        &self,
        derivation: Derivation,
        output: Output<'o>,
    ) -> Result<Box<dyn Target<'o> + 'o>> {
        Ok(match self.options.format {
            TableFormat::Parquet => Box::new(ParquetTarget::begin(derivation, output)?),
            TableFormat::Tsv | TableFormat::Csv => {
                Box::new(DelimitedTarget::begin(derivation, output, &self.options)?)
            }
        })
    }

    /// No output is finished before all are written.
    pub(super) fn run(self) -> Result<Vec<Exported>> {
        let found_in_tables = self.write_rows()?;
        let mut outputs = Vec::new();
        let mut exported = Vec::new();
        for Outgoing { source, target } in self.tables {
            let Ended { output, guarded_cells } = target.end()?;
            outputs.push(output);
            let mut findings = self.summary.findings();
            if let Some(found) = source.and_then(|prefix| found_in_tables.get(prefix)) {
                findings.merge(found.clone());
            }
            exported.push(Exported { diagnostics: findings.into_sorted(), guarded_cells });
        }
        for output in outputs {
            output.finish()?;
        }
        Ok(exported)
    }

    /// Gives what was found in the rows, by their prefix.
    fn write_rows(&self) -> Result<BTreeMap<&'static str, Collector>> {
        let mut findings = BTreeMap::<_, Collector>::new();
        if self.sources.is_empty() {
            return Ok(findings);
        }
        let mut groups = RowGroups::new(self.summary.reader(self.input)?);
        let stages = Stages {
            next: || groups.next(|header| Ok(find(&self.sources, header))),
            is_large: RowGroup::is_large,
            work: |group: RowGroup| {
                let prefix = group.table.prefix();
                let mut found = Collector::default();
                let rows = group.build(&mut found)?.batch;
                let mut appends = Vec::new();
                for table in self.tables.iter().filter(|table| table.source == Some(prefix)) {
                    appends.push(table.target.prepare(rows.clone())?);
                }
                Ok((prefix, found, appends))
            },
            take: |(prefix, found, appends): (_, _, Vec<Append<'_>>)| {
                findings.entry(prefix).or_default().merge(found);
                appends.into_iter().try_for_each(|append| append())
            },
        };
        parallel::run(self.input.options().threads(), stages)?;
        Ok(findings)
    }
}
