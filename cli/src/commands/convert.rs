//! `mztab convert`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use mztab_io::arrow::TableFormat;
use mztab_io::support::{listed, printable};
use mztab_io::{Code, Error, Loss, Result, WriteOptions};
use mztab_model::Version;

use crate::arguments::{FormName, Reading, create, form_of};
use crate::{Status, in_passing, progress, remark};

#[derive(Args)]
pub struct Arguments {
    /// The file to read
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// The file to write; `.gz` compresses it
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// The form to write [default: JSON if OUT ends in .json, else tab]
    #[arg(long, value_enum, value_name = "FORM")]
    to: Option<FormName>,
    /// The version to write [default: that of the input]
    #[arg(long, value_enum, value_name = "VERSION")]
    to_version: Option<Target>,
    /// Convert even if the version cannot hold everything, and list what is left out
    #[arg(long, requires = "to_version")]
    lossy: bool,
    /// Leave the x-mztab members out of JSON, as jmzTab-m needs, and list what is left out
    #[arg(long)]
    plain_json: bool,
    /// Name the group on each study variable [default: the side that the input has]
    #[arg(long)]
    links_on_variables: bool,
    /// List the study variables on their group
    #[arg(long, conflicts_with = "links_on_variables")]
    links_on_groups: bool,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, ValueEnum)]
enum Target {
    #[value(name = "1.0", alias = "1.0.0")]
    V1_0,
    #[value(name = "2.0", alias = "2.0.0-M")]
    V2_0,
    #[value(name = "2.1", alias = "2.1.0-M")]
    V2_1,
}

impl Target {
    fn version(self) -> Version {
        match self {
            Self::V1_0 => Version::V1_0,
            Self::V2_0 => Version::V2_0,
            Self::V2_1 => Version::V2_1,
        }
    }
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    if arguments.to.is_none()
        && matches!(
            TableFormat::of_path(&arguments.output),
            Some(TableFormat::Csv | TableFormat::Parquet)
        )
    {
        return Err(Error::usage("`convert` writes tab or JSON; `export` writes tables")
            .in_file(arguments.output.display()));
    }
    let input = arguments.reading.open(&arguments.input)?;
    let options = WriteOptions::from(form_of(arguments.to, &arguments.output))
        .with_plain_json(arguments.plain_json)
        .with_links_on_variables(arguments.links_on_variables)
        .with_links_on_groups(arguments.links_on_groups);
    // Before converting, since the output may take the input's place.
    let checked = in_passing::validate(&input)?;
    let version = arguments.to_version.map(Target::version);
    let newly_broken = match (&checked, version) {
        (Some(before), Some(version)) => in_passing::newly_broken(&input, before, version),
        _ => Vec::new(),
    };
    let loss = if arguments.lossy { Loss::Allow } else { Loss::Refuse };
    let output = create(&arguments.output)?;
    let converted = progress::showing(&input, || match version {
        Some(version) => mztab_io::migrate(&input, output, version, loss, options),
        None => mztab_io::convert(&input, output, options),
    })?;
    let name = printable(input.name());
    let mut diagnostics = checked.unwrap_or(converted.diagnostics);
    diagnostics.retain(|found| found.code != Code::DraftFormat || arguments.to_version.is_none());
    in_passing::remark_on(&input, "converted", &diagnostics);
    converted
        .dropped
        .iter()
        .for_each(|what| remark(format_args!("{name}: dropped {}", printable(what))));
    remark_on_keys(&name, "mandatory", converted.missing);
    remark_on_keys(&name, "recommended", converted.recommended);
    for found in newly_broken {
        remark(format_args!("{name}: by the rules of the new version, the output has {found}"));
    }
    Ok(Status::Done)
}

/// Lists the keys that the new version asks for, with a line for each field.
fn remark_on_keys(name: &str, need: &str, mut keys: Vec<String>) {
    if keys.is_empty() {
        return;
    }
    let field = |key: &String| key.replace(|character: char| character.is_ascii_digit(), "");
    keys.sort_by_cached_key(field);
    let lines: Vec<_> = keys.chunk_by(|a, b| field(a) == field(b)).map(listed).collect();
    remark(format_args!(
        "{name} has nothing for these {need} keys; add them to the output:\n  {}",
        lines.join("\n  ")
    ));
}
