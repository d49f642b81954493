//! Reading and writing whole documents, on top of the streaming reader and writer.

use std::collections::BTreeMap;
use std::io::{Read, Write};
use std::path::Path;
use std::sync::Arc;

use mztab_model::spec::Table;
use mztab_model::support::{RowsVisitor, RowsVisitorMut, VersionVisitor};
use mztab_model::{AnyMzTab, Document, DocumentExtras, Row};

use crate::diagnostic::Diagnostic;
use crate::error::{Error, Result};
use crate::metadata::MetadataLines;
use crate::options::{Completion, Form, WriteOptions};
use crate::read::reader::Reader;
use crate::stream::output::Output;
use crate::table::block::RecordBlock;
use crate::table::header::{Header, HeaderUnion};
use crate::table::used::UsedColumns;
use crate::write::writer::Writer;

/// Reads a whole file. Any mzTab-M file can be read as `v2_1::MzTab`.
///
/// An invalid file reads too, and what cannot be typed is in the `extras` fields.
/// [`Reader::into_document`] also gives the diagnostics.
///
/// # Errors
/// If the file cannot be read, is not mzTab of `D`'s format, or is past a limit.
pub fn read<D: Document>(path: impl AsRef<Path>) -> Result<D> {
    Ok(Reader::open(path)?.into_document()?.0)
}

/// Writes a whole file, which appears whole or not at all.
///
/// It is JSON if its name ends in `.json`, and is compressed if `.gz` follows.
///
/// # Errors
/// If writing fails, or a value has no form in the output.
pub fn write<D: Document>(path: impl AsRef<Path>, document: &D) -> Result<()> {
    write_to(Output::file(&path)?, document, Form::of_path(&path).unwrap_or_default())?.finish()
}

/// Writes a whole document to `out`, and gives that back.
///
/// # Errors
/// If writing fails, or a value has no form in the output.
pub fn write_to<W: Write, D: Document>(
    out: W,
    document: &D,
    options: impl Into<WriteOptions>,
) -> Result<W> {
    let (metadata, comments, extras) = document.parts();
    let mut tables = WriteTables {
        writer: Writer::with_comments(out, metadata, comments, options)?,
        extras,
        result: Ok(()),
    };
    document.visit_tables(&mut tables);
    tables.result.and_then(|()| tables.writer.finish())
}

fn header_implied_by<R: Row>(
    rows: &[R],
    version: mztab_model::Version,
    table: &'static Table,
) -> Header {
    let mut used = UsedColumns::default();
    for row in rows {
        used.add(row);
    }
    used.header(version, table)
}

fn any_has_wrong_width<R: Row>(rows: &[R]) -> bool {
    rows.iter().any(|row| row.extras().has_wrong_width())
}

struct WriteTables<'a, W: Write, D> {
    writer: Writer<W, D>,
    extras: &'a DocumentExtras,
    result: Result<()>,
}

impl<W: Write, D: Document> RowsVisitor for WriteTables<'_, W, D> {
    fn visit<R: Row>(&mut self, table: &'static Table, rows: &[R]) {
        let stated = self.extras.headers.get(table.prefix);
        if self.result.is_ok() && (stated.is_some() || !rows.is_empty()) {
            let header = Header::new(D::VERSION, table, stated.into_iter().flatten())
                .union(&header_implied_by(rows, D::VERSION, table));
            let keeps_columns = stated.is_some() && any_has_wrong_width(rows);
            self.result = self.writer.begin(&header, keeps_columns).and_then(|()| {
                rows.iter().try_for_each(|row| self.writer.write_row_of(table, row))
            });
        }
    }
}

impl<R: Read> Reader<R> {
    /// Reads the rest of the file into a document, and says what was wrong with it.
    ///
    /// A 2.0 file read as 2.1 still states 2.0.0-M; [`migrate`](crate::migrate) changes that.
    ///
    /// # Errors
    /// If the input cannot be read, is not of `D`'s format, or is past a limit.
    pub fn into_document<D: Document>(mut self) -> Result<(D, Vec<Diagnostic>)> {
        self.metadata::<D::Metadata>()?;
        let mut document = D::default();
        let mut headers = BTreeMap::new();
        while let Some(block) = self.next_block()? {
            let of_table = headers.entry(block.header.table().ordinal);
            let union = of_table.or_insert_with(|| HeaderUnion::new(&block.header));
            union.add(&block.header).map_err(|error| self.named(error))?;
            let mut append = AppendRows {
                reader: &mut self,
                block: &block,
                version: D::VERSION,
                result: Ok(()),
            };
            document.visit_tables_mut(&mut append);
            append.result?;
        }
        let mut keep = KeepHeaders {
            headers: headers.into_values().map(HeaderUnion::finish).collect(),
            metadata: self.metadata_lines(),
            extras: DocumentExtras::default(),
        };
        document.visit_tables(&mut keep);
        let (metadata, comments, extras) = document.parts_mut();
        (*metadata, *comments, *extras) =
            (self.metadata()?, self.metadata_lines().comments().to_vec(), keep.extras);
        Ok((document, self.diagnostics()))
    }

    /// Like [`into_document`](Self::into_document), in whichever version the file has.
    ///
    /// # Errors
    /// If the input cannot be read, or is past a limit.
    pub fn into_any_document(self) -> Result<(AnyMzTab, Vec<Diagnostic>)> {
        struct ReadAny<R>(Reader<R>);
        impl<R: Read> VersionVisitor for ReadAny<R> {
            type Output = Result<(AnyMzTab, Vec<Diagnostic>)>;
            fn visit<D: Document + Into<AnyMzTab>>(self) -> Self::Output {
                self.0
                    .into_document::<D>()
                    .map(|(document, diagnostics)| (document.into(), diagnostics))
            }
        }
        self.version().visit(ReadAny(self))
    }
}

struct AppendRows<'a, R> {
    reader: &'a mut Reader<R>,
    block: &'a RecordBlock,
    version: mztab_model::Version,
    result: Result<(), Error>,
}

impl<S: Read> RowsVisitorMut for AppendRows<'_, S> {
    fn visit<R: Row>(&mut self, table: &'static Table, rows: &mut Vec<R>) {
        if table.prefix != self.block.header.table().prefix {
            return;
        }
        let rebound =
            (!self.block.header.holds::<R>()).then(|| self.block.rebound(self.version, table));
        self.result = rebound.as_ref().unwrap_or(self.block).records().try_for_each(|record| {
            let mut row = R::default();
            self.reader.fill(&record, &mut row).map(|()| rows.push(row))
        });
    }
}

/// Notes the headers that the rows alone would not bring back.
struct KeepHeaders<'a> {
    headers: Vec<Arc<Header>>,
    metadata: &'a MetadataLines,
    extras: DocumentExtras,
}

impl RowsVisitor for KeepHeaders<'_> {
    fn visit<R: Row>(&mut self, table: &'static Table, rows: &[R]) {
        let Some(read) = self.headers.iter().find(|header| header.table().prefix == table.prefix)
        else {
            return;
        };
        let implied = header_implied_by(rows, read.version(), table);
        let implied = implied.planned(self.metadata, Completion::Full);
        let needed = if any_has_wrong_width(rows) {
            // Such a row is only what it was under the columns as they were.
            (!implied.has_same_names(read)).then(|| Header::clone(read))
        } else if rows.is_empty() || !implied.covers(read) {
            Some(read.planned(self.metadata, Completion::Full))
        } else {
            None
        };
        if let Some(header) = needed {
            let names = header.names().map(str::to_owned).collect();
            self.extras.headers.insert(table.prefix.to_owned(), names);
        }
    }
}
