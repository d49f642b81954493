//! Rows as CSV or TSV.

use arrow_array::RecordBatch;
use arrow_schema::Schema;
use mztab_model::Version;
use mztab_model::spec::Field;

use super::options::{ExportOptions, TableFormat};
use crate::arrow::errors::csv_error;
use crate::arrow::text::TextColumn;
use crate::error::Result;
use crate::grid::looks_like_formula;

/// Whole lines.
pub(super) struct Lines {
    pub(super) bytes: Vec<u8>,
    /// How many cells got an apostrophe.
    pub(super) guarded_cells: u64,
}

pub(super) struct DelimitedEncoder {
    options: ExportOptions,
    /// What joins the items of each column.
    separators: Vec<char>,
}

impl DelimitedEncoder {
    /// Gives the header too.
    pub(super) fn new(schema: &Schema, options: &ExportOptions) -> Result<(Self, Lines)> {
        let mut writer = LineWriter::new(options);
        let mut separators = Vec::new();
        for field in schema.fields() {
            writer.cell(field.name())?;
            separators.push(list_separator(field.name()));
        }
        writer.end_row()?;
        Ok((Self { options: options.clone(), separators }, writer.finish()?))
    }

    pub(super) fn encode(
        &self,
        batches: impl Iterator<Item = Result<RecordBatch>>,
    ) -> Result<Lines> {
        let mut writer = LineWriter::new(&self.options);
        for batch in batches {
            writer.rows(&batch?, &self.separators)?;
        }
        writer.finish()
    }
}

/// What joins the items of the column with this name, in whichever released version has it.
fn list_separator(name: &str) -> char {
    let released = Version::ALL.iter().filter(|version| version.short_name().is_some());
    let tables = released.flat_map(|version| version.spec().tables);
    let mut fields = tables.flat_map(|table| table.columns);
    fields.find(|field| field.key == name).map_or('|', Field::separator)
}

struct LineWriter {
    csv: csv::Writer<Vec<u8>>,
    guards_formulas: bool,
    guarded_cells: u64,
}

impl LineWriter {
    fn new(options: &ExportOptions) -> Self {
        let delimiter = if options.format == TableFormat::Csv { b',' } else { b'\t' };
        let csv = csv::WriterBuilder::new().delimiter(delimiter).from_writer(Vec::new());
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

    fn finish(self) -> Result<Lines> {
        let bytes = self.csv.into_inner().map_err(|error| error.into_error())?;
        Ok(Lines { bytes, guarded_cells: self.guarded_cells })
    }
}
