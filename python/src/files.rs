//! The jobs that stream a file, and hold none of it.

use std::path::PathBuf;

use mztab_io::{Loss, Output};
use mztab_validate::{Mapping, Ontology, Validator};
use pyo3::prelude::*;

use crate::arguments::{Source, version_named, write_options};
use crate::errors::{as_json, detached};

/// Gives the version and the diagnostics.
#[pyfunction]
pub fn validate(
    py: Python<'_>,
    source: Source,
    strict: bool,
    ignore: Vec<String>,
    mapping: PathBuf,
    obo: Vec<PathBuf>,
) -> PyResult<(String, String)> {
    detached(py, || {
        let mut validator =
            Validator::default().with_strict(strict).with_mapping(Mapping::named(mapping)?);
        for code in ignore {
            validator = validator.with_ignored([code.parse()?]);
        }
        for path in obo {
            validator = validator.with_ontology(Ontology::open(path)?);
        }
        let report = validator.validate(&source.open()?.for_one_pass())?;
        Ok((report.version.to_string(), as_json(&report.diagnostics)))
    })
}

/// Gives the diagnostics, what was dropped, and the keys that are missing.
#[pyfunction]
pub fn convert(
    py: Python<'_>,
    source: Source,
    target: PathBuf,
    version: Option<&str>,
    lossy: bool,
    plain_json: bool,
) -> PyResult<(String, Vec<String>, Vec<String>)> {
    let version = version.map(version_named).transpose()?;
    let loss = if lossy { Loss::Allow } else { Loss::Refuse };
    let options = write_options(&target, plain_json);
    detached(py, || {
        let input = source.open()?;
        let output = Output::file(&target)?;
        let converted = match version {
            Some(version) => mztab_io::migrate(&input, output, version, loss, options)?,
            None => mztab_io::convert(&input, output, options)?,
        };
        Ok((as_json(&converted.diagnostics), converted.dropped, converted.missing))
    })
}
