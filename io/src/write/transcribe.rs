//! Streams records through typed rows into a file, on several threads.

use std::io::{Read, Write};
use std::sync::{Arc, Mutex, PoisonError};

use mztab_model::spec::Table;
use mztab_model::support::{RowsVisitor, VersionVisitor};
use mztab_model::{AnyMzTab, Document, Row};

use super::{Encoded, Encoder, Frame};
use crate::chunk::Chunk;
use crate::diagnostic::Findings;
use crate::metadata::{MetadataLines, RawMetadata};
use crate::{Error, ErrorKind, Header, Input, Reader, Result, Survey, WriteOptions};

type EncodeChunk = fn(&Chunk, &Encoder, &mut Findings) -> Result<Encoded>;

fn encode_chunk<R: Row>(
    chunk: &Chunk,
    encoder: &Encoder,
    findings: &mut Findings,
) -> Result<Encoded> {
    let (mut row, mut out) = (R::default(), encoder.buffer(chunk.text.len()));
    let mut before = None;
    for record in chunk.records() {
        out.repeats.fields = record.refill(&mut row, before.as_ref(), findings)?;
        before = Some(record).filter(|record| !record.is_misaligned());
        let start = out.text.len();
        encoder.encode(&row, &mut out).map_err(|error| error.at(record.location()))?;
        if encoder.keeps_short_rows
            && let Some(cells) = record.trailer().and_then(|trailer| trailer.short)
            && let Some(line) = out.text[start..].lines().next()
            && let Some((cut, _)) = line.match_indices('\t').nth(cells)
        {
            out.text.drain(start + cut..start + line.len());
        }
    }
    Ok(out)
}

/// A version's metadata in canonical text, and the encoding of each of its tables.
struct Typed {
    metadata: MetadataLines,
    tables: Vec<EncodeChunk>,
}

struct MakeTyped<'a>(&'a MetadataLines);

impl VersionVisitor for MakeTyped<'_> {
    type Output = Result<Typed>;

    fn visit<D: Document + Into<AnyMzTab>>(self) -> Self::Output {
        struct Collect(Vec<EncodeChunk>);
        impl RowsVisitor for Collect {
            fn visit<R: Row>(&mut self, _: &'static Table, _: &[R]) {
                self.0.push(encode_chunk::<R>);
            }
        }
        let mut tables = Collect(Vec::new());
        D::default().visit_tables(&mut tables);
        let metadata =
            RawMetadata::of_typed(&self.0.to_typed::<D::Metadata>()?, self.0.comments(), false)?
                .bind(D::VERSION)?;
        Ok(Typed { metadata, tables: tables.0 })
    }
}

impl Typed {
    fn new(metadata: &MetadataLines) -> Result<Self> {
        metadata.version().visit(MakeTyped(metadata))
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
    let typed = Typed::new(metadata)?;
    let mut frame = Frame::begin(out, &typed.metadata, options)?;
    // Each header that was met, with the encoder of its table's first one.
    let known = Mutex::new(Vec::<(Arc<Header>, Arc<Encoder>)>::new());
    let encoder_for = |header: &Arc<Header>, first: &Arc<Header>| {
        let mut known = known.lock().unwrap_or_else(PoisonError::into_inner);
        if !known.iter().any(|known| Arc::ptr_eq(&known.0, first)) {
            known
                .push((Arc::clone(first), Arc::new(Encoder::new(first, &typed.metadata, options))));
        }
        let encoder = known
            .iter()
            .find(|known| Arc::ptr_eq(&known.0, first))
            .map(|known| Arc::clone(&known.1));
        drop(known);
        encoder
            .filter(|encoder| Arc::ptr_eq(header, first) || encoder.plan.covers(header))
            .ok_or_else(out_of_order)
    };
    reader.process(
        |_| true,
        |chunk, findings| {
            let encoder = encoder_for(chunk.header(), &chunk.first_header)?;
            Ok((typed.tables[encoder.plan.table().ordinal](chunk, &encoder, findings)?, encoder))
        },
        |(rows, encoder)| frame.rows(&encoder, &rows),
    )?;
    if reader.has_late_metadata() {
        return Err(out_of_order());
    }
    Ok(Written { dropped: frame.finish()?.1.describe(), findings: reader.into_findings() })
}

/// Makes the rows of a table to write from a chunk of the input.
pub type Rewrite<'a> = Box<dyn Fn(&Chunk) -> Chunk + Sync + 'a>;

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
    let typed = Typed::new(metadata)?;
    let (mut frame, mut findings) =
        (Frame::begin(out, &typed.metadata, options)?, Findings::default());
    for job in jobs {
        let encoder = Arc::new(Encoder::new(&job.header, &typed.metadata, options));
        let encode = typed.tables[job.header.table().ordinal];
        survey.reader(input)?.process(
            |table| table.ordinal == job.source.ordinal,
            |chunk, of_input| {
                let rewritten = job.rewrite.as_ref().map(|rewrite| rewrite(chunk));
                let rows = encode(rewritten.as_ref().unwrap_or(chunk), &encoder, of_input)?;
                Ok((rows, std::mem::take(of_input)))
            },
            |(rows, found)| {
                findings.merge(found);
                if rows.len() == 0 && job.only_with_rows {
                    Ok(())
                } else {
                    frame.rows(&encoder, &rows)
                }
            },
        )?;
    }
    Ok(Written { dropped: frame.finish()?.1.describe(), findings })
}

/// Writes tables that are in memory, in the order given, and says what was dropped.
#[cfg(feature = "arrow")]
pub(crate) fn write_chunks(
    metadata: &MetadataLines,
    tables: impl Iterator<Item = (Header, impl Iterator<Item = Result<Chunk>>)>,
    out: impl Write,
    options: &WriteOptions,
) -> Result<Vec<String>> {
    let typed = Typed::new(metadata)?;
    let mut frame = Frame::begin(out, &typed.metadata, options)?;
    for (header, chunks) in tables {
        let (encoder, table) =
            (Arc::new(Encoder::new(&header, &typed.metadata, options)), header.table());
        frame.enter(&encoder)?;
        for chunk in chunks {
            let rows = typed.tables[table.ordinal](&chunk?, &encoder, &mut Findings::default());
            // These rows have no line to point to.
            frame.rows(
                &encoder,
                &rows.map_err(|error| error.at(Default::default()).in_file(table.prefix))?,
            )?;
        }
    }
    Ok(frame.finish()?.1.describe())
}
