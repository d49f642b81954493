//! The streaming reader: the metadata, then records.

use std::io::Read;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;
use std::{fmt, mem};

use mztab_model::spec::Table;
use mztab_model::{MetadataSection, Version};

use super::source::Source;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::collector::Collector;
use crate::error::{Error, Result};
use crate::metadata::raw::RawMetadata;
use crate::metadata::section::MetadataLines;
use crate::metadata::version::report_version;
use crate::options::{Form, ReadOptions};
use crate::parallel::{self, Stages};
use crate::stream::input::{Bytes, Input};
use crate::table::block::RecordBlock;
use crate::table::raw_rows::RawRows;
use crate::table::record::Record;

/// What an earlier pass over the same input has found.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Foreknown<'a> {
    /// The version, which lines after the first header may have decided.
    pub(super) version: Option<Version>,
    /// All the metadata, that after the tables too.
    pub(super) metadata: Option<&'a RawMetadata>,
}

/// What the lines after the first row have changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LateMetadata {
    None,
    /// They add metadata or comments.
    Lines,
    /// They also tell another version than the rows were read as.
    Version(Version),
}

/// Reads the metadata when it is made, and then hands out rows in the order of the file.
///
/// It reads either form, in any version, encoding and compression, and buffers by itself.
///
/// ```
/// use mztab_io::Reader;
///
/// let text = "MTD\tmzTab-version\t2.0.0-M\nSMH\tSML_ID\tchemical_name\nSML\t1\tglucose\n";
/// let mut reader = Reader::new(text.as_bytes())?;
/// while let Some(record) = reader.next_record()? {
///     assert_eq!(record.get("chemical_name"), Some("glucose"));
/// }
/// # Ok::<(), mztab_io::Error>(())
/// ```
pub struct Reader<R> {
    source: Source<R>,
    name: Option<String>,
    options: ReadOptions,
    metadata: Arc<MetadataLines>,
    /// How many lines `metadata` was made from. `None` if they were handed over.
    bound_from: Option<usize>,
    late: LateMetadata,
    has_ended: bool,
    /// What splitting and typing the rows found.
    pub(crate) findings: Collector,
    /// The block whose records are being handed out, and the rows that are left of it.
    pub(super) block: Option<RecordBlock>,
    pub(super) rows_left: Range<usize>,
}

impl Input {
    /// Starts a pass: reads the metadata, and stops before the first row.
    ///
    /// # Errors
    /// If the input cannot be read, is not mzTab, or is past a limit.
    pub fn reader(&self) -> Result<Reader<Bytes>> {
        self.reader_with(Foreknown::default())
    }

    /// For a job that starts again if there are late lines. The reader keeps only an outline of the
    /// metadata, which can take far more memory than the rows.
    pub(crate) fn reader_and_metadata(&self) -> Result<(Reader<Bytes>, MetadataLines)> {
        let start = || {
            let (mut source, version) = Source::open(self.open()?, self.options(), None)?;
            let metadata = source.take_metadata().into_bound_for(version, self.options())?;
            let mut reader = Reader::of(source, metadata.outline(), None, self.options());
            reader.name = Some(self.name().to_owned());
            Ok((reader, metadata))
        };
        start().map_err(|error| self.named(error))
    }

    pub(super) fn reader_with(&self, known: Foreknown<'_>) -> Result<Reader<Bytes>> {
        let reader = Reader::start(self.open()?, self.options(), known);
        let mut reader = reader.map_err(|error| self.named(error))?;
        reader.name = Some(self.name().to_owned());
        Ok(reader)
    }
}

impl Reader<Bytes> {
    /// Opens a file.
    ///
    /// # Errors
    /// If it cannot be read, is not mzTab, or is past a limit.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Input::file(path)?.for_one_pass().reader()
    }
}

impl<R: Read> Reader<R> {
    /// Reads up to the first row.
    ///
    /// # Errors
    /// If the input cannot be read, is not mzTab, or is past a limit.
    pub fn new(input: R) -> Result<Self> {
        Self::with_options(input, &ReadOptions::default())
    }

    /// Like [`new`](Self::new), with options.
    ///
    /// # Errors
    /// As for `new`.
    pub fn with_options(input: R, options: &ReadOptions) -> Result<Self> {
        Self::start(input, options, Foreknown::default())
    }

