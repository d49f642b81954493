//! `mztab completions`.

use clap::Args;
use clap_complete::Shell;
use mztab_io::Result;

use crate::terminal::{Status, print};

#[derive(Args)]
pub struct Arguments {
    /// The shell
    shell: Shell,
}

pub fn run(arguments: &Arguments, mut command: clap::Command) -> Result<Status> {
    // Into memory first, since the generator panics on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut command, "mztab", &mut script);
    print(|out| out.write_all(&script))?;
    Ok(Status::Done)
}
