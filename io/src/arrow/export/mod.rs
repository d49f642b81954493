//! Writes one table as CSV, TSV or Parquet.

use std::io::Write;
use std::path::Path;

use arrow_array::RecordBatch;
use arrow_schema::{DataType, Schema};
use mztab_model::Version;
use mztab_model::spec::Field;
use parquet::arrow::ArrowWriter;
use parquet::basic::Compression;
use parquet::file::metadata::KeyValue;
use parquet::file::properties::WriterProperties;

use super::batches::Batches;
use super::errors::{csv_error, parquet_error};
use super::selection::Selection;
use super::text::TextColumn;
use crate::compression::inner_extension;
use crate::diagnostic::Diagnostic;
use crate::error::{Error, ErrorKind, Result};
use crate::grid::looks_like_formula;
use crate::stream::input::Input;
use crate::stream::output::Output;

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
        let extension = inner_extension(path.as_ref())?;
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
    Ok(export_table(input, selection, output, options)?.diagnostics)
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
        TableFormat::Tsv | TableFormat::Csv => write_text(&mut batches, &mut output, &options),
    };
    let guarded_cells = written.map_err(|error| input.named(error))?;
    output.finish()?;
    Ok(Exported { diagnostics: batches.diagnostics(), guarded_cells })
}

/// Gives the number of cells that got an apostrophe.
fn write_text(batches: &mut Batches, out: impl Write, options: &ExportOptions) -> Result<u64> {
    let mut writer = TextWriter::new(out, options);
    let mut separators = Vec::new();
    for field in batches.schema().fields() {
        writer.cell(field.name())?;
        separators.push(list_separator(field.name()));
    }
    writer.end_row()?;
    for batch in batches {
        writer.rows(&batch?, &separators)?;
    }
    writer.csv.flush()?;
    Ok(writer.guarded_cells)
}

/// What joins the items of the column with this name, in whichever released version has it.
fn list_separator(name: &str) -> char {
    let released = Version::ALL.iter().filter(|version| version.short_name().is_some());
    let tables = released.flat_map(|version| version.spec().tables);
    let mut fields = tables.flat_map(|table| table.columns);
    fields.find(|field| field.key == name).map_or('|', Field::separator)
}

struct TextWriter<W: Write> {
    csv: csv::Writer<W>,
    guards_formulas: bool,
    guarded_cells: u64,
}

impl<W: Write> TextWriter<W> {
    fn new(out: W, options: &ExportOptions) -> Self {
        let delimiter = if options.format == TableFormat::Csv { b',' } else { b'\t' };
        let csv = csv::WriterBuilder::new()
            .delimiter(delimiter)
            .buffer_capacity(1 << 16)
            .from_writer(out);
        Self { csv, guards_formulas: !options.raw, guarded_cells: 0 }
    }

    fn rows(&mut self, batch: &RecordBatch, separators: &[char]) -> Result<()> {
        let mut columns = Vec::new();
        for (array, separator) in batch.columns().iter().zip(separators) {
            columns.push(TextColumn::new(array, *separator)?);
        }
        let mut buffer = String::new();
        for row in 0..batch.num_rows() {
            for column in &columns {
                self.cell(column.cell(row, &mut buffer)?.unwrap_or_default())?;
            }
            self.end_row()?;
        }
        Ok(())
    }

    fn cell(&mut self, text: &str) -> Result<()> {
        if self.guards_formulas && looks_like_formula(text) {
            self.guarded_cells += 1;
            return self.csv.write_field(format!("'{text}")).map_err(csv_error);
        }
        self.csv.write_field(text).map_err(csv_error)
    }

    fn end_row(&mut self) -> Result<()> {
        self.csv.write_record(None::<&str>).map_err(csv_error)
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
    let properties = parquet_properties(&schema);
    let mut writer = ArrowWriter::try_new(out, schema, Some(properties)).map_err(parquet_error)?;
    for batch in batches {
        writer.write(&batch?).map_err(parquet_error)?;
        if writer.memory_size() > ROW_GROUP_BYTES {
            writer.flush().map_err(parquet_error)?;
        }
    }
    writer.close().map_err(parquet_error)?;
    Ok(())
}

fn parquet_properties(schema: &Schema) -> WriterProperties {
    // The file's metadata goes outside the Arrow schema too, where DuckDB and Spark look.
    let mut pairs = Vec::new();
    for (key, value) in schema.metadata().iter() {
        pairs.push(KeyValue::new(key.clone(), value.clone()));
    }
    pairs.sort_by(|one, other| one.key.cmp(&other.key));
    // A dictionary per column of abundances would take much memory, and save nothing.
    let mut properties = WriterProperties::builder()
        .set_compression(Compression::SNAPPY)
        .set_key_value_metadata(Some(pairs))
        .set_dictionary_enabled(false);
    for field in schema.fields().iter().filter(|field| *field.data_type() == DataType::Utf8) {
        properties = properties.set_column_dictionary_enabled(field.name().as_str().into(), true);
    }
    properties.build()
}
