//! Reading and writing whole documents, on top of the streaming reader and writer.

use std::collections::BTreeMap;
use std::io::{Read, Write};
use std::path::Path;
use std::sync::Arc;

use mztab_model::spec::Table;
use mztab_model::support::{RowsVisitor, RowsVisitorMut, VersionVisitor};
use mztab_model::{AnyMzTab, Document, DocumentExtras, Row};

use crate::diagnostic::Diagnostic;
use crate::diagnostic::collector::Collector;
use crate::error::Result;
use crate::metadata::section::MetadataLines;
use crate::options::{Completion, Form, WriteOptions};
use crate::read::reader::Reader;
use crate::stream::output::Output;
use crate::table::block::RecordBlock;
use crate::table::header::Header;
use crate::table::layout::HeaderUnion;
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
    let (document, _) = Reader::open(path)?.into_document()?;
    Ok(document)
}

/// Writes a whole file, which appears whole or not at all.
///
/// It is JSON if its name ends in `.json`, and is compressed if `.gz` follows.
///
/// # Errors
/// If writing fails, or a value has no form in the output.
pub fn write<D: Document>(path: impl AsRef<Path>, document: &D) -> Result<()> {
    let form = Form::of_path(&path).unwrap_or_default();
    let output = write_to(Output::file(&path)?, document, form)?;
    output.finish()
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
    tables.result?;
    tables.writer.finish()
}

fn any_has_wrong_width<R: Row>(rows: &[R]) -> bool {
    rows.iter().any(|row| row.extras().has_wrong_width())
}

struct WriteTables<'a, W: Write, D> {
    writer: Writer<W, D>,
    extras: &'a DocumentExtras,
    result: Result<()>,
}

impl<W: Write, D: Document> WriteTables<'_, W, D> {
    fn write_table<R: Row>(&mut self, table: &'static Table, rows: &[R]) -> Result<()> {
        let stated = self.extras.headers.get(table.prefix);
        if stated.is_none() && rows.is_empty() {
            return Ok(());
        }
        let implied = UsedColumns::of(rows).header(D::VERSION, table);
        let header = Header::new(D::VERSION, table, stated.into_iter().flatten()).union(&implied);
        let keeps_columns = stated.is_some() && any_has_wrong_width(rows);
        self.writer.begin(&header, keeps_columns)?;
        for row in rows {
            self.writer.write_row_of(table, row)?;
        }
        Ok(())
    }
}

impl<W: Write, D: Document> RowsVisitor for WriteTables<'_, W, D> {
    fn visit<R: Row>(&mut self, table: &'static Table, rows: &[R]) {
        if self.result.is_ok() {
            self.result = self.write_table(table, rows);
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
        // A file of another format is refused before its rows are read.
        self.metadata::<D::Metadata>()?;
        let mut document = D::default();
        let mut headers = BTreeMap::new();
        while let Some(block) = self.next_block()? {
            let block = in_version_of::<D>(block);
            let of_table = headers.entry(block.header.table().ordinal);
            let union = of_table.or_insert_with(|| HeaderUnion::new(&block.header));
            union.add(&block.header).map_err(|error| self.named(error))?;

            let mut append =
                AppendRows { block: &block, findings: &mut self.findings, result: Ok(()) };
            document.visit_tables_mut(&mut append);
            append.result.map_err(|error| self.named(error))?;
        }
        let mut keep = KeepHeaders {
            headers: headers.into_values().map(HeaderUnion::finish).collect(),
            metadata: self.metadata_lines(),
            extras: DocumentExtras::default(),
        };
        document.visit_tables(&mut keep);
        let (metadata, comments, extras) = document.parts_mut();
        *metadata = self.metadata()?;
        *comments = self.metadata_lines().comments().to_vec();
        *extras = keep.extras;
        Ok((document, self.diagnostics()))
    }

    /// Like [`into_document`](Self::into_document), in whichever version the file has.
    ///
    /// # Errors
    /// If the input cannot be read, or is past a limit.
    pub fn into_any_document(self) -> Result<(AnyMzTab, Vec<Diagnostic>)> {
        self.version().visit(ReadAny(self))
    }
}

struct ReadAny<R>(Reader<R>);

impl<R: Read> VersionVisitor for ReadAny<R> {
    type Output = Result<(AnyMzTab, Vec<Diagnostic>)>;

    fn visit<D: Document + Into<AnyMzTab>>(self) -> Self::Output {
        let (document, diagnostics) = self.0.into_document::<D>()?;
        Ok((document.into(), diagnostics))
    }
}

/// The block with the columns that `D`'s version has, if that is not the file's.
fn in_version_of<D: Document>(block: RecordBlock) -> RecordBlock {
    match D::VERSION.spec().table(block.header.table().prefix) {
        Some(table) if block.header.version() != D::VERSION => block.in_version(D::VERSION, table),
        _ => block,
    }
}

struct AppendRows<'a> {
    block: &'a RecordBlock,
    findings: &'a mut Collector,
    result: Result<()>,
}

impl RowsVisitorMut for AppendRows<'_> {
    fn visit<R: Row>(&mut self, table: &'static Table, rows: &mut Vec<R>) {
        if table.prefix != self.block.header.table().prefix {
            return;
        }
        for record in self.block.records() {
            let mut row = R::default();
            self.result = record.fill(&mut row, self.findings);
            if self.result.is_err() {
                return;
            }
            rows.push(row);
        }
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
        let implied = UsedColumns::of(rows).header(read.version(), table);
        let implied = implied.planned(self.metadata, Completion::Full);
        let header = if any_has_wrong_width(rows) {
            if implied.has_same_names(read) {
                return;
            }
            // Such a row is only what it was under the columns as they were.
            Header::clone(read)
        } else if rows.is_empty() || !implied.covers(read) {
            read.planned(self.metadata, Completion::Full)
        } else {
            return;
        };
        let names = header.names().map(str::to_owned).collect();
        self.extras.headers.insert(table.prefix.to_owned(), names);
    }
}
