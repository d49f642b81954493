//! The `mztab` command.

use std::env;
use std::process::ExitCode;

fn main() -> ExitCode {
    ExitCode::from(mztab_cli::main(env::args_os()))
}
