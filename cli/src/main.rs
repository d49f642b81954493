//! The `mztab` command. All that it does is a call to `mztab-io` or `mztab-validate`.

mod arguments;
mod commands;
mod in_passing;
mod interrupt;
mod jmztab_m;
mod progress;
mod render;
mod report;
#[cfg(feature = "serve")]
mod server;

use std::io::Write;
use std::process::ExitCode;

use arguments::{Arguments, Command};
use clap::Parser;
use mztab_io::{Error, ErrorKind};

/// How a command ended, by rising exit status.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Done,
    /// There are errors or differences.
    Found,
    Failed,
}

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if that is closed.
fn remark(text: impl std::fmt::Display) {
    let _ = writeln!(std::io::stderr(), "mztab: {text}");
}

/// The reader of our output has seen enough, as `head` does.
fn is_closed_pipe(error: &Error) -> bool {
    error.kind() == ErrorKind::Io(std::io::ErrorKind::BrokenPipe)
}

fn main() -> ExitCode {
    let result =
        match Arguments::parse_from(commands::jmztab_m::with_long_flags(std::env::args_os()))
            .command
        {
            Command::Validate(arguments) => commands::validate::run(&arguments),
            Command::Convert(arguments) => commands::convert::run(&arguments),
            Command::Info(arguments) => commands::info::run(&arguments),
            Command::Fix(arguments) => commands::fix::run(&arguments),
            Command::Explain(arguments) => commands::explain::run(&arguments),
            Command::Export(arguments) => commands::export::run(&arguments),
            Command::Import(arguments) => commands::import::run(&arguments),
            Command::Report(arguments) => commands::report::run(&arguments),
            #[cfg(feature = "serve")]
            Command::Serve(arguments) => server::run(arguments),
            Command::JmztabM(arguments) => commands::jmztab_m::run(&arguments),
            Command::Completions(arguments) => commands::completions::run(&arguments),
            Command::Diff(arguments) => commands::diff::run(&arguments),
        };
    ExitCode::from(match result {
        Ok(status) => status,
        Err(error) if is_closed_pipe(&error) => Status::Done,
        Err(error) => {
            remark(error);
            Status::Failed
        }
    } as u8)
}
