//! The protocols of a file, and the settings of each measurement.

use mztab_io::Entry;
use mztab_io::grid::letters;
use mztab_model::Parameter;
use mztab_model::v2_1::fields::{assay, instrument, metadata as key, ms_run, protocol};

use super::{
    Measurement, Need, Step, Submission, is_placeholder, needs, parameters_in, plain_text, value_of,
};
use crate::rows::study::{NEGATIVE_SCAN, POSITIVE_SCAN};

const ELECTRON_IONIZATION: &str = "MS:1000389";
const GAS_CHROMATOGRAPHY: &str = "MS:1002272";

pub struct Protocol<'a> {
    pub id: u32,
    pub name: String,
    pub kind: Option<Parameter>,
    /// The protocol of MetaboLights that it is, or is a part of.
    pub step: Option<&'static Step>,
    pub settings: Vec<Setting<'a>>,
}

/// A parameter that has a value.
#[derive(Clone)]
pub struct Setting<'a> {
    pub name: String,
    pub value: Parameter,
    /// The line that has it.
    pub entry: &'a Entry,
}

impl<'a> Submission<'a> {
    pub(super) fn read_protocols(&self) -> Vec<Protocol<'a>> {
        let mut protocols = Vec::new();
        for id in self.lines.ids(key::PROTOCOL).iter().copied() {
            let name = self.text(&[key::PROTOCOL, protocol::NAME], id).unwrap_or_default();
            let kind =
                self.parameters(&[key::PROTOCOL, protocol::PROTOCOL_TYPE], id).into_iter().next();
            let step = step_of(&name, kind.as_ref());
            let settings = self.settings_in(&[key::PROTOCOL, protocol::PARAMETERS], id);
            protocols.push(Protocol { id, name, kind, step, settings });
        }
        protocols
    }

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

    /// Those that an assay names, and then those of the steps that it names none for.
    pub fn protocols_of(&self, assay: u32) -> Vec<&Protocol<'a>> {
        let named = self.references(&[key::ASSAY, assay::PROTOCOL_REFS], assay);
        let (mut own, mut others): (Vec<_>, Vec<_>) =
            self.protocols.iter().partition(|protocol| named.contains(&protocol.id));
        others.retain(|other| own.iter().all(|protocol| protocol.step != other.step));
        own.append(&mut others);
        own
    }

    /// From the standard's own key, or else from a parameter of the run, the assay or a protocol.
    pub fn setting(&self, measurement: Measurement, need: &Need) -> Option<Setting<'a>> {
        let mut setting = self.in_own_key(measurement, need);
        if setting.is_none() {
            setting = self.in_parameters(measurement, need);
        }
        let mut setting = setting?;
        if let Some(choice) = need.choice_for(&setting.value.name) {
            setting.value = Parameter::user(choice);
        }
        Some(setting)
    }

    fn in_parameters(&self, measurement: Measurement, need: &Need) -> Option<Setting<'a>> {
        let mut own = Vec::new();
        if let Some(run) = measurement.run {
            own.extend(self.settings_in(&[key::MS_RUN, ms_run::PARAMETERS], run));
        }
        own.extend(self.settings_in(&[key::ASSAY, assay::PARAMETERS], measurement.assay));
        let protocols = self.protocols_of(measurement.assay);
        let shared = protocols.iter().flat_map(|protocol| &protocol.settings);
        own.iter().chain(shared).find(|setting| need.is_called(&setting.name)).cloned()
    }

    fn in_own_key(&self, measurement: Measurement, need: &Need) -> Option<Setting<'a>> {
        let of_instrument = |field| {
            Some(self.entries(&[key::INSTRUMENT, field], self.instrument_of(measurement)?).to_vec())
        };
        let entries = if *need == needs::POLARITY {
            return self.polarity_of(measurement.run?);
        } else if *need == needs::INSTRUMENT {
            of_instrument(instrument::NAME)?
        } else if *need == needs::ION_SOURCE {
            of_instrument(instrument::SOURCE)?
        } else if *need == needs::ANALYZER {
            of_instrument(instrument::ANALYZER)?
        } else if *need == needs::DERIVATIZATION {
            let ids = self.lines.ids(key::DERIVATIZATION_AGENT).iter();
            ids.filter_map(|id| self.entry(&[key::DERIVATIZATION_AGENT], *id)).collect()
        } else {
            return None;
        };
        let mut terms: Vec<_> = entries.iter().flat_map(|entry| parameters_in(entry)).collect();
        terms.retain(|term| !is_placeholder(&term.name));
        Some(Setting {
            name: need.setting.to_owned(),
            value: as_one(terms)?,
            entry: entries.first()?,
        })
    }

    /// The one that the run names, or the only one.
    pub fn instrument_of(&self, measurement: Measurement) -> Option<u32> {
        let named = self.references(&[key::MS_RUN, ms_run::INSTRUMENT_REF], measurement.run?);
        match (&named[..], self.lines.ids(key::INSTRUMENT)) {
            ([id, ..], _) | ([], [id]) => Some(*id),
            _ => None,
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
            return choice.ends_with("polarity");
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

/// A cell has room for one term. Several become their names.
pub fn as_one(mut terms: Vec<Parameter>) -> Option<Parameter> {
    if terms.len() < 2 {
        return terms.pop();
    }
    let names: Vec<_> = terms.iter().map(|term| term.name.as_str()).collect();
    Some(Parameter::user(names.join("|")))
}

fn step_of(name: &str, kind: Option<&Parameter>) -> Option<&'static Step> {
    let steps = || needs::STEPS.iter().copied();
    let by_words = |text: &str| {
        let own = letters(text);
        steps().find(|step| step.words.iter().any(|word| own.contains(&letters(word))))
    };
    let by_name = steps().find(|step| letters(step.name) == letters(name));
    let by_accession = steps().find(|step| {
        kind.is_some_and(|kind| step.accessions.contains(&kind.cv_accession.as_str()))
    });
    by_name.or(by_accession).or_else(|| by_words(&kind?.name)).or_else(|| by_words(name))
}
