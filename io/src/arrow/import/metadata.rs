//! The metadata of an imported study: the design, and what the user has said.

use std::path::Path;

use mztab_model::Parameter;
use mztab_model::v2_1::{Metadata, Profile, Software, Vocabulary};

use super::design::design_of;
use super::features::Features;
use super::options::{ImportOptions, Polarity};
use super::samples::Sheet;
use crate::error::{Error, Result, Setting};
use crate::wording::{listed, quoted};

/// A release of PSI-MS that has the terms used here.
const PSI_MS_RELEASE: &str = "4.1.200";

pub(super) fn study_metadata(
    sheet: &Sheet<'_>,
    features: &Features<'_>,
    options: &ImportOptions,
) -> Result<Metadata> {
    check_for_missing_facts(features, options)?;
    let unit = parameter(options.unit.as_deref().unwrap_or_default())?;
    let program = program(options.software.as_deref().unwrap_or_default().trim())?;
    let method = match &options.method {
        Some(method) => parameter(method)?,
        None => Parameter::term("MS:1001834", "LC-MS label-free quantitation analysis"),
    };
    let id = options.id.clone().unwrap_or_else(|| file_stem(&features.table.grid.name));
    let vocabulary = Vocabulary::new(1)
        .with_label("MS")
        .with_full_name("PSI-MS controlled vocabulary")
        .with_version(PSI_MS_RELEASE)
        .with_uri("https://purl.obolibrary.org/obo/ms.obo");

    let mut metadata = design_of(sheet, &scan_polarities(options.polarity))?
        .with_id(id)
        .with_software([Software::new(1).with_parameter(program)])
        .with_quantification_method(method)
        .with_cv([vocabulary])
        .with_small_molecule_quantification_unit(unit.clone());
    if features.has_mass_to_charge() {
        metadata.small_molecule_feature_quantification_unit = Some(unit);
    } else {
        metadata.profile = Some(Profile::Summary);
    }
    Ok(metadata)
}

/// Asks for all that is missing at once.
fn check_for_missing_facts(features: &Features<'_>, options: &ImportOptions) -> Result<()> {
    let is_blank = |text: &Option<String>| text.as_ref().is_none_or(|text| text.trim().is_empty());
    let mut missing = Vec::new();
    if options.polarity.is_none() {
        missing.push((Setting::Polarity, "the polarity of the scans".to_owned()));
    }
    if is_blank(&options.software) {
        missing.push((Setting::Software, "the program that made the feature table".to_owned()));
    }
    if is_blank(&options.unit) {
        missing.push((Setting::AbundanceUnit, "what the abundances are".to_owned()));
    }
    if let Some(name) = features.times_without_unit() {
        missing.push((Setting::TimeUnit, format!("the unit of {}", quoted(name))));
    }
    if missing.is_empty() {
        return Ok(());
    }
    let facts = listed(missing.iter().map(|(_, fact)| fact));
    let mut error = Error::usage(format!("mzTab-M needs what the tables do not say: {facts}"));
    for (setting, _) in missing {
        error = error.mended_by(setting);
    }
    Err(error)
}

fn scan_polarities(polarity: Option<Polarity>) -> Vec<Parameter> {
    let positive = Parameter::term("MS:1000130", "positive scan");
    let negative = Parameter::term("MS:1000129", "negative scan");
    match polarity {
        Some(Polarity::Positive) => vec![positive],
        Some(Polarity::Negative) => vec![negative],
        Some(Polarity::Both) | None => vec![positive, negative],
    }
}

/// A last word that looks like a version becomes the parameter's value.
fn program(text: &str) -> Result<Parameter> {
    if !text.starts_with('[')
        && let Some((name, version)) = text.rsplit_once(' ')
        && version.trim_start_matches('v').starts_with(|first: char| first.is_ascii_digit())
    {
        return Ok(Parameter::user(name).with_value(version));
    }
    parameter(text)
}

fn parameter(text: &str) -> Result<Parameter> {
    if !text.trim().starts_with('[') {
        return Ok(Parameter::user(text.trim()));
    }
    text.parse().map_err(|error| Error::usage(format!("{}: {error}", quoted(text))))
}

fn file_stem(name: &str) -> String {
    match Path::new(name).file_prefix() {
        Some(stem) => stem.to_string_lossy().into_owned(),
        None => name.to_owned(),
    }
}
