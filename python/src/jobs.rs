//! The jobs on whole files.

use std::ffi::OsString;
use std::path::PathBuf;

use mztab_exchange::IsaTab;
use mztab_frames::Target;
use mztab_frames::jobs::{self, Repairs, Rules};
use mztab_io::Severity;
use pyo3::prelude::*;

use crate::arguments::{options_in, source_of};
use crate::document::Frames;
use crate::work::interruptible;

/// Runs the command, and gives its exit status.
#[pyfunction]
pub fn main(py: Python<'_>, words: Vec<OsString>) -> u8 {
    py.detach(|| mztab_cli::main(words.into_iter()))
}

#[pyfunction]
pub fn validate(py: Python<'_>, source: &Bound<'_, PyAny>, rules: &str) -> PyResult<String> {
    let source = source_of(source)?;
    let rules: Rules = options_in(rules)?;
    interruptible(py, move |options| Ok(jobs::validate(&source, &rules, options)?.to_string()))
}

#[pyfunction]
pub fn fix(
    py: Python<'_>,
    source: &Bound<'_, PyAny>,
    rules: &str,
    repairs: &str,
) -> PyResult<(Frames, String)> {
    let source = source_of(source)?;
    let rules: Rules = options_in(rules)?;
    let repairs: Repairs = options_in(repairs)?;
    let (study, outcome) =
        interruptible(py, move |options| jobs::fix(&source, &rules, &repairs, options))?;
    Ok((study.into(), outcome.to_string()))
}

#[pyfunction]
pub fn convert(
    py: Python<'_>,
    source: &Bound<'_, PyAny>,
    path: PathBuf,
    version: Option<String>,
    lossy: bool,
    plain_json: bool,
) -> PyResult<String> {
    let source = source_of(source)?;
    let target = Target { path, plain_json };
    interruptible(py, move |options| {
        Ok(jobs::convert(&source, &target, version.as_deref(), lossy, options)?.to_string())
    })
}

#[pyfunction]
pub fn diff(
    py: Python<'_>,
    left: &Bound<'_, PyAny>,
    right: &Bound<'_, PyAny>,
    tolerance: f64,
) -> PyResult<String> {
    let left = source_of(left)?;
    let right = source_of(right)?;
    interruptible(py, move |options| Ok(jobs::diff(&left, &right, tolerance, options)?.to_string()))
}

/// Gives the page, and writes it too if there is a path.
#[pyfunction]
pub fn report(
    py: Python<'_>,
    source: &Bound<'_, PyAny>,
    rules: &str,
    path: Option<PathBuf>,
) -> PyResult<String> {
    let source = source_of(source)?;
    let rules: Rules = options_in(rules)?;
    interruptible(py, move |options| {
        if let Some(path) = &path {
            source.keep_apart_from(path)?;
        }
        let page = mztab_report::page(&source.open(options)?, &rules.validator()?, Severity::Info)?;
        if let Some(path) = &path {
            jobs::write_text(&page, path)?;
        }
        Ok(page)
    })
}

#[pyfunction]
pub fn export_isa_tab(
    py: Python<'_>,
    sources: Vec<Bound<'_, PyAny>>,
    folder: PathBuf,
    accession: &str,
    raw: bool,
) -> PyResult<String> {
    let sources: Vec<_> = sources.iter().map(source_of).collect::<PyResult<_>>()?;
    let export = IsaTab::new(accession).with_raw(raw);
    interruptible(py, move |options| {
        Ok(jobs::export_isa_tab(&sources, &export, &folder, options)?.to_string())
    })
}
