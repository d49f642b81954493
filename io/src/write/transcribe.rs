//! Streams records through typed rows into a file, on several threads.

use std::io::{Read, Write};
use std::sync::{Arc, OnceLock};

use mztab_model::spec::Table;
use mztab_model::support::{RowsVisitor, VersionVisitor};
use mztab_model::{AnyMzTab, Document, Row};

use super::Encoder;
use super::file::Frame;
use super::head::Head;
use super::table::{EncodeChunk, Rewrite, TableWriter, encode_chunk};
use crate::diagnostic::collector::Findings;
use crate::error::{Error, ErrorKind, Result};
use crate::metadata::MetadataLines;
use crate::metadata::raw::RawMetadata;
use crate::options::{Form, WriteOptions};
use crate::read::reader::Reader;
use crate::read::summary::Survey;
use crate::stream::input::Input;
use crate::table::block::Chunk;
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

    fn begin_file<W: Write>(&self, out: W) -> Result<Frame<W>> {
        let head = match self.options.form {
            Form::Tab => Head::if_in_doubt(&self.metadata),
            Form::Json => None,
        };
        Frame::begin(out, &self.metadata, self.options, head)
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
    pub findings: Findings,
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
    let mut frame = typed.begin_file(out)?;
    let mut findings = Findings::default();
    // For each table, the one header that its rows may have, and their writer.
    let writers: Vec<OnceLock<(Arc<Header>, Option<TableWriter<'_>>)>> =
        typed.tables.iter().map(|_| OnceLock::new()).collect();
    let writer_for = |chunk: &Chunk| {
        let first = &chunk.first_header;
        let make = || (Arc::clone(first), typed.table_writer(first, first, false).ok());
        // If making it has failed, that comes again, and is reported, in the next pass.
        let (header, Some(writer)) = writers[first.table().ordinal].get_or_init(make) else {
            return Err(out_of_order());
        };
        let moves_cells =
            chunk.trailers.any_misaligned() && !writer.encoder.plan.has_same_names(header);
        if moves_cells || !Arc::ptr_eq(header, &chunk.header) {
            return Err(out_of_order());
        }
        Ok(writer)
    };
    reader.process(
        |_| true,
        |chunk, of_chunk| {
            let writer = writer_for(chunk)?;
            Ok((writer, writer.prepare(chunk, of_chunk)?))
        },
        |(writer, prepared)| writer.write(prepared, &mut frame, &mut findings),
    )?;
    if reader.has_late_metadata() {
        return Err(out_of_order());
    }
    findings.merge(reader.into_findings());
    Ok(Written { dropped: frame.finish()?.1.describe(), findings })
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
    survey: &Survey,
    metadata: &MetadataLines,
    jobs: &[TableJob<'_>],
    out: impl Write + Send,
    options: &WriteOptions,
) -> Result<Written> {
    let typed = Typed::new(metadata, options)?;
    let mut frame = typed.begin_file(out)?;
    let mut findings = Findings::default();
    for job in jobs {
        let source = survey.header(job.source.prefix).unwrap_or(&job.header);
        let keeps_columns = survey.row_facts(job.source.prefix).any_misaligned
            && metadata.version().is_family_of(survey.version());
        let writer = TableWriter {
            rewrite: job.rewrite.as_ref(),
            only_with_rows: job.only_with_rows,
            ..typed.table_writer(&job.header, source, keeps_columns)?
        };
        survey.reader(input)?.process(
            |table| table.ordinal == job.source.ordinal,
            |chunk, of_chunk| Ok((writer.prepare(chunk, of_chunk)?, std::mem::take(of_chunk))),
            |(prepared, of_chunk)| {
                findings.merge(of_chunk);
                writer.write(prepared, &mut frame, &mut findings)
            },
        )?;
    }
    Ok(Written { dropped: frame.finish()?.1.describe(), findings })
}

/// A table that is in memory.
#[cfg(feature = "arrow")]
pub(crate) struct ChunksOfTable<I> {
    pub(crate) header: Header,
    pub(crate) any_misaligned: bool,
    pub(crate) chunks: I,
}

/// Writes tables in the order given, and says what was dropped.
#[cfg(feature = "arrow")]
pub(crate) fn write_chunks(
    metadata: &MetadataLines,
    tables: impl Iterator<Item = ChunksOfTable<impl Iterator<Item = Result<Chunk>>>>,
    out: impl Write,
    options: &WriteOptions,
) -> Result<Vec<String>> {
    let typed = Typed::new(metadata, options)?;
    let mut frame = typed.begin_file(out)?;
    let mut findings = Findings::default();
    for ChunksOfTable { header, any_misaligned, chunks } in tables {
        let writer = typed.table_writer(&header, &header, any_misaligned)?;
        // These rows have no line to point to.
        let in_table = |error: Error| error.at(Default::default()).in_file(header.table().prefix);
        frame.enter(&writer.encoder)?;
        for chunk in chunks {
            let prepared = writer.prepare(&chunk?, &mut findings).map_err(in_table)?;
            writer.write(prepared, &mut frame, &mut findings).map_err(in_table)?;
        }
    }
    Ok(frame.finish()?.1.describe())
}
