//! The design of a study as columns, with a row for each assay.

use std::sync::Arc;

use arrow_array::{ArrayRef, Int64Array, RecordBatch, StringArray};
use arrow_cast::{CastOptions, cast_with_options};
use arrow_schema::{DataType, TimeUnit};
use mztab_model::Datatype;
use mztab_model::v2_1::fields::metadata as key;

use super::record_batch::batch_of;
use super::schema::schema_of;
use super::selection::Selection;
use super::traits::{Trait, traits_of};
use crate::error::Result;
use crate::metadata::design::{Design, variable_labels};
use crate::metadata::section::MetadataLines;

/// The column that holds the index of the assay.
pub(super) const ASSAY_ID: &str = "assay_id";
const VARIABLE_ID: &str = "study_variable_id";

pub(super) struct DesignColumns {
    /// What each assay is called. It is also the first column.
    pub(super) labels: Vec<String>,
    names: Vec<String>,
    pub(super) arrays: Vec<ArrayRef>,
}

impl DesignColumns {
    /// The assays need not be declared.
    pub(super) fn new(metadata: &MetadataLines, ids: &[u32]) -> Result<Self> {
        let design = Design::of(metadata)?;
        let mut labels = Vec::new();
        let mut samples = Vec::new();
        let mut runs = Vec::new();
        for id in ids {
            let assay = design.position(*id).map(|position| &design.assays[position]);
            labels.push(match assay {
                Some(assay) => assay.label.clone(),
                None => format!("{}[{id}]", key::ASSAY),
            });
            samples.push(assay.and_then(|assay| assay.sample.as_deref()));
            runs.push(assay.map(|assay| assay.runs.join("|")).filter(|runs| !runs.is_empty()));
        }
        let label_array = StringArray::from_iter_values(&labels);
        let id_array = Int64Array::from_iter_values(ids.iter().copied().map(i64::from));

        let mut columns = Self { labels, names: Vec::new(), arrays: Vec::new() };
        columns.push(key::ASSAY, Arc::new(label_array));
        columns.push(ASSAY_ID, Arc::new(id_array));
        columns.push(key::SAMPLE, Arc::new(StringArray::from(samples)));
        columns.push(key::MS_RUN, Arc::new(StringArray::from(runs)));
        for factor in &design.factors {
            let levels = ids.iter().map(|id| factor.levels[design.position(*id)?].as_deref());
            columns.push(&factor.name, typed_levels(factor.datatype.as_ref(), levels.collect()));
        }
        Ok(columns)
    }

    /// For a table that has abundances per study variable only.
    pub(super) fn of_variables(metadata: &MetadataLines, ids: &[u32]) -> Self {
        let labels = variable_labels(metadata, ids);
        let label_array = StringArray::from_iter_values(&labels);
        let id_array = Int64Array::from_iter_values(ids.iter().copied().map(i64::from));
        let mut columns = Self { labels, names: Vec::new(), arrays: Vec::new() };
        columns.push(key::STUDY_VARIABLE, Arc::new(label_array));
        columns.push(VARIABLE_ID, Arc::new(id_array));
        columns
    }

    pub(super) fn into_batch(self, metadata: &MetadataLines) -> Result<RecordBatch> {
        let schema = schema_of(self.names_and_types(), &Selection::Samples.to_string(), metadata);
        batch_of(&schema, self.arrays, self.labels.len())
    }

    fn push(&mut self, name: &str, array: ArrayRef) {
        self.names.push(name.to_owned());
        self.arrays.push(array);
    }

    pub(super) fn names_and_types(&self) -> impl Iterator<Item = (&str, DataType)> {
        let types = self.arrays.iter().map(|array| array.data_type().clone());
        self.names.iter().map(String::as_str).zip(types)
    }
}

/// The table of [`Selection::Samples`].
pub(super) fn samples_table(metadata: &MetadataLines) -> Result<RecordBatch> {
    samples_of(metadata, metadata.ids(key::ASSAY))
}

/// That table with these assays.
pub(super) fn samples_of(metadata: &MetadataLines, ids: &[u32]) -> Result<RecordBatch> {
    let mut columns = DesignColumns::new(metadata, ids)?;
    for Trait { name, values } in traits_of(metadata, ids)? {
        columns.push(&name, Arc::new(StringArray::from(values)));
    }
    columns.into_batch(metadata)
}

/// Levels in their stated type, or as text if any of them does not fit it.
fn typed_levels(datatype: Option<&Datatype>, levels: StringArray) -> ArrayRef {
    let wanted = match datatype {
        Some(Datatype::Integer) => DataType::Int64,
        Some(Datatype::Decimal) => DataType::Float64,
        Some(Datatype::Boolean) => DataType::Boolean,
        Some(Datatype::Date) => DataType::Date32,
        Some(Datatype::Time) => DataType::Time64(TimeUnit::Microsecond),
        Some(Datatype::DateTime) => {
            let zone = levels.iter().flatten().any(has_zone).then(|| "+00:00".into());
            DataType::Timestamp(TimeUnit::Microsecond, zone)
        }
        _ => DataType::Utf8,
    };
    let all_or_nothing = CastOptions { safe: false, ..CastOptions::default() };
    cast_with_options(&levels, &wanted, &all_or_nothing).unwrap_or_else(|_| Arc::new(levels))
}

fn has_zone(date_and_time: &str) -> bool {
    date_and_time.split_once('T').is_some_and(|(_, time)| time.contains(['Z', '+', '-']))
}
