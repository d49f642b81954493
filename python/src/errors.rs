//! Errors on their way to Python.

use std::io;

use mztab_io::{Error, ErrorKind};
use pyo3::exceptions::{PyOSError, PyValueError};
use pyo3::prelude::*;

pyo3::create_exception!(
    mztab,
    MzTabError,
    PyValueError,
    "The input is not mzTab or is past a limit, or what was asked for does not fit it."
);

pub fn exception(error: Error) -> PyErr {
    let message = mztab_frames::described(&error);
    match (error.kind(), error.raw_os_error()) {
        // Python chooses the subclass by the number.
        (_, Some(number)) => {
            let text = io::Error::from_raw_os_error(number).to_string();
            let cause = text.trim_end_matches(&format!(" (os error {number})")).to_owned();
            PyOSError::new_err((number, cause, error.file().map(str::to_owned)))
        }
        (ErrorKind::Io(kind), None) => io::Error::new(kind, message).into(),
        _ => MzTabError::new_err(message),
    }
}
