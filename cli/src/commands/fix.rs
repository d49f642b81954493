//! `mztab fix`.

use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use mztab_io::support::{counted, printable};
use mztab_io::{Output, Result, Severity};
use mztab_validate::Fixed;

use super::print;
use crate::arguments::{FormName, Reading, Rules, create, form_of, is_standard_stream};
use crate::{Status, progress, render};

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
    let (input, validator) =
        (arguments.reading.open(&arguments.input)?, arguments.rules.validator()?);
    let form = form_of(arguments.to, arguments.output.as_ref().unwrap_or(&arguments.input));
    let path = arguments.output.as_ref().filter(|_| !arguments.check);
    let output = path.map_or(Ok(Output::discard()), |path| create(path))?;
    let fixed = progress::showing(&input, || validator.fix(&input, output, form))?;
    let list = |out: &mut dyn Write| list(out, input.name(), &fixed, arguments.check);
    if path.is_some_and(|path| is_standard_stream(path)) {
        list(&mut std::io::stderr())?
    } else {
        print(list)?
    }
    Ok(Status::Done)
}

fn list(out: &mut dyn Write, name: &str, fixed: &Fixed, dry_run: bool) -> std::io::Result<()> {
    let done = if dry_run { "would fix" } else { "fixed" };
    fixed.repaired.iter().try_for_each(|found| writeln!(out, "{done}: {found}"))?;
    let left = fixed.remaining.diagnostics.iter().filter(|found| found.severity > Severity::Info);
    left.into_iter().try_for_each(|found| writeln!(out, "left: {found}"))?;
    let places = counted(fixed.repaired.iter().map(|found| found.count).sum(), "place");
    writeln!(
        out,
        "{}: {done} {places}; left, by the lines of the output: {}",
        printable(name),
        render::totals(&fixed.remaining)
    )
}
