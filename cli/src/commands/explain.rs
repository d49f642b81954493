//! `mztab explain`.

use clap::Args;
use mztab_io::{Code, Result};

use super::print;
use crate::Status;

#[derive(Args)]
pub struct Arguments {
    /// The code of a diagnostic; without one, all rules are listed
    code: Option<Code>,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    print(|out| match arguments.code {
        Some(code) => describe(out, code),
        None => Code::ALL.iter().try_for_each(|code| {
            writeln!(out, "{code:<30} {:<8} {}", code.severity(), code.summary())
        }),
    })
    .map(|()| Status::Done)
}

pub fn describe(out: &mut dyn std::io::Write, code: Code) -> std::io::Result<()> {
    let strict =
        if code.strict_severity() == code.severity() { "" } else { "; error with --strict" };
    writeln!(out, "{code}: {}\n\n{}\n", code.summary(), code.explanation())?;
    writeln!(out, "Severity: {}{strict}\nSee: {}", code.severity(), code.section())
}
