//! The seeded files that are measured. Every row differs, so that no cache can flatter us.

use std::fs::File;
use std::io::{BufRead, BufReader, BufWriter, Write};
use std::path::{Path, PathBuf};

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

/// Writes each table as a file of its own, for a CSV reader.
pub fn write_bare_tables(path: &Path) -> Result<Vec<PathBuf>> {
    // Line by line, since a child process starts with our own peak of memory.
    let mut paths = Vec::new();
    let mut table = None;
    for line in BufReader::new(File::open(path)?).lines() {
        let line = line?;
        // A blank line comes before each header.
        if line.is_empty() {
            let table_path = path.with_extension(format!("{}.tsv", paths.len()));
            table = Some(BufWriter::new(File::create(&table_path)?));
            paths.push(table_path);
        } else if let (Some(table), Some((_, cells))) = (&mut table, line.split_once('\t')) {
            writeln!(table, "{cells}")?;
        }
    }
    Ok(paths)
}
