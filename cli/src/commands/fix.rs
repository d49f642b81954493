//! `mztab fix`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use mztab_io::wording::{counted, printable};
use mztab_io::{Output, Result};
use mztab_validate::Fixed;

use crate::files::{create, is_standard_stream};
use crate::options::{FormName, Level, Reading, Rules, form_of};
use crate::progress;
use crate::terminal::{Status, print};

#[derive(Args)]
pub struct Arguments {
    /// The file to repair
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// The file to write, which may be IN
    #[arg(short, long, value_name = "OUT", required_unless_present = "check")]
    output: Option<PathBuf>,
    /// Only list what would be repaired and what would be left
    #[arg(long)]
    check: bool,
    /// The form to write [default: JSON if OUT ends in .json, else tab]
    #[arg(long, value_enum, value_name = "FORM")]
    to: Option<FormName>,
    #[command(flatten)]
    rules: Rules,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let input = arguments.reading.open(&arguments.input)?;
    let validator = arguments.rules.validator()?;
    let form = form_of(arguments.to, arguments.output.as_ref().unwrap_or(&arguments.input));
    let path = if arguments.check { None } else { arguments.output.as_deref() };
    let output = match path {
        Some(path) => create(path)?,
        None => Output::discard(),
    };
    let fixed = progress::showing(&input, || validator.fix(&input, output, form))?;

    let done = if arguments.check { "would fix" } else { "fixed" };
    if path.is_some_and(is_standard_stream) {
        list(&mut io::stderr(), input.name(), &fixed, done)?;
    } else {
        print(|out| list(out, input.name(), &fixed, done))?;
    }
    Ok(Status::Done)
}

fn list(out: &mut dyn Write, name: &str, fixed: &Fixed, done: &str) -> io::Result<()> {
    let mut places = 0;
    for found in &fixed.repaired {
        writeln!(out, "{done}: {found}")?;
        places += found.count;
    }
    for found in Level::Warning.select(&fixed.remaining) {
        writeln!(out, "left: {found}")?;
    }
    let places = counted(places, "place");
    let left = fixed.remaining.counts();
    writeln!(out, "{}: {done} {places}; left, by the lines of the output: {left}", printable(name))
}
