//! A quick pass over a file that finds its tables, without typing a row.

use crate::diagnostic::Diagnostic;
use std::collections::BTreeMap;
use std::sync::Arc;

use mztab_model::Version;

use super::reader::{Foreknown, LateMetadata, Reader};
use super::row_facts::RowFacts;
use crate::diagnostic::collector::Collector;
use crate::error::Result;
use crate::line::COMMENT_PREFIX;
use crate::metadata::raw::RawMetadata;
use crate::metadata::section::MetadataLines;
use crate::options::Form;
use crate::parallel::{self, Stages};
use crate::stream::input::{Bytes, Input};
use crate::table::block::RecordBlock;
use crate::table::header::Header;
use crate::table::layout::HeaderUnion;
use crate::table::raw_rows::RawRows;

/// What a file holds.
#[derive(Clone, Debug)]
pub struct FileSummary {
    metadata: Arc<MetadataLines>,
    raw: RawMetadata,
    form: Form,
    encoding: &'static str,
    tables: Vec<(Arc<Header>, RowFacts)>,
    unknown_prefixes: BTreeMap<String, u64>,
    is_in_order: bool,
    findings: Collector,
}

impl FileSummary {
    /// Reads the input to its end.
    ///
    /// # Errors
    /// If it cannot be read, is not mzTab, or is past a limit.
    pub fn of(input: &Input) -> Result<Self> {
        let mut reader = input.reader()?;
        let mut tables = FoundTables::read(&mut reader)?;
        if let LateMetadata::Version(version) = reader.late_metadata() {
            drop(reader);
            reader = input.reader_with(Foreknown { version: Some(version), metadata: None })?;
            tables = FoundTables::read(&mut reader)?;
        }
        let metadata = reader.shared_metadata();
        tables.count_unknown(metadata.unknown_lines().iter());
        let known = tables.known.into_values().map(|(headers, facts)| (headers.finish(), facts));
        Ok(Self {
            metadata,
            form: reader.form(),
            encoding: reader.encoding(),
            tables: known.collect(),
            unknown_prefixes: tables.unknown,
            is_in_order: !tables.is_out_of_order,
            findings: reader.findings_outside_rows(),
            raw: reader.into_raw_metadata(),
        })
    }

    /// The version that the file is read as.
    pub fn version(&self) -> Version {
        self.metadata.version()
    }

    /// The form of the file.
    pub fn form(&self) -> Form {
        self.form
    }

    /// The name of its encoding.
    pub fn encoding(&self) -> &'static str {
        self.encoding
    }

    /// All its metadata, wherever in the file that stands.
    pub fn metadata(&self) -> &MetadataLines {
        &self.metadata
    }

    /// The columns and the number of rows of each table, in the order of the specification.
    pub fn tables(&self) -> impl Iterator<Item = (&Header, u64)> {
        self.tables.iter().map(|(header, facts)| (&**header, facts.rows))
    }

    /// The columns of the table with this row prefix.
    pub fn header(&self, prefix: &str) -> Option<&Header> {
        self.headers().find(|header| header.table().prefix == prefix)
    }

    /// The number of lines with each three-letter prefix that the version lacks, such as the
    /// rows of a table that extends the standard.
    pub fn unknown_prefixes(&self) -> impl Iterator<Item = (&str, u64)> {
        self.unknown_prefixes.iter().map(|(prefix, lines)| (prefix.as_str(), *lines))
    }

    /// Whether a row of the table with this prefix has more or fewer cells than its header.
    pub fn has_misaligned_rows(&self, prefix: &str) -> bool {
        self.row_facts(prefix).any_misaligned
    }

    /// Starts another pass over the same input, which knows all the metadata from the start.
    ///
    /// # Errors
    /// If the input cannot be read again.
    pub fn reader(&self, input: &Input) -> Result<Reader<Bytes>> {
        input.reader_with(Foreknown { version: Some(self.version()), metadata: Some(&self.raw) })
    }

    /// What was found outside the cells of rows.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.findings().into_sorted()
    }

    pub(crate) fn headers(&self) -> impl Iterator<Item = &Header> {
        self.tables().map(|(header, _)| header)
    }

    pub(crate) fn row_facts(&self, prefix: &str) -> RowFacts {
        let table = self.tables.iter().find(|(header, _)| header.table().prefix == prefix);
        table.map(|(_, facts)| *facts).unwrap_or_default()
    }

    pub(crate) fn findings(&self) -> Collector {
        self.findings.clone()
    }

    /// Whether its tables can be written as they come.
    pub(crate) fn is_in_order(&self) -> bool {
        self.is_in_order
    }
}

