//! Streams records through typed rows into a file, on several threads.

use std::borrow::Cow;
use std::io::{Read, Write};
use std::mem;
use std::sync::{Arc, OnceLock};

use mztab_model::spec::Table;
use mztab_model::support::{RowsVisitor, VersionVisitor};
use mztab_model::{AnyMzTab, Document, Row};

use super::encoder::Encoder;
use super::file::FileWriter;
use super::readback::Readback;
use super::table::{EncodeBlock, MakeRows, TableWriter, encode_block};
use crate::diagnostic::collector::Collector;
use crate::error::{Error, ErrorKind, Result};
use crate::metadata::raw::RawMetadata;
use crate::metadata::section::MetadataLines;
use crate::options::{Form, WriteOptions};
use crate::read::reader::{LateMetadata, Reader};
use crate::read::summary::FileSummary;
use crate::stream::input::Input;
use crate::table::block::RecordBlock;
use crate::table::header::Header;

/// A version's metadata in canonical text, and the encoding of each of its tables.
struct Typed {
    metadata: MetadataLines,
    encoders: Vec<EncodeBlock>,
}

/// Lines that it owns are freed as soon as they are typed.
struct MakeTyped<'a>(Cow<'a, MetadataLines>);

impl VersionVisitor for MakeTyped<'_> {
    type Output = Result<Typed>;

    fn visit<D: Document + Into<AnyMzTab>>(self) -> Self::Output {
        let mut encoders = BlockEncoders(Vec::new());
        D::default().visit_tables(&mut encoders);

        let typed: D::Metadata = self.0.to_typed()?;
        let comments = self.0.comments().to_vec();
        drop(self.0);
        let raw = RawMetadata::of_typed(&typed, &comments, false)?;
        drop(typed);
        Ok(Typed { metadata: raw.into_bound(D::VERSION)?, encoders: encoders.0 })
    }
}

struct BlockEncoders(Vec<EncodeBlock>);

impl RowsVisitor for BlockEncoders {
    fn visit<R: Row>(&mut self, _: &'static Table, _: &[R]) {
        self.0.push(encode_block::<R>);
    }
}

/// The part of a file being written that all threads share.
struct Planner<'a> {
    typed: Typed,
    options: &'a WriteOptions,
}

impl<'a> Planner<'a> {
    /// Writes the metadata.
    fn begin<W: Write>(
        metadata: Cow<'_, MetadataLines>,
        out: W,
        options: &'a WriteOptions,
    ) -> Result<(Self, Sink<W>)> {
        let typed = metadata.version().visit(MakeTyped(metadata))?;
        let readback = match options.form {
            Form::Tab => Readback::if_in_doubt(&typed.metadata),
            Form::Json => None,
        };
        let file = FileWriter::begin(out, &typed.metadata, options, readback)?;
        Ok((Self { typed, options }, Sink { file, findings: Collector::default() }))
    }

    /// For a table with the columns of `header`, made from one with those of `source`.
    fn table_writer<'w>(
        &self,
        header: &Header,
        source: &Header,
        keeps_columns: bool,
    ) -> Result<TableWriter<'w>> {
        let new_names = source.names_for_members();
        let header = if new_names.is_empty() {
            Cow::Borrowed(header)
        } else {
            Cow::Owned(header.renamed(&new_names))
        };
        let encoder = Encoder::new(&header, keeps_columns, &self.typed.metadata, self.options)?;
        Ok(TableWriter {
            encoder: Arc::new(encoder),
            encode: self.typed.encoders[header.table().ordinal],
            make_rows: None,
            new_names,
            only_with_rows: false,
        })
    }
}

/// The part that takes one block at a time.
struct Sink<W> {
    file: FileWriter<W>,
    findings: Collector,
}

impl<W: Write + Send> Sink<W> {
    /// Writes the reader's blocks of a table, or all of them, each by the writer given for it.
    fn drain<'w>(
        &mut self,
        reader: &mut Reader<impl Read + Send>,
        table: Option<&Table>,
        writer_for: impl Fn(&RecordBlock) -> Result<&'w TableWriter<'w>> + Sync,
    ) -> Result<()> {
        let prepare = |block: &RecordBlock, found: &mut Collector| {
            let writer = writer_for(block)?;
            let prepared = writer.prepare(block, found)?;
            Ok((writer, prepared, mem::take(found)))
        };
        reader.for_each_block_of(table, prepare, |(writer, prepared, found)| {
            self.findings.merge(found);
            writer.write(prepared, &mut self.file, &mut self.findings)
        })
    }

    /// `findings` are those from outside the rows.
    fn finish(self, mut findings: Collector) -> Result<Written> {
        let (_, dropped) = self.file.finish()?;
        findings.merge(self.findings);
        Ok(Written { findings, dropped: dropped.describe() })
    }
}

