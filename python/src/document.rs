//! A whole file in memory.

use std::path::PathBuf;
use std::sync::Arc;

use mztab_io::arrow::ArrowDocument;
use mztab_io::{Input, Output};
use pyo3::prelude::*;

use crate::arguments::{Source, write_options};
use crate::errors::{as_json, detached};
use crate::table::{Table, arrow_table_of};

type Lines = Vec<(String, String)>;
type Tables<'py> = Vec<(String, Bound<'py, PyAny>)>;

/// A file as it was read. Python holds the user's changes, and passes them to each call.
#[pyclass(frozen, module = "mztab._native")]
pub struct Frames {
    document: ArrowDocument,
    #[pyo3(get)]
    diagnostics: String,
}

impl Frames {
    pub fn read(input: &Input) -> mztab_io::Result<Self> {
        let (document, diagnostics) = ArrowDocument::read(input)?;
        Ok(Self { document, diagnostics: as_json(&diagnostics) })
    }

    fn changed(&self, py: Python<'_>, lines: Lines, tables: Tables<'_>) -> PyResult<ArrowDocument> {
        let mut document = self.document.clone();
        document.tables.clear();
        for (prefix, table) in tables {
            document.tables.push((prefix, arrow_table_of(&table)?));
        }
        detached(py, || document.set_metadata(&lines))?;
        Ok(document)
    }
}

#[pymethods]
impl Frames {
    fn version(&self) -> String {
        self.document.metadata.version().to_string()
    }

    fn lines(&self) -> Lines {
        self.document.metadata.lines().collect()
    }

    fn tables(&self) -> Vec<(String, Table)> {
        let tables = self.document.tables.iter().cloned();
        tables.map(|(prefix, table)| (prefix, Table(table))).collect()
    }

    fn derive(
        &self,
        py: Python<'_>,
        lines: Lines,
        tables: Tables<'_>,
        name: &str,
    ) -> PyResult<Table> {
        let document = self.changed(py, lines, tables)?;
        let Ok(selection) = name.parse();
        let table = detached(py, || document.derive(&selection))?;
        Ok(Table(Arc::new(table)))
    }

    fn write(
        &self,
        py: Python<'_>,
        lines: Lines,
        tables: Tables<'_>,
        path: PathBuf,
        plain_json: bool,
    ) -> PyResult<Vec<String>> {
        let document = self.changed(py, lines, tables)?;
        detached(py, || document.write(Output::file(&path)?, write_options(&path, plain_json)))
    }
}

#[pyfunction]
pub fn read(py: Python<'_>, source: Source) -> PyResult<Frames> {
    detached(py, || Frames::read(&source.open()?))
}
