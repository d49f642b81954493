//! The seeded files that are measured. Every row differs, so that no cache can flatter us.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;

use anyhow::Result;

use super::{metabolomics, psms};

#[derive(Clone, Copy)]
pub enum Workload {
    /// mzTab-M, with this many rows in each of its three tables.
    Metabolomics { assays: usize, rows: usize },
    /// mzTab 1.0.
    Psms { rows: usize },
}

pub const WIDE: Workload = Workload::Metabolomics { assays: 1000, rows: 10_000 };
pub const TALL: Workload = Workload::Metabolomics { assays: 6, rows: 272_000 };
pub const PSM: Workload = Workload::Psms { rows: 1_270_000 };

impl Workload {
    pub fn with_rows_times(self, factor: usize) -> Self {
        match self {
            Self::Metabolomics { assays, rows } => {
                Self::Metabolomics { assays, rows: rows * factor }
            }
            Self::Psms { rows } => Self::Psms { rows: rows * factor },
        }
    }

    pub fn write(self, path: &Path) -> Result<()> {
        let mut out = BufWriter::new(File::create(path)?);
        match self {
            Self::Metabolomics { assays, rows } => metabolomics::write(&mut out, assays, rows)?,
            Self::Psms { rows } => psms::write(&mut out, rows)?,
        }
        Ok(out.flush()?)
    }
}
