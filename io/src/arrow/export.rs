//! Writes one table as CSV, TSV or Parquet.

use std::io::Write;
use std::path::Path;

use arrow_schema::DataType;
use mztab_model::Version;
use parquet::arrow::ArrowWriter;
use parquet::basic::Compression;
use parquet::errors::ParquetError;
use parquet::file::metadata::KeyValue;
use parquet::file::properties::WriterProperties;

use super::Selection;
use super::batches::Batches;
use super::text::{TextColumn, looks_like_formula};
use crate::diagnostic::Diagnostic;
use crate::error::{Error, ErrorKind, Result};
use crate::options::extension;
use crate::stream::input::Input;
use crate::stream::output::Output;
use crate::wording::printable;

/// A row group of Parquet is held in memory until it is this large.
const ROW_GROUP_BYTES: usize = 32 << 20;
/// The writer takes several kilobytes for each column.
const MAX_PARQUET_COLUMNS: usize = 50_000;

/// The form of an exported table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TableFormat {
    /// Separated by tabs.
    #[default]
    Tsv,
    /// Separated by commas.
    Csv,
    /// Parquet, compressed with Snappy.
    Parquet,
}

impl TableFormat {
    /// The format that a file's extension stands for, looking past `.gz`.
    pub fn of_path(path: impl AsRef<Path>) -> Option<Self> {
        let extension = extension(path.as_ref())?;
        [Self::Tsv, Self::Csv, Self::Parquet]
            .into_iter()
            .find(|format| format.extension() == extension)
    }

    /// Its extension, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Tsv => "tsv",
            Self::Csv => "csv",
            Self::Parquet => "parquet",
        }
    }
}

/// How to export.
#[derive(Clone, Debug, Default)]
pub struct ExportOptions {
    format: TableFormat,
    raw: bool,
}

impl ExportOptions {
    /// Leaves out the apostrophe that CSV and TSV have before text that a spreadsheet would run
    /// as a formula.
    #[must_use]
    pub fn with_raw(self, raw: bool) -> Self {
        Self { raw, ..self }
    }
}

impl From<TableFormat> for ExportOptions {
    fn from(format: TableFormat) -> Self {
        Self { format, raw: false }
    }
}

/// What came of exporting a table.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Exported {
    /// What reading the input found.
    pub diagnostics: Vec<Diagnostic>,
    /// How many cells got an apostrophe, since a spreadsheet would run them as formulas.
    pub guarded_cells: u64,
}

/// Like [`export_table`], giving only the diagnostics.
///
/// # Errors
/// As for `export_table`.
pub fn export(
    input: &Input,
    selection: &Selection,
    output: Output<'_>,
    options: impl Into<ExportOptions>,
) -> Result<Vec<Diagnostic>> {
    export_table(input, selection, output, options).map(|exported| exported.diagnostics)
}

/// Writes one table in bounded memory, and finishes the output.
///
/// In CSV and TSV, null is an empty cell, and a list is joined as in mzTab.
///
/// # Errors
/// As for [`Batches::new`]; if the table is too wide for Parquet; or if writing fails.
pub fn export_table(
    input: &Input,
    selection: &Selection,
    mut output: Output<'_>,
    options: impl Into<ExportOptions>,
) -> Result<Exported> {
    let options = options.into();
    let mut batches = Batches::new(input, selection)?;
    let written = match options.format {
        TableFormat::Parquet => write_parquet(&mut batches, &mut output).map(|()| 0),
        _ => write_text(&mut batches, &mut output, &options),
    };
    let guarded_cells = written.map_err(|error| error.in_file(input.name()))?;
    output.finish()?;
    Ok(Exported { diagnostics: batches.diagnostics(), guarded_cells })
}

/// What joins the items of the column with this name, in whichever version has it.
fn separator(name: &str) -> char {
    let mut fields = Version::ALL
        .iter()
        .filter(|version| **version != Version::V1_0Draft)
        .flat_map(|version| version.spec().tables)
        .flat_map(|table| table.columns);
    fields.find(|field| field.key == name).map_or('|', |field| field.syntax().separator)
}

