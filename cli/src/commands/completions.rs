//! `mztab completions`.

use clap::{Args, CommandFactory};
use clap_complete::Shell;
use mztab_io::Result;

use crate::Status;

#[derive(Args)]
pub struct Arguments {
    /// The shell
    shell: Shell,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    // Into memory first, since the generator panics on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(
        arguments.shell,
        &mut crate::Arguments::command(),
        "mztab",
        &mut script,
    );
    super::print(|out| out.write_all(&script)).map(|()| Status::Done)
}
