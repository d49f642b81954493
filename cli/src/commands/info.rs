//! `mztab info`.

use std::path::PathBuf;

use clap::Args;
use mztab_io::support::{counted, listed, printable};
use mztab_io::{FileSummary, Form, Input, MetadataLines, Result};
use mztab_model::spec::Shape;
use mztab_model::support::split_references;
use mztab_model::v2_1::fields::{metadata as key, software, study_variable as variable};
use mztab_model::{Parameter, Version};
use serde_json::{Map, Value, json};

use super::{print, print_json};
use crate::arguments::{Format, Reading};
use crate::{Status, progress};

#[derive(Args)]
pub struct Arguments {
    /// The file to describe
    file: PathBuf,
    /// How to print it
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let input = arguments.reading.open(&arguments.file).map(Input::for_one_pass)?;
    let summary = progress::showing(&input, || FileSummary::of(&input))?;
    let info = Info::of(&summary);
    match arguments.format {
        Format::Json => print_json(&info.to_json(&summary))?,
        Format::Text => print(|out| {
            info.lines(&summary)
                .iter()
                .try_for_each(|(label, text)| writeln!(out, "{label:<12}{}", printable(text)))
        })?,
    }
    Ok(Status::Done)
}

struct Info<'a> {
    form: &'static str,
    declared: Option<&'a str>,
    id: Option<&'a str>,
    title: Option<&'a str>,
    software: Vec<String>,
    /// How many of each kind of element there are.
    elements: Vec<(&'static str, usize)>,
    /// Each variable's name, and its number of assays.
    variables: Vec<(&'a str, usize)>,
}

fn variables(lines: &MetadataLines) -> Vec<(&str, usize)> {
    let entries: Vec<_> = lines
        .entries()
        .iter()
        .filter(|entry| {
            entry.path().first().is_some_and(|step| step.field.name == key::STUDY_VARIABLE)
        })
        .collect();
    let each = entries.chunk_by(|a, b| a.id() == b.id()).map(|own| {
        let values = |field| {
            own.iter()
                .filter(move |entry| entry.is(&[key::STUDY_VARIABLE, field]))
                .map(|entry| entry.value())
        };
        (
            values(variable::NAME).chain(values(variable::DESCRIPTION)).next().unwrap_or("unnamed"),
            values(variable::ASSAY_REFS).flat_map(split_references).count(),
        )
    });
    each.collect()
}

impl<'a> Info<'a> {
    fn of(summary: &'a FileSummary) -> Self {
        let lines = summary.metadata();
        let value = |name| {
            lines.entries().iter().find(|entry| entry.is(&[name])).map(|entry| entry.value())
        };
        let programs = lines
            .of(&[key::SOFTWARE, software::PARAMETER])
            .filter_map(|entry| entry.value().parse::<Parameter>().ok());
        let kinds =
            summary.version().spec().metadata.iter().filter(|field| field.shape == Shape::Elements);
        Self {
            form: if summary.form() == Form::Json { "json" } else { "tab" },
            declared: value(key::VERSION),
            id: value(key::ID),
            title: value(key::TITLE),
            software: programs
                .map(|program| format!("{} {}", program.name, program.value).trim().to_owned())
                .collect(),
            elements: kinds
                .map(|field| (field.key, lines.ids(field.key).len()))
                .filter(|kind| kind.1 > 0)
                .collect(),
            variables: variables(lines),
        }
    }

    fn to_json(&self, summary: &FileSummary) -> Value {
        let tables = summary.tables().map(|(header, rows)| {
            (
                header.table().prefix.to_owned(),
                json!({"rows": rows, "columns": header.columns().len()}),
            )
        });
        json!({
            "version": summary.version().to_string(),
            "declared_version": self.declared,
            "form": self.form,
            "encoding": summary.encoding(),
            "id": self.id,
            "title": self.title,
            "software": self.software,
            "elements": self.elements.iter().map(|(key, count)| ((*key).to_owned(), json!(count))).collect::<Map<_, _>>(),
            "study_variables": self.variables.iter().map(|(name, assays)| json!({"name": name, "assays": assays})).collect::<Vec<_>>(),
            "tables": tables.collect::<Map<_, _>>(),
            "unknown_lines": summary.unknown_prefixes().map(|(prefix, lines)| (prefix.to_owned(), json!(lines))).collect::<Map<_, _>>(),
        })
    }

    fn lines(&self, summary: &FileSummary) -> Vec<(&'static str, String)> {
        let note =
            match self.declared.filter(|declared| *declared != summary.version().spec().name) {
                _ if summary.version() == Version::V1_0Draft => {
                    " (the pre-release draft of mzTab 1.0)".to_owned()
                }
                declared => declared
                    .map_or(String::new(), |declared| format!(" (the file says {declared})")),
            };
        let mut lines = vec![
            ("Version", format!("{}{note}", summary.version())),
            ("Form", format!("{}, {}", self.form, summary.encoding())),
            ("ID", self.id.unwrap_or_default().to_owned()),
            ("Title", self.title.unwrap_or_default().to_owned()),
            ("Software", listed(&self.software)),
            (
                "Metadata",
                self.elements
                    .iter()
                    .map(|(key, count)| format!("{count} {key}"))
                    .collect::<Vec<_>>()
                    .join(", "),
            ),
            (
                "Variables",
                listed(self.variables.iter().map(|(name, assays)| {
                    format!("{name} ({})", counted(*assays as u64, "assay"))
                })),
            ),
        ];
        lines.extend(summary.tables().map(|(header, rows)| {
            (
                header.table().prefix,
                format!(
                    "{}, {}",
                    counted(rows, "row"),
                    counted(header.columns().len() as u64, "column")
                ),
            )
        }));
        lines.push((
            "Unknown",
            listed(
                summary
                    .unknown_prefixes()
                    .map(|(prefix, count)| format!("{prefix} ({})", counted(count, "line"))),
            ),
        ));
        lines.retain(|line| !line.1.is_empty());
        lines
    }
}
