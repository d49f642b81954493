//! Writing a file afresh with changes to its metadata, its columns and its cells.

use std::collections::BTreeMap;
use std::fmt;
use std::io::{self, Write};
use std::sync::Arc;

use mztab_model::spec::Field;

use crate::convert::Converted;
use crate::error::{Error, Result};
use crate::metadata::section::MetadataLines;
use crate::options::{Completion, ReadOptions, WriteOptions};
use crate::read::summary::FileSummary;
use crate::stream::input::Input;
use crate::stream::output::Output;
use crate::table::block::RecordBlock;
use crate::table::header::Header;
use crate::table::layout::NewNames;
use crate::write::pipeline::{TableJob, write_tables};

/// The text that a cell of a field is to have instead, if any.
type ChangeCell<'a> = dyn Fn(&'static Field, &str) -> Option<String> + Sync + 'a;

/// Like [`convert`](crate::convert), with changes. It adds no column but those asked for and the
/// required ones that may be `null`.
///
/// ```
/// use mztab_io::{FileSummary, Form, Input, Output, Rewrite};
///
/// let input = Input::bytes("study", "MTD\tmzTab-version\t2.0.0-M\nSMH\tchemical_name\nSML\tatp\n");
/// let summary = FileSummary::of(&input)?;
/// let mut text = Vec::new();
/// Rewrite::new(&input, &summary)
///     .with_cells(|field, text| (field.key == "chemical_name").then(|| text.to_uppercase()))
///     .write(Output::stream("text", &mut text), Form::Tab)?;
/// assert!(String::from_utf8_lossy(&text).contains("ATP"));
/// # Ok::<(), mztab_io::Error>(())
/// ```
pub struct Rewrite<'a> {
    input: &'a Input,
    summary: &'a FileSummary,
    metadata: &'a MetadataLines,
    /// By row prefix.
    columns: BTreeMap<String, ColumnChanges>,
    change_cell: Box<ChangeCell<'a>>,
}

#[derive(Default)]
struct ColumnChanges {
    renamed: NewNames,
    added: Vec<String>,
}

impl<'a> Rewrite<'a> {
    /// No changes yet. The summary must be that of the input.
    pub fn new(input: &'a Input, summary: &'a FileSummary) -> Self {
        Self {
            input,
            summary,
            metadata: summary.metadata(),
            columns: BTreeMap::new(),
            change_cell: Box::new(|_, _| None),
        }
    }

    /// Writes this metadata instead, such as that from [`MetadataLines::with_values`].
    #[must_use]
    pub fn with_metadata(self, metadata: &'a MetadataLines) -> Self {
        Self { metadata, ..self }
    }

    /// Gives each cell of a standard column the text that `change` has for it, if it has one. Rows
    /// of the wrong width are left alone.
    #[must_use]
    pub fn with_cells(
        self,
        change: impl Fn(&'static Field, &str) -> Option<String> + Sync + 'a,
    ) -> Self {
        Self { change_cell: Box::new(change), ..self }
    }

    /// Renames a column of the table with this row prefix.
    pub fn rename_column(&mut self, prefix: &str, old: impl Into<String>, new: impl Into<String>) {
        self.columns.entry(prefix.to_owned()).or_default().renamed.insert(old.into(), new.into());
    }

    /// Adds a column of `null`, unless the table has rows of the wrong width.
    pub fn add_column(&mut self, prefix: &str, name: impl Into<String>) {
        if !self.summary.has_misaligned_rows(prefix) {
            self.columns.entry(prefix.to_owned()).or_default().added.push(name.into());
        }
    }

    /// Writes the file, and finishes the output.
    ///
    /// # Errors
    /// As for `convert`; also if the metadata is of another version.
    pub fn write(
        &self,
        mut output: Output<'_>,
        options: impl Into<WriteOptions>,
    ) -> Result<Converted> {
        if self.metadata.version() != self.summary.version() {
            return Err(self.input.named(Error::usage("the new metadata is of another version")));
        }
        let options = WriteOptions { completion: Completion::Nullable, ..options.into() };
        let unchanged = ColumnChanges::default();
        let mut jobs = Vec::new();
        for header in self.summary.headers() {
            jobs.push(
                self.job(header, self.columns.get(header.table().prefix).unwrap_or(&unchanged)),
            );
        }
        let out = Bounded { out: &mut output, options: self.input.options(), written: 0 };
        let written = write_tables(self.input, self.summary, self.metadata, &jobs, out, &options);
        let written = written.map_err(|error| self.input.named(error))?;
        output.finish()?;
        Ok(Converted::of(written))
    }

    fn job<'j>(&'j self, header: &Header, changes: &'j ColumnChanges) -> TableJob<'j> {
        let renamed = header.renamed(&changes.renamed);
        let names = renamed.names().chain(changes.added.iter().map(String::as_str));
        TableJob {
            source: header.table(),
            header: Header::new(header.version(), header.table(), names),
            make_rows: Some(Box::new(|block| self.changed(block, &changes.renamed))),
            only_with_rows: false,
        }
    }

    fn changed(&self, block: &RecordBlock, new_names: &NewNames) -> RecordBlock {
        let mut changed = RecordBlock::new(Arc::new(block.header.renamed(new_names)));
        for record in block.records() {
            let may_change = !record.is_misaligned();
            for (column, text) in record.iter() {
                let new_text = match (column.field(), text) {
                    (Some(field), Some(text)) if may_change => (self.change_cell)(field, text),
                    _ => None,
                };
                changed.push_cell(new_text.as_deref().or(text));
            }
            changed.end_row(Some(&record));
        }
        changed
    }
}

impl fmt::Debug for Rewrite<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rewrite").field("input", self.input).finish_non_exhaustive()
    }
}

/// Keeps to the input's limits on time and size, since few bytes can become very many.
struct Bounded<'a, W> {
    out: W,
    options: &'a ReadOptions,
    written: usize,
}

impl<W: Write> Write for Bounded<'_, W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.options.check_deadline().map_err(io::Error::other)?;
        self.options.check_rewritten_size(self.written + bytes.len()).map_err(io::Error::other)?;
        let count = self.out.write(bytes)?;
        self.written += count;
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
