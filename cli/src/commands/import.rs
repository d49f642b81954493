//! `mztab import`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::builder::PossibleValuesParser;
use clap::{ArgGroup, Args, ValueEnum};
use mztab_exchange::{Imported, Importer};
use mztab_io::Result;
use mztab_io::arrow::{ColumnRole, DecimalSeparator, ImportOptions, Polarity, TimeUnit};
use mztab_io::wording::printable;
use mztab_model::Version;

use crate::files::{create_apart, read_sheets};
use crate::hints;
use crate::options::{FormName, Reading, form_of};
use crate::terminal::{Status, print, remark};

#[derive(Args)]
#[command(group = ArgGroup::new("source").args(["table", "features"]).required(true))]
pub struct Arguments {
    /// The feature table, as CSV, TSV, Parquet or xlsx
    #[arg(value_name = "TABLE")]
    table: Option<PathBuf>,
    /// Another way to give the feature table
    #[arg(long, value_name = "FILE")]
    features: Option<PathBuf>,
    /// A sample sheet, with a row per sample; give it twice for the a_ and s_ files of ISA
    #[arg(long, value_name = "FILE")]
    samples: Vec<PathBuf>,
    /// The file to write
    #[arg(short, long, value_name = "OUT", required_unless_present = "dry_run")]
    output: Option<PathBuf>,
    /// Show what becomes of each column, and write nothing
    #[arg(long)]
    dry_run: bool,
    /// The version of mzTab-M to write
    #[arg(long, value_name = "VERSION", default_value = "2.1", value_parser = parse_version)]
    to_version: Version,
    /// The form to write [default: JSON if OUT ends in .json, else tab]
    #[arg(long, value_enum, value_name = "FORM")]
    to: Option<FormName>,
    /// The polarity of the scans [default: that of the adducts]
    #[arg(long, value_enum)]
    polarity: Option<PolarityName>,
    /// The program that made the feature table, as "NAME VERSION" or a parameter [default: that of the layout]
    #[arg(long, value_name = "TEXT")]
    software: Option<String>,
    /// What the abundances are, in words or as a parameter (needed unless the table says it)
    #[arg(long, value_name = "TEXT")]
    unit: Option<String>,
    /// The unit of retention times (needed unless the table or its layout says it)
    #[arg(long, value_enum, value_name = "UNIT")]
    rt_unit: Option<UnitName>,
    /// How abundances were measured, in words or as a parameter [default: label-free LC-MS]
    #[arg(long, value_name = "TEXT")]
    quantification_method: Option<String>,
    /// The decimal separator (needed if no number leaves it beyond doubt)
    #[arg(long, value_enum, value_name = "SEPARATOR")]
    decimal: Option<SeparatorName>,
    /// The mzTab-ID [default: the name of the feature table]
    #[arg(long, value_name = "TEXT")]
    id: Option<String>,
    /// The charge of features that have none; 2.0 demands one
    #[arg(long, value_name = "N")]
    assume_charge: Option<u32>,
    /// The level, from 1 to 4, of identified features that have none [default: 2, a putative annotation]
    #[arg(long, value_name = "LEVEL")]
    reliability: Option<u8>,
    /// Compute the mean and the coefficient of variation of each study variable
    #[arg(long)]
    summarize: bool,
    #[command(flatten)]
    layout: Layout,
    #[command(flatten)]
    columns: Columns,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Args)]
#[group(skip)]
#[command(next_help_heading = "The table")]
struct Layout {
    /// The program whose layout it has [default: told from the content]
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = PossibleValuesParser::new(Importer::layout_names()))]
    layout: Option<String>,
    /// The sheet of a workbook [default: the first that has a table]
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// A second table with further columns for the same ids, such as W4M's variableMetadata
    #[arg(long, value_name = "FILE")]
    annotations: Option<PathBuf>,
    /// Which of several measures is the abundance, such as height or raw
    #[arg(long, value_name = "WORD")]
    abundance: Option<String>,
    /// A word that stands for no value among the numbers, such as "<LOD"; may be repeated
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    missing: Vec<String>,
    /// Keep the further columns of single samples too, as opt_ columns
    #[arg(long)]
    keep_all: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Columns that have no usual name")]
