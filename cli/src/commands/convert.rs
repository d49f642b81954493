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
    /// Write study_variable[n]-group_refs instead of listing the variables on their group
    #[arg(long)]
    links_on_variables: bool,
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
        .with_links_on_variables(arguments.links_on_variables);
    // Before converting, since the output may take the input's place.
    let checked = in_passing::validate(&input, &arguments.input)?;
    let output = create(&arguments.output)?;
    let converted = progress::showing(&input, || match arguments.to_version {
        Some(target) => {
            let version = [Version::V1_0, Version::V2_0, Version::V2_1][target as usize];
            mztab_io::migrate(
                &input,
                output,
                version,
                if arguments.lossy { Loss::Allow } else { Loss::Refuse },
                options,
            )
        }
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
    if !converted.missing.is_empty() {
        let mut by_field = converted.missing.clone();
        let field = |key: &String| key.replace(|c: char| c.is_ascii_digit(), "");
        by_field.sort_by_key(field);
        let lines: Vec<_> = by_field.chunk_by(|a, b| field(a) == field(b)).map(listed).collect();
        remark(format_args!(
            "{name} has nothing for these mandatory keys; add them to the output:\n  {}",
            lines.join("\n  ")
        ));
    }
    Ok(Status::Done)
}
