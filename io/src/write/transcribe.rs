//! Streams records through typed rows into a file, on several threads.

use std::io::{Read, Write};
use std::sync::{Arc, OnceLock};

use mztab_model::spec::Table;
use mztab_model::support::{RowsVisitor, VersionVisitor};
use mztab_model::{AnyMzTab, Document, Row};

use super::Encoder;
use super::file::FileWriter;
use super::head::Head;
use super::table::{EncodeChunk, Rewrite, TableWriter, encode_chunk};
use crate::diagnostic::collector::Collector;
use crate::error::{Error, ErrorKind, Result};
use crate::metadata::MetadataLines;
use crate::metadata::raw::RawMetadata;
use crate::options::{Form, WriteOptions};
use crate::read::reader::Reader;
use crate::read::summary::FileSummary;
use crate::stream::input::Input;
use crate::table::block::RecordBlock;
use crate::table::header::Header;

/// A version's metadata in canonical text, and the encoding of each of its tables.
struct Typed<'a> {
    metadata: MetadataLines,
    tables: Vec<EncodeChunk>,
    options: &'a WriteOptions,
}

struct MakeTyped<'a, 'm> {
    metadata: &'m MetadataLines,
    options: &'a WriteOptions,
}

impl<'a> VersionVisitor for MakeTyped<'a, '_> {
    type Output = Result<Typed<'a>>;

    fn visit<D: Document + Into<AnyMzTab>>(self) -> Self::Output {
        struct Collect(Vec<EncodeChunk>);
        impl RowsVisitor for Collect {
            fn visit<R: Row>(&mut self, _: &'static Table, _: &[R]) {
                self.0.push(encode_chunk::<R>);
            }
        }
        let mut tables = Collect(Vec::new());
        D::default().visit_tables(&mut tables);

        let typed: D::Metadata = self.metadata.to_typed()?;
        let raw = RawMetadata::of_typed(&typed, self.metadata.comments(), false)?;
        drop(typed);
        Ok(Typed { metadata: raw.into_bound(D::VERSION)?, tables: tables.0, options: self.options })
    }
}

impl<'a> Typed<'a> {
    fn new(metadata: &MetadataLines, options: &'a WriteOptions) -> Result<Self> {
        metadata.version().visit(MakeTyped { metadata, options })
    }

    fn begin_file<W: Write>(&self, out: W) -> Result<FileWriter<W>> {
        let head = match self.options.form {
            Form::Tab => Head::if_in_doubt(&self.metadata),
            Form::Json => None,
        };
        FileWriter::begin(out, &self.metadata, self.options, head)
    }

    /// For a table with the columns of `header`, made from one with those of `source`.
    fn table_writer<'w>(
        &self,
        header: &Header,
        source: &Header,
        keeps_columns: bool,
    ) -> Result<TableWriter<'w>> {
        let new_names = source.names_for_members();
        let renamed = (!new_names.is_empty()).then(|| header.renamed(&new_names));
        let header = renamed.as_ref().unwrap_or(header);
        Ok(TableWriter {
            encoder: Arc::new(Encoder::new(header, keeps_columns, &self.metadata, self.options)?),
            encode: self.tables[header.table().ordinal],
            rewrite: None,
            new_names,
            only_with_rows: false,
        })
    }
}

/// What came of writing a file.
#[derive(Debug, Default)]
pub struct Written {
    /// What reading its rows found.
    pub findings: Collector,
    /// What was left out.
    pub dropped: Vec<String>,
}

fn out_of_order() -> Error {
    Error::new(ErrorKind::OutOfOrder, "the input cannot be written in one pass")
}

