//! From Python's arguments to those of the libraries.

use std::sync::Arc;

use mztab_frames::{Changed, Lines, Source, jobs};
use pyo3::prelude::*;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::document::Frames;
use crate::errors::{MzTabError, exception};
use crate::table::arrow_table_of;

/// One of the tuples of `_sources.py`, whose first item says what it is.
pub fn source_of(tuple: &Bound<'_, PyAny>) -> PyResult<Source> {
    let item = |position: usize| tuple.get_item(position);
    Ok(match item(0)?.extract::<String>()?.as_str() {
        "path" => Source::Path(item(1)?.extract()?, item(2)?.extract()?),
        "bytes" => Source::Bytes {
            name: item(1)?.extract()?,
            bytes: Arc::from(item(2)?.extract::<&[u8]>()?),
            encoding: item(3)?.extract()?,
        },
        "frame" => Source::Frame(item(1)?.extract()?, arrow_table_of(&item(2)?)?),
        _ => Source::Study(changed_of(tuple)?),
    })
}

/// The tuple of a document: what was read, and the metadata and the tables that it has now.
pub fn changed_of(tuple: &Bound<'_, PyAny>) -> PyResult<Changed> {
    type Tables<'py> = Vec<(String, Bound<'py, PyAny>)>;
    let (_, frames, lines, frames_by_prefix): (String, Bound<'_, Frames>, Lines, Tables<'_>) =
        tuple.extract()?;
    let mut tables = Vec::new();
    for (prefix, table) in frames_by_prefix {
        tables.push((prefix, arrow_table_of(&table)?));
    }
    Ok(Changed { study: Arc::clone(&frames.get().0), lines, tables })
}

pub fn json_in(text: &str) -> PyResult<Value> {
    serde_json::from_str(text).map_err(|error| MzTabError::new_err(error.to_string()))
}

pub fn options_in<T: DeserializeOwned>(text: &str) -> PyResult<T> {
    jobs::options_in(json_in(text)?).map_err(exception)
}
