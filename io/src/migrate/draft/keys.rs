//! From the metadata of the draft to that of 1.0.

use std::collections::BTreeSet;

use foldhash::{HashMap, HashSet};
use mztab_model::spec::{Field, Shape};
use mztab_model::support::push_key_part;
use mztab_model::v1_0::fields::{assay, metadata as key, ms_run, sample};
use mztab_model::v1_0::{Mode, ResultType};
use mztab_model::v1_0_draft::fields::{peptide as old, subsample, unit};
use mztab_model::{Parameter, Version};

use super::units::{Numbers, Units};
use crate::metadata::entry::Entry;
use crate::metadata::key::{Step, is_key_of, key_text, path_of};
use crate::metadata::raw::RawEntry;
use crate::migrate::plan::{as_custom, key_in};

const TARGET: Version = Version::V1_0;

/// Whether a line is of 1.0 already, and clashes with nothing that the conversion writes.
pub(super) fn stands_as_in_1_0(entry: &Entry) -> bool {
    if !entry.path().is_empty() || entry.value().contains('\t') {
        return false;
    }
    let path = path_of(TARGET, entry.key()).unwrap_or_default();
    let Some(first) = path.first() else { return false };
    let is_made_here =
        [key::SAMPLE, key::ASSAY, key::MODE, key::RESULT_TYPE].contains(&first.field.name);
    let mut columns = TARGET.spec().tables.iter().flat_map(|table| table.columns);
    let has_columns = columns.any(|column| column.over.first() == Some(&first.field.key));
    first.field.name == key::MS_RUN || !(is_made_here || has_columns)
}

/// The lines of 1.0, as they are made.
#[derive(Default)]
pub(super) struct NewKeys<'a> {
    has_several_units: bool,
    entries: Vec<RawEntry>,
    /// What each unit says of its material, which holds for each of its samples.
    materials: HashMap<&'a str, Vec<(&'static Field, &'a str)>>,
    /// The keys that the file has in the spelling of 1.0, and the runs among them.
    kept_keys: HashSet<String>,
    kept_runs: BTreeSet<u32>,
}

impl<'a> NewKeys<'a> {
    pub(super) fn new(unit_count: usize) -> Self {
        Self { has_several_units: unit_count > 1, ..Self::default() }
    }

    /// Takes a line of 1.0 as it is. Cells may refer to its index, so that stays too.
    pub(super) fn keep(&mut self, entry: &Entry, numbers: &mut Numbers) {
        let path = path_of(TARGET, entry.key()).unwrap_or_default();
        if let Some(&Step { field, index: Some(index) }) = path.first() {
            if field.name == key::MS_RUN {
                self.kept_runs.insert(index);
                numbers.reserve(unit::MS_FILE, index);
            } else {
                numbers.reserve(field.name, index);
            }
        }
        if path.last().is_some_and(|step| step.field.shape != Shape::Repeated) {
            self.kept_keys.insert(key_text(&path));
        }
        self.entries.push(RawEntry::new(entry.key(), entry.value()));
    }

    /// Takes a line of the draft. Without a key in 1.0, it becomes a user parameter.
    pub(super) fn carry(&mut self, entry: &'a Entry, unit: &'a str, numbers: &mut Numbers) {
        let value = entry.value();
        let new_key = match entry.path() {
            _ if entry.field().is_none() => None,
            // The draft's own version line is replaced.
            [] | [_] => return,
            [_, Step { field, index: Some(index) }, rest @ ..]
                if field.shape == Shape::Elements =>
            {
                Some(renumbered(field, numbers.assign(field.name, unit, *index), rest))
            }
            [_, Step { field, .. }] if field.shape == Shape::Indexed => {
                self.materials.entry(unit).or_default().push((field, value));
                return;
            }
            [_, Step { field, .. }] if self.has_several_units && is_once_per_file(field) => None,
            [_, within_unit @ ..] => Some(key_text(within_unit)),
        };
        self.entries.push(match new_key {
            Some(key) if is_key_of(TARGET, &key) && !self.kept_keys.contains(&key) => {
                RawEntry::new(key, value)
            }
            _ => as_custom(entry.key(), value),
        });
    }