/// What came of writing a file.
pub(crate) struct Written {
    /// What reading the input found.
    pub(crate) findings: Collector,
    /// What was left out.
    pub(crate) dropped: Vec<String>,
}

fn out_of_order() -> Error {
    Error::new(ErrorKind::OutOfOrder, "the input cannot be written in one pass")
}

/// The one header that a table's rows may have in a single pass, and their writer.
struct Settled<'w> {
    header: Arc<Header>,
    /// If making it has failed, that comes again, and is reported, in the next pass.
    writer: Option<TableWriter<'w>>,
}

impl<'w> Settled<'w> {
    fn writer_for(&self, block: &RecordBlock) -> Option<&TableWriter<'w>> {
        let writer = self.writer.as_ref()?;
        let moves_cells =
            block.attachments.any_misaligned() && !writer.encoder.plan.has_same_names(&self.header);
        let fits = Arc::ptr_eq(&self.header, &block.header) && !moves_cells;
        fits.then_some(writer)
    }
}

/// Writes all that the reader gives. Fails with [`ErrorKind::OutOfOrder`] if something that was
/// written already would have to change.
pub(crate) fn copy_in_one_pass(
    mut reader: Reader<impl Read + Send>,
    metadata: Cow<'_, MetadataLines>,
    out: impl Write + Send,
    options: &WriteOptions,
) -> Result<Written> {
    let (planner, mut sink) = Planner::begin(metadata, out, options)?;
    let tables: Vec<OnceLock<Settled<'_>>> =
        planner.typed.encoders.iter().map(|_| OnceLock::new()).collect();
    sink.drain(&mut reader, None, |block| {
        let first = &block.first_header;
        let settled = tables[first.table().ordinal].get_or_init(|| Settled {
            header: Arc::clone(first),
            writer: planner.table_writer(first, first, false).ok(),
        });
        settled.writer_for(block).ok_or_else(out_of_order)
    })?;
    if reader.late_metadata() != LateMetadata::None {
        return Err(out_of_order());
    }
    sink.finish(reader.collector())
}

/// One table to write.
pub(crate) struct TableJob<'a> {
    /// The table of the input that its rows come from.
    pub(crate) source: &'static Table,
    /// Its columns.
    pub(crate) header: Header,
    /// `None` takes the rows as they are.
    pub(crate) make_rows: Option<MakeRows<'a>>,
    /// Whether it is left out if it turns out to have no rows.
    pub(crate) only_with_rows: bool,
}

/// Writes a file in one pass over the input per table, so the input may be in any order.
pub(crate) fn write_tables(
    input: &Input,
    summary: &FileSummary,
    metadata: &MetadataLines,
    jobs: &[TableJob<'_>],
    out: impl Write + Send,
    options: &WriteOptions,
) -> Result<Written> {
    let (planner, mut sink) = Planner::begin(Cow::Borrowed(metadata), out, options)?;
    let is_same_format = metadata.version().is_family_of(summary.version());
    for job in jobs {
        let source = summary.header(job.source.prefix).unwrap_or(&job.header);
        let keeps_columns = is_same_format && summary.has_misaligned_rows(job.source.prefix);
        let mut writer = planner.table_writer(&job.header, source, keeps_columns)?;
        writer.make_rows = job.make_rows.as_ref();
        writer.only_with_rows = job.only_with_rows;
        sink.drain(&mut summary.reader(input)?, Some(job.source), |_| Ok(&writer))?;
    }
    sink.finish(summary.findings())
}

/// A table that is in memory.
#[cfg(feature = "arrow")]
pub(crate) struct BlocksOfTable<I> {
    pub(crate) header: Header,
    pub(crate) any_misaligned: bool,
    pub(crate) blocks: I,
}

/// Writes tables in the order given, and says what was dropped.
#[cfg(feature = "arrow")]
pub(crate) fn write_blocks(
    metadata: &MetadataLines,
    tables: Vec<BlocksOfTable<impl Iterator<Item = Result<RecordBlock>>>>,
    out: impl Write + Send,
    options: &WriteOptions,
) -> Result<Vec<String>> {
    let (planner, mut sink) = Planner::begin(Cow::Borrowed(metadata), out, options)?;
    for BlocksOfTable { header, any_misaligned, blocks } in tables {
        let writer = planner.table_writer(&header, &header, any_misaligned)?;
        // These rows have no line to point to.
        let in_table = |error: Error| error.at(Default::default()).in_file(header.table().prefix);
        sink.file.enter(&writer.encoder)?;
        for block in blocks {
            let prepared = writer.prepare(&block?, &mut sink.findings).map_err(in_table)?;
            writer.write(prepared, &mut sink.file, &mut sink.findings).map_err(in_table)?;
        }
    }
    Ok(sink.finish(Collector::default())?.dropped)
}
