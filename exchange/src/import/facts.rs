//! What the standard demands beside the table. The user is asked for what nothing else tells.

use mztab_io::arrow::{Polarity, TimeUnit};
use mztab_io::wording::{counted, listed, quoted};
use mztab_io::{Error, Result, Setting};
use mztab_model::{Parameter, Version};
use mztab_validate::Validator;

use super::Importer;
use super::features::Feature;
use super::reading::Reading;
use super::report::Notes;
use super::roles::{Role, unit_in_name};
use crate::sheet::columns::Purpose;

/// The standard wants the version of a program, and jmzTab-m fails without one.
const UNKNOWN_VERSION: &str = "unknown";

pub(super) struct Facts {
    pub(super) polarity: Polarity,
    pub(super) software: Parameter,
    pub(super) unit: Parameter,
    pub(super) method: Parameter,
    pub(super) seconds_per_unit: f64,
}

/// What is missing, so that all of it is asked for at once.
#[derive(Default)]
pub(super) struct Questions(Vec<(Setting, String)>);

impl Questions {
    pub(super) fn ask(&mut self, setting: Setting, fact: impl Into<String>) {
        self.0.push((setting, fact.into()));
    }

    fn ask_unless_known<T>(&mut self, known: Option<T>, setting: Setting, fact: &str) -> Option<T> {
        if known.is_none() {
            self.ask(setting, fact);
        }
        known
    }

    pub(super) fn into_error(self) -> Error {
        let facts: Vec<_> = self.0.iter().map(|(_, fact)| fact.as_str()).collect();
        let mut error =
            Error::usage(format!("mzTab-M needs what the tables do not say: {}", facts.join("; ")));
        for (setting, _) in self.0 {
            error = error.mended_by(setting);
        }
        error
    }
}

impl Facts {
    /// `None` if there are questions.
    pub(super) fn gather(
        importer: &Importer,
        reading: &Reading<'_>,
        features: &[Feature<'_>],
        questions: &mut Questions,
        notes: &mut Notes,
    ) -> Result<Option<Self>> {
        let options = &importer.options;
        let plan = reading.plan;
        let polarity = polarity_of(options.polarity, reading, features, notes);
        let polarity =
            questions.ask_unless_known(polarity, Setting::Polarity, "the polarity of the scans");
        let software = options.program()?.or_else(|| plan.software.map(known_program));
        let software = questions.ask_unless_known(
            software,
            Setting::Software,
            "the program that made the feature table",
        );
        let unit = options.unit_or(plan.unit.as_deref())?;
        let unit =
            questions.ask_unless_known(unit, Setting::AbundanceUnit, "what the abundances are");
        let time_unit = time_unit_of(options.time_unit, reading, features, questions)?;
        let uncharged = features
            .iter()
            .filter(|feature| feature.mass_to_charge.is_some() && feature.charge.is_none());
        let uncharged = uncharged.count() as u64;
        if importer.version == Version::V2_0 && uncharged > 0 {
            questions.ask(
                Setting::Charge,
                format!("the charge of {}, which 2.0 demands", counted(uncharged, "feature")),
            );
        }

        let (Some(polarity), Some(mut software), Some(unit), true) =
            (polarity, software, unit, questions.0.is_empty())
        else {
            return Ok(None);
        };
        if software.value.is_empty() {
            software.value = UNKNOWN_VERSION.to_owned();
        }
        let method = options.method_or(plan.method)?;
        let seconds_per_unit = if time_unit == Some(TimeUnit::Minutes) { 60.0 } else { 1.0 };
        Ok(Some(Self { polarity, software, unit, method, seconds_per_unit }))
    }
}

/// The user's, or else that of the adducts if they agree, or else that of the sample sheet.
fn polarity_of(
    given: Option<Polarity>,
    reading: &Reading<'_>,
    features: &[Feature<'_>],
    notes: &mut Notes,
) -> Option<Polarity> {
    let adducts = || features.iter().flat_map(|feature| &feature.adducts);
    let positive = adducts().find(|adduct| adduct.charge > 0);
    let negative = adducts().find(|adduct| adduct.charge < 0);
    let contrary = match given {
        Some(Polarity::Positive) => negative,
        Some(Polarity::Negative) => positive,
        _ => None,
    };
    if let Some(adduct) = contrary {
        notes.warnings.push(format!(
            "is the polarity right? The table has the adduct {}",
            quoted(&adduct.to_string())
        ));
    }
    if given.is_some() {
        return given;
    }
    let (polarity, word) = match (positive, negative) {
        (Some(_), None) => (Polarity::Positive, "positive"),
        (None, Some(_)) => (Polarity::Negative, "negative"),
        _ => return polarity_in_sheet(reading),
    };
    notes.remarks.push(format!("the polarity is {word}, as all adducts are"));
    Some(polarity)
}

fn polarity_in_sheet(reading: &Reading<'_>) -> Option<Polarity> {
    let (sheet, matched) = reading.sheet.as_ref()?;
    let column = sheet.purposes.iter().position(|purpose| *purpose == Purpose::Polarity)?;
    let all_start_with = |word: &str| {
        matched.assays.iter().all(|(_, row)| row.text(column).to_lowercase().starts_with(word))
    };
    let words =
        [("pos", Polarity::Positive), ("neg", Polarity::Negative), ("alternating", Polarity::Both)];
    words.into_iter().find(|(word, _)| all_start_with(word)).map(|(_, polarity)| polarity)
}

/// The unit in the name of the column, or the user's, or the layout's. It is never told from the values.
fn time_unit_of(
    given: Option<TimeUnit>,
    reading: &Reading<'_>,
    features: &[Feature<'_>],
    questions: &mut Questions,
) -> Result<Option<TimeUnit>> {
    let table = reading.table;
    let column = [Role::Time, Role::Start, Role::End]
        .into_iter()
        .find_map(|role| reading.roles.column(role));
    let in_name =
        reading.roles.column(Role::Time).and_then(|column| unit_in_name(&table.header[column]));
    let name = column.map(|column| table.name_of(column));
    if given.zip(in_name).is_some_and(|(given, stated)| given != stated) {
        let message =
            format!("the unit of time contradicts the name of the column {}", listed(name));
        return Err(table.error(message + "; leave it out, or rename the column"));
    }
    let unit = in_name.or(given).or(reading.plan.time_unit);
    let has_ions = features.iter().any(|feature| feature.mass_to_charge.is_some());
    if let Some(name) = name.filter(|_| unit.is_none() && has_ions) {
        questions.ask(Setting::TimeUnit, format!("the unit of {name}"));
    }
    Ok(unit)
}

/// Its term, if PSI-MS has one of that name.
fn known_program(name: &str) -> Parameter {
    let found = Validator::default().find_terms(name, Some("software[1]")).unwrap_or_default();
    let term = found.terms.into_iter().find(|term| term.name.eq_ignore_ascii_case(name));
    term.unwrap_or_else(|| Parameter::user(name))
}
