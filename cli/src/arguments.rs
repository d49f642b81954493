//! The command line, and the options that several commands share.

use std::path::{Path, PathBuf};

use clap::{Args, Parser, Subcommand, ValueEnum};
use mztab_io::{Code, Diagnostic, Error, Form, Input, Output, ReadOptions, Result, Severity};
use mztab_validate::{Mapping, Ontology, Validator};

use crate::commands::{
    completions, convert, diff, explain, export, fix, import, info, jmztab_m, report, validate,
};

const STANDARD_STREAM: &str = "-";

/// Validates, converts, repairs and compares mzTab-M 2.0, 2.1 and mzTab 1.0 files
///
/// The form, version, encoding and compression of an input are told from its content.
/// `-` is standard input or output.
#[derive(Parser)]
#[command(name = "mztab", version, propagate_version = true)]
#[command(
    after_help = "Exit status: 0 done; 1 errors or differences were found; 2 bad usage, an I/O failure, or input that is not mzTab or is past a limit."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Reports all that is wrong with files, and where
    #[command(after_help = "Example:\n  mztab validate --strict study.mztab")]
    Validate(validate::Arguments),
    /// Writes a file as tab or JSON, in its own version or another
    #[command(after_help = "Example:\n  mztab convert study.mztab -o study.json")]
    Convert(convert::Arguments),
    /// Shows a file's version, design and tables
    #[command(after_help = "Example:\n  mztab info study.mztab")]
    Info(info::Arguments),
    /// Applies the repairs that need no guess
    #[command(after_help = "Example:\n  mztab fix study.mztab -o fixed.mztab")]
    Fix(fix::Arguments),
    /// Says what a rule checks and how to satisfy it
    #[command(after_help = "Example:\n  mztab explain duplicate-id")]
    Explain(explain::Arguments),
    /// Lists the differences in content between two files
    #[command(after_help = "Example:\n  mztab diff expected.mztab actual.json --tolerance 1e-6")]
    Diff(diff::Arguments),
    /// Writes tables as TSV, CSV or Parquet
    #[command(after_help = "Example:\n  mztab export study.mztab --table matrix -o matrix.tsv")]
    Export(export::Arguments),
    /// Makes an mzTab-M file from a feature table and a sample sheet
    #[command(
        after_help = "Example:\n  mztab import --features features.csv --samples samples.csv --polarity positive \\\n    --software \"MZmine 4.3\" --unit \"peak area\" --rt-unit minutes -o imported.mztab"
    )]
    Import(Box<import::Arguments>),
    /// Makes a self-contained page with the verdict, the diagnostics, the design and plots
    #[command(after_help = "Example:\n  mztab report study.mztab -o report.html")]
    Report(report::Arguments),
    /// Runs the web validator and its REST routes on this machine
    #[cfg(feature = "serve")]
    #[command(after_help = "Example:\n  mztab serve --port 0")]
    Serve(crate::server::Arguments),
    /// Takes the flags of jmzTab-m, and answers in its manner
    #[command(name = jmztab_m::NAME, after_help = "Example:\n  mztab jmztab-m -c study.mztab -level Error")]
    JmztabM(jmztab_m::Arguments),
    /// Prints the completion script for a shell
    #[command(after_help = "Example:\n  mztab completions bash")]
    Completions(completions::Arguments),
}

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

pub fn parse_size(text: &str) -> Result<usize, String> {
    let upper = text.to_uppercase();
    let number = upper.trim_end_matches(['B', 'I']);
    let shift = ['K', 'M', 'G']
        .iter()
        .position(|unit| number.ends_with(*unit))
        .map_or(0, |unit| 10 * (unit + 1));
    let size = number
        .trim_end_matches(['K', 'M', 'G'])
        .trim()
        .parse::<usize>()
        .ok()
        .and_then(|count| count.checked_mul(1 << shift));
    size.filter(|size| (1..=512 << 20).contains(size))
        .ok_or_else(|| "expected a size from 1 to 512M, such as 128M".to_owned())
}

impl Reading {
    pub fn open(&self, path: &Path) -> Result<Input> {
        let options = ReadOptions::default()
            .with_max_line_length(self.max_line_length)
            .with_threads(self.threads.unwrap_or_default());
        let options = self
            .encoding
            .iter()
            .try_fold(options, |options, label| options.with_encoding(label))?;
        let input = if is_standard_stream(path) {
            Input::stream("<stdin>", std::io::stdin())
        } else {
            Input::file(path)?
        };
        Ok(input.with_options(options))
    }
}

pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new(STANDARD_STREAM)
}

pub fn create(path: &Path) -> Result<Output<'static>> {
    if is_standard_stream(path) {
        return Ok(Output::stream("<stdout>", std::io::stdout()));
    }
    crate::interrupt::clean_up_on_signals();
    Output::file(path)
}

/// Like [`create`], for something that cannot stand in for the files that it is made from.
pub fn create_apart(path: &Path, inputs: &[&Path]) -> Result<Output<'static>> {
    let target = path.canonicalize().ok().filter(|target| target.is_file());
    if inputs.iter().any(|input| target.is_some() && input.canonicalize().ok() == target) {
        return Err(Error::usage("this is the input, which the output would replace")
            .in_file(path.display()));
    }
    create(path)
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
    pub fn shows(self, found: &Diagnostic) -> bool {
        found.severity >= [Severity::Info, Severity::Warning, Severity::Error][self as usize]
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
    /// Which terms each field takes: standard, metabolights, or a CvMapping XML file
    #[arg(long, value_name = "NAME|FILE", default_value = "standard")]
    mapping: PathBuf,
    /// Add a vocabulary from an OBO file, or replace the built-in PSI-MS; may be repeated
    #[arg(long, value_name = "FILE")]
    obo: Vec<PathBuf>,
}

impl Rules {
    pub fn validator(&self) -> Result<Validator> {
        let validator = Validator::default()
            .with_strict(self.strict)
            .with_ignored(self.ignore.iter().copied())
            .with_mapping(Mapping::named(&self.mapping)?);
        self.obo.iter().try_fold(validator, |validator, path| {
            Ok(validator.with_ontology(Ontology::open(path)?))
        })
    }
}
