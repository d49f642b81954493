//! Rows as Parquet. Any thread can encode a row group, and they are then appended in order.

use std::sync::{Mutex, PoisonError};

use arrow_array::RecordBatch;
use arrow_schema::DataType;
use parquet::arrow::ArrowWriter;
use parquet::arrow::arrow_writer::{ArrowColumnChunk, ArrowRowGroupWriterFactory, compute_leaves};
use parquet::basic::Compression;
use parquet::file::metadata::KeyValue;
use parquet::file::properties::{EnabledStatistics, WriterProperties};
use parquet::file::writer::SerializedFileWriter;
use parquet::schema::types::ColumnPath;

use super::target::{Append, Ended, Target};
use crate::arrow::derived::Derivation;
use crate::arrow::errors::parquet_error;
use crate::error::{Error, ErrorKind, Result};
use crate::parallel::lock;
use crate::stream::output::Output;

/// The writer takes several kilobytes for each column.
const MAX_COLUMNS: usize = 50_000;

pub(super) struct ParquetTarget<'o> {
    derivation: Derivation,
    factory: ArrowRowGroupWriterFactory,
    file: Mutex<SerializedFileWriter<Output<'o>>>,
}

impl<'o> ParquetTarget<'o> {
    pub(super) fn begin(derivation: Derivation, output: Output<'o>) -> Result<Self> {
        if derivation.schema.fields().len() > MAX_COLUMNS {
            let message = format!(
                "the table has more columns than Parquet's limit of {MAX_COLUMNS}; export it as TSV, or export the long table"
            );
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let writer =
            ArrowWriter::try_new(output, derivation.schema.clone(), Some(properties(&derivation)));
        let parts = writer.and_then(ArrowWriter::into_serialized_writer);
        let (file, factory) = parts.map_err(parquet_error)?;
        Ok(Self { derivation, factory, file: Mutex::new(file) })
    }

    /// The columns of one row group.
    fn encode(&self, rows: &RecordBatch) -> Result<Vec<ArrowColumnChunk>> {
        // Only encryption needs the true number of the row group.
        let mut writers = self.factory.create_column_writers(0).map_err(parquet_error)?;
        for piece in self.derivation.pieces_of(rows) {
            let arrays = self.derivation.arrays_with_dictionaries(&piece)?;
            let mut leaves = Vec::new();
            for (field, array) in self.derivation.schema.fields().iter().zip(&arrays) {
                leaves.extend(compute_leaves(field, array).map_err(parquet_error)?);
            }
            for (writer, leaf) in writers.iter_mut().zip(leaves) {
                writer.write(&leaf).map_err(parquet_error)?;
            }
        }
        writers.into_iter().map(|writer| writer.close().map_err(parquet_error)).collect()
    }

    fn append(&self, columns: Vec<ArrowColumnChunk>) -> parquet::errors::Result<()> {
        let mut file = lock(&self.file);
        let mut group = file.next_row_group()?;
        for column in columns {
            column.append_to_row_group(&mut group)?;
        }
        group.close()?;
        Ok(())
    }
}

impl<'o> Target<'o> for ParquetTarget<'o> {
    fn prepare(&self, rows: RecordBatch) -> Result<Append<'_>> {
        let columns = self.encode(&rows)?;
        Ok(Box::new(|| self.append(columns).map_err(parquet_error)))
    }

    fn end(self: Box<Self>) -> Result<Ended<'o>> {
        let file = self.file.into_inner().unwrap_or_else(PoisonError::into_inner);
        Ok(Ended { output: file.into_inner().map_err(parquet_error)?, guarded_cells: 0 })
    }
}

fn properties(derivation: &Derivation) -> WriterProperties {
    // The file's metadata goes outside the Arrow schema too, where DuckDB and Spark look.
    let mut pairs = Vec::new();
    for (key, value) in derivation.schema.metadata().iter() {
        pairs.push(KeyValue::new(key.clone(), value.clone()));
    }
    pairs.sort_by(|one, other| one.key.cmp(&other.key));
    // A dictionary per column of abundances would take much memory, and save nothing.
    let mut properties = WriterProperties::builder()
        .set_compression(Compression::SNAPPY)
        .set_key_value_metadata(Some(pairs))
        .set_dictionary_enabled(false);
    let fields = derivation.schema.fields();
    for field in fields.iter().filter(|field| *field.data_type() == DataType::Utf8) {
        let path = ColumnPath::from(field.name().as_str());
        // Each page of a long table has all assays, and finding their range took a tenth of the time.
        if derivation.is_long() {
            properties =
                properties.set_column_statistics_enabled(path.clone(), EnabledStatistics::None);
        }
        properties = properties.set_column_dictionary_enabled(path, true);
    }
    properties.build()
}