    fn start(input: R, options: &ReadOptions, known: Foreknown<'_>) -> Result<Self> {
        let (source, version) = Source::open(input, options, known.version)?;
        let raw = known.metadata.unwrap_or(source.metadata());
        let metadata = raw.bind(version, options)?;
        let lines = raw.len();
        Ok(Self::of(source, metadata, Some(lines), options))
    }

    fn of(
        source: Source<R>,
        metadata: MetadataLines,
        bound_from: Option<usize>,
        options: &ReadOptions,
    ) -> Self {
        Self {
            metadata: Arc::new(metadata),
            bound_from,
            source,
            name: None,
            options: options.clone(),
            late: LateMetadata::None,
            has_ended: false,
            findings: Collector::default(),
            block: None,
            rows_left: 0..0,
        }
    }

    /// The version that the file is read as.
    pub fn version(&self) -> Version {
        self.metadata.version()
    }

    /// The form of the file.
    pub fn form(&self) -> Form {
        self.source.text().form()
    }

    /// The typed metadata. That of 2.1 can be had from any mzTab-M file.
    ///
    /// # Errors
    /// If `M` is of another format.
    pub fn metadata<M: MetadataSection>(&self) -> Result<M> {
        self.metadata.to_typed().map_err(|error| self.named(error))
    }

    /// The metadata as text. Lines that an invalid file has after its first row are here once
    /// the last row is read.
    pub fn metadata_lines(&self) -> &MetadataLines {
        &self.metadata
    }

    /// Like [`metadata_lines`](Self::metadata_lines), to keep while the reader goes on.
    pub fn shared_metadata(&self) -> Arc<MetadataLines> {
        Arc::clone(&self.metadata)
    }

    /// The next row of any table.
    ///
    /// # Errors
    /// If the input cannot be read, or is past a limit.
    pub fn next_record(&mut self) -> Result<Option<Record<'_>>> {
        while self.rows_left.is_empty() {
            let Some(block) = self.next_block()? else { return Ok(None) };
            self.hand_out(block);
        }
        match (&self.block, self.rows_left.next()) {
            (Some(block), Some(row)) => Ok(Some(block.record(row))),
            _ => Ok(None),
        }
    }

    pub(super) fn hand_out(&mut self, block: RecordBlock) {
        self.rows_left = 0..block.records().len();
        self.block = Some(block);
    }

    /// The next rows, all of one table. A header gives a block too, even if no row follows it.
    ///
    /// # Errors
    /// If the input cannot be read, or is past a limit.
    pub fn next_block(&mut self) -> Result<Option<RecordBlock>> {
        if let Some(block) = self.block.take()
            && !self.rows_left.is_empty()
        {
            return Ok(Some(block.slice(mem::take(&mut self.rows_left))));
        }
        let Some(batch) = self.next_batch()? else { return Ok(None) };
        match batch.split(&mut self.findings) {
            Ok(block) => Ok(Some(block)),
            Err(error) => Err(self.named(error)),
        }
    }

    pub(crate) fn next_batch(&mut self) -> Result<Option<RawRows>> {
        if self.has_ended {
            return Ok(None);
        }
        let batch = self.read_batch();
        self.has_ended = !matches!(batch, Ok(Some(_)));
        batch.map_err(|error| self.named(error))
    }

    fn read_batch(&mut self) -> Result<Option<RawRows>> {
        self.options.check_deadline()?;
        let batch = self.source.next_batch(&self.metadata)?;
        if batch.is_none() {
            let lines = self.source.metadata().len();
            match self.bound_from {
                Some(before) if lines > before => self.take_late_metadata()?,
                None if lines > 0 => self.late = LateMetadata::Lines,
                _ => {}
            }
        }
        Ok(batch)
    }

    fn take_late_metadata(&mut self) -> Result<()> {
        let read_as = self.version();
        let told = match &self.source {
            Source::Tab(source) => source.version_by_all_metadata(),
            Source::Json(_) => read_as,
        };
        self.late = if told == read_as { LateMetadata::Lines } else { LateMetadata::Version(told) };
        // The rows of another format were bound to other tables, and need another pass.
        let version = if told.is_family_of(read_as) { told } else { read_as };
        self.metadata = Arc::new(self.source.metadata().bind(version, &self.options)?);
        Ok(())
    }

    pub(crate) fn late_metadata(&self) -> LateMetadata {
        self.late
    }

    /// Once the last row is read: another pass over the same `input` that knows from the start what
    /// this one found only after the first row. `None` for the usual file, which has nothing there.
    ///
    /// # Errors
    /// If the input cannot be read again.
    pub fn reread_with_late_metadata(&self, input: &Input) -> Result<Option<Reader<Bytes>>> {
        let known = match self.late {
            // All that JSON can have after its tables is comments.
            _ if self.form() == Form::Json => return Ok(None),
            LateMetadata::None => return Ok(None),
            LateMetadata::Lines => {
                Foreknown { version: Some(self.version()), metadata: Some(self.source.metadata()) }
            }
            LateMetadata::Version(version) => Foreknown { version: Some(version), metadata: None },
        };
        input.reader_with(known).map(Some)
    }

    /// What reading has found so far. `mztab-validate` finds all that is wrong.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.collector().into_sorted()
    }

    /// Like [`diagnostics`](Self::diagnostics), for further rules to add to.
    pub fn collector(&self) -> Collector {
        let mut findings = self.findings_outside_rows();
        findings.merge(self.findings.clone());
        findings
    }

    pub(super) fn findings_outside_rows(&self) -> Collector {
        let mut findings = Collector::outside_rows(&self.options);
        self.source.text().report_encoding(&mut findings);
        report_version(&self.metadata, &mut findings);
        findings.merge(self.metadata.findings().clone());
        findings.merge(self.source.findings());
        findings
    }

    pub(super) fn threads(&self) -> usize {
        self.options.threads()
    }

    pub(super) fn encoding(&self) -> &'static str {
        self.source.text().encoding()
    }

    /// Ends the pass, and gives the metadata as it came.
    pub(super) fn into_raw_metadata(mut self) -> RawMetadata {
        self.source.take_metadata()
    }

    pub(crate) fn named(&self, error: Error) -> Error {
        match &self.name {
            Some(name) => error.in_file(name),
            None => error,
        }
    }
}

