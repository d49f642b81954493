//! Rows as Parquet. Any thread can encode a row group, and they are then appended in order.

use arrow_array::ArrayRef;
use arrow_schema::{DataType, Schema, SchemaRef};
use parquet::arrow::ArrowWriter;
use parquet::arrow::arrow_writer::{ArrowColumnChunk, ArrowRowGroupWriterFactory, compute_leaves};
use parquet::basic::Compression;
use parquet::file::metadata::KeyValue;
use parquet::file::properties::{EnabledStatistics, WriterProperties};
use parquet::file::writer::SerializedFileWriter;

use crate::arrow::errors::parquet_error;
use crate::error::{Error, ErrorKind, Result};
use crate::stream::output::Output;

/// The writer takes several kilobytes for each column.
const MAX_COLUMNS: usize = 50_000;

pub(super) struct ParquetEncoder {
    schema: SchemaRef,
    factory: ArrowRowGroupWriterFactory,
}

pub(super) struct ParquetFile<'a>(SerializedFileWriter<Output<'a>>);

impl ParquetEncoder {
    pub(super) fn new(schema: SchemaRef, output: Output<'_>) -> Result<(Self, ParquetFile<'_>)> {
        if schema.fields().len() > MAX_COLUMNS {
            let message = format!(
                "the table has more columns than Parquet's limit of {MAX_COLUMNS}; export it as TSV, or export the long table"
            );
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let writer = ArrowWriter::try_new(output, schema.clone(), Some(properties(&schema)));
        let parts = writer.and_then(ArrowWriter::into_serialized_writer);
        let (file, factory) = parts.map_err(parquet_error)?;
        Ok((Self { schema, factory }, ParquetFile(file)))
    }

    /// One row group. Each piece has an array for each column.
    pub(super) fn encode(
        &self,
        pieces: impl Iterator<Item = Result<Vec<ArrayRef>>>,
    ) -> Result<Vec<ArrowColumnChunk>> {
        // Only encryption needs the true number of the row group.
        let mut writers = self.factory.create_column_writers(0).map_err(parquet_error)?;
        for arrays in pieces {
            let mut leaves = Vec::new();
            for (field, array) in self.schema.fields().iter().zip(&arrays?) {
                leaves.extend(compute_leaves(field, array).map_err(parquet_error)?);
            }
            for (writer, leaf) in writers.iter_mut().zip(leaves) {
                writer.write(&leaf).map_err(parquet_error)?;
            }
        }
        writers.into_iter().map(|writer| writer.close().map_err(parquet_error)).collect()
    }
}

impl<'a> ParquetFile<'a> {
    pub(super) fn append(&mut self, columns: Vec<ArrowColumnChunk>) -> Result<()> {
        let mut group = self.0.next_row_group().map_err(parquet_error)?;
        for column in columns {
            column.append_to_row_group(&mut group).map_err(parquet_error)?;
        }
        group.close().map_err(parquet_error)?;
        Ok(())
    }

    /// Writes the footer.
    pub(super) fn into_output(self) -> Result<Output<'a>> {
        self.0.into_inner().map_err(parquet_error)
    }
}

fn properties(schema: &Schema) -> WriterProperties {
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
        .set_statistics_enabled(EnabledStatistics::Chunk)
        .set_dictionary_enabled(false);
    for field in schema.fields().iter().filter(|field| *field.data_type() == DataType::Utf8) {
        let path = || field.name().as_str().into();
        // Text is in no order, so its least and its greatest would spare a reader nothing.
        properties = properties
            .set_column_dictionary_enabled(path(), true)
            .set_column_statistics_enabled(path(), EnabledStatistics::None);
    }
    properties.build()
}
