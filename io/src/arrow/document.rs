//! A whole file in memory as record batches, which can be changed and written back whole.

use std::collections::VecDeque;
use std::sync::Arc;

use foldhash::HashMap;

use super::derived::Derivation;
use super::design_columns::samples_table;
use super::experiment::Experiment;
use super::read::{Content, read};
use super::selection::{Selection, abundance_columns};
use super::table::ArrowTable;
use crate::diagnostic::Diagnostic;
use crate::error::Result;
use crate::metadata::raw::RawEntry;
use crate::metadata::section::MetadataLines;
use crate::options::WriteOptions;
use crate::stream::input::Input;
use crate::stream::output::Output;
use crate::table::header::Header;
use crate::write::pipeline::{BlocksOfTable, write_blocks};

/// The metadata and the tables of a file.
///
/// ```
/// use mztab_io::arrow::ArrowDocument;
/// use mztab_io::{Form, Input, Output};
///
/// let text = "MTD\tmzTab-version\t2.0.0-M\nSMH\tSML_ID\nSML\t1\nCOM\tchecked\n";
/// let (study, _diagnostics) = ArrowDocument::read(&Input::bytes("study", text))?;
/// let (prefix, molecules) = &study.tables[0];
/// assert_eq!((prefix.as_str(), molecules.row_count()), ("SML", 1));
///
/// let mut copy = Vec::new();
/// study.write(Output::stream("copy", &mut copy), Form::Tab)?;
/// assert!(copy.ends_with(b"COM\tchecked\n"));
/// # Ok::<(), mztab_io::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ArrowDocument {
    /// The metadata.
    pub metadata: MetadataLines,
    /// The tables with their row prefixes.
    pub tables: Vec<(String, Arc<ArrowTable>)>,
}

impl ArrowDocument {
    /// Reads all tables, on several threads, and says what was wrong with them.
    ///
    /// # Errors
    /// If the input cannot be read, is not mzTab, or is past a limit.
    pub fn read(input: &Input) -> Result<(Self, Vec<Diagnostic>)> {
        let Content { metadata, tables, findings } = read(input)?;
        Ok((Self { metadata, tables }, findings.into_sorted()))
    }

    /// Replaces the metadata by these keys and values. Comments stay next to the keys that stay.
    ///
    /// # Errors
    /// If a value is past a limit.
    pub fn set_metadata(&mut self, lines: &[(String, String)]) -> Result<()> {
        if self.metadata.lines().eq(lines.iter().cloned()) {
            return Ok(());
        }
        let mut values = HashMap::<&str, VecDeque<&str>>::default();
        for (key, value) in lines {
            values.entry(key).or_default().push_back(value.trim());
        }
        let mut take_value = |key: &str| values.get_mut(key)?.pop_front();
        let mut raw = self.metadata.to_raw();
        raw.retain(|entry| {
            entry.value = take_value(&entry.key).map(str::to_owned);
            entry.value.is_some()
        });
        for (key, _) in lines {
            if let Some(value) = take_value(key) {
                raw.entries.push(RawEntry::new(key, value));
            }
        }
        self.metadata = raw.into_bound(self.metadata.version())?;
        Ok(())
    }

    /// Writes the file, finishes the output, and says what the output does not hold.
    ///
    /// # Errors
    /// If the version has no table with one of the prefixes, if a value has no form in the output,
    /// or if writing fails.
    pub fn write(
        &self,
        mut output: Output<'_>,
        options: impl Into<WriteOptions>,
    ) -> Result<Vec<String>> {
        let mut tables = Vec::new();
        for (header, table) in self.with_headers()? {
            let blocks = table.blocks(header.clone());
            tables.push(BlocksOfTable { header, any_misaligned: table.any_misaligned(), blocks });
        }
        let dropped = write_blocks(&self.metadata, tables, &mut output, &options.into())?;
        output.finish()?;
        Ok(dropped)
    }

    /// One of its own tables with the types of the standard, or one of the derived tables.
    ///
    /// # Errors
    /// If it has no such table, or that is past a limit.
    pub fn derive(&self, selection: &Selection) -> Result<ArrowTable> {
        if *selection == Selection::Samples {
            let samples = samples_table(&self.metadata)?;
            return Ok(ArrowTable::new(samples.schema(), vec![samples]));
        }
        let (header, source) = self.source_of(selection)?;
        let derivation = Derivation::new(selection, &header, source.schema(), &self.metadata)?;
        let batches =
            source.batches().iter().map(|rows| derivation.apply(rows)).collect::<Result<_>>()?;
        Ok(ArrowTable::new(derivation.schema, batches))
    }

    /// The abundances of the table with this row prefix, or else of the first that has any, apart
    /// from what describes their rows and their columns.
    ///
    /// # Errors
    /// As for [`derive`](Self::derive).
    pub fn experiment(&self, prefix: Option<&str>) -> Result<Experiment> {
        let (header, source) = self.source_of(&Selection::Matrix(prefix.map(str::to_uppercase)))?;
        Experiment::of(&header, &source, &self.metadata)
    }

    /// The table that a selection is made from, with the types of the standard.
    fn source_of(&self, selection: &Selection) -> Result<(Header, ArrowTable)> {
        let mut tables = self.with_headers()?;
        let headers: Vec<_> = tables.iter().map(|(header, _)| header).collect();
        let has_abundances = |position: usize| {
            let (header, table) = &tables[position];
            abundance_columns(header).iter().any(|column| table.has_a_value_in(*column))
        };
        let position = selection.source(&headers, has_abundances)?;
        let (header, table) = tables.swap_remove(position);
        let source = table.typed(&header, &self.metadata)?;
        Ok((header, source))
    }

    /// In the order of the specification.
    fn with_headers(&self) -> Result<Vec<(Header, &ArrowTable)>> {
        let mut tables = Vec::new();
        for (prefix, table) in &self.tables {
            tables.push((table.header(prefix, self.metadata.version())?, &**table));
        }
        tables.sort_by_key(|(header, _)| header.table().ordinal);
        Ok(tables)
    }
}
