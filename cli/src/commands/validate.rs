//! `mztab validate`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use mztab_io::{Certainty, Diagnostic, Error, Input, Result};
use mztab_validate::{Counts, Report, Validator};
use serde_json::{Value, json};

use crate::options::{Level, Reading, Rules};
use crate::terminal::{Status, print, print_json, remark};
use crate::{hints, progress, render};

const SHOWN_AS_TEXT: usize = 100;

#[derive(Args)]
pub struct Arguments {
    /// The files to check
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// How to print the diagnostics
    #[arg(long, value_enum, default_value = "text")]
    format: Presentation,
    /// The lowest severity to show. Totals and the exit status count all
    #[arg(long, value_enum, default_value = "info")]
    level: Level,
    /// The most diagnostics to show per file, the gravest first; 0 shows all [default: 100 as text, else all]
    #[arg(long, value_name = "N")]
    max_diagnostics: Option<usize>,
    #[command(flatten)]
    rules: Rules,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Presentation {
    Text,
    Json,
    /// Workflow commands, which GitHub Actions shows as annotations
    Github,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let validator = arguments.rules.validator()?;
    let mut status = Status::Done;
    let mut files_as_json = Vec::new();
    for path in &arguments.files {
        let (input, report) = match arguments.check(path, &validator) {
            Ok(checked) => checked,
            // The other files are still checked.
            Err(error) => {
                status = Status::Failed;
                remark(hints::described(&error));
                files_as_json.push(failure_as_json(path, &error));
                continue;
            }
        };
        status = status.max(Status::found_if(!report.is_valid()));
        match arguments.format {
            Presentation::Json => files_as_json.push(arguments.as_json(path, &report)),
            Presentation::Text | Presentation::Github => {
                print(|out| arguments.write(out, path, &input, &report))?
            }
        }
    }
    if arguments.format == Presentation::Json {
        print_json(&json!({ "files": files_as_json }))?;
    }
    Ok(status)
}

fn failure_as_json(path: &Path, error: &Error) -> Value {
    json!({
        "path": path.display().to_string(),
        "version": null,
        "valid": false,
        "counts": Counts::default(),
        "diagnostics": [],
        "failure": hints::described(error),
    })
}

impl Arguments {
    fn check(&self, path: &Path, validator: &Validator) -> Result<(Input, Report)> {
        let mut input = self.reading.open(path)?;
        if self.rules.recipient.is_none() {
            input = input.for_one_pass();
        }
        let mut report = progress::showing(&input, || validator.validate(&input))?;
        hints::name_flags(&mut report.diagnostics);
        Ok((input, report))
    }

    /// As many of the diagnostics as are to be shown.
    fn capped<'a>(&self, diagnostics: Vec<&'a Diagnostic>) -> Vec<&'a Diagnostic> {
        match (self.max_diagnostics, self.format) {
            (None, Presentation::Text) => render::gravest(&diagnostics, SHOWN_AS_TEXT),
            (None | Some(0), _) => diagnostics,
            (Some(most), _) => render::gravest(&diagnostics, most),
        }
    }

    fn as_json(&self, path: &Path, report: &Report) -> Value {
        let mut file = json!({
            "path": path.display().to_string(),
            "version": report.version.to_string(),
            "valid": report.is_valid(),
            "counts": report.counts(),
            "repairable": {
                "safe": report.repairable(Certainty::Safe),
                "guess": report.repairable(Certainty::Guess),
            },
            "vocabularies": report.vocabularies,
            "diagnostics": self.capped(self.level.select(report)),
        });
        if let Some(recipient) = report.recipient {
            file["recipient"] = recipient.name().into();
        }
        file
    }

    fn write(
        &self,
        out: &mut dyn Write,
        path: &Path,
        input: &Input,
        report: &Report,
    ) -> io::Result<()> {
        let selected = self.level.select(report);
        let count = selected.len();
        let shown = self.capped(selected);
        if self.format == Presentation::Github {
            for found in &shown {
                render::github(out, &path.display().to_string(), found)?;
            }
        } else {
            render::snippets(out, input, &shown)?;
        }
        if count > shown.len() {
            writeln!(out, "{} more not shown; --max-diagnostics 0 shows all", count - shown.len())?;
        }
        render::summary(out, input.name(), report)
    }
}
