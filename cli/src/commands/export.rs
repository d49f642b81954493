//! `mztab export`.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use mztab_io::arrow::{ExportOptions, Selection, TableFormat, export_table};
use mztab_io::support::{counted, listed, printable};
use mztab_io::{Diagnostic, Error, FileSummary, Input, Result};

use crate::arguments::{Reading, create_apart, is_standard_stream};
use crate::{Status, in_passing, progress, remark};

#[derive(Args)]
pub struct Arguments {
    /// The file to read
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// A row prefix such as SML or PSM; samples, matrix or long; or one like matrix:SMF [default: all]
    #[arg(long, value_name = "NAME")]
    table: Option<Selection>,
    /// The file to write; without --table, the folder
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// The format [default: by the extension of OUT; tsv for a folder or `-`]
    #[arg(long, value_enum, value_name = "FORMAT")]
    to: Option<FormatName>,
    /// Put no apostrophe before text that a spreadsheet would run as a formula
    #[arg(long)]
    raw: bool,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, ValueEnum)]
enum FormatName {
    Tsv,
    Csv,
    Parquet,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let (input, path) = (arguments.reading.open(&arguments.input)?, &arguments.output);
    let asked = arguments
        .to
        .map(|name| [TableFormat::Tsv, TableFormat::Csv, TableFormat::Parquet][name as usize]);
    let checked = in_passing::validate(&input)?;
    let refused = |advice: &str| Error::usage(advice).in_file(path.display());
    let found = match &arguments.table {
        Some(table) => {
            let format = asked
                .or(TableFormat::of_path(path))
                .or(is_standard_stream(path).then(TableFormat::default));
            arguments.write(
                &input,
                table,
                path,
                format.ok_or_else(|| {
                    refused("end the name in .tsv, .csv or .parquet, or give --to")
                })?,
            )?
        }
        None if is_standard_stream(path)
            || (TableFormat::of_path(path).is_some() && !path.is_dir()) =>
        {
            return Err(refused(
                "one file holds one table: give --table, or a folder for all of them",
            ));
        }
        None => arguments.write_all(&input, asked.unwrap_or_default())?,
    };
    in_passing::remark_on(&input, "exported", &checked.unwrap_or(found));
    Ok(Status::Done)
}

impl Arguments {
    fn write(
        &self,
        input: &Input,
        table: &Selection,
        path: &Path,
        format: TableFormat,
    ) -> Result<Vec<Diagnostic>> {
        let (output, options) =
            (create_apart(path, &[&self.input])?, ExportOptions::from(format).with_raw(self.raw));
        let exported = progress::showing(input, || export_table(input, table, output, options))?;
        if exported.guarded_cells > 0 {
            remark(format_args!(
                "{}: in {table}, {} that a spreadsheet would run as a formula got an apostrophe; --raw leaves it out",
                printable(input.name()),
                counted(exported.guarded_cells, "cell")
            ));
        }
        Ok(exported.diagnostics)
    }

    fn write_all(&self, input: &Input, format: TableFormat) -> Result<Vec<Diagnostic>> {
        let summary = FileSummary::of(input)?;
        let tables = Selection::all_of(&summary);
        let unknown = listed(summary.unknown_prefixes().map(|(prefix, _)| prefix));
        drop(summary);
        let mut found = Vec::new();
        // Each table's export finds the faults of the metadata again.
        let mut said = HashSet::new();
        std::fs::create_dir_all(&self.output)
            .map_err(|error| Error::from(error).in_file(self.output.display()))?;
        for table in tables {
            let more = self.write(
                input,
                &table,
                &self.output.join(format!("{table}.{}", format.extension())),
                format,
            )?;
            found.extend(more.into_iter().filter(|more| said.insert(more.to_string())));
        }
        if !unknown.is_empty() {
            remark(format_args!(
                "{}: lines of {unknown} are in no table of the standard, and were not exported",
                printable(input.name())
            ));
        }
        Ok(found)
    }
}
