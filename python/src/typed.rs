//! The field tables and the grammars of values, for the typed view of metadata.

use mztab_frames::typed;
use mztab_io::wording::quoted;
use mztab_model::spec::{self, Shape};
use mztab_validate::Validator;
use pyo3::prelude::*;

use crate::arguments::json_in;
use crate::errors::{MzTabError, exception};

/// A metadata field of one version.
#[pyclass(frozen, module = "mztab._native")]
pub struct Field(&'static spec::Field);

#[pymethods]
impl Field {
    /// `None` if the version has no field that these names lead to.
    #[staticmethod]
    fn find(version: &str, names: Vec<String>) -> PyResult<Option<Self>> {
        let version = typed::version_called(version).map_err(exception)?;
        Ok(typed::field_at(version, &names).map(Self))
    }

    #[getter]
    fn key(&self) -> &str {
        self.0.key
    }

    #[getter]
    fn shape(&self) -> &str {
        match self.0.shape {
            Shape::List(_) => "list",
            Shape::Indexed => "indexed",
            Shape::Repeated => "repeated",
            Shape::Elements => "elements",
            _ => "single",
        }
    }

    /// The element that its values refer to.
    #[getter]
    fn target(&self) -> Option<&str> {
        self.0.target
    }

    fn parse(&self, text: &str) -> String {
        typed::value_of(self.0, text).to_string()
    }

    fn format(&self, value: &str) -> PyResult<Option<String>> {
        typed::text_of(self.0, &json_in(value)?).map_err(exception)
    }
}

#[pyfunction]
pub fn parse_parameter(text: &str) -> PyResult<String> {
    Ok(typed::parameter_in(text).map_err(exception)?.to_string())
}

#[pyfunction]
pub fn parameter_text(parts: &str) -> PyResult<String> {
    typed::parameter_text(&json_in(parts)?).map_err(exception)
}

/// The term with this accession or this exact name, as text.
#[pyfunction]
pub fn find_term(words: &str) -> PyResult<String> {
    let found = Validator::default().find_terms(words, None).map_err(exception)?;
    let mut terms = found.terms.into_iter();
    let is_meant = |own: &String| own.eq_ignore_ascii_case(words.trim());
    match terms.find(|term| is_meant(&term.cv_accession) || is_meant(&term.name)) {
        Some(term) => Ok(term.to_string()),
        None => {
            Err(MzTabError::new_err(format!("no built-in vocabulary has a term {}", quoted(words))))
        }
    }
}
