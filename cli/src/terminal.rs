//! Results on standard output, remarks on standard error, and the exit status.

use std::fmt::Display;
use std::io::{self, Write};

use mztab_io::{Error, ErrorKind, Result};
use serde::Serialize;

/// How a command ended, by rising exit status.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Done = 0,
    /// There are errors or differences.
    Found = 1,
    Failed = 2,
}

impl Status {
    pub fn found_if(is_found: bool) -> Self {
        if is_found { Self::Found } else { Self::Done }
    }
}

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub fn remark(text: impl Display) {
    let _ = writeln!(io::stderr(), "mztab: {text}");
}

/// The reader of our output has seen enough, as `head` does.
pub fn is_closed_pipe(error: &Error) -> bool {
    error.kind() == ErrorKind::Io(io::ErrorKind::BrokenPipe)
}

/// Prints to standard output. A closed pipe is no failure, so the command keeps its own status.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = anstream::AutoStream::auto(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::from(error).in_file("<stdout>"))
        }
        _ => Ok(()),
    }
}

pub fn print_json(value: &impl Serialize) -> Result<()> {
    let text = serde_json::to_string_pretty(value).map_err(io::Error::from)?;
    print(|out| writeln!(out, "{text}"))
}
