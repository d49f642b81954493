//! Conversion between versions.
//!
//! It works on text. A key or column that the target's field tables know is carried over by the
//! name of its field and typed by the target's derived code, so a field that a schema gains or
//! renames needs no line here.

mod draft;
mod mapping;
mod metabolomics;
mod optional_names;
mod plan;
mod small_molecules;

use mztab_model::Version;
use mztab_model::spec::Need;

use self::plan::{Original, Plan};
use crate::convert::{Converted, convert};
use crate::error::{Error, ErrorKind, Result, Setting};
use crate::options::WriteOptions;
use crate::read::summary::FileSummary;
use crate::stream::input::Input;
use crate::stream::output::Output;
use crate::table::kept;
use crate::write::pipeline::write_tables;

/// What to do where the target version cannot hold all of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Loss {
    /// Write nothing, and fail with [`ErrorKind::Lossy`] and a list.
    Refuse,
    /// Write the rest, and list what was left out in [`Converted::dropped`].
    Allow,
}

/// Like [`convert`](crate::convert), into another version.
///
/// It goes between 2.0 and 2.1, from the small molecules of 1.0 to either, and from the draft to 1.0.
///
/// # Errors
/// As for `convert`; also if there is no such conversion, or it would lose content.
pub fn migrate(
    input: &Input,
    mut output: Output<'_>,
    target: Version,
    loss: Loss,
    options: impl Into<WriteOptions>,
) -> Result<Converted> {
    let summary = FileSummary::of(input)?;
    if summary.version() == target {
        drop(summary);
        return convert(input, output, options);
    }
    let original = Original { input, summary: &summary };
    let converted = write_as(original, &mut output, target, loss, &options.into());
    let converted = converted.map_err(|error| input.named(error))?;
    output.finish()?;
    Ok(converted)
}

fn write_as(
    original: Original<'_>,
    output: &mut Output<'_>,
    target: Version,
    loss: Loss,
    options: &WriteOptions,
) -> Result<Converted> {
    let Plan { mut metadata, jobs, mut lost } = plan_for(original, target)?;
    if loss == Loss::Refuse && !lost.is_empty() {
        let message = format!("mzTab {target} cannot hold all of it:\n  {}", lost.join("\n  "));
        return Err(Error::new(ErrorKind::Lossy, message).mended_by(Setting::Loss));
    }
    let own = original.summary.version();
    if !own.is_family_of(target) {
        for line in &mut metadata.unknown_lines {
            kept::hide_from(target, line);
        }
    }
    metadata.set_version(target);
    let metadata = metadata.into_bound(target)?;
    let written =
        write_tables(original.input, original.summary, &metadata, &jobs, output, options)?;

    let mut converted = Converted::of(written);
    lost.append(&mut converted.dropped);
    converted.dropped = lost;
    let has_table =
        |prefix: &str, _: Option<&str>| jobs.iter().any(|job| job.header.table().prefix == prefix);
    for missing in metadata.missing_keys(&has_table) {
        let is_mandatory =
            missing.need == Need::Required || (missing.need == Need::Expected && !own.is_mztab_m());
        if is_mandatory {
            converted.missing.push(missing.key());
        } else {
            converted.recommended.push(missing.key());
        }
    }
    Ok(converted)
}

fn plan_for(original: Original<'_>, target: Version) -> Result<Plan> {
    match original.summary.version() {
        own if own.is_family_of(target) => metabolomics::plan(original, target),
        Version::V1_0 if target.is_mztab_m() => small_molecules::plan(original, target),
        Version::V1_0Draft if target == Version::V1_0 => draft::plan(original),
        Version::V1_0Draft => {
            let message =
                format!("the draft converts only to 1.0, not to {target}; go there first");
            Err(Error::usage(message))
        }
        own => Err(Error::usage(format!("there is no conversion from {own} to {target}"))),
    }
}
