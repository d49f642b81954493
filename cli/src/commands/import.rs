//! `mztab import`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use mztab_io::Result;
use mztab_io::arrow::{ColumnRole, DecimalSeparator, ImportOptions, Polarity, TimeUnit, import};

use crate::files::create_apart;
use crate::options::{FormName, Reading, form_of};
use crate::terminal::{Status, remark};

#[derive(Args)]
pub struct Arguments {
    /// One row per feature and one column per sample, as CSV, TSV or Parquet
    #[arg(long, value_name = "FILE")]
    features: PathBuf,
    /// One row per sample, with factors as columns
    #[arg(long, value_name = "FILE")]
    samples: PathBuf,
    /// The file to write
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// The form to write [default: JSON if OUT ends in .json, else tab]
    #[arg(long, value_enum, value_name = "FORM")]
    to: Option<FormName>,
    /// The polarity of the scans (needed)
    #[arg(long, value_enum)]
    polarity: Option<PolarityName>,
    /// The program that made the feature table, as "NAME VERSION" or a parameter (needed)
    #[arg(long, value_name = "TEXT")]
    software: Option<String>,
    /// What the abundances are, in words or as a parameter (needed)
    #[arg(long, value_name = "TEXT")]
    unit: Option<String>,
    /// The unit of retention times (needed unless the name of their column has it)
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
    #[command(flatten)]
    columns: Columns,
    #[command(flatten)]
    reading: Reading,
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

pub fn run(arguments: &Arguments) -> Result<Status> {
    let features = arguments.reading.open(&arguments.features)?;
    let samples = arguments.reading.open(&arguments.samples)?;
    let output = create_apart(&arguments.output, &[&arguments.features, &arguments.samples])?;
    let imported = import(&features, &samples, output, &arguments.options())?;
    remark(format_args!("imported {imported}"));
    Ok(Status::Done)
}

impl Arguments {
    fn options(&self) -> ImportOptions {
        let mut options = ImportOptions::default().with_form(form_of(self.to, &self.output));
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
