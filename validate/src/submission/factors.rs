//! The factors of a study. In ISA-Tab they belong to samples, unless the assays of a sample differ.

use foldhash::HashMap;
use mztab_model::Parameter;
use mztab_model::v2_1::fields::{
    metadata as key, study_variable as variable, study_variable_group as group,
};

use super::{Submission, plain_text};

/// The standard's name for the one variable of a study without a design.
const UNDEFINED: &str = "undefined";

pub struct Factor {
    pub name: Parameter,
    pub unit: Option<Parameter>,
    /// That of each assay.
    pub levels: Vec<Option<Parameter>>,
    pub is_of_samples: bool,
}

impl Submission<'_> {
    pub fn factors(&self) -> Vec<Factor> {
        let mut groups = HashMap::default();
        for id in self.lines.ids(key::STUDY_VARIABLE_GROUP) {
            let unit = self.parameters(&[key::STUDY_VARIABLE_GROUP, group::UNIT], *id).pop();
            for term in self.parameters(&[key::STUDY_VARIABLE_GROUP, group::NAME], *id) {
                groups.insert(term.name.clone(), (term, unit.clone()));
            }
        }
        let terms = self.all_parameters(&[key::STUDY_VARIABLE, variable::NAME]);
        let terms: HashMap<_, _> = terms.iter().map(|term| (term.name.as_str(), term)).collect();

        let mut factors = Vec::new();
        for factor in &self.design.factors {
            let mut levels = Vec::new();
            for level in &factor.levels {
                levels.push(level.as_deref().and_then(|level| level_of(level, &terms)));
            }
            let (name, unit) = match groups.get(&factor.name) {
                Some(group) => group.clone(),
                None => (Parameter::user(&factor.name), None),
            };
            if levels.iter().any(Option::is_some) {
                let is_of_samples = self.are_the_same_for_each_sample(&levels);
                factors.push(Factor { name, unit, levels, is_of_samples });
            }
        }
        factors
    }

    fn are_the_same_for_each_sample(&self, levels: &[Option<Parameter>]) -> bool {
        let mut of_samples = HashMap::default();
        for (assay, level) in self.assays().iter().zip(levels) {
            if let (Some(sample), Some(level)) = (self.sample_of(assay.id), level)
                && *of_samples.entry(sample).or_insert(level) != level
            {
                return false;
            }
        }
        true
    }
}

fn level_of(text: &str, terms: &HashMap<&str, &Parameter>) -> Option<Parameter> {
    let mut names: Vec<_> = text.split('|').collect();
    names.retain(|name| !name.eq_ignore_ascii_case(UNDEFINED));
    let text = plain_text(&names.join("|"));
    match terms.get(text.as_str()) {
        Some(term) => Some((*term).clone()),
        None if text.is_empty() => None,
        None => Some(Parameter::user(text)),
    }
}
