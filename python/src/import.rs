//! A document from a frame of features and one of samples.

use std::collections::HashMap;

use mztab_io::arrow::{
    ColumnRole, DecimalSeparator, ImportOptions, Polarity, TimeUnit, import_tables,
};
use mztab_io::{Input, Output};
use pyo3::prelude::*;

use crate::arguments::choice;
use crate::document::Frames;
use crate::errors::detached;
use crate::table::arrow_table_of;

const POLARITIES: [(&str, Polarity); 3] =
    [("positive", Polarity::Positive), ("negative", Polarity::Negative), ("both", Polarity::Both)];
const SEPARATORS: [(&str, DecimalSeparator); 2] =
    [("dot", DecimalSeparator::Dot), ("comma", DecimalSeparator::Comma)];
const TIME_UNITS: [(&str, TimeUnit); 2] =
    [("seconds", TimeUnit::Seconds), ("minutes", TimeUnit::Minutes)];
const ROLES: [(&str, ColumnRole); 7] = [
    ("id", ColumnRole::Id),
    ("mz", ColumnRole::MassToCharge),
    ("rt", ColumnRole::RetentionTime),
    ("charge", ColumnRole::Charge),
    ("name", ColumnRole::Name),
    ("formula", ColumnRole::Formula),
    ("sample", ColumnRole::Sample),
];

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Facts {
    polarity: String,
    software: String,
    unit: String,
    rt_unit: Option<String>,
    quantification_method: Option<String>,
    decimal: Option<String>,
    sample_suffix: Option<String>,
    id: String,
    columns: HashMap<String, String>,
}

impl Facts {
    fn options(self) -> PyResult<ImportOptions> {
        let mut options = ImportOptions::default()
            .with_polarity(choice("polarity", &self.polarity, &POLARITIES)?)
            .with_software(self.software)
            .with_unit(self.unit)
            .with_id(self.id);
        if let Some(method) = self.quantification_method {
            options = options.with_quantification_method(method);
        }
        if let Some(suffix) = self.sample_suffix {
            options = options.with_sample_suffix(suffix);
        }
        if let Some(word) = self.decimal {
            options = options.with_decimal_separator(choice("decimal", &word, &SEPARATORS)?);
        }
        if let Some(word) = self.rt_unit {
            options = options.with_time_unit(choice("rt_unit", &word, &TIME_UNITS)?);
        }
        for (role, name) in self.columns {
            options = options.with_column(choice("a key of columns", &role, &ROLES)?, name);
        }
        Ok(options)
    }
}

#[pyfunction]
pub fn from_frames(
    py: Python<'_>,
    features: &Bound<'_, PyAny>,
    samples: &Bound<'_, PyAny>,
    facts: Facts,
) -> PyResult<Frames> {
    let features = arrow_table_of(features)?;
    let samples = arrow_table_of(samples)?;
    let options = facts.options()?;
    detached(py, || {
        let mut bytes = Vec::new();
        import_tables(&features, &samples, Output::stream("document", &mut bytes), &options)?;
        Frames::read(&Input::bytes("document", bytes))
    })
}
