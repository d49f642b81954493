//! `mztab report`.

use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use mztab_io::Result;

use crate::files::create_apart;
use crate::options::{Level, Reading, Rules};
use crate::progress;
use crate::terminal::Status;

#[derive(Args)]
pub struct Arguments {
    /// The file to report on
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// The page to write
    #[arg(short, long, value_name = "OUT.html")]
    output: PathBuf,
    /// The lowest severity to show. The verdict counts all
    #[arg(long, value_enum, default_value = "info")]
    level: Level,
    #[command(flatten)]
    rules: Rules,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let input = arguments.reading.open(&arguments.input)?;
    let validator = arguments.rules.validator()?;
    let mut output = create_apart(&arguments.output, &[&arguments.input])?;
    let lowest = arguments.level.severity();
    let page = progress::showing(&input, || mztab_report::page(&input, &validator, lowest))?;
    output.write_all(page.as_bytes())?;
    output.finish()?;
    Ok(Status::Done)
}
