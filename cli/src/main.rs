//! The `mztab` command. All that it does is a call to one of the libraries.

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

use std::env;
use std::panic;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use mztab_io::Result;

use self::arguments::{Arguments, Command};
use crate::terminal::{Status, is_closed_pipe, remark};

fn main() -> ExitCode {
    keep_quiet_on_damaged_files();
    let words = commands::jmztab_m::with_long_flags(env::args_os());
    let status = match run(Arguments::parse_from(words).command) {
        Ok(status) => status,
        Err(error) if is_closed_pipe(&error) => Status::Done,
        Err(error) => {
            remark(hints::described(&error));
            Status::Failed
        }
    };
    ExitCode::from(status as u8)
}

/// The decoders of Parquet and xlsx may panic on some damaged files. Reading turns that into an error.
fn keep_quiet_on_damaged_files() {
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if !mztab_io::grid::is_catching_panics() {
            usual(info);
        }
    }));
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
    }
}