struct Columns {
    /// The ids of the features
    #[arg(long, value_name = "NAME")]
    id_column: Option<String>,
    /// Their m/z
    #[arg(long, value_name = "NAME")]
    mz_column: Option<String>,
    /// Their retention times
    #[arg(long, value_name = "NAME")]
    rt_column: Option<String>,
    /// Their charges
    #[arg(long, value_name = "NAME")]
    charge_column: Option<String>,
    /// The names of their molecules
    #[arg(long, value_name = "NAME")]
    name_column: Option<String>,
    /// The formulas of their molecules
    #[arg(long, value_name = "NAME")]
    formula_column: Option<String>,
    /// In the sample sheet, the names that the samples have in the feature table
    #[arg(long, value_name = "NAME")]
    sample_column: Option<String>,
    /// What follows those names in the feature table, such as " Peak height"
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    sample_suffix: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum PolarityName {
    #[value(alias = "pos")]
    Positive,
    #[value(alias = "neg")]
    Negative,
    Both,
}

#[derive(Clone, Copy, ValueEnum)]
enum UnitName {
    #[value(aliases = ["s", "sec"])]
    Seconds,
    #[value(alias = "min")]
    Minutes,
}

#[derive(Clone, Copy, ValueEnum)]
enum SeparatorName {
    Dot,
    Comma,
}

fn parse_version(name: &str) -> Result<Version, String> {
    let version = Version::from_short_name(name).filter(|version| version.is_mztab_m());
    version.ok_or_else(|| {
        let versions = Version::ALL.iter().filter(|version| version.is_mztab_m());
        let names: Vec<_> = versions.filter_map(|version| version.short_name()).collect();
        format!("expected {}", names.join(" or "))
    })
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let Some(path) = arguments.table.as_ref().or(arguments.features.as_ref()) else {
        return Ok(Status::Done);
    };
    let table = arguments.reading.open(path)?;
    let importer = arguments.importer()?;
    let imported = match &arguments.output {
        Some(output) if !arguments.dry_run => {
            let inputs =
                [path].into_iter().chain(&arguments.samples).chain(&arguments.layout.annotations);
            let inputs: Vec<&Path> = inputs.map(PathBuf::as_path).collect();
            let imported = importer.import(&table, create_apart(output, &inputs)?)?;
            remark(format_args!("imported {imported}"));
            imported
        }
        _ => {
            let imported = importer.dry_run(&table)?;
            print(|out| list_columns(out, &imported))?;
            imported
        }
    };
    for text in &imported.remarks {
        remark(printable(text));
    }
    for text in &imported.warnings {
        remark(format_args!("warning: {}", printable(text)));
    }
    if let Some(error) = &imported.missing {
        remark(hints::described(error));
    }
    Ok(Status::Done)
}

fn list_columns(out: &mut dyn Write, imported: &Imported) -> io::Result<()> {
    const MAX_WIDTH: usize = 48;
    writeln!(out, "The layout is that of {}.", imported.layout)?;
    let longest = imported.columns.iter().map(|column| column.name.chars().count()).max();
    let width = longest.unwrap_or(0).min(MAX_WIDTH);
    for column in &imported.columns {
        let fills =
            if column.fills.is_empty() { "left out".to_owned() } else { column.fills.join(", ") };
        writeln!(out, "{:width$}  -> {fills}", printable(&column.name))?;
    }
    Ok(())
}

impl Arguments {
    fn importer(&self) -> Result<Importer> {
        let mut importer = Importer::new(self.options())
            .with_version(self.to_version)
            .with_summaries(self.summarize)
            .with_all_columns(self.layout.keep_all);
        if let Some(sheet) = read_sheets(&self.samples, |path| self.reading.open(path))? {
            importer = importer.with_samples(sheet);
        }
        if let Some(path) = &self.layout.annotations {
            importer = importer.with_annotations(self.reading.open(path)?);
        }
        if let Some(name) = &self.layout.layout {
            importer = importer.with_layout(name);
        }
        if let Some(name) = &self.layout.sheet {
            importer = importer.with_worksheet(name);
        }
        if let Some(measure) = &self.layout.abundance {
            importer = importer.with_abundance(measure);
        }
        for word in &self.layout.missing {
            importer = importer.with_missing(word);
        }
        if let Some(charge) = self.assume_charge {
            importer = importer.with_assumed_charge(charge);
        }
        if let Some(level) = self.reliability {
            importer = importer.with_reliability(level);
        }
        Ok(importer)
    }

    fn options(&self) -> ImportOptions {
        let mut options = ImportOptions::default();
        if let Some(output) = &self.output {
            options = options.with_form(form_of(self.to, output));
        }
        if let Some(name) = self.polarity {
            options = options.with_polarity(match name {
                PolarityName::Positive => Polarity::Positive,
                PolarityName::Negative => Polarity::Negative,
                PolarityName::Both => Polarity::Both,
            });
        }
        if let Some(name) = self.rt_unit {
            options = options.with_time_unit(match name {
                UnitName::Seconds => TimeUnit::Seconds,
                UnitName::Minutes => TimeUnit::Minutes,
            });
        }
        if let Some(name) = self.decimal {
            options = options.with_decimal_separator(match name {
                SeparatorName::Dot => DecimalSeparator::Dot,
                SeparatorName::Comma => DecimalSeparator::Comma,
            });
        }
        if let Some(software) = &self.software {
            options = options.with_software(software);
        }
        if let Some(unit) = &self.unit {
            options = options.with_unit(unit);
        }
        if let Some(method) = &self.quantification_method {
            options = options.with_quantification_method(method);
        }
        if let Some(id) = &self.id {
            options = options.with_id(id);
        }
        self.columns.add_to(options)
    }
}

impl Columns {
    fn add_to(&self, mut options: ImportOptions) -> ImportOptions {
        let named = [
            (ColumnRole::Id, &self.id_column),
            (ColumnRole::MassToCharge, &self.mz_column),
            (ColumnRole::RetentionTime, &self.rt_column),
            (ColumnRole::Charge, &self.charge_column),
            (ColumnRole::Name, &self.name_column),
            (ColumnRole::Formula, &self.formula_column),
            (ColumnRole::Sample, &self.sample_column),
        ];
        for (role, name) in named {
            if let Some(name) = name {
                options = options.with_column(role, name);
            }
        }
        if let Some(suffix) = &self.sample_suffix {
            options = options.with_sample_suffix(suffix);
        }
        options
    }
}
