//! `mztab validate`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use mztab_io::{Diagnostic, Input, Result};
use mztab_validate::Report;
use serde_json::{Value, json};

use super::{print, print_json};
use crate::arguments::{Level, Reading, Rules};
use crate::{Status, progress, remark, render};

const SHOWN_AS_TEXT: usize = 100;

#[derive(Args)]
pub struct Arguments {
    /// The files to check
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// How to print the diagnostics
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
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
enum Format {
    Text,
    Json,
    /// Workflow commands, which GitHub Actions shows as annotations
    Github,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let (validator, mut status, mut files) =
        (arguments.rules.validator()?, Status::Done, Vec::new());
    for path in &arguments.files {
        let checked = arguments.reading.open(path).map(Input::for_one_pass).and_then(|input| {
            Ok((progress::showing(&input, || validator.validate(&input))?, input))
        });
        match checked {
            Ok((report, input)) => {
                status = status.max(if report.is_valid() { Status::Done } else { Status::Found });
                files.extend(arguments.present(&path.display().to_string(), &input, &report)?);
            }
            // The other files are still checked.
            Err(error) => {
                status = Status::Failed;
                remark(&error);
                let counts = mztab_validate::Counts::default();
                files.push(json!({"path": path.display().to_string(), "version": null, "valid": false, "counts": counts, "diagnostics": [], "failure": error.to_string()}));
            }
        }
    }
    if arguments.format == Format::Json {
        print_json(&json!({ "files": files }))?;
    }
    Ok(status)
}

impl Arguments {
    /// The diagnostics to show, in order, and how many the cap hides.
    fn shown<'a>(&self, report: &'a Report) -> (Vec<&'a Diagnostic>, usize) {
        let found: Vec<_> =
            report.diagnostics.iter().filter(|found| self.level.shows(found)).collect();
        let cap = self
            .max_diagnostics
            .or((self.format == Format::Text).then_some(SHOWN_AS_TEXT))
            .filter(|cap| *cap > 0);
        let shown = render::gravest(&found, cap.unwrap_or(usize::MAX));
        let hidden = found.len() - shown.len();
        (shown, hidden)
    }

    /// Prints one file's report; or for JSON gives it, to be printed with the others.
    fn present(&self, path: &str, input: &Input, report: &Report) -> Result<Option<Value>> {
        let (shown, hidden) = self.shown(report);
        if self.format == Format::Json {
            let (version, vocabularies) = (report.version.to_string(), &report.vocabularies);
            return Ok(Some(
                json!({"path": path, "version": version, "valid": report.is_valid(), "counts": report.counts(), "vocabularies": vocabularies, "diagnostics": shown}),
            ));
        }
        print(|mut out| {
            match self.format {
                Format::Github => {
                    shown.iter().try_for_each(|found| render::github(&mut out, path, found))?
                }
                _ => render::snippets(&mut out, input, &shown)?,
            }
            if hidden > 0 {
                writeln!(out, "{hidden} more not shown; --max-diagnostics 0 shows all")?;
            }
            render::summary(&mut out, input.name(), report)
        })
        .map(|()| None)
    }
}