/// Gives the number of cells that got an apostrophe.
fn write_text(batches: &mut Batches, out: impl Write, options: &ExportOptions) -> Result<u64> {
    let failed = |error: csv::Error| match error.into_kind() {
        csv::ErrorKind::Io(error) => error.into(),
        other => Error::new(ErrorKind::Unwritable, format!("{other:?}")),
    };
    let mut writer = csv::WriterBuilder::new()
        .delimiter(if options.format == TableFormat::Csv { b',' } else { b'\t' })
        .buffer_capacity(1 << 16)
        .from_writer(out);
    let mut guarded_cells = 0;
    let mut write = |cell: Option<&str>| match cell {
        Some(text) if !options.raw && looks_like_formula(text) => {
            guarded_cells += 1;
            writer.write_field(format!("'{text}"))
        }
        Some(text) => writer.write_field(text),
        None => writer.write_record([""; 0]),
    };
    let (schema, mut buffer) = (batches.schema(), String::new());
    let names = || schema.fields().iter().map(|field| field.name().as_str());
    names().map(Some).chain([None]).try_for_each(&mut write).map_err(failed)?;
    let separators: Vec<_> = names().map(separator).collect();
    for batch in batches {
        let batch = batch?;
        let columns = batch
            .columns()
            .iter()
            .zip(&separators)
            .map(|(array, separator)| TextColumn::new(array, *separator));
        let columns = columns.collect::<Result<Vec<_>>>()?;
        for row in 0..batch.num_rows() {
            for column in &columns {
                write(Some(column.cell(row, &mut buffer)?.unwrap_or_default())).map_err(failed)?;
            }
            write(None).map_err(failed)?;
        }
    }
    writer.flush()?;
    Ok(guarded_cells)
}

pub(super) fn parquet_error(error: ParquetError) -> Error {
    let message = printable(&error.to_string()).into_owned();
    match error {
        ParquetError::External(cause) => cause
            .downcast::<std::io::Error>()
            .map_or_else(|_| Error::new(ErrorKind::Corrupt, message), |cause| (*cause).into()),
        _ => Error::new(ErrorKind::Corrupt, message),
    }
}

fn write_parquet(batches: &mut Batches, out: impl Write + Send) -> Result<()> {
    let schema = batches.schema();
    if schema.fields().len() > MAX_PARQUET_COLUMNS {
        let message = format!(
            "the table has more columns than Parquet's limit of {MAX_PARQUET_COLUMNS}; export it as TSV, or export the long table"
        );
        return Err(Error::new(ErrorKind::Limit, message));
    }
    // Also outside the Arrow schema, where DuckDB and Spark look.
    let mut pairs: Vec<_> = schema
        .metadata()
        .iter()
        .map(|(key, value)| KeyValue::new(key.clone(), value.clone()))
        .collect();
    pairs.sort_by(|a, b| a.key.cmp(&b.key));
    let properties = WriterProperties::builder()
        .set_compression(Compression::SNAPPY)
        .set_key_value_metadata(Some(pairs))
        .set_dictionary_enabled(false);
    // A dictionary per column of abundances would take much memory, and save nothing.
    let texts = schema.fields().iter().filter(|field| *field.data_type() == DataType::Utf8);
    let properties = texts.fold(properties, |properties, field| {
        properties.set_column_dictionary_enabled(field.name().as_str().into(), true)
    });
    let mut writer =
        ArrowWriter::try_new(out, schema, Some(properties.build())).map_err(parquet_error)?;
    for batch in batches {
        writer.write(&batch?).map_err(parquet_error)?;
        if writer.memory_size() > ROW_GROUP_BYTES {
            writer.flush().map_err(parquet_error)?;
        }
    }
    writer.close().map(drop).map_err(parquet_error)
}
