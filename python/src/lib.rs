//! The native part of the Python package. `package/mztab` gives it its public shape.

mod document;
mod table;

use std::path::{Path, PathBuf};

use mztab_io::{
    Diagnostic, Error, ErrorKind, Form, Input, Loss, Output, ReadOptions, WriteOptions,
};
use mztab_model::Version;
use mztab_validate::{Mapping, Ontology, Validator};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

pyo3::create_exception!(
    mztab,
    MzTabError,
    PyValueError,
    "The input is not mzTab or is past a limit, or what was asked for does not fit it."
);

fn exception(error: Error) -> PyErr {
    match error.kind() {
        ErrorKind::Io(kind) => std::io::Error::new(kind, error.to_string()).into(),
        _ => MzTabError::new_err(error.to_string()),
    }
}

/// Does the work while other Python threads run.
fn detached<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> mztab_io::Result<T> + Send,
) -> PyResult<T> {
    py.detach(work).map_err(exception)
}

fn choice<T: Copy>(what: &str, word: &str, choices: &[(&str, T)]) -> PyResult<T> {
    choices.iter().find(|choice| choice.0 == word).map(|choice| choice.1).ok_or_else(|| {
        let words: Vec<_> = choices.iter().map(|choice| choice.0).collect();
        PyValueError::new_err(format!("{what} is {word:?}, not one of {}", words.join(", ")))
    })
}

/// A path, and its encoding if the user named one.
#[derive(FromPyObject)]
struct Source(PathBuf, Option<String>);

impl Source {
    fn open(&self) -> mztab_io::Result<Input> {
        let options = self
            .1
            .iter()
            .try_fold(ReadOptions::default(), |options, label| options.with_encoding(label))?;
        Ok(Input::file(&self.0)?.with_options(options))
    }
}

fn write_options(path: &Path, plain_json: bool) -> WriteOptions {
    WriteOptions::from(Form::of_path(path).unwrap_or_default()).with_plain_json(plain_json)
}

/// Diagnostics cross as the JSON of the command, so that their members are stated once.
fn as_json(diagnostics: &[Diagnostic]) -> String {
    serde_json::json!(diagnostics).to_string()
}

#[pyfunction]
fn validate(
    py: Python<'_>,
    source: Source,
    strict: bool,
    ignore: Vec<String>,
    mapping: PathBuf,
    obo: Vec<PathBuf>,
) -> PyResult<(String, String)> {
    detached(py, || {
        let ignored = ignore.iter().map(|code| code.parse()).collect::<Result<Vec<_>, _>>()?;
        let validator = Validator::default()
            .with_strict(strict)
            .with_ignored(ignored)
            .with_mapping(Mapping::named(mapping)?);
        let validator = obo.iter().try_fold(validator, |validator, path| {
            Ontology::open(path).map(|ontology| validator.with_ontology(ontology))
        })?;
        let report = validator.validate(&source.open()?.for_one_pass())?;
        Ok((report.version.to_string(), as_json(&report.diagnostics)))
    })
}

#[pyfunction]
fn convert(
    py: Python<'_>,
    source: Source,
    target: PathBuf,
    version: Option<&str>,
    lossy: bool,
    plain_json: bool,
) -> PyResult<(String, Vec<String>, Vec<String>)> {
    let versions = [("1.0", Version::V1_0), ("2.0", Version::V2_0), ("2.1", Version::V2_1)];
    let version = version.map(|word| choice("to_version", word, &versions)).transpose()?;
    detached(py, || {
        let (input, output, options) =
            (source.open()?, Output::file(&target)?, write_options(&target, plain_json));
        let converted = match version {
            Some(version) => mztab_io::migrate(
                &input,
                output,
                version,
                if lossy { Loss::Allow } else { Loss::Refuse },
                options,
            )?,
            None => mztab_io::convert(&input, output, options)?,
        };
        Ok((as_json(&converted.diagnostics), converted.dropped, converted.missing))
    })
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{
        MzTabError, convert, document::Frames, document::from_frames, document::read,
        table::BatchReader, table::Table, validate,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
