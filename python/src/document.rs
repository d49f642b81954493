//! A whole file in memory.

use std::path::PathBuf;
use std::sync::Arc;

use mztab_frames::{Lines, Source, Study, Target};
use mztab_io::Form;
use mztab_io::arrow::Experiment;
use pyo3::prelude::*;
use pyo3::types::PyType;
use serde_json::json;

use crate::arguments::{changed_of, source_of};
use crate::table::Table;
use crate::work::interruptible;

/// A file as it was read. Python holds the user's changes, and passes them to each call.
#[pyclass(frozen, module = "mztab._native")]
pub struct Frames(pub Arc<Study>);

type Pickled<'a> = (&'a str, &'a [u8], Option<&'a str>);

#[pymethods]
impl Frames {
    /// For unpickling.
    #[new]
    fn new(py: Python<'_>, name: String, bytes: &[u8], encoding: Option<String>) -> PyResult<Self> {
        read_source(py, Source::Bytes { name, bytes: Arc::from(bytes), encoding })
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, Pickled<'_>) {
        let study = &self.0;
        (py.get_type::<Self>(), (&study.name, study.bytes(), study.encoding.as_deref()))
    }

    fn name(&self) -> &str {
        &self.0.name
    }

    fn diagnostics(&self) -> String {
        json!(self.0.diagnostics).to_string()
    }

    fn version(&self) -> String {
        self.0.document.metadata.version().to_string()
    }

    fn lines(&self) -> Lines {
        self.0.document.metadata.lines().collect()
    }

    fn tables(&self) -> Vec<(String, Table)> {
        let tables = self.0.document.tables.iter().cloned();
        tables.map(|(prefix, table)| (prefix, Table(table))).collect()
    }
}

impl From<Study> for Frames {
    fn from(study: Study) -> Self {
        Self(Arc::new(study))
    }
}

fn read_source(py: Python<'_>, source: Source) -> PyResult<Frames> {
    interruptible(py, move |options| Study::read(&source, options)).map(Frames::from)
}

#[pyfunction]
pub fn read(py: Python<'_>, source: &Bound<'_, PyAny>) -> PyResult<Frames> {
    read_source(py, source_of(source)?)
}

#[pyfunction]
pub fn derive(py: Python<'_>, document: &Bound<'_, PyAny>, name: &str) -> PyResult<Table> {
    let changed = changed_of(document)?;
    let Ok(selection) = name.parse();
    interruptible(py, move |_| changed.document()?.derive(&selection)).map(Table::from)
}

/// Gives the abundances, the names of their rows, the entities and the samples.
#[pyfunction]
pub fn experiment(
    py: Python<'_>,
    document: &Bound<'_, PyAny>,
    prefix: Option<String>,
) -> PyResult<(Table, Vec<String>, Table, Table)> {
    let changed = changed_of(document)?;
    let Experiment { abundances, names, entities, samples, .. } =
        interruptible(py, move |_| changed.document()?.experiment(prefix.as_deref()))?;
    Ok((abundances.into(), names, entities.into(), samples.into()))
}

/// Gives what the file does not hold.
#[pyfunction]
pub fn write(
    py: Python<'_>,
    document: &Bound<'_, PyAny>,
    path: PathBuf,
    plain_json: bool,
) -> PyResult<Vec<String>> {
    let changed = changed_of(document)?;
    interruptible(py, move |options| changed.write(&Target { path, plain_json }, options))
}

/// Gives the tab form, and what that does not hold.
#[pyfunction]
pub fn to_bytes(py: Python<'_>, document: &Bound<'_, PyAny>) -> PyResult<(Vec<u8>, Vec<String>)> {
    let changed = changed_of(document)?;
    interruptible(py, move |options| changed.to_bytes(Form::Tab, options))
}
