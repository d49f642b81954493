//! `mztab explain`.

use std::io::{self, Write};

use clap::Args;
use mztab_io::{Code, Result};

use crate::hints;
use crate::terminal::{Status, print};

#[derive(Args)]
pub struct Arguments {
    /// The code of a diagnostic; without one, all rules are listed
    code: Option<Code>,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    match arguments.code {
        Some(code) => print(|out| describe(out, code))?,
        None => print(list_all)?,
    }
    Ok(Status::Done)
}

fn list_all(out: &mut dyn Write) -> io::Result<()> {
    for code in Code::ALL {
        writeln!(out, "{code:<30} {:<8} {}", code.severity(), code.summary())?;
    }
    Ok(())
}

pub fn describe(out: &mut dyn Write, code: Code) -> io::Result<()> {
    let strict =
        if code.strict_severity() == code.severity() { "" } else { "; error with --strict" };
    writeln!(out, "{code}: {}\n\n{}\n", code.summary(), code.explanation())?;
    if let Some(hint) = hints::for_rule(code) {
        writeln!(out, "Help: {hint}")?;
    }
    writeln!(out, "Severity: {}{strict}\nSee: {}", code.severity(), code.section())
}
