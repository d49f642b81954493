//! Arrow tables and Parquet files as grids of text.

use arrow_array::{ArrayRef, RecordBatch, RecordBatchReader};
use arrow_schema::{DataType, Schema};
use parquet::arrow::arrow_reader::ParquetRecordBatchReader;

use super::errors::{arrow_error, parquet_error};
use super::table::ArrowTable;
use super::text::TextColumn;
use crate::error::Result;
use crate::grid::{Grid, RowPlace, catching_panics};
use crate::stream::input::Input;

const PARQUET_SIGNATURE: &[u8] = b"PAR1";
const ROWS_AT_ONCE: usize = 4096;

#[doc(hidden)]
impl Grid {
    /// Its first row has the names of the columns.
    pub fn of_arrow(name: &str, source: &ArrowTable) -> Result<Self> {
        let mut grid = Self::with_header_of(name, source.schema())?;
        for batch in source.batches() {
            grid.push_batch(batch)?;
        }
        Ok(grid)
    }

    /// `None` if the input is no Parquet file.
    pub fn of_parquet(input: &Input) -> Result<Option<Self>> {
        let Some(bytes) = input.stored_bytes_with(PARQUET_SIGNATURE)? else { return Ok(None) };
        let read =
            catching_panics("the Parquet file", || Self::decode_parquet(input.name(), bytes));
        read.map(Some).map_err(|error| input.named(error))
    }

    fn decode_parquet(name: &str, bytes: Vec<u8>) -> Result<Self> {
        let reader = ParquetRecordBatchReader::try_new(bytes::Bytes::from(bytes), ROWS_AT_ONCE)
            .map_err(parquet_error)?;
        let mut grid = Self::with_header_of(name, &reader.schema())?;
        for batch in reader {
            grid.push_batch(&batch.map_err(arrow_error)?)?;
        }
        Ok(grid)
    }

    fn with_header_of(name: &str, schema: &Schema) -> Result<Self> {
        let mut grid = Self::new(name);
        grid.push_row(schema.fields().iter().map(|field| field.name()), RowPlace::Number(0))?;
        Ok(grid)
    }

    fn push_batch(&mut self, batch: &RecordBatch) -> Result<()> {
        let arrays: Vec<_> = batch.columns().iter().map(in_utc).collect::<Result<_>>()?;
        let columns: Vec<_> =
            arrays.iter().map(|array| TextColumn::new(array, '|')).collect::<Result<_>>()?;
        let mut cells = vec![String::new(); columns.len()];
        let mut buffer = String::new();
        for row in 0..batch.num_rows() {
            for (cell, column) in cells.iter_mut().zip(&columns) {
                column.cell(row, &mut buffer)?.unwrap_or_default().clone_into(cell);
            }
            self.push_row(&cells, RowPlace::Number(self.row_count()))?;
        }
        Ok(())
    }
}

/// Writing a time in a named zone would need the database of zones. It is the same instant in UTC.
fn in_utc(array: &ArrayRef) -> Result<ArrayRef> {
    let DataType::Timestamp(unit, Some(_)) = array.data_type() else { return Ok(array.clone()) };
    arrow_cast::cast(array, &DataType::Timestamp(*unit, Some("+00:00".into()))).map_err(arrow_error)
}
