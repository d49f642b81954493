//! Writes an xlsx workbook.

use std::io::{self, Write};

use arrow_array::RecordBatch;
use mztab_io::arrow::{Batches, Selection, TextColumn};
use mztab_io::wording::printable;
use mztab_io::{Diagnostic, Error, ErrorKind, FileSummary, Input, Output, Result};
use rust_xlsxwriter::{Format, Workbook, Worksheet, XlsxError};

/// A spreadsheet would round a longer whole number, such as an id.
const MAX_DIGITS: usize = 15;

/// Writes a workbook with the metadata and a sheet for each table, and finishes the output.
///
/// Without a selection, those are all tables but the long one. Text is stored as text, so a
/// spreadsheet takes none of it for a date, a number or a formula. Gives what reading has found.
///
/// # Errors
/// If the input cannot be read, a table is too large for a sheet, or writing fails.
pub fn export_workbook(
    input: &Input,
    only: Option<&Selection>,
    mut output: Output<'_>,
) -> Result<Vec<Diagnostic>> {
    let summary = FileSummary::of(input)?;
    let mut tables = Selection::all_of(&summary);
    tables.retain(|table| !matches!(table, Selection::Long(_)));
    if let Some(only) = only {
        tables = vec![only.clone()];
    }

    let mut workbook = Workbook::new();
    let mut diagnostics = Vec::new();
    let named = |error: Error| error.in_file(input.name());
    for table in tables {
        let mut batches = Batches::new(input, &table)?;
        let mut sheet = Sheet::add(&mut workbook, &table.to_string()).map_err(named)?;
        sheet
            .write_header(batches.schema().fields().iter().map(|field| field.name().as_str()))
            .map_err(named)?;
        for batch in &mut batches {
            sheet.write_batch(&batch?).map_err(named)?;
        }
        diagnostics.extend(batches.diagnostics());
    }
    let mut sheet = Sheet::add(&mut workbook, "MTD").map_err(named)?;
    sheet.write_header(["key", "value"]).map_err(named)?;
    for (key, value) in summary.metadata().lines() {
        sheet.write_texts([key.as_str(), value.as_str()]).map_err(named)?;
    }

    let bytes = workbook.save_to_buffer().map_err(|error| io::Error::other(error.to_string()))?;
    output.write_all(&bytes)?;
    output.finish()?;
    Ok(diagnostics)
}

/// Is written row by row.
struct Sheet<'a> {
    cells: &'a mut Worksheet,
    name: String,
    row: u32,
}

impl<'a> Sheet<'a> {
    fn add(workbook: &'a mut Workbook, table: &str) -> Result<Self> {
        let name = table.replace(':', " ");
        let cells = workbook
            .add_worksheet_with_constant_memory()
            .map_err(|error| unwritable(&name, 0, &error))?;
        cells.set_name(&name).map_err(|error| unwritable(&name, 0, &error))?;
        Ok(Self { cells, name, row: 0 })
    }

    fn write_header<'b>(&mut self, names: impl IntoIterator<Item = &'b str>) -> Result<()> {
        let header = self.cells.set_row_format(0, &Format::new().set_bold());
        let frozen = header.and_then(|cells| cells.set_freeze_panes(1, 0)).map(|_| ());
        frozen.map_err(|error| unwritable(&self.name, 0, &error))?;
        self.write_texts(names)
    }

    fn write_texts<'b>(&mut self, texts: impl IntoIterator<Item = &'b str>) -> Result<()> {
        for (column, text) in texts.into_iter().enumerate() {
            self.write_cell(column, text, false)?;
        }
        self.row += 1;
        Ok(())
    }

    fn write_batch(&mut self, batch: &RecordBatch) -> Result<()> {
        let mut columns = Vec::new();
        for array in batch.columns() {
            columns.push((TextColumn::new(array, '|')?, array.data_type()));
        }
        let mut buffer = String::new();
        for row in 0..batch.num_rows() {
            for (position, (column, data_type)) in columns.iter().enumerate() {
                if let Some(text) = column.cell(row, &mut buffer)? {
                    let is_number = data_type.is_floating()
                        || (data_type.is_integer() && text.len() <= MAX_DIGITS);
                    self.write_cell(position, text, is_number)?;
                }
            }
            self.row += 1;
        }
        Ok(())
    }

    fn write_cell(&mut self, column: usize, text: &str, is_number: bool) -> Result<()> {
        let column = u16::try_from(column).unwrap_or(u16::MAX);
        let written = match text.parse::<f64>() {
            Ok(number) if is_number && number.is_finite() => {
                self.cells.write_number(self.row, column, number)
            }
            _ => self.cells.write_string(self.row, column, text),
        };
        written.map(|_| ()).map_err(|error| unwritable(&self.name, self.row, &error))
    }
}

fn unwritable(table: &str, row: u32, error: &XlsxError) -> Error {
    let cause = match error {
        XlsxError::RowColumnLimitError => {
            "a sheet has at most 1,048,576 rows and 16,384 columns".to_owned()
        }
        XlsxError::MaxStringLengthExceeded => "a cell has at most 32,767 characters".to_owned(),
        other => printable(&other.to_string()).into_owned(),
    };
    let message =
        format!("row {} of {table} does not fit a workbook: {cause}; export it as TSV", row + 1);
    Error::new(ErrorKind::Limit, message)
}
