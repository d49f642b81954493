//! The metadata of an imported study: the design, and what the user has said.

use mztab_model::v2_1::{Metadata, Profile, Software, Vocabulary};

use super::design::design_of;
use super::features::Features;
use super::options::ImportOptions;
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
    let program = options.program()?;
    let unit = options.unit_or(None)?;
    let (Some(polarity), Some(program), Some(unit), None) =
        (options.polarity, program, unit, features.times_without_unit())
    else {
        return Err(missing_facts(features, options));
    };
    let method = options.method_or(None)?;
    let id = options.id_or_stem_of(&features.table.grid.name);
    let vocabulary = Vocabulary::new(1)
        .with_label("MS")
        .with_full_name("PSI-MS controlled vocabulary")
        .with_version(PSI_MS_RELEASE)
        .with_uri("https://purl.obolibrary.org/obo/ms.obo");

    let mut metadata = design_of(sheet, &polarity.terms())?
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
fn missing_facts(features: &Features<'_>, options: &ImportOptions) -> Error {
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
    let facts = listed(missing.iter().map(|(_, fact)| fact));
    let mut error = Error::usage(format!("mzTab-M needs what the tables do not say: {facts}"));
    for (setting, _) in missing {
        error = error.mended_by(setting);
    }
    error
}
