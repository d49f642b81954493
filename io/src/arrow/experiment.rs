//! A table of abundances in the three parts that AnnData and SummarizedExperiment have.

use arrow_array::cast::AsArray;
use arrow_schema::{DataType, SchemaRef};
use mztab_model::spec::Role;

use super::design_columns::{DesignColumns, samples_of};
use super::record_batch::batch_of;
use super::schema::schema_of;
use super::selection::{abundance_columns, has_assays};
use super::table::ArrowTable;
use super::text::TextColumn;
use crate::error::Result;
use crate::metadata::section::MetadataLines;
use crate::names::UniqueNames;
use crate::table::header::Header;

/// The abundances of one table, and what describes their rows and their columns.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Experiment {
    /// A column for each assay, or for each study variable if there are no others.
    pub abundances: ArrowTable,
    /// What each of its rows is called: its id, or else its number. No two are the same.
    pub names: Vec<String>,
    /// The other columns of those rows, with their lists joined.
    pub entities: ArrowTable,
    /// A row for each of its columns, as in [`Selection::Samples`](super::Selection::Samples).
    pub samples: ArrowTable,
}

impl Experiment {
    pub(super) fn of(
        header: &Header,
        source: &ArrowTable,
        metadata: &MetadataLines,
    ) -> Result<Self> {
        let prefix = header.table().prefix;
        let abundances = abundance_columns(header);
        let ids: Vec<_> =
            abundances.iter().map(|column| header.columns()[*column].index()[0]).collect();
        let samples = if has_assays(header) {
            samples_of(metadata, &ids)?
        } else {
            DesignColumns::of_variables(metadata, &ids).into_batch(metadata)?
        };
        let labels = samples.column(0).as_string::<i32>().iter().flatten();
        let matrix = schema_of(labels.map(|label| (label, DataType::Float64)), prefix, metadata);

        let role_of = |column: usize| header.columns()[column].field()?.role;
        let mut others: Vec<_> = (0..header.columns().len()).collect();
        others
            .retain(|column| !matches!(role_of(*column), Some(Role::Abundance | Role::Variation)));
        let fields = others.iter().map(|column| source.schema().field(*column));
        let fields = fields.map(|field| (field.name().as_str(), field.data_type().clone()));
        let entities = with_columns(source, &others, schema_of(fields, prefix, metadata))?;
        let id = others.iter().find(|column| role_of(**column) == Some(Role::Id));
        Ok(Self {
            abundances: with_columns(source, abundances, matrix)?,
            names: names_of_rows(source, id.copied())?,
            entities: entities.with_joined_lists()?,
            samples: ArrowTable::new(samples.schema(), vec![samples]),
        })
    }
}

fn with_columns(source: &ArrowTable, columns: &[usize], schema: SchemaRef) -> Result<ArrowTable> {
    let mut batches = Vec::new();
    for batch in source.batches() {
        let arrays = columns.iter().map(|column| batch.column(*column).clone()).collect();
        batches.push(batch_of(&schema, arrays, batch.num_rows())?);
    }
    Ok(ArrowTable::new(schema, batches))
}

fn names_of_rows(source: &ArrowTable, id_column: Option<usize>) -> Result<Vec<String>> {
    let mut unique = UniqueNames::default();
    let mut names = Vec::new();
    let mut buffer = String::new();
    for batch in source.batches() {
        let ids = id_column.map(|column| TextColumn::new(batch.column(column), '|')).transpose()?;
        for row in 0..batch.num_rows() {
            let id = match &ids {
                Some(ids) => ids.cell(row, &mut buffer)?,
                None => None,
            };
            let number = (names.len() + 1).to_string();
            names.push(unique.take(id.unwrap_or(&number)));
        }
    }
    Ok(names)
}
