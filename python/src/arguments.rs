//! From Python's arguments to those of the libraries.

use std::path::{Path, PathBuf};

use mztab_io::wording::listed;
use mztab_io::{Form, Input, ReadOptions, WriteOptions};
use mztab_model::Version;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// The value that a word stands for. `what` names the argument.
pub fn choice<T: Copy>(what: &str, word: &str, choices: &[(&str, T)]) -> PyResult<T> {
    if let Some((_, value)) = choices.iter().find(|(name, _)| *name == word) {
        return Ok(*value);
    }
    let names = listed(choices.iter().map(|(name, _)| name));
    Err(PyValueError::new_err(format!("{what} is {word:?}, not one of {names}")))
}

pub fn version_named(word: &str) -> PyResult<Version> {
    let mut choices = Vec::new();
    for version in Version::ALL {
        if let Some(name) = version.short_name() {
            choices.push((name, *version));
        }
    }
    choices.sort_by_key(|(name, _)| *name);
    choice("to_version", word, &choices)
}

/// A path, and its encoding if the user named one.
#[derive(FromPyObject)]
pub struct Source(PathBuf, Option<String>);

impl Source {
    pub fn open(&self) -> mztab_io::Result<Input> {
        let Self(path, encoding) = self;
        let mut options = ReadOptions::default();
        if let Some(label) = encoding {
            options = options.with_encoding(label)?;
        }
        Ok(Input::file(path)?.with_options(options))
    }
}

pub fn write_options(path: &Path, plain_json: bool) -> WriteOptions {
    WriteOptions::from(Form::of_path(path).unwrap_or_default()).with_plain_json(plain_json)
}
