//! A document from a feature table.

use std::sync::Arc;

use mztab_frames::{Import, Source, Study};
use mztab_io::Output;
use mztab_io::arrow::import_tables;
use pyo3::prelude::*;

use crate::arguments::{options_in, source_of};
use crate::document::Frames;
use crate::table::arrow_table_of;
use crate::work::interruptible;

#[pyfunction]
pub fn import_table(
    py: Python<'_>,
    table: &Bound<'_, PyAny>,
    sheets: Vec<Bound<'_, PyAny>>,
    annotations: Option<&Bound<'_, PyAny>>,
    options: &str,
) -> PyResult<(Frames, String)> {
    let table = source_of(table)?;
    let sheets: Vec<_> = sheets.iter().map(source_of).collect::<PyResult<_>>()?;
    let annotations = annotations.map(source_of).transpose()?;
    let import: Import = options_in(options)?;
    let (study, outcome) = interruptible(py, move |options| {
        import.run(&table, &sheets, annotations.as_ref(), options)
    })?;
    Ok((study.into(), outcome.to_string()))
}

#[pyfunction]
pub fn from_frames(
    py: Python<'_>,
    features: &Bound<'_, PyAny>,
    samples: &Bound<'_, PyAny>,
    options: &str,
) -> PyResult<Frames> {
    let features = arrow_table_of(features)?;
    let samples = arrow_table_of(samples)?;
    let import: Import = options_in(options)?;
    let study = interruptible(py, move |options| {
        let name = "document".to_owned();
        let mut bytes = Vec::new();
        import_tables(&features, &samples, Output::stream(&name, &mut bytes), &import.options()?)?;
        Study::read(&Source::Bytes { name, bytes: Arc::from(bytes), encoding: None }, options)
    });
    study.map(Frames::from)
}