impl<R: Read + Send> Reader<R> {
    /// Does `work` on each further block, on several threads, and gives the results to `take` in
    /// the order of the file. What `work` reports joins the reader's diagnostics.
    ///
    /// ```
    /// use mztab_io::Reader;
    ///
    /// let text = "MTD\tmzTab-version\t2.0.0-M\nSMH\tSML_ID\nSML\t1\nSML\t2\n";
    /// let mut rows = 0;
    /// Reader::new(text.as_bytes())?.for_each_block(
    ///     |block, _findings| Ok(block.records().len()),
    ///     |count| {
    ///         rows += count;
    ///         Ok(())
    ///     },
    /// )?;
    /// assert_eq!(rows, 2);
    /// # Ok::<(), mztab_io::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the input cannot be read or is past a limit; or the first error of `work` or `take`.
    pub fn for_each_block<T: Send>(
        &mut self,
        work: impl Fn(&RecordBlock, &mut Collector) -> Result<T> + Sync,
        mut take: impl FnMut(T) -> Result<()> + Send,
    ) -> Result<()> {
        if !self.rows_left.is_empty()
            && let Some(rest) = self.next_block()?
        {
            take(work(&rest, &mut self.findings)?)?;
        }
        self.for_each_block_of(None, work, take)
    }

    /// With a `table`, the rows of the others are not even split.
    pub(crate) fn for_each_block_of<T: Send>(
        &mut self,
        table: Option<&Table>,
        work: impl Fn(&RecordBlock, &mut Collector) -> Result<T> + Sync,
        mut take: impl FnMut(T) -> Result<()> + Send,
    ) -> Result<()> {
        let options = self.options.clone();
        let mut findings = mem::take(&mut self.findings);
        let stages = Stages {
            next: || self.next_batch_of(table),
            is_large: RawRows::is_large,
            work: |batch: RawRows| {
                let mut found = Collector::of_block(&options);
                let block = batch.split(&mut found)?;
                Ok((work(&block, &mut found)?, found))
            },
            take: |(result, found)| {
                findings.merge(found);
                take(result)
            },
        };
        let outcome = parallel::run(options.threads(), stages);
        self.findings = findings;
        outcome.map_err(|error| self.named(error))
    }

    pub(crate) fn next_batch_of(&mut self, table: Option<&Table>) -> Result<Option<RawRows>> {
        while let Some(batch) = self.next_batch()? {
            if table.is_none_or(|table| table.ordinal == batch.header.table().ordinal) {
                return Ok(Some(batch));
            }
        }
        Ok(None)
    }
}

impl<R: Read> fmt::Debug for Reader<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader")
            .field("version", &self.version())
            .field("form", &self.form())
            .finish_non_exhaustive()
    }
}
