//! A whole file in memory.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use mztab_io::arrow::{ColumnRole, DecimalSeparator, ImportOptions, Polarity, TimeUnit};
use mztab_io::support::{self, import_frames};
use mztab_io::{Input, Output};
use pyo3::prelude::*;

use crate::table::{Table, frame_of};
use crate::{Source, as_json, choice, detached, write_options};

type Lines = Vec<(String, String)>;
type Tables<'py> = Vec<(String, Bound<'py, PyAny>)>;

/// A file as it was read. Python holds the user's changes, and passes them to each call.
#[pyclass(frozen, module = "mztab._native")]
pub struct Frames {
    frames: support::ArrowDocument,
    #[pyo3(get)]
    diagnostics: String,
}

impl Frames {
    fn read(input: &Input) -> mztab_io::Result<Self> {
        support::ArrowDocument::read(input)
            .map(|(frames, diagnostics)| Self { frames, diagnostics: as_json(&diagnostics) })
    }

    fn changed(
        &self,
        py: Python<'_>,
        lines: Lines,
        tables: Tables<'_>,
    ) -> PyResult<support::ArrowDocument> {
        let mut frames = self.frames.clone();
        frames.tables = tables
            .into_iter()
            .map(|(prefix, table)| Ok((prefix, frame_of(&table)?)))
            .collect::<PyResult<_>>()?;
        detached(py, || frames.set_metadata(lines)).map(|()| frames)
    }
}

#[pymethods]
impl Frames {
    fn version(&self) -> String {
        self.frames.metadata.version().to_string()
    }

    fn lines(&self) -> Lines {
        self.frames.metadata.lines().collect()
    }

    fn tables(&self) -> Vec<(String, Table)> {
        self.frames
            .tables
            .iter()
            .map(|(prefix, frame)| (prefix.clone(), Table(Arc::clone(frame))))
            .collect()
    }

    fn derive(
        &self,
        py: Python<'_>,
        lines: Lines,
        tables: Tables<'_>,
        name: &str,
    ) -> PyResult<Table> {
        let (frames, Ok(selection)) = (self.changed(py, lines, tables)?, name.parse());
        detached(py, || Ok(Table(Arc::new(frames.derive(&selection)?))))
    }

    fn write(
        &self,
        py: Python<'_>,
        lines: Lines,
        tables: Tables<'_>,
        path: PathBuf,
        plain_json: bool,
    ) -> PyResult<Vec<String>> {
        let frames = self.changed(py, lines, tables)?;
        detached(py, || frames.write(Output::file(&path)?, &write_options(&path, plain_json)))
    }
}

#[pyfunction]
pub fn read(py: Python<'_>, source: Source) -> PyResult<Frames> {
    detached(py, || Frames::read(&source.open()?))
}

const ROLES: [(&str, ColumnRole); 7] = [
    ("id", ColumnRole::Id),
    ("mz", ColumnRole::MassToCharge),
    ("rt", ColumnRole::RetentionTime),
    ("charge", ColumnRole::Charge),
    ("name", ColumnRole::Name),
    ("formula", ColumnRole::Formula),
    ("sample", ColumnRole::Sample),
];

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Facts {
    polarity: String,
    software: String,
    unit: String,
    rt_unit: Option<String>,
    quantification_method: Option<String>,
    decimal: Option<String>,
    sample_suffix: Option<String>,
    id: String,
    columns: HashMap<String, String>,
}

impl Facts {
    fn options(self) -> PyResult<ImportOptions> {
        let polarity = choice(
            "polarity",
            &self.polarity,
            &[
                ("positive", Polarity::Positive),
                ("negative", Polarity::Negative),
                ("both", Polarity::Both),
            ],
        )?;
        let mut options = ImportOptions::default()
            .with_polarity(polarity)
            .with_software(self.software)
            .with_unit(self.unit)
            .with_id(self.id);
        options = self
            .quantification_method
            .into_iter()
            .fold(options, ImportOptions::with_quantification_method);
        options = self.sample_suffix.into_iter().fold(options, ImportOptions::with_sample_suffix);
        if let Some(word) = self.decimal {
            options = options.with_decimal_separator(choice(
                "decimal",
                &word,
                &[("dot", DecimalSeparator::Dot), ("comma", DecimalSeparator::Comma)],
            )?);
        }
        if let Some(word) = self.rt_unit {
            options = options.with_time_unit(choice(
                "rt_unit",
                &word,
                &[("seconds", TimeUnit::Seconds), ("minutes", TimeUnit::Minutes)],
            )?);
        }
        self.columns.into_iter().try_fold(options, |options, (role, name)| {
            Ok(options.with_column(choice("a key of columns", &role, &ROLES)?, name))
        })
    }
}

#[pyfunction]
pub fn from_frames(
    py: Python<'_>,
    features: &Bound<'_, PyAny>,
    samples: &Bound<'_, PyAny>,
    facts: Facts,
) -> PyResult<Frames> {
    let (features, samples, options) = (frame_of(features)?, frame_of(samples)?, facts.options()?);
    detached(py, || {
        let mut bytes = Vec::new();
        import_frames(&features, &samples, Output::stream("document", &mut bytes), &options)?;
        Frames::read(&Input::bytes("document", bytes))
    })
}