#[derive(Default)]
struct FoundTables {
    /// By their place in the specification.
    known: BTreeMap<usize, (HeaderUnion, RowFacts)>,
    /// The number of lines with each other prefix.
    unknown: BTreeMap<String, u64>,
    latest: Option<Arc<Header>>,
    is_out_of_order: bool,
}

/// What is kept of a block of rows.
struct BlockOutline {
    header: Arc<Header>,
    was_widened: bool,
    facts: RowFacts,
    unknown_lines: Vec<String>,
}

impl BlockOutline {
    fn of_lines(batch: RawRows) -> Result<Self> {
        Ok(Self {
            header: Arc::clone(&batch.header),
            was_widened: false,
            unknown_lines: batch.attachments.unknown_lines().cloned().collect(),
            facts: RowFacts::of_lines(batch)?,
        })
    }

    fn of(block: &RecordBlock) -> Self {
        Self {
            header: Arc::clone(&block.header),
            was_widened: !Arc::ptr_eq(&block.header, &block.first_header),
            facts: RowFacts::of_block(block),
            unknown_lines: block.attachments.unknown_lines().cloned().collect(),
        }
    }
}

impl FoundTables {
    fn read(reader: &mut Reader<Bytes>) -> Result<Self> {
        let mut tables = Self::default();
        match reader.form() {
            Form::Tab => {
                let threads = reader.threads();
                let stages = Stages {
                    next: || reader.next_batch(),
                    is_large: RawRows::is_large,
                    work: BlockOutline::of_lines,
                    take: |outline| tables.add_block(&outline),
                };
                parallel::run(threads, stages).map_err(|error| reader.named(error))?;
            }
            // Any JSON row may bring a column, so all must be looked into.
            Form::Json => reader.for_each_block(
                |block, _| Ok(BlockOutline::of(block)),
                |outline| tables.add_block(&outline),
            )?,
        }
        Ok(tables)
    }

    fn add_block(&mut self, outline: &BlockOutline) -> Result<()> {
        self.is_out_of_order |= outline.was_widened;
        self.count_unknown(outline.unknown_lines.iter());
        self.add(&outline.header, outline.facts)
    }

    fn add(&mut self, header: &Arc<Header>, more: RowFacts) -> Result<()> {
        let ordinal = header.table().ordinal;
        let follows_on = match &self.latest {
            Some(latest) => Arc::ptr_eq(latest, header) || latest.table().ordinal < ordinal,
            None => true,
        };
        self.is_out_of_order |= !follows_on || more.any_misaligned;
        self.latest = Some(Arc::clone(header));
        let new = || (HeaderUnion::new(header), RowFacts::default());
        let (headers, facts) = self.known.entry(ordinal).or_insert_with(new);
        facts.add(more);
        headers.add(header)
    }

    fn count_unknown<'a>(&mut self, lines: impl Iterator<Item = &'a String>) {
        for line in lines {
            let Some((prefix, _)) = line.split_once('\t') else { continue };
            let is_prefix = prefix.len() == 3 && prefix.bytes().all(|b| b.is_ascii_uppercase());
            if is_prefix && prefix != COMMENT_PREFIX {
                *self.unknown.entry(prefix.to_owned()).or_default() += 1;
            }
        }
    }
}
