//! Writes any number of tables in one pass over the rows, on several threads.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::options::{ExportOptions, TableFormat};
use super::target::{Encoder, Sink};
use crate::arrow::batches::source_table;
use crate::arrow::derived::Derivation;
use crate::arrow::design_columns::samples_table;
use crate::arrow::groups::{GroupSize, RowGroup, RowGroups, TypedTable, find};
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
    /// For each output, with the row prefix of its source. The samples have none.
    encoders: Vec<(Option<&'static str>, Encoder)>,
    sinks: Vec<Sink<'o>>,
}

impl<'a, 'o> Job<'a, 'o> {
    pub(super) fn new(input: &'a Input, summary: &'a FileSummary, options: ExportOptions) -> Self {
        Self {
            input,
            summary,
            options,
            sources: Vec::new(),
            encoders: Vec::new(),
            sinks: Vec::new(),
        }
    }

    pub(super) fn add(&mut self, selection: &Selection, output: Output<'o>) -> Result<()> {
        let metadata = self.summary.metadata();
        if *selection == Selection::Samples {
            let samples = samples_table(metadata)?;
            let derivation = Derivation::unchanged(samples.schema());
            let (encoder, mut sink) = Encoder::begin(derivation, output, &self.options)?;
            if samples.num_rows() > 0 {
                sink.write(encoder.encode(&samples)?)?;
            }
            self.encoders.push((None, encoder));
            self.sinks.push(sink);
            return Ok(());
        }
        let source = source_table(self.summary, self.input, selection)?;
        let derivation = Derivation::new(selection, &source.header, &source.schema, metadata)?;
        let (encoder, sink) = Encoder::begin(derivation, output, &self.options)?;
        self.encoders.push((Some(source.prefix()), encoder));
        self.sinks.push(sink);
        if find(&self.sources, &source.header).is_none() {
            self.sources.push(Arc::new(source));
        }
        Ok(())
    }

    /// No output is finished before all are written.
    pub(super) fn run(mut self) -> Result<Vec<Exported>> {
        let found_in_tables = self.write_rows()?;
        let ended: Vec<_> = self.sinks.into_iter().map(Sink::end).collect::<Result<_>>()?;
        let mut exported = Vec::new();
        for ((output, guarded_cells), (source, _)) in ended.into_iter().zip(&self.encoders) {
            output.finish()?;
            let mut findings = self.summary.findings();
            if let Some(found) = source.and_then(|prefix| found_in_tables.get(prefix)) {
                findings.merge(found.clone());
            }
            exported.push(Exported { diagnostics: findings.into_sorted(), guarded_cells });
        }
        Ok(exported)
    }

    /// Gives what was found in the rows, by their prefix.
    fn write_rows(&mut self) -> Result<BTreeMap<&'static str, Collector>> {
        let mut findings = BTreeMap::<_, Collector>::new();
        if self.sources.is_empty() {
            return Ok(findings);
        }
        let size = match self.options.format {
            TableFormat::Parquet => GroupSize::TO_KEEP,
            TableFormat::Tsv | TableFormat::Csv => GroupSize::TO_PASS_ON,
        };
        let mut groups = RowGroups::new(self.summary.reader(self.input)?, size);
        let stages = Stages {
            next: || groups.next(|header| Ok(find(&self.sources, header))),
            is_large: RowGroup::is_large,
            work: |group: RowGroup| {
                let prefix = group.table.prefix();
                let mut found = Collector::default();
                let rows = group.build(&mut found)?.batch;
                let mut pieces = Vec::new();
                for (place, (source, encoder)) in self.encoders.iter().enumerate() {
                    if *source == Some(prefix) {
                        pieces.push((place, encoder.encode(&rows)?));
                    }
                }
                Ok((prefix, found, pieces))
            },
            take: |(prefix, found, pieces): (_, _, Vec<(usize, _)>)| {
                findings.entry(prefix).or_default().merge(found);
                for (place, encoded) in pieces {
                    self.sinks[place].write(encoded)?;
                }
                Ok(())
            },
        };
        parallel::run(self.input.options().threads(), stages)?;
        Ok(findings)
    }
}