    /// Adds the design, which is known once the rows have been looked at.
    pub(super) fn finish(
        mut self,
        units: &mut Units,
        declared: impl Iterator<Item = &'a String>,
    ) -> Vec<RawEntry> {
        let mut names: BTreeSet<String> = declared.cloned().collect();
        names.extend(units.numbers.iter().map(|(element, _)| element.unit.clone()));
        for unit in &names {
            self.describe_assays(unit, &mut units.numbers);
        }
        // Samples without an assay come last, so that assays have no gaps.
        for unit in &names {
            self.describe_samples(unit, &mut units.numbers);
        }
        self.locate_runs(&units.numbers);

        let result_type = if units.has_abundances {
            ResultType::Quantification
        } else {
            ResultType::Identification
        };
        self.entries
            .push(RawEntry::new(key_in(TARGET, &[key::MODE], None), Mode::Summary.to_string()));
        self.entries.push(RawEntry::new(
            key_in(TARGET, &[key::RESULT_TYPE], None),
            result_type.to_string(),
        ));
        self.entries
    }

    fn add(&mut self, element: &str, index: u32, field: &str, value: String) {
        self.entries.push(RawEntry::new(key_in(TARGET, &[element, field], Some(index)), value));
    }

    fn describe_assays(&mut self, unit: &str, numbers: &mut Numbers) {
        if self.kept_runs.is_empty() && numbers.of_unit(unit::MS_FILE, unit).is_empty() {
            numbers.assign(unit::MS_FILE, unit, 1);
        }
        let only_run = match numbers.of_unit(unit::MS_FILE, unit)[..] {
            [(_, run)] => Some(run),
            [] if self.kept_runs.len() == 1 => self.kept_runs.first().copied(),
            _ => None,
        };
        for (_, index) in numbers.of_unit(unit::SUB, unit) {
            self.add(
                key::ASSAY,
                index,
                assay::SAMPLE_REF,
                key_in(TARGET, &[key::SAMPLE], Some(index)),
            );
            if let Some(run) = only_run {
                self.add(
                    key::ASSAY,
                    index,
                    assay::MS_RUN_REF,
                    key_in(TARGET, &[key::MS_RUN], Some(run)),
                );
            }
        }
    }

    fn describe_samples(&mut self, unit: &str, numbers: &mut Numbers) {
        let material = self.materials.remove(unit).unwrap_or_default();
        if !material.is_empty() && numbers.of_unit(unit::SUB, unit).is_empty() {
            numbers.assign(unit::SUB, unit, 0);
        }
        for (subsample, index) in numbers.of_unit(unit::SUB, unit) {
            // Where it comes from also declares a sample of which nothing else is known.
            let origin = if unit.is_empty() {
                Parameter::user(unit::SUB).with_value(subsample.to_string())
            } else {
                Parameter::user(old::UNIT_ID).with_value(unit)
            };
            self.add(key::SAMPLE, index, sample::CUSTOM, origin.to_string());
            for (field, value) in &material {
                let key = format!("{}-{}", key_in(TARGET, &[key::SAMPLE], Some(index)), field.key);
                self.entries.push(RawEntry::new(key, *value));
            }
        }
    }

    /// Gives each run that has no location the standard's word for one that is not known.
    fn locate_runs(&mut self, numbers: &Numbers) {
        let given: HashSet<String> = self.entries.iter().map(|entry| entry.key.clone()).collect();
        for (_, run) in numbers.iter().filter(|(element, _)| element.field == unit::MS_FILE) {
            let key = key_in(TARGET, &[key::MS_RUN, ms_run::LOCATION], Some(run));
            if !given.contains(&key) {
                self.entries.push(RawEntry::new(key, "null"));
            }
        }
    }
}

/// Whether 1.0 has room for the value of only one unit.
fn is_once_per_file(field: &Field) -> bool {
    field.shape != Shape::Repeated && field.name != unit::PUBLICATION
}

/// The key in 1.0 of a field of one of a unit's elements. `rest` is its path within the element.
fn renumbered(element: &Field, new_index: u32, rest: &[Step]) -> String {
    let is_reagent =
        rest.first().is_some_and(|step| step.field.name == subsample::QUANTIFICATION_REAGENT);
    let new_element = match element.name {
        unit::MS_FILE => key::MS_RUN,
        unit::SUB if is_reagent => key::ASSAY,
        unit::SUB => key::SAMPLE,
        same => same,
    };
    let mut key = key_in(TARGET, &[new_element], Some(new_index));
    push_key_part(&mut key, &key_text(rest), None);
    key
}
