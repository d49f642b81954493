//! One table on its way out, in whichever format.

use std::io::Write;

use ::parquet::arrow::arrow_writer::ArrowColumnChunk;
use arrow_array::RecordBatch;

use super::delimited::{DelimitedEncoder, Lines};
use super::options::{ExportOptions, TableFormat};
use super::parquet::{ParquetEncoder, ParquetFile};
use crate::arrow::derived::Derivation;
use crate::error::{Error, Result};
use crate::stream::output::Output;

/// The part that all threads share.
pub(super) struct Encoder {
    derivation: Derivation,
    format: Format,
}

enum Format {
    Delimited(DelimitedEncoder),
    Parquet(ParquetEncoder),
}

pub(super) enum Encoded {
    Lines(Lines),
    RowGroup(Vec<ArrowColumnChunk>),
}

/// The part that takes what is encoded, in order.
pub(super) enum Sink<'a> {
    Delimited { output: Output<'a>, guarded_cells: u64 },
    Parquet(Box<ParquetFile<'a>>),
}

impl Encoder {
    /// Writes what comes before the rows.
    pub(super) fn begin<'a>(
        derivation: Derivation,
        output: Output<'a>,
        options: &ExportOptions,
    ) -> Result<(Self, Sink<'a>)> {
        if options.format == TableFormat::Parquet {
            let (encoder, file) = ParquetEncoder::new(derivation.schema.clone(), output)?;
            let format = Format::Parquet(encoder);
            return Ok((Self { derivation, format }, Sink::Parquet(Box::new(file))));
        }
        let (encoder, header) = DelimitedEncoder::new(&derivation.schema, options)?;
        let mut sink = Sink::Delimited { output, guarded_cells: 0 };
        sink.write(Encoded::Lines(header))?;
        Ok((Self { derivation, format: Format::Delimited(encoder) }, sink))
    }

    /// `rows` are of the table that it is derived from.
    pub(super) fn encode(&self, rows: &RecordBatch) -> Result<Encoded> {
        let count = rows.num_rows();
        let at_once = self.derivation.rows_at_once(count).max(1);
        let starts = (0..count).step_by(at_once);
        let pieces = starts.map(|start| rows.slice(start, at_once.min(count - start)));
        match &self.format {
            Format::Delimited(encoder) => {
                encoder.encode(pieces.map(|rows| self.derivation.apply(&rows))).map(Encoded::Lines)
            }
            Format::Parquet(encoder) => {
                let arrays = pieces.map(|rows| self.derivation.arrays_with_dictionaries(&rows));
                encoder.encode(arrays).map(Encoded::RowGroup)
            }
        }
    }
}

impl<'a> Sink<'a> {
    pub(super) fn write(&mut self, encoded: Encoded) -> Result<()> {
        match (self, encoded) {
            (Self::Delimited { output, guarded_cells }, Encoded::Lines(lines)) => {
                *guarded_cells += lines.guarded_cells;
                Ok(output.write_all(&lines.bytes)?)
            }
            (Self::Parquet(file), Encoded::RowGroup(columns)) => file.append(columns),
            _ => Err(Error::usage("the rows are not in the format of their file")),
        }
    }

    /// Writes what comes after the rows. Also gives the number of cells that got an apostrophe.
    pub(super) fn end(self) -> Result<(Output<'a>, u64)> {
        match self {
            Self::Delimited { output, guarded_cells } => Ok((output, guarded_cells)),
            Self::Parquet(file) => Ok((file.into_output()?, 0)),
        }
    }
}
