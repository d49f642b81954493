//! The command line as a whole.

use clap::{Parser, Subcommand};

use crate::commands;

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
    Validate(commands::validate::Arguments),
    /// Writes a file as tab or JSON, in its own version or another
    #[command(after_help = "Example:\n  mztab convert study.mztab -o study.json")]
    Convert(commands::convert::Arguments),
    /// Shows a file's version, design and tables
    #[command(after_help = "Example:\n  mztab info study.mztab")]
    Info(commands::info::Arguments),
    /// Repairs a file, and asks for what only you know
    #[command(after_help = "Example:\n  mztab fix study.mztab -o fixed.mztab")]
    Fix(commands::fix::Arguments),
    /// Changes a file's metadata, and nothing else
    #[command(
        after_help = "Example:\n  mztab edit study.mztab --set \"title=Roasted coffee\" -o edited.mztab"
    )]
    Edit(commands::edit::Arguments),
    /// Says what a rule checks and how to satisfy it
    #[command(after_help = "Example:\n  mztab explain duplicate-id")]
    Explain(commands::explain::Arguments),
    /// Finds vocabulary terms, and prints them ready to paste
    #[command(after_help = "Example:\n  mztab term exactive --key instrument[1]-name")]
    Term(commands::term::Arguments),
    /// Lists the differences in content between two files
    #[command(after_help = "Example:\n  mztab diff expected.mztab actual.json --tolerance 1e-6")]
    Diff(commands::diff::Arguments),
    /// Writes tables as TSV, CSV, Parquet or xlsx, or a study as ISA-Tab
    #[cfg(feature = "arrow")]
    #[command(after_help = "Example:\n  mztab export study.mztab --table matrix -o matrix.tsv")]
    Export(commands::export::Arguments),
    /// Makes an mzTab-M file from the feature table of MZmine, MS-DIAL, xcms or another program
    #[cfg(feature = "arrow")]
    #[command(
        after_help = "Example:\n  mztab import features.csv --samples samples.csv --polarity positive \\\n    --software \"MZmine 4.3\" --unit \"peak area\" --rt-unit minutes -o imported.mztab"
    )]
    Import(Box<commands::import::Arguments>),
    /// Makes a self-contained page with the verdict, the diagnostics, the design and plots
    #[command(after_help = "Example:\n  mztab report study.mztab -o report.html")]
    Report(commands::report::Arguments),
    /// Runs the web validator and its REST routes on this machine
    #[cfg(feature = "serve")]
    #[command(after_help = "Example:\n  mztab serve --port 0")]
    Serve(commands::serve::Arguments),
    /// Takes the flags of jmzTab-m, and answers in its manner
    #[command(name = commands::jmztab_m::NAME, after_help = "Example:\n  mztab jmztab-m -c study-2.0.mztab -level Error")]
    JmztabM(commands::jmztab_m::Arguments),
    /// Prints the completion script for a shell
    #[command(after_help = "Example:\n  mztab completions bash")]
    Completions(commands::completions::Arguments),
    /// Writes a man page for each command
    #[command(after_help = "Example:\n  mztab man -o man1")]
    Man(commands::man::Arguments),
}
