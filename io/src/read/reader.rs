//! The streaming reader: the metadata, then records.

use std::io::Read;
use std::marker::PhantomData;
use std::path::Path;
use std::sync::Arc;

use mztab_model::spec::Table;
use mztab_model::{MetadataSection, Row, Version};

use crate::diagnostic::Diagnostic;
use crate::diagnostic::collector::Collector;
use crate::error::{Error, Result};
use crate::json::read::JsonSource;
use crate::metadata::raw::RawMetadata;
use crate::metadata::{MetadataLines, version};
use crate::options::{Form, ReadOptions};
use crate::parallel;
use crate::stream::input::{Bytes, Input};
use crate::stream::text::Text;
use crate::tab::read::TabSource;
use crate::table::block::{RawRows, Record, RecordBlock};
use crate::table::header::Header;

enum Source<R> {
    Tab(Box<TabSource<R>>),
    Json(Box<JsonSource<R>>),
}

/// What an earlier pass over the same input has found.
#[derive(Clone, Copy, Debug, Default)]
pub struct Foreknown<'a> {
    /// The version, which lines after the first header may have decided.
    pub version: Option<Version>,
    /// All the metadata, that after the tables too.
    pub metadata: Option<&'a RawMetadata>,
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
///     let name = record.header().position("chemical_name").and_then(|at| record.cell(at));
///     assert_eq!(name, Some("glucose"));
/// }
/// # Ok::<(), mztab_io::Error>(())
/// ```
pub struct Reader<R> {
    source: Source<R>,
    name: Option<String>,
    options: ReadOptions,
    metadata: Arc<MetadataLines>,
    /// How many lines `metadata` was made from.
    bound_from: usize,
    /// The version that the whole file tells, if the rows were read as another.
    better_version: Option<Version>,
    late: bool,
    ended: bool,
    /// What splitting and typing the rows found.
    findings: Collector,
    /// The block being handed out, and its next row.
    block: Option<(RecordBlock, usize)>,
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
        Self::start(input, options, None, Foreknown::default())
    }

    pub(crate) fn start(
        input: R,
        options: &ReadOptions,
        name: Option<&str>,
        known: Foreknown<'_>,
    ) -> Result<Self> {
        let open = || {
            let text = Text::open(input, options)?;
            let (source, version) = match text.form() {
                Form::Tab => TabSource::open(text, options, known.version)
                    .map(|(source, version)| (Source::Tab(source.into()), version))?,
                Form::Json => JsonSource::open(text, options)
                    .map(|(source, version)| (Source::Json(source.into()), version))?,
            };
            let raw = known.metadata.unwrap_or(source.metadata());
            Ok(Self {
                metadata: Arc::new(raw.bind(version)?),
                bound_from: raw.len(),
                better_version: None,
                source,
                name: name.map(str::to_owned),
                options: options.clone(),
                late: false,
                ended: false,
                findings: Collector::default(),
                block: None,
            })
        };
        open().map_err(|error| named(error, name))
    }

    /// The version that the file is read as.
    pub fn version(&self) -> Version {
        self.metadata.version()
    }

    /// The form of the file.
    pub fn form(&self) -> Form {
        if let Source::Tab(_) = self.source { Form::Tab } else { Form::Json }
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

    /// The next row of any table.
    ///
    /// # Errors
    /// If the input cannot be read, or is past a limit.
    pub fn next_record(&mut self) -> Result<Option<Record<'_>>> {
        let found = self.advance()?;
        Ok(self.block.as_ref().filter(|_| found).map(|(block, next)| block.record(next - 1)))
    }

    /// The typed rows of one table. Rows of other tables are passed over.
    ///
    /// # Errors
    /// If the file's version has no table of `T`.
    pub fn into_rows<T: Row>(self) -> Result<Rows<R, T>> {
        let holds = |table| Header::new(self.version(), table, [""; 0]).holds::<T>();
        if !self.version().spec().tables.iter().any(holds) {
            let message = format!(
                "the file is mzTab {}, which has no {}",
                self.version(),
                std::any::type_name::<T>()
            );
            return Err(self.named(Error::usage(message)));
        }
        Ok(Rows { reader: self, row: PhantomData })
    }

    /// What reading has found so far. `mztab-validate` finds all that is wrong.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.findings().into_sorted()
    }

    fn advance(&mut self) -> Result<bool> {
        loop {
            if let Some((_, next)) =
                self.block.as_mut().filter(|(block, next)| *next < block.positions.len())
            {
                *next += 1;
                return Ok(true);
            }
            self.block = self.next_block()?.map(|block| (block, 0));
            if self.block.is_none() {
                return Ok(false);
            }
        }
    }

    /// A table's first block may have no rows.
    #[doc(hidden)]
    pub fn next_block(&mut self) -> Result<Option<RecordBlock>> {
        let Some(batch) = self.next_batch()? else { return Ok(None) };
        batch.split(&mut self.findings).map(Some).map_err(|error| self.named(error))
    }

    pub(crate) fn next_batch(&mut self) -> Result<Option<RawRows>> {
        if self.ended {
            return Ok(None);
        }
        let batch = self.options.check_deadline().and_then(|()| match &mut self.source {
            Source::Tab(source) => source.next_batch(),
            Source::Json(source) => source.next_batch(&self.metadata),
        });
        self.ended = !matches!(batch, Ok(Some(_)));
        if matches!(batch, Ok(None)) && self.source.metadata().len() > self.bound_from {
            self.take_late_metadata().map_err(|error| self.named(error))?;
        }
        batch.map_err(|error| self.named(error))
    }

    fn take_late_metadata(&mut self) -> Result<()> {
        let mut version = self.version();
        if let Source::Tab(source) = &self.source {
            let told = source.dispatcher.version_by_all_metadata();
            self.better_version = Some(told).filter(|told| *told != version);
            // The rows of another format were bound to other tables, and need another pass.
            if told.is_family_of(version) {
                version = told;
            }
        }
        self.metadata = Arc::new(self.source.metadata().bind(version)?);
        self.late = true;
        Ok(())
    }

    /// Once the last row is read, the version that late metadata has told, if it is another.
    #[doc(hidden)]
    pub fn better_version(&self) -> Option<Version> {
        self.better_version
    }

    /// Types a record, and reports its unreadable cells.
    pub(crate) fn fill<T: Row>(&mut self, record: &Record<'_>, row: &mut T) -> Result<()> {
        record.fill(row, &mut self.findings).map_err(|error| self.named(error))
    }

    /// Whether metadata or its comments came after the first row, and were not known ahead.
    #[doc(hidden)]
    pub fn has_late_metadata(&self) -> bool {
        self.late
    }

    /// Ends the pass, and gives the metadata as it came.
    pub(crate) fn into_raw_metadata(self) -> RawMetadata {
        match self.source {
            Source::Tab(source) => source.dispatcher.metadata,
            Source::Json(source) => source.metadata,
        }
    }

    #[doc(hidden)]
    pub fn raw_metadata(&self) -> &RawMetadata {
        self.source.metadata()
    }

    #[doc(hidden)]
    pub fn shared_metadata(&self) -> Arc<MetadataLines> {
        Arc::clone(&self.metadata)
    }

    pub(crate) fn encoding(&self) -> &'static str {
        self.source.text().encoding()
    }

    pub(crate) fn findings_outside_rows(&self) -> Collector {
        let mut findings = Collector::default();
        self.source.text().report_encoding(&mut findings);
        version::report(&self.metadata, &mut findings);
        findings.merge(self.metadata.findings().clone());
        match &self.source {
            Source::Tab(source) => {
                findings.merge(source.lines.findings.clone());
                findings.merge(source.dispatcher.findings.clone());
            }
            Source::Json(source) => findings.merge(source.findings.clone()),
        }
        findings
    }

    fn findings(&self) -> Collector {
        let mut findings = self.findings_outside_rows();
        findings.merge(self.findings.clone());
        findings
    }

    #[doc(hidden)]
    pub fn into_findings(self) -> Collector {
        self.findings()
    }

    pub(crate) fn named(&self, error: Error) -> Error {
        named(error, self.name.as_deref())
    }
}

