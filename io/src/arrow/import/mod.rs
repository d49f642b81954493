//! Makes an mzTab-M 2.1 file from a feature table and a sample sheet.

mod design;
mod features;
mod metadata;
pub(super) mod numbers;
pub(super) mod options;
mod roles;
mod samples;
mod stated;

use std::fmt;

use self::features::Features;
use self::metadata::study_metadata;
use self::options::{ColumnRole, ImportOptions};
use self::roles::names_mass_to_charge;
use self::samples::Sheet;
use super::table::ArrowTable;
use crate::error::Result;
use crate::grid::{Grid, Table};
use crate::stream::input::Input;
use crate::stream::output::Output;
use crate::wording::{counted, listed, quoted};
use crate::write::writer::Writer;

/// What was made of the two tables. It displays as a few lines for the user to check.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Imported {
    /// The name of each column of the feature table that has a role.
    pub columns: Vec<(ColumnRole, String)>,
    /// Its columns of abundances, in the order of the samples.
    pub abundances: Vec<String>,
    /// Its columns that became `opt_` columns.
    pub optional: Vec<String>,
    /// The names of the study variable groups.
    pub factors: Vec<String>,
}

impl fmt::Display for Imported {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let samples = counted(self.abundances.len() as u64, "sample");
        writeln!(f, "{samples}: {}", quoted_or_none(&self.abundances))?;
        for (role, name) in &self.columns {
            writeln!(f, "  {}: {}", role.in_words(), quoted(name))?;
        }
        writeln!(f, "  opt_ columns: {}", quoted_or_none(&self.optional))?;
        write!(f, "  Factors: {}", quoted_or_none(&self.factors))
    }
}

fn quoted_or_none(names: &[String]) -> String {
    if names.is_empty() { "none".to_owned() } else { listed(names.iter().map(|name| quoted(name))) }
}

/// Writes an mzTab-M 2.1 file from a feature table and a sample sheet, and finishes the output.
///
/// Both are CSV or TSV as spreadsheets save them, or Parquet, and are held in memory. Each
/// feature becomes a molecule, and also a row of the SMF table if there is a column of m/z.
///
/// This knows plain tables only. `mztab_exchange::Importer` takes the same options, and also knows
/// the layouts of other programs, annotations, workbooks and mzTab-M 2.0.
///
/// # Errors
/// If a table cannot be read or has a cell that cannot be used, if an option is missing, or if
/// writing fails.
pub fn import(
    features: &Input,
    samples: &Input,
    output: Output<'_>,
    options: &ImportOptions,
) -> Result<Imported> {
    write(&read_grid(features)?, &read_grid(samples)?, output, options)
}

/// Like [`import`], from tables in memory.
///
/// # Errors
/// As for `import`.
pub fn import_tables(
    features: &ArrowTable,
    samples: &ArrowTable,
    output: Output<'_>,
    options: &ImportOptions,
) -> Result<Imported> {
    let features = Grid::of_arrow("features", features)?;
    let samples = Grid::of_arrow("samples", samples)?;
    write(&features, &samples, output, options)
}

fn read_grid(input: &Input) -> Result<Grid> {
    match Grid::of_parquet(input)? {
        Some(grid) => Ok(grid),
        None => Grid::of_delimited(input),
    }
}

fn table_of(grid: &Grid) -> Result<Table<'_>> {
    // MS-DIAL has rows as wide as the header above it.
    let with_mass_to_charge = grid.find_header(|row| row.texts().any(names_mass_to_charge));
    Table::at(grid, grid.first_full_row().max(with_mass_to_charge.unwrap_or(0)))
}

fn write(
    features: &Grid,
    samples: &Grid,
    output: Output<'_>,
    options: &ImportOptions,
) -> Result<Imported> {
    let table = &table_of(features)?;
    let samples = &table_of(samples)?;
    let sheet = Sheet::new(samples, table, options)?;
    let features = Features::new(table, &sheet.abundances, options)?;
    if table.rows.is_empty() {
        return Err(table.error("there are no features"));
    }
    let metadata = study_metadata(&sheet, &features, options)?;
    let writer = Writer::new(output, &metadata, options.form);
    let mut writer = writer.map_err(|error| error.in_file(&samples.grid.name))?;
    for position in 0..table.rows.len() {
        writer.write_row(&features.molecule(position)?)?;
    }
    if features.has_mass_to_charge() {
        for position in 0..table.rows.len() {
            writer.write_row(&features.feature(position)?)?;
        }
    }
    writer.finish()?.finish()?;

    let groups = metadata.study_variable_group.into_iter();
    Ok(Imported {
        columns: features.named_roles(),
        abundances: sheet.abundances.iter().map(|column| table.header[*column].clone()).collect(),
        optional: features.optional_headers(),
        factors: groups.filter_map(|group| Some(group.name?.name)).collect(),
    })
}
