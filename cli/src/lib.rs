//! The `mztab` command. All that it does is a call to one of the libraries.
//!
//! It is a library itself only so that the Python package can offer the command too.

mod arguments;
mod commands;
mod files;
mod hints;
mod in_passing;
mod interrupt;
mod interview;
#[cfg(feature = "arrow")]
mod isa_tab;
mod jmztab_m;
mod listing;
mod options;
mod progress;
mod render;
#[cfg(feature = "serve")]
mod server;
mod terminal;

use std::ffi::OsString;

use clap::{CommandFactory, Parser};
use mztab_io::Result;

use self::arguments::{Arguments, Command};
use crate::terminal::{Status, is_closed_pipe, remark};

/// Runs a command line, whose first word is the program, and gives the exit status.
#[doc(hidden)]
pub fn main(words: impl Iterator<Item = OsString>) -> u8 {
    mztab_io::grid::keep_quiet_on_damaged_files();
    let words = commands::jmztab_m::with_long_flags(words);
    let status = match run(Arguments::parse_from(words).command) {
        Ok(status) => status,
        Err(error) if is_closed_pipe(&error) => Status::Done,
        Err(error) => {
            remark(hints::described(&error));
            Status::Failed
        }
    };
    status as u8
}

fn run(command: Command) -> Result<Status> {
    match command {
        Command::Validate(arguments) => commands::validate::run(&arguments),
        Command::Convert(arguments) => commands::convert::run(&arguments),
        Command::Info(arguments) => commands::info::run(&arguments),
        Command::Fix(arguments) => commands::fix::run(&arguments),
        Command::Edit(arguments) => commands::edit::run(&arguments),
        Command::Explain(arguments) => commands::explain::run(&arguments),
        Command::Term(arguments) => commands::term::run(&arguments),
        Command::Diff(arguments) => commands::diff::run(&arguments),
        #[cfg(feature = "arrow")]
        Command::Export(arguments) => commands::export::run(&arguments),
        #[cfg(feature = "arrow")]
        Command::Import(arguments) => commands::import::run(&arguments),
        Command::Report(arguments) => commands::report::run(&arguments),
        #[cfg(feature = "serve")]
        Command::Serve(arguments) => commands::serve::run(&arguments),
        Command::JmztabM(arguments) => commands::jmztab_m::run(&arguments),
        Command::Completions(arguments) => {
            commands::completions::run(&arguments, Arguments::command())
        }
        Command::Man(arguments) => commands::man::run(&arguments, Arguments::command()),
    }
}
