//! The settings of each measurement: its instrument, its polarity and the parameters of its protocols.

use mztab_io::Entry;
use mztab_io::grid::letters;
use mztab_model::Parameter;
use mztab_model::v2_1::fields::{assay, instrument, metadata as key, ms_run};

use super::values::{as_one, is_placeholder, plain_text, value_of, with_its_value};
use super::{Measurement, Need, Submission, needs, parameters_in};
use crate::rows::study::{NEGATIVE_SCAN, POSITIVE_SCAN};

const ELECTRON_IONIZATION: &str = "MS:1000389";
const GAS_CHROMATOGRAPHY: &str = "MS:1002272";

/// A parameter that has a value.
#[derive(Clone)]
pub struct Setting<'a> {
    pub name: String,
    pub value: Parameter,
    /// The line that has it.
    pub entry: &'a Entry,
}

impl<'a> Submission<'a> {
    pub(super) fn settings_in(&self, fields: &[&'a str], id: u32) -> Vec<Setting<'a>> {
        let mut settings = Vec::new();
        for entry in self.entries(fields, id) {
            for parameter in parameters_in(entry) {
                let value = value_of(&parameter);
                if !value.name.is_empty() && !is_placeholder(&value.name) {
                    settings.push(Setting { name: plain_text(&parameter.name), value, entry });
                }
            }
        }
        settings
    }

    /// The parameters of the run, and then those of the assay.
    pub fn own_settings(&self, measurement: Measurement) -> Vec<Setting<'a>> {
        let mut settings = Vec::new();
        if let Some(run) = measurement.run {
            settings.extend(self.settings_in(&[key::MS_RUN, ms_run::PARAMETERS], run));
        }
        settings.extend(self.settings_in(&[key::ASSAY, assay::PARAMETERS], measurement.assay));
        settings
    }

    /// What is said of one measurement wins over what is said of many.
    pub fn setting(&self, measurement: Measurement, need: &Need) -> Option<Setting<'a>> {
        let is_wanted = |setting: &Setting<'_>| need.is_called(&setting.name);
        let mut found = self.own_settings(measurement).into_iter().find(is_wanted);
        if found.is_none() {
            found = self.in_key_of_run(measurement, need);
        }
        if found.is_none() {
            let protocols = self.protocols_of(measurement.assay);
            let mut shared = protocols.iter().flat_map(|protocol| &protocol.settings);
            found = shared.find(|setting| is_wanted(setting)).cloned();
        }
        if found.is_none() && *need == needs::DERIVATIZATION {
            let ids = self.lines.ids(key::DERIVATIZATION_AGENT).iter();
            let agents = ids.filter_map(|id| self.entry(&[key::DERIVATIZATION_AGENT], *id));
            found = setting_of(need, &agents.collect::<Vec<_>>());
        }
        let mut setting = found?;
        if let Some(choice) = need.choice_for(&setting.value.name) {
            setting.value = Parameter::user(choice);
        }
        Some(setting)
    }

    fn in_key_of_run(&self, measurement: Measurement, need: &Need) -> Option<Setting<'a>> {
        if *need == needs::POLARITY {
            return self.polarity_of(measurement.run?);
        }
        let of_instruments = [
            (&needs::INSTRUMENT, instrument::NAME),
            (&needs::ION_SOURCE, instrument::SOURCE),
            (&needs::ANALYZER, instrument::ANALYZER),
        ];
        let (_, field) = of_instruments.into_iter().find(|(known, _)| *known == need)?;
        setting_of(need, self.entries(&[key::INSTRUMENT, field], self.instrument_of(measurement)?))
    }

    /// The one that the run names, or the only one.
    pub fn instrument_of(&self, measurement: Measurement) -> Option<u32> {
        let named = self.references(&[key::MS_RUN, ms_run::INSTRUMENT_REF], measurement.run?);
        match self.lines.ids(key::INSTRUMENT) {
            [only] if named.is_empty() => Some(*only),
            _ => named.first().copied(),
        }
    }

    fn polarity_of(&self, run: u32) -> Option<Setting<'a>> {
        let fields = [key::MS_RUN, ms_run::SCAN_POLARITY];
        let terms = self.parameters(&fields, run);
        let has = |accession: &str| terms.iter().any(|term| term.cv_accession == accession);
        let word = match (has(POSITIVE_SCAN), has(NEGATIVE_SCAN)) {
            (true, true) => "alternating",
            (true, false) => "positive",
            (false, true) => "negative",
            (false, false) => &terms.first()?.name,
        };
        let name = needs::POLARITY.setting.to_owned();
        Some(Setting { name, value: Parameter::user(word), entry: self.entry(&fields, run)? })
    }

    /// Whether it is GC-MS. The type of the column tells, or else the protocols or the ion source.
    pub fn has_gas_chromatography(&self) -> bool {
        let Some(first) = self.measurements().next() else { return false };
        if let Some(column) = self.setting(first, &needs::COLUMN_TYPE)
            && let Some(choice) = needs::COLUMN_TYPE.choice_for(&column.value.name)
        {
            return needs::GAS_COLUMN_TYPES.contains(&choice);
        }
        let mut terms = self.all_parameters(&[key::INSTRUMENT, instrument::SOURCE]);
        terms.extend(self.parameters(&[key::QUANTIFICATION_METHOD], 0));
        for protocol in &self.protocols {
            terms.push(Parameter::user(&protocol.name));
            terms.extend(protocol.kind.clone());
        }
        terms.iter().any(|term| {
            [ELECTRON_IONIZATION, GAS_CHROMATOGRAPHY].contains(&term.cv_accession.as_str())
                || term.name.contains("GC-MS")
                || letters(&term.name).contains("gaschromatography")
        })
    }
}

/// The terms of some lines, as one value.
fn setting_of<'a>(need: &Need, entries: &[&'a Entry]) -> Option<Setting<'a>> {
    let terms = entries.iter().flat_map(|entry| parameters_in(entry)).map(with_its_value);
    let value = as_one(terms.filter(|term| !is_placeholder(&term.name)).collect())?;
    Some(Setting { name: need.setting.to_owned(), value, entry: entries.first()? })
}
