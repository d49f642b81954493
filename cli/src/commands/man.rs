//! `mztab man`.

use std::fs;
use std::path::PathBuf;

use clap::Args;
use mztab_io::{Error, Result};

use crate::terminal::Status;

#[derive(Args)]
pub struct Arguments {
    /// The folder to write them to
    #[arg(short, long, value_name = "FOLDER")]
    output: PathBuf,
}

pub fn run(arguments: &Arguments, command: clap::Command) -> Result<Status> {
    let folder = &arguments.output;
    let named = |error| Error::from(error).in_file(folder.display());
    fs::create_dir_all(folder).map_err(named)?;
    clap_mangen::generate_to(command, folder).map_err(named)?;
    Ok(Status::Done)
}
