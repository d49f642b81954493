//! `mztab convert`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use mztab_io::wording::{listed, printable};
use mztab_io::{Code, Error, Loss, Result, WriteOptions};
use mztab_model::Version;

use crate::files::create;
use crate::options::{FormName, Reading, form_of};
use crate::terminal::{Status, remark};
use crate::{in_passing, progress};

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
    #[arg(long, value_name = "VERSION", value_parser = version_parser())]
    to_version: Option<Version>,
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

/// Takes a short name such as `2.1`, or the name that files state.
fn version_parser() -> impl TypedValueParser<Value = Version> {
    let mut choices = Vec::new();
    for version in Version::ALL {
        if let Some(name) = version.short_name() {
            choices.push(PossibleValue::new(name).alias(version.spec().name));
        }
    }
    choices.sort_by(|left, right| left.get_name().cmp(right.get_name()));
    PossibleValuesParser::new(choices).try_map(|name| {
        let by_full_name = Version::ALL.iter().copied().find(|version| version.spec().name == name);
        by_full_name.or(Version::from_short_name(&name)).ok_or("there is no such version")
    })
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    if arguments.to.is_none() && names_a_table(&arguments.output) {
        let error = Error::usage("`convert` writes tab or JSON; `export` writes tables");
        return Err(error.in_file(arguments.output.display()));
    }
    let input = arguments.reading.open(&arguments.input)?;
    let options = WriteOptions::from(form_of(arguments.to, &arguments.output))
        .with_plain_json(arguments.plain_json)
        .with_links_on_variables(arguments.links_on_variables)
        .with_links_on_groups(arguments.links_on_groups);

    // Before converting, since the output may take the input's place.
    let checked = in_passing::validate(&input)?;
    let newly_broken = match (&checked, arguments.to_version) {
        (Some(before), Some(version)) => in_passing::newly_broken(&input, before, version),
        _ => Vec::new(),
    };
    let loss = if arguments.lossy { Loss::Allow } else { Loss::Refuse };
    let output = create(&arguments.output)?;
    let converted = progress::showing(&input, || match arguments.to_version {
        Some(version) => mztab_io::migrate(&input, output, version, loss, options),
        None => mztab_io::convert(&input, output, options),
    })?;

    let mut diagnostics = checked.unwrap_or(converted.diagnostics);
    if arguments.to_version.is_some() {
        diagnostics.retain(|found| found.code != Code::DraftFormat);
    }
    in_passing::remark_on(&input, "converted", &diagnostics);
    let name = printable(input.name());
    for what in &converted.dropped {
        remark(format_args!("{name}: dropped {}", printable(what)));
    }
    remark_on_keys(&name, "mandatory", converted.missing);
    remark_on_keys(&name, "recommended", converted.recommended);
    for found in newly_broken {
        remark(format_args!("{name}: by the rules of the new version, the output has {found}"));
    }
    Ok(Status::Done)
}

fn names_a_table(path: &Path) -> bool {
    let name = path.to_string_lossy().to_lowercase();
    let name = name.trim_end_matches(".gz");
    name.ends_with(".csv") || name.ends_with(".parquet")
}

/// Lists the keys that the new version asks for, with a line for each field.
fn remark_on_keys(name: &str, need: &str, keys: Vec<String>) {
    if keys.is_empty() {
        return;
    }
    let mut keys_by_field = BTreeMap::<String, Vec<String>>::new();
    for key in keys {
        let without_indices = key.replace(|character: char| character.is_ascii_digit(), "");
        keys_by_field.entry(without_indices).or_default().push(key);
    }
    let lines: Vec<_> = keys_by_field.into_values().map(listed).collect();
    remark(format_args!(
        "{name} has nothing for these {need} keys; add them to the output:\n  {}",
        lines.join("\n  ")
    ));
}
