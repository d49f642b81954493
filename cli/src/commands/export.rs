//! `mztab export`.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use mztab_exchange::{IsaTab, export_for_metaboanalyst, export_workbook};
use mztab_io::arrow::{ExportOptions, Selection, TableFormat, export_tables};
use mztab_io::wording::{counted, listed, printable};
use mztab_io::{Diagnostic, Error, FileSummary, Input, Result};

use crate::files::{create_apart, is_standard_stream};
use crate::options::Reading;
use crate::terminal::{Status, remark};
use crate::{in_passing, isa_tab, progress};

#[derive(Args)]
pub struct Arguments {
    /// The file to read; for isa-tab, each file of the study
    #[arg(value_name = "IN", required = true)]
    inputs: Vec<PathBuf>,
    /// A row prefix such as SML or PSM; samples, matrix or long; or one like matrix:SMF [default: all]
    #[arg(long, value_name = "NAME")]
    table: Option<Selection>,
    /// The file to write; without --table, a folder or a workbook
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// The format [default: by the extension of OUT; tsv for a folder or `-`]
    #[arg(long, value_enum, value_name = "FORMAT")]
    to: Option<FormatName>,
    /// Put no apostrophe before text that a spreadsheet would run as a formula
    #[arg(long)]
    raw: bool,
    /// For MetaboAnalyst, the factor whose levels are the classes [default: the first]
    #[arg(long, value_name = "NAME")]
    factor: Option<String>,
    /// For isa-tab, what MetaboLights calls the study, such as MTBLS1234
    #[arg(long, value_name = "ACCESSION", required_if_eq("to", "isa-tab"))]
    id: Option<String>,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, ValueEnum)]
enum FormatName {
    Tsv,
    Csv,
    Parquet,
    Xlsx,
    Metaboanalyst,
    IsaTab,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    arguments.check_flags()?;
    let inputs = arguments.inputs.iter().map(|path| arguments.reading.open(path));
    let inputs: Vec<_> = inputs.collect::<Result<_>>()?;
    if let Some(id) = &arguments.id {
        let export = IsaTab::new(id).with_raw(arguments.raw);
        return isa_tab::write(&export, &inputs, &arguments.paths(), &arguments.output);
    }
    let [input] = &inputs[..] else {
        return Err(Error::usage("several files go only with --to isa-tab"));
    };
    let checked = in_passing::validate(input)?;
    let mut found = arguments.export(input)?;
    // Each table's export finds the faults of the metadata again.
    let mut said = HashSet::new();
    found.retain(|diagnostic| said.insert(diagnostic.to_string()));
    in_passing::remark_on(input, "exported", &checked.unwrap_or(found));
    Ok(Status::Done)
}

impl Arguments {
    fn check_flags(&self) -> Result<()> {
        let is_isa_tab = matches!(self.to, Some(FormatName::IsaTab));
        let fault = if self.factor.is_some() && !matches!(self.to, Some(FormatName::Metaboanalyst))
        {
            "--factor goes with --to metaboanalyst"
        } else if self.id.is_some() && !is_isa_tab {
            "--id goes with --to isa-tab"
        } else if self.table.is_some() && is_isa_tab {
            "--table does not go with --to isa-tab, which writes the whole study"
        } else {
            return Ok(());
        };
        Err(Error::usage(fault))
    }

    fn paths(&self) -> Vec<&Path> {
        self.inputs.iter().map(PathBuf::as_path).collect()
    }

    fn export(&self, input: &Input) -> Result<Vec<Diagnostic>> {
        let names_workbook =
            self.output.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("xlsx"));
        let create = || create_apart(&self.output, &self.paths());
        let asked = match self.to.or(names_workbook.then_some(FormatName::Xlsx)) {
            Some(FormatName::Xlsx) => {
                return export_workbook(input, self.table.as_ref(), create()?);
            }
            Some(FormatName::Metaboanalyst) => {
                let matrix = self.table.as_ref().unwrap_or(&Selection::Matrix(None));
                return export_for_metaboanalyst(input, matrix, self.factor.as_deref(), create()?);
            }
            Some(FormatName::Tsv) => Some(TableFormat::Tsv),
            Some(FormatName::Csv) => Some(TableFormat::Csv),
            Some(FormatName::Parquet) => Some(TableFormat::Parquet),
            Some(FormatName::IsaTab) | None => None,
        };
        let Some(table) = &self.table else { return self.write_all(input, asked) };
        let format = self.format_of_file(asked)?;
        let summary = progress::showing(input, || FileSummary::of(input))?;
        self.write(input, &summary, &[(table.clone(), self.output.clone())], format)
    }

    fn format_of_file(&self, asked: Option<TableFormat>) -> Result<TableFormat> {
        match (asked, TableFormat::of_path(&self.output)) {
            (Some(asked), _) => Ok(asked),
            (None, Some(of_extension)) => Ok(of_extension),
            (None, None) if is_standard_stream(&self.output) => Ok(TableFormat::default()),
            (None, None) => {
                Err(self.refusal("end the name in .tsv, .csv, .parquet or .xlsx, or give --to"))
            }
        }
    }

    fn refusal(&self, advice: &str) -> Error {
        Error::usage(advice).in_file(self.output.display())
    }

    /// Writes each table to its path.
    fn write(
        &self,
        input: &Input,
        summary: &FileSummary,
        tables: &[(Selection, PathBuf)],
        format: TableFormat,
    ) -> Result<Vec<Diagnostic>> {
        let mut outputs = Vec::new();
        for (table, path) in tables {
            outputs.push((table.clone(), create_apart(path, &self.paths())?));
        }
        let options = ExportOptions::from(format).with_raw(self.raw);
        let all = progress::showing(input, || export_tables(input, summary, outputs, options))?;
        let mut found = Vec::new();
        for ((table, _), exported) in tables.iter().zip(all) {
            if exported.guarded_cells > 0 {
                remark(format_args!(
                    "{}: in {table}, {} that a spreadsheet would run as a formula got an apostrophe; --raw leaves it out",
                    printable(input.name()),
                    counted(exported.guarded_cells, "cell")
                ));
            }
            found.extend(exported.diagnostics);
        }
        Ok(found)
    }

    fn write_all(&self, input: &Input, asked: Option<TableFormat>) -> Result<Vec<Diagnostic>> {
        let folder = &self.output;
        let names_a_file = TableFormat::of_path(folder).is_some() && !folder.is_dir();
        if names_a_file || is_standard_stream(folder) {
            return Err(
                self.refusal("one file holds one table: give --table, or a folder for all of them")
            );
        }
        let format = asked.unwrap_or_default();
        let summary = progress::showing(input, || FileSummary::of(input))?;
        let mut tables = Vec::new();
        for table in Selection::all_of(&summary) {
            let path = folder.join(format!("{table}.{}", format.extension()));
            tables.push((table, path));
        }
        fs::create_dir_all(folder).map_err(|error| Error::from(error).in_file(folder.display()))?;
        let found = self.write(input, &summary, &tables, format)?;

        let unknown = listed(summary.unknown_prefixes().map(|(prefix, _)| prefix));
        if !unknown.is_empty() {
            let name = printable(input.name());
            remark(format_args!(
                "{name}: lines of {unknown} are in no table of the standard, and were not exported"
            ));
        }
        Ok(found)
    }
}
