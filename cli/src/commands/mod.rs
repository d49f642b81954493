//! One module per command: its arguments, and how it presents the library's result.

pub mod completions;
pub mod convert;
pub mod diff;
pub mod explain;
pub mod export;
pub mod fix;
pub mod import;
pub mod info;
pub mod jmztab_m;
pub mod report;
pub mod validate;

use std::io::{self, Write};

use mztab_io::Result;

use crate::is_closed_pipe;

/// Prints to standard output. A closed pipe is no failure, so the command keeps its own status.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = anstream::AutoStream::auto(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()).map_err(mztab_io::Error::from) {
        Err(error) if !is_closed_pipe(&error) => Err(error.in_file("<stdout>")),
        _ => Ok(()),
    }
}

fn print_json(value: &impl serde::Serialize) -> Result<()> {
    let text = serde_json::to_string_pretty(value)?;
    print(|out| writeln!(out, "{text}"))
}
