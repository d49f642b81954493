//! The options that several commands share.

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use mztab_io::{Code, Diagnostic, Form, Input, ReadOptions, Result, Severity};
use mztab_validate::{Changes, Mapping, Ontology, Recipient, Report, Validator};

use crate::files;

#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub struct Reading {
    /// The input's encoding, such as windows-1251 or shift_jis, instead of a guess
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// The longest line or JSON row to accept, in bytes or with K or M after the number
    #[arg(long, value_name = "SIZE", default_value = "64M", value_parser = parse_size)]
    max_line_length: usize,
    /// How many threads work on rows [default: one per core, up to 16]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
}

pub fn parse_size(text: &str) -> Result<usize, &'static str> {
    const KIB: usize = 1 << 10;
    const MIB: usize = 1 << 20;
    let upper = text.to_uppercase();
    let with_unit = upper.trim_end_matches(['B', 'I']);
    let (number, unit) = if let Some(number) = with_unit.strip_suffix('K') {
        (number, KIB)
    } else if let Some(number) = with_unit.strip_suffix('M') {
        (number, MIB)
    } else {
        (with_unit, 1)
    };
    let size = number.trim().parse::<usize>().ok().and_then(|count| count.checked_mul(unit));
    match size {
        Some(size) if (1..=512 * MIB).contains(&size) => Ok(size),
        _ => Err("expected a size from 1 to 512M, such as 128M"),
    }
}

impl Reading {
    pub fn open(&self, path: &Path) -> Result<Input> {
        let mut options = ReadOptions::default()
            .with_max_line_length(self.max_line_length)
            .with_threads(self.threads.unwrap_or_default());
        if let Some(label) = &self.encoding {
            options = options.with_encoding(label)?;
        }
        Ok(files::open(path)?.with_options(options))
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum FormName {
    Tab,
    Json,
}

/// The form that is asked for, or else that of the extension, or else tab.
pub fn form_of(asked: Option<FormName>, path: &Path) -> Form {
    match asked {
        Some(FormName::Tab) => Form::Tab,
        Some(FormName::Json) => Form::Json,
        None => Form::of_path(path).unwrap_or_default(),
    }
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    Text,
    Json,
}

/// The lowest severity to show.
#[derive(Clone, Copy, Default, ValueEnum, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Level {
    #[default]
    #[serde(alias = "Info", alias = "INFO")]
    Info,
    #[value(alias = "warn")]
    #[serde(alias = "warn", alias = "Warn", alias = "WARN")]
    Warning,
    #[serde(alias = "Error", alias = "ERROR")]
    Error,
}

impl Level {
    pub fn severity(self) -> Severity {
        match self {
            Self::Info => Severity::Info,
            Self::Warning => Severity::Warning,
            Self::Error => Severity::Error,
        }
    }

    /// The diagnostics from this level up.
    pub fn select(self, report: &Report) -> Vec<&Diagnostic> {
        report.diagnostics.iter().filter(|found| found.severity >= self.severity()).collect()
    }
}

#[derive(Args)]
#[command(next_help_heading = "Metadata")]
pub struct Values {
    /// Set a key, or with [*] that of each element; may be repeated. For a parameter, an accession
    /// or a term's name is enough
    #[arg(long, value_name = "KEY=VALUE", value_parser = parse_assignment)]
    set: Vec<(String, String)>,
    /// Set the keys that have a value in a file of MTD lines, such as a filled template; may be repeated
    #[arg(long, value_name = "FILE")]
    pub metadata: Vec<PathBuf>,
}

fn parse_assignment(text: &str) -> Result<(String, String), &'static str> {
    let (key, value) = text.split_once('=').ok_or("expected KEY=VALUE")?;
    Ok((key.to_owned(), value.to_owned()))
}

impl Values {
    /// A flag outranks a file.
    pub fn add_to(&self, changes: &mut Changes) -> Result<()> {
        for path in &self.metadata {
            changes.set_from(&files::open(path)?)?;
        }
        for (key, value) in &self.set {
            changes.set(key, value);
        }
        Ok(())
    }
}

#[derive(Args)]
#[command(next_help_heading = "Rules")]
pub struct Rules {
    /// Make every breach of a MUST an error, harmless ones too
    #[arg(long)]
    strict: bool,
    /// Turn a rule off; may be repeated, or list several with commas
    #[arg(long, value_name = "CODE", value_delimiter = ',')]
    ignore: Vec<Code>,
    /// Judge the file as this recipient will: what it refuses, or still needs, is an error
    #[arg(long = "for", value_name = "RECIPIENT", ignore_case = true, value_parser = recipients())]
    pub recipient: Option<Recipient>,
    #[command(flatten)]
    terms: Terms,
}

fn recipients() -> impl TypedValueParser<Value = Recipient> {
    let names = PossibleValuesParser::new(Recipient::ALL.iter().map(|recipient| recipient.name()));
    names.try_map(|name| name.parse::<Recipient>())
}

impl Rules {
    pub fn validator(&self) -> Result<Validator> {
        let validator = self.terms.validator()?.with_recipient(self.recipient);
        Ok(validator.with_strict(self.strict).with_ignored(self.ignore.iter().copied()))
    }
}

#[derive(Args)]
#[command(next_help_heading = "Rules")]
pub struct Terms {
    /// Which terms each field takes: standard, metabolights, or a CvMapping XML file
    #[arg(long, value_name = "NAME|FILE", default_value = "standard")]
    mapping: PathBuf,
    /// Add a vocabulary from an OBO file, or replace a built-in one; may be repeated
    #[arg(long, value_name = "FILE")]
    obo: Vec<PathBuf>,
}

impl Terms {
    pub fn validator(&self) -> Result<Validator> {
        let mut validator = Validator::default().with_mapping(Mapping::named(&self.mapping)?);
        for path in &self.obo {
            validator = validator.with_ontology(Ontology::open(path)?);
        }
        Ok(validator)
    }
}
