//! Rows as CSV or TSV.

use std::sync::{Mutex, PoisonError};

use arrow_array::RecordBatch;
use mztab_model::Version;
use mztab_model::spec::Field;

use super::options::{ExportOptions, TableFormat};
use super::target::{Append, Ended, Target};
use crate::arrow::derived::Derivation;
use crate::arrow::errors::csv_error;
use crate::arrow::text::TextColumn;
use crate::error::Result;
use crate::grid::looks_like_formula;
use crate::parallel::lock;
use crate::stream::output::Output;

pub(super) struct DelimitedTarget<'o> {
    derivation: Derivation,
    /// What joins the items of each column.
    separators: Vec<char>,
    writer: Mutex<LineWriter<'o>>,
}

impl<'o> DelimitedTarget<'o> {
    /// Writes the header.
    pub(super) fn begin(
        derivation: Derivation,
        output: Output<'o>,
        options: &ExportOptions,
    ) -> Result<Self> {
        let mut writer = LineWriter::new(output, options);
        let mut separators = Vec::new();
        for field in derivation.schema.fields() {
            writer.cell(field.name())?;
            separators.push(list_separator(field.name()));
        }
        writer.end_row()?;
        Ok(Self { derivation, separators, writer: Mutex::new(writer) })
    }
}

impl<'o> Target<'o> for DelimitedTarget<'o> {
    /// Text is made as it is written, since a long table can be many times its source.
    fn prepare(&self, rows: RecordBatch) -> Result<Append<'_>> {
        Ok(Box::new(move || {
            let mut writer = lock(&self.writer);
            for piece in self.derivation.pieces_of(&rows) {
                writer.rows(&self.derivation.apply(&piece)?, &self.separators)?;
            }
            Ok(())
        }))
    }

    fn end(self: Box<Self>) -> Result<Ended<'o>> {
        let writer = self.writer.into_inner().unwrap_or_else(PoisonError::into_inner);
        let output = writer.csv.into_inner().map_err(|error| error.into_error())?;
        Ok(Ended { output, guarded_cells: writer.guarded_cells })
    }
}

/// What joins the items of the column with this name, in whichever released version has it.
fn list_separator(name: &str) -> char {
    let released = Version::ALL.iter().filter(|version| version.short_name().is_some());
    let tables = released.flat_map(|version| version.spec().tables);
    let mut fields = tables.flat_map(|table| table.columns);
    fields.find(|field| field.key == name).map_or('|', Field::separator)
}

struct LineWriter<'o> {
    csv: csv::Writer<Output<'o>>,
    guards_formulas: bool,
    guarded_cells: u64,
}

impl<'o> LineWriter<'o> {
    fn new(output: Output<'o>, options: &ExportOptions) -> Self {
        let delimiter = if options.format == TableFormat::Csv { b',' } else { b'\t' };
        let csv = csv::WriterBuilder::new()
            .delimiter(delimiter)
            .buffer_capacity(1 << 16)
            .from_writer(output);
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
