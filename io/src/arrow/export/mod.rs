//! Writes tables as CSV, TSV or Parquet.

mod delimited;
mod job;
mod options;
mod parquet;
mod target;

use self::job::Job;
use super::selection::Selection;
use crate::diagnostic::Diagnostic;
use crate::error::Result;
use crate::read::summary::FileSummary;
use crate::stream::input::Input;
use crate::stream::output::Output;

pub use self::job::Exported;
pub use self::options::{ExportOptions, TableFormat};

/// Like [`export_table`], giving only the diagnostics.
///
/// # Errors
/// As for `export_table`.
pub fn export(
    input: &Input,
    selection: &Selection,
    output: Output<'_>,
    options: impl Into<ExportOptions>,
) -> Result<Vec<Diagnostic>> {
    Ok(export_table(input, selection, output, options)?.diagnostics)
}

/// Writes one table in bounded memory, and finishes the output.
///
/// In CSV and TSV, null is an empty cell, and a list is joined as in mzTab.
///
/// # Errors
/// As for [`Batches::new`](super::Batches::new); if the table is too wide for Parquet; or if
/// writing fails.
pub fn export_table(
    input: &Input,
    selection: &Selection,
    output: Output<'_>,
    options: impl Into<ExportOptions>,
) -> Result<Exported> {
    let summary = FileSummary::of(input)?;
    let mut exported = export_tables(input, &summary, [(selection.clone(), output)], options)?;
    Ok(exported.pop().unwrap_or_default())
}

/// Like [`export_table`] for several tables, in one pass. `summary` is that of the input.
///
/// # Errors
/// As for `export_table`.
pub fn export_tables<'o>(
    input: &Input,
    summary: &FileSummary,
    tables: impl IntoIterator<Item = (Selection, Output<'o>)>,
    options: impl Into<ExportOptions>,
) -> Result<Vec<Exported>> {
    let mut job = Job::new(input, summary, options.into());
    for (selection, output) in tables {
        job.add(&selection, output).map_err(|error| input.named(error))?;
    }
    job.run().map_err(|error| input.named(error))
}
