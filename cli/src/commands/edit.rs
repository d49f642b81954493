//! `mztab edit`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::{ArgGroup, Args};
use mztab_io::wording::{counted, listed, printable};
use mztab_io::{FileSummary, Input, Result};
use mztab_validate::{Changes, Edited};

use crate::files::{self, create, is_standard_stream};
use crate::listing::{self, Mood};
use crate::options::{FormName, Reading, Terms, Values, form_of};
use crate::terminal::{Status, print, remark};
use crate::{in_passing, progress};

#[derive(Args)]
#[command(group = ArgGroup::new("changes").args(["set", "unset", "metadata", "samples"]).required(true).multiple(true))]
pub struct Arguments {
    /// The file to change
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// The file to write, which may be IN
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// The form to write [default: JSON if OUT ends in .json, else tab]
    #[arg(long, value_enum, value_name = "FORM")]
    to: Option<FormName>,
    #[command(flatten)]
    values: Values,
    /// Remove a key; may be repeated
    #[arg(long, value_name = "KEY", help_heading = "Metadata")]
    unset: Vec<String>,
    /// Add or update samples, run locations and the design from a sample sheet; give it twice for the a_ and s_ files of ISA
    #[arg(long, value_name = "SHEET", help_heading = "Metadata")]
    samples: Vec<PathBuf>,
    #[command(flatten)]
    terms: Terms,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let input = arguments.reading.open(&arguments.input)?;
    let validator = arguments.terms.validator()?;
    let mut changes = Changes::default();
    add_sheets(&arguments.samples, &input, &mut changes)?;
    arguments.values.add_to(&mut changes)?;
    for key in &arguments.unset {
        changes.unset(key);
    }

    // Before editing, since the output may take the input's place.
    let before = in_passing::validate(&input)?;
    let form = form_of(arguments.to, &arguments.output);
    let output = create(&arguments.output)?;
    let edited = progress::showing(&input, || validator.edit(&input, output, form, &changes))?;
    if is_standard_stream(&arguments.output) {
        list(&mut io::stderr(), input.name(), &edited)?;
    } else {
        print(|out| list(out, input.name(), &edited))?;
    }
    if let Some(before) = before.filter(|_| arguments.output.is_file()) {
        in_passing::remark_on_new_errors(&Input::file(&arguments.output)?, &before)?;
    }
    Ok(Status::Done)
}

fn add_sheets(paths: &[PathBuf], input: &Input, changes: &mut Changes) -> Result<()> {
    let Some(sheet) = files::read_sheets(paths, files::open)? else { return Ok(()) };
    let names = listed(paths.iter().map(|path| path.display()));
    let remarks = sheet.add_changes(FileSummary::of(input)?.metadata(), changes);
    for text in remarks.map_err(|error| error.in_file(input.name()))? {
        remark(format_args!("{}: {text}", printable(&names)));
    }
    Ok(())
}

fn list(out: &mut dyn Write, name: &str, edited: &Edited) -> io::Result<()> {
    for found in &edited.resaved {
        listing::repair(out, found, Mood::Done)?;
    }
    for change in &edited.changes {
        listing::change(out, change, Mood::Done)?;
    }
    for columns in edited.columns.chunk_by(|(one, _), (next, _)| one == next) {
        let (prefix, _) = columns[0];
        writeln!(
            out,
            "added to {prefix}, as null: {}",
            listed(columns.iter().map(|(_, name)| name))
        )?;
    }
    writeln!(out, "{}: changed {}", printable(name), counted(edited.changes.len() as u64, "key"))
}
