//! Errors and diagnostics on their way to Python.

use std::io;

use mztab_io::{Diagnostic, Error, ErrorKind, Setting};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use serde_json::json;

pyo3::create_exception!(
    mztab,
    MzTabError,
    PyValueError,
    "The input is not mzTab or is past a limit, or what was asked for does not fit it."
);

pub fn exception(error: Error) -> PyErr {
    let mut message = error.to_string();
    for hint in error.settings().iter().filter_map(|setting| hint_for(*setting)) {
        message.extend(["\n  help: ", hint]);
    }
    match error.kind() {
        ErrorKind::Io(kind) => io::Error::new(kind, message).into(),
        _ => MzTabError::new_err(message),
    }
}

/// The argument that gets past an error, where there is one.
fn hint_for(setting: Setting) -> Option<&'static str> {
    Some(match setting {
        Setting::Loss => "lossy=True converts it anyway",
        Setting::TargetVersion => r#"convert it with to_version="1.0""#,
        Setting::Software => r#"give software="NAME VERSION""#,
        Setting::AbundanceUnit => r#"give a unit such as unit="peak area""#,
        Setting::TimeUnit => r#"give rt_unit="seconds" or "minutes""#,
        Setting::DecimalSeparator => r#"give decimal="dot" or "comma""#,
        Setting::SampleColumn => r#"columns={"sample": NAME} names the sheet's column of samples"#,
        Setting::SampleSuffix => "sample_suffix says what follows their names in the feature table",
        _ => return None,
    })
}

/// Does the work while other Python threads run.
pub fn detached<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> mztab_io::Result<T> + Send,
) -> PyResult<T> {
    py.detach(work).map_err(exception)
}

/// Diagnostics cross as the JSON of the command, so that their members are stated once.
pub fn as_json(diagnostics: &[Diagnostic]) -> String {
    json!(diagnostics).to_string()
}