/// Writes all that the reader gives. Fails with [`ErrorKind::OutOfOrder`] if something that was
/// written already would have to change.
pub(crate) fn copy_in_one_pass(
    mut reader: Reader<impl Read + Send>,
    metadata: &MetadataLines,
    out: impl Write + Send,
    options: &WriteOptions,
) -> Result<Written> {
    let typed = Typed::new(metadata, options)?;
    let mut file = typed.begin_file(out)?;
    let mut findings = Collector::default();
    // For each table, the one header that its rows may have, and their writer.
    let writers: Vec<OnceLock<(Arc<Header>, Option<TableWriter<'_>>)>> =
        typed.tables.iter().map(|_| OnceLock::new()).collect();
    let writer_for = |block: &RecordBlock| {
        let first = &block.first_header;
        let make = || (Arc::clone(first), typed.table_writer(first, first, false).ok());
        // If making it has failed, that comes again, and is reported, in the next pass.
        let (header, Some(writer)) = writers[first.table().ordinal].get_or_init(make) else {
            return Err(out_of_order());
        };
        let moves_cells =
            block.attachments.any_misaligned() && !writer.encoder.plan.has_same_names(header);
        if moves_cells || !Arc::ptr_eq(header, &block.header) {
            return Err(out_of_order());
        }
        Ok(writer)
    };
    reader.process(
        |_| true,
        |block, of_block| {
            let writer = writer_for(block)?;
            Ok((writer, writer.prepare(block, of_block)?))
        },
        |(writer, prepared)| writer.write(prepared, &mut file, &mut findings),
    )?;
    if reader.has_late_metadata() {
        return Err(out_of_order());
    }
    findings.merge(reader.into_findings());
    Ok(Written { dropped: file.finish()?.1.describe(), findings })
}

/// One table to write.
pub struct TableJob<'a> {
    /// The table of the input that its rows come from.
    pub source: &'static Table,
    /// Its columns.
    pub header: Header,
    /// `None` takes the rows as they are.
    pub rewrite: Option<Rewrite<'a>>,
    /// Whether it is left out if it turns out to have no rows.
    pub only_with_rows: bool,
}

/// Writes a file in one pass over the input per table, so the input may be in any order.
pub fn write_tables(
    input: &Input,
    summary: &FileSummary,
    metadata: &MetadataLines,
    jobs: &[TableJob<'_>],
    out: impl Write + Send,
    options: &WriteOptions,
) -> Result<Written> {
    let typed = Typed::new(metadata, options)?;
    let mut file = typed.begin_file(out)?;
    let mut findings = Collector::default();
    for job in jobs {
        let source = summary.header(job.source.prefix).unwrap_or(&job.header);
        let keeps_columns = summary.row_facts(job.source.prefix).any_misaligned
            && metadata.version().is_family_of(summary.version());
        let writer = TableWriter {
            rewrite: job.rewrite.as_ref(),
            only_with_rows: job.only_with_rows,
            ..typed.table_writer(&job.header, source, keeps_columns)?
        };
        summary.reader(input)?.process(
            |table| table.ordinal == job.source.ordinal,
            |block, of_block| Ok((writer.prepare(block, of_block)?, std::mem::take(of_block))),
            |(prepared, of_block)| {
                findings.merge(of_block);
                writer.write(prepared, &mut file, &mut findings)
            },
        )?;
    }
    Ok(Written { dropped: file.finish()?.1.describe(), findings })
}

/// A table that is in memory.
#[cfg(feature = "arrow")]
pub(crate) struct ChunksOfTable<I> {
    pub(crate) header: Header,
    pub(crate) any_misaligned: bool,
    pub(crate) blocks: I,
}

/// Writes tables in the order given, and says what was dropped.
#[cfg(feature = "arrow")]
pub(crate) fn write_chunks(
    metadata: &MetadataLines,
    tables: impl Iterator<Item = ChunksOfTable<impl Iterator<Item = Result<RecordBlock>>>>,
    out: impl Write,
    options: &WriteOptions,
) -> Result<Vec<String>> {
    let typed = Typed::new(metadata, options)?;
    let mut file = typed.begin_file(out)?;
    let mut findings = Collector::default();
    for ChunksOfTable { header, any_misaligned, blocks } in tables {
        let writer = typed.table_writer(&header, &header, any_misaligned)?;
        // These rows have no line to point to.
        let in_table = |error: Error| error.at(Default::default()).in_file(header.table().prefix);
        file.enter(&writer.encoder)?;
        for block in blocks {
            let prepared = writer.prepare(&block?, &mut findings).map_err(in_table)?;
            writer.write(prepared, &mut file, &mut findings).map_err(in_table)?;
        }
    }
    Ok(file.finish()?.1.describe())
}