impl<R: Read + Send> Reader<R> {
    /// Does `work` on each block of the wanted tables, on several threads, and gives
    /// the results to `take` in the order of the file.
    #[doc(hidden)]
    pub fn process<T: Send>(
        &mut self,
        wanted: impl Fn(&Table) -> bool + Sync,
        work: impl Fn(&RecordBlock, &mut Collector) -> Result<T> + Sync,
        mut take: impl FnMut(T) -> Result<()> + Send,
    ) -> Result<()> {
        let (threads, mut findings) = (self.options.threads(), std::mem::take(&mut self.findings));
        let result = parallel::run(
            threads,
            || {
                std::iter::from_fn(|| self.next_batch().transpose())
                    .find(|b| b.as_ref().map_or(true, |b| wanted(b.header.table())))
                    .transpose()
            },
            RawRows::is_large,
            |batch: RawRows| {
                let mut found = Collector::default();
                let block = batch.split(&mut found)?;
                Ok((work(&block, &mut found)?, found))
            },
            |(result, found)| {
                findings.merge(found);
                take(result)
            },
        );
        self.findings = findings;
        result.map_err(|error| self.named(error))
    }
}

impl<R: Read> Source<R> {
    fn metadata(&self) -> &RawMetadata {
        match self {
            Self::Tab(source) => &source.dispatcher.metadata,
            Self::Json(source) => &source.metadata,
        }
    }

    fn text(&self) -> &Text<R> {
        match self {
            Self::Tab(source) => &source.lines.text,
            Self::Json(source) => &source.scanner.text,
        }
    }
}

fn named(error: Error, name: Option<&str>) -> Error {
    name.into_iter().fold(error, Error::in_file)
}

impl<R: Read> std::fmt::Debug for Reader<R> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Reader")
            .field("version", &self.version())
            .field("form", &self.form())
            .finish_non_exhaustive()
    }
}

/// The typed rows of one table. Made by [`Reader::into_rows`].
pub struct Rows<R, T> {
    reader: Reader<R>,
    row: PhantomData<fn() -> T>,
}

impl<R: Read, T: Row> Rows<R, T> {
    /// Reads the next row into `row`, reusing its buffers. Returns false after the last one.
    ///
    /// # Errors
    /// If the input cannot be read, or is past a limit.
    pub fn read_into(&mut self, row: &mut T) -> Result<bool> {
        while self.reader.advance()? {
            let Reader { block: Some((block, next)), findings, name, .. } = &mut self.reader else {
                break;
            };
            if block.header.holds::<T>() {
                return block
                    .record(*next - 1)
                    .fill(row, findings)
                    .map(|()| true)
                    .map_err(|error| named(error, name.as_deref()));
            }
            *next = block.positions.len();
        }
        Ok(false)
    }

    /// The reader, for its metadata and diagnostics.
    pub fn reader(&self) -> &Reader<R> {
        &self.reader
    }
}

impl<R: Read, T: Row> Iterator for Rows<R, T> {
    type Item = Result<T>;

    fn next(&mut self) -> Option<Result<T>> {
        let mut row = T::default();
        self.read_into(&mut row).map(|found| found.then_some(row)).transpose()
    }
}

impl<R: Read, T> std::fmt::Debug for Rows<R, T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Rows").field("reader", &self.reader).finish()
    }
}
