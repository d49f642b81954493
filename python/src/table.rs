//! Tables, as the Arrow PyCapsule interface hands them over.

use crate::errors::MzTabError;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use arrow_array::cast::AsArray;
use arrow_array::ffi_stream::{FFI_ArrowArrayStream, RecordBatchStreamReader};
use arrow_array::types::{Float64Type, Int64Type, UInt64Type};
use arrow_array::{Array, ArrayRef, RecordBatchIterator, RecordBatchReader};
use arrow_pyarrow::FromPyArrow;
use arrow_schema::DataType;
use mztab_io::arrow::{ArrowTable, Batches, TextColumn};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyCapsule, PyDict};

use crate::arguments::Source;
use crate::errors::{as_json, detached, exception};

/// A table that `polars.DataFrame` and `pyarrow.table` take without a copy.
#[pyclass(frozen, module = "mztab")]
pub struct Table(pub Arc<ArrowTable>);

/// One of our tables as it is, or the batches of any other.
pub fn arrow_table_of(object: &Bound<'_, PyAny>) -> PyResult<Arc<ArrowTable>> {
    if let Ok(table) = object.cast::<Table>() {
        return Ok(Arc::clone(&table.get().0));
    }
    if !object.hasattr("__arrow_c_stream__")? {
        return Err(PyTypeError::new_err(format!(
            "expected a data frame or an Arrow table, not {}",
            object.get_type().name()?
        )));
    }
    let reader = RecordBatchStreamReader::from_pyarrow_bound(object)?;
    let schema = reader.schema();
    let batches = reader.collect::<Result<_, _>>();
    let batches = batches.map_err(|error| MzTabError::new_err(error.to_string()))?;
    Ok(Arc::new(ArrowTable::new(schema, batches)))
}

fn plain_values(py: Python<'_>, array: &ArrayRef) -> PyResult<Vec<Py<PyAny>>> {
    let text = TextColumn::new(array, '|').map_err(exception)?;
    let mut buffer = String::new();
    let mut values = Vec::with_capacity(array.len());
    for row in 0..array.len() {
        values.push(match array.data_type() {
            _ if array.is_null(row) => py.None(),
            DataType::Float64 => array.as_primitive::<Float64Type>().value(row).into_py_any(py)?,
            DataType::Int64 => array.as_primitive::<Int64Type>().value(row).into_py_any(py)?,
            DataType::UInt64 => array.as_primitive::<UInt64Type>().value(row).into_py_any(py)?,
            DataType::Boolean => array.as_boolean().value(row).into_py_any(py)?,
            DataType::List(_) => {
                plain_values(py, &array.as_list::<i32>().value(row))?.into_py_any(py)?
            }
            _ => text.cell(row, &mut buffer).map_err(exception)?.into_py_any(py)?,
        });
    }
    Ok(values)
}

#[pymethods]
impl Table {
    /// The names of the columns.
    #[getter]
    fn columns(&self) -> Vec<String> {
        self.0.schema().fields().iter().map(|field| field.name().clone()).collect()
    }

    fn __len__(&self) -> usize {
        self.0.row_count()
    }

    fn __repr__(&self) -> String {
        format!(
            "<mztab.Table: {} rows, {} columns>",
            self.0.row_count(),
            self.0.schema().fields().len()
        )
    }

    #[pyo3(signature = (requested_schema = None))]
    fn __arrow_c_stream__<'py>(
        &self,
        py: Python<'py>,
        requested_schema: Option<Bound<'py, PyAny>>,
    ) -> PyResult<Bound<'py, PyCapsule>> {
        // The interface lets a producer keep its own schema.
        drop(requested_schema);
        let batches: Vec<_> = self.0.batches().iter().cloned().map(Ok).collect();
        let reader = RecordBatchIterator::new(batches, self.0.schema().clone());
        let stream = FFI_ArrowArrayStream::new(Box::new(reader));
        PyCapsule::new_with_value(py, stream, c"arrow_array_stream")
    }

    /// A list of plain values for each column.
    fn to_dict<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let columns = PyDict::new(py);
        for (position, name) in self.columns().into_iter().enumerate() {
            let mut values = Vec::new();
            for batch in self.0.batches() {
                values.extend(plain_values(py, batch.column(position))?);
            }
            columns.set_item(name, values)?;
        }
        Ok(columns)
    }

    /// A pandas data frame, by way of pyarrow if that is installed.
    fn to_pandas<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        let pandas = this.py().import("pandas")?;
        match this.py().import("pyarrow") {
            Ok(pyarrow) => pyarrow.call_method1("table", (this,))?.call_method0("to_pandas"),
            Err(_) => pandas.call_method1("DataFrame", (this.get().to_dict(this.py())?,)),
        }
    }
}

#[pyclass(frozen, module = "mztab._native")]
pub struct BatchReader(Mutex<Batches>);

#[pymethods]
impl BatchReader {
    #[new]
    fn new(py: Python<'_>, source: Source, table: &str) -> PyResult<Self> {
        let Ok(selection) = table.parse();
        let batches = detached(py, || Batches::new(&source.open()?, &selection))?;
        Ok(Self(Mutex::new(batches)))
    }

    fn read(&self, py: Python<'_>) -> PyResult<Option<Table>> {
        let Some(batch) = detached(py, || self.batches().next().transpose())? else {
            return Ok(None);
        };
        let table = ArrowTable::new(batch.schema(), vec![batch]);
        Ok(Some(Table(Arc::new(table))))
    }

    fn diagnostics(&self, py: Python<'_>) -> String {
        py.detach(|| as_json(&self.batches().diagnostics()))
    }
}

impl BatchReader {
    fn batches(&self) -> MutexGuard<'_, Batches> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
