//! `mztab info`.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use mztab_io::wording::{counted, listed, printable};
use mztab_io::{Entry, FileSummary, Form, MetadataLines, Result};
use mztab_model::spec::Shape;
use mztab_model::text::split_references;
use mztab_model::v2_1::fields::{metadata as key, software, study_variable as variable};
use mztab_model::{Parameter, Version};
use serde::Serialize;
use serde_json::{Map, Value, json};

use crate::options::{Format, Reading};
use crate::progress;
use crate::terminal::{Status, print, print_json};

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
    let input = arguments.reading.open(&arguments.file)?.for_one_pass();
    let summary = progress::showing(&input, || FileSummary::of(&input))?;
    let info = Info::of(&summary);
    match arguments.format {
        Format::Json => print_json(&info.to_json())?,
        Format::Text => print(|out| info.write(out))?,
    }
    Ok(Status::Done)
}

struct Info<'a> {
    summary: &'a FileSummary,
    form: &'static str,
    declared_version: Option<&'a str>,
    id: Option<&'a str>,
    title: Option<&'a str>,
    software: Vec<String>,
    /// How many of each kind of element there are.
    elements: Vec<(&'static str, usize)>,
    variables: Vec<Variable<'a>>,
}

#[derive(Serialize)]
struct Variable<'a> {
    name: &'a str,
    assays: u64,
}

impl<'a> Info<'a> {
    fn of(summary: &'a FileSummary) -> Self {
        let lines = summary.metadata();
        let value = |name| lines.entries().iter().find(|entry| entry.is(&[name])).map(Entry::value);
        Self {
            summary,
            form: if summary.form() == Form::Json { "json" } else { "tab" },
            declared_version: value(key::VERSION),
            id: value(key::ID),
            title: value(key::TITLE),
            software: programs(lines),
            elements: element_counts(lines),
            variables: variables(lines),
        }
    }

    fn to_json(&self) -> Value {
        let mut elements = Map::new();
        for (key, count) in &self.elements {
            elements.insert((*key).to_owned(), json!(count));
        }
        let mut tables = Map::new();
        for (header, rows) in self.summary.tables() {
            let size = json!({"rows": rows, "columns": header.columns().len()});
            tables.insert(header.table().prefix.to_owned(), size);
        }
        json!({
            "version": self.summary.version().to_string(),
            "declared_version": self.declared_version,
            "form": self.form,
            "encoding": self.summary.encoding(),
            "id": self.id,
            "title": self.title,
            "software": self.software,
            "elements": elements,
            "study_variables": self.variables,
            "tables": tables,
            "unknown_lines": BTreeMap::from_iter(self.summary.unknown_prefixes()),
        })
    }

    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut line = |label: &str, text: &str| {
            if text.is_empty() { Ok(()) } else { writeln!(out, "{label:<12}{}", printable(text)) }
        };
        line("Version", &self.version_in_words())?;
        line("Form", &format!("{}, {}", self.form, self.summary.encoding()))?;
        line("ID", self.id.unwrap_or_default())?;
        line("Title", self.title.unwrap_or_default())?;
        line("Software", &listed(&self.software))?;

        let elements: Vec<_> =
            self.elements.iter().map(|(key, count)| format!("{count} {key}")).collect();
        line("Metadata", &elements.join(", "))?;
        let variables = self
            .variables
            .iter()
            .map(|variable| with_count(variable.name, variable.assays, "assay"));
        line("Variables", &listed(variables))?;
        for (header, rows) in self.summary.tables() {
            let columns = counted(header.columns().len() as u64, "column");
            line(header.table().prefix, &format!("{}, {columns}", counted(rows, "row")))?;
        }
        let unknown = self
            .summary
            .unknown_prefixes()
            .map(|(prefix, count)| with_count(prefix, count, "line"));
        line("Unknown", &listed(unknown))
    }

    fn version_in_words(&self) -> String {
        let version = self.summary.version();
        match self.declared_version {
            _ if version == Version::V1_0Draft => {
                format!("{version} (the pre-release draft of mzTab 1.0)")
            }
            Some(declared) if declared != version.spec().name => {
                format!("{version} (the file says {declared})")
            }
            _ => version.to_string(),
        }
    }
}

fn with_count(name: &str, count: u64, noun: &str) -> String {
    format!("{name} ({})", counted(count, noun))
}

fn programs(lines: &MetadataLines) -> Vec<String> {
    let mut programs = Vec::new();
    for entry in lines.of(&[key::SOFTWARE, software::PARAMETER]) {
        if let Ok(Parameter { name, value, .. }) = entry.value().parse() {
            programs.push(format!("{name} {value}").trim().to_owned());
        }
    }
    programs
}

fn element_counts(lines: &MetadataLines) -> Vec<(&'static str, usize)> {
    let mut counts = Vec::new();
    for field in lines.version().spec().metadata {
        let count = lines.ids(field.key).len();
        if field.shape == Shape::Elements && count > 0 {
            counts.push((field.key, count));
        }
    }
    counts
}

fn variables(lines: &MetadataLines) -> Vec<Variable<'_>> {
    let is_of_a_variable = |entry: &&Entry| {
        entry.path().first().is_some_and(|step| step.field.name == key::STUDY_VARIABLE)
    };
    let entries: Vec<_> = lines.entries().iter().filter(is_of_a_variable).collect();
    let mut variables = Vec::new();
    for own in entries.chunk_by(|one, next| one.id() == next.id()) {
        let mut names = values_of(own, variable::NAME).chain(values_of(own, variable::DESCRIPTION));
        let assays = values_of(own, variable::ASSAY_REFS).flat_map(split_references).count();
        variables.push(Variable { name: names.next().unwrap_or("unnamed"), assays: assays as u64 });
    }
    variables
}

fn values_of<'a>(of_variable: &[&'a Entry], field: &str) -> impl Iterator<Item = &'a str> {
    let entries =
        of_variable.iter().copied().filter(move |entry| entry.is(&[key::STUDY_VARIABLE, field]));
    entries.map(Entry::value)
}
