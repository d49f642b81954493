//! Tables, as the Arrow PyCapsule interface hands them over.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use arrow_array::cast::AsArray;
use arrow_array::ffi_stream::{FFI_ArrowArrayStream, RecordBatchStreamReader};
use arrow_array::types::{Float64Type, Int64Type, UInt64Type};
use arrow_array::{Array, ArrayRef, RecordBatchIterator, RecordBatchReader};
use arrow_ipc::reader::StreamReader;
use arrow_ipc::writer::StreamWriter;
use arrow_pyarrow::FromPyArrow;
use arrow_schema::{ArrowError, DataType};
use mztab_io::arrow::{ArrowTable, Batches, TextColumn};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyCapsule, PyDict, PyType};
use serde_json::json;

use crate::arguments::source_of;
use crate::errors::{MzTabError, exception};
use crate::work::{detached, interruptible};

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
    Ok(Arc::new(all_of(RecordBatchStreamReader::from_pyarrow_bound(object)?)?))
}

fn all_of(reader: impl RecordBatchReader) -> PyResult<ArrowTable> {
    let schema = reader.schema();
    let batches = reader.collect::<Result<_, _>>().map_err(arrow_exception)?;
    Ok(ArrowTable::new(schema, batches))
}

fn arrow_exception(error: ArrowError) -> PyErr {
    MzTabError::new_err(error.to_string())
}

impl From<ArrowTable> for Table {
    fn from(table: ArrowTable) -> Self {
        Self(Arc::new(table))
    }
}

impl Table {
    fn with_lists(&self, py: Python<'_>, lists: &str) -> PyResult<Self> {
        match lists {
            "keep" => Ok(Self(Arc::clone(&self.0))),
            "join" => detached(py, || self.0.with_joined_lists()).map(Self::from),
            other => Err(MzTabError::new_err(format!("lists is {other:?}, not one of keep, join"))),
        }
    }
}

/// pandas makes floats of integers that have a null among them, which would round such a one.
fn has_integer_past_floats(table: &ArrowTable) -> bool {
    const LARGEST_EXACT: u64 = 1 << 53;
    let mut arrays = table.batches().iter().flat_map(|batch| batch.columns());
    arrays.any(|array| match array.as_primitive_opt::<Int64Type>() {
        Some(integers) => integers.values().iter().any(|own| own.unsigned_abs() > LARGEST_EXACT),
        None => *array.data_type() == DataType::UInt64,
    })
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
    /// For unpickling, from an Arrow stream.
    #[new]
    fn new(stream: &[u8]) -> PyResult<Self> {
        Ok(all_of(StreamReader::try_new(stream, None).map_err(arrow_exception)?)?.into())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyType>, (Vec<u8>,))> {
        let mut writer =
            StreamWriter::try_new(Vec::new(), self.0.schema()).map_err(arrow_exception)?;
        for batch in self.0.batches() {
            writer.write(batch).map_err(arrow_exception)?;
        }
        Ok((py.get_type::<Self>(), (writer.into_inner().map_err(arrow_exception)?,)))
    }

    /// The number of rows and that of columns.
    #[getter]
    fn shape(&self) -> (usize, usize) {
        (self.0.row_count(), self.0.schema().fields().len())
    }

    /// Its first rows.
    #[pyo3(signature = (rows = 5))]
    fn head(&self, mut rows: usize) -> Self {
        let mut batches = Vec::new();
        for batch in self.0.batches() {
            let count = rows.min(batch.num_rows());
            if count > 0 {
                batches.push(batch.slice(0, count));
            }
            rows -= count;
        }
        ArrowTable::new(self.0.schema().clone(), batches).into()
    }

    fn _repr_html_<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        this.py().import("mztab._display")?.call_method1("table_html", (this,))
    }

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

    /// A list of plain values for each column. `lists` is as for `to_pandas`.
    #[pyo3(signature = (*, lists = "keep"))]
    fn to_dict<'py>(&self, py: Python<'py>, lists: &str) -> PyResult<Bound<'py, PyDict>> {
        let Self(table) = self.with_lists(py, lists)?;
        let columns = PyDict::new(py);
        for (position, name) in self.columns().into_iter().enumerate() {
            py.check_signals()?;
            let mut values = Vec::new();
            for batch in table.batches() {
                values.extend(plain_values(py, batch.column(position))?);
            }
            columns.set_item(name, values)?;
        }
        Ok(columns)
    }

    /// A pandas data frame, by way of pyarrow if that is installed.
    ///
    /// With `lists="join"` a cell that has several values is one text, as in the file. With
    /// `lists="keep"` it is an array, which `.str` and `groupby` cannot work with.
    #[pyo3(signature = (*, lists = "keep"))]
    fn to_pandas<'py>(&self, py: Python<'py>, lists: &str) -> PyResult<Bound<'py, PyAny>> {
        let pandas = py.import("pandas")?;
        match py.import("pyarrow") {
            Ok(pyarrow) => {
                let table = pyarrow.call_method1("table", (self.with_lists(py, lists)?,))?;
                let options = PyDict::new(py);
                options.set_item("integer_object_nulls", has_integer_past_floats(&self.0))?;
                table.call_method("to_pandas", (), Some(&options))
            }
            Err(_) => pandas.call_method1("DataFrame", (self.to_dict(py, lists)?,)),
        }
    }

    /// A polars data frame. `lists` is as for `to_pandas`.
    #[pyo3(signature = (*, lists = "keep"))]
    fn to_polars<'py>(&self, py: Python<'py>, lists: &str) -> PyResult<Bound<'py, PyAny>> {
        py.import("polars")?.call_method1("DataFrame", (self.with_lists(py, lists)?,))
    }
}

#[pyclass(frozen, module = "mztab._native")]
pub struct BatchReader(Mutex<Batches>);

#[pymethods]
impl BatchReader {
    #[new]
    fn new(py: Python<'_>, source: &Bound<'_, PyAny>, table: &str) -> PyResult<Self> {
        let Ok(selection) = table.parse();
        let source = source_of(source)?;
        let batches =
            interruptible(py, move |options| Batches::new(&source.open(options)?, &selection))?;
        Ok(Self(Mutex::new(batches)))
    }

    fn read(&self, py: Python<'_>) -> PyResult<Option<Table>> {
        let Some(batch) = detached(py, || self.batches().next().transpose())? else {
            return Ok(None);
        };
        let table = ArrowTable::new(batch.schema(), vec![batch]);
        Ok(Some(table.into()))
    }

    fn diagnostics(&self, py: Python<'_>) -> String {
        py.detach(|| json!(self.batches().diagnostics()).to_string())
    }
}

impl BatchReader {
    fn batches(&self) -> MutexGuard<'_, Batches> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
