//! The rules on the design of an mzTab-M study: variables, their groups, and derivatization.

use foldhash::{HashMap, HashSet};
use mztab_io::rules::{Collector, Note, Scope};
use mztab_io::{Code, MetadataLines};
use mztab_model::Datatype;
use mztab_model::v2_1::fields::{
    metadata as key, study_variable as variable, study_variable_group as group,
};

use super::references::targets;
use crate::formats::fits;
use crate::reporter::{Mark, ValueReporter};

const UNDEFINED: &str = "undefined";
const VARIABLE_NAME: &[&str] = &[key::STUDY_VARIABLE, variable::NAME];

pub(super) fn check(lines: &MetadataLines, findings: &mut Collector) {
    if let Some(problem) = problem_of_undefined(lines) {
        for name in lines.of(VARIABLE_NAME).filter(|name| name.value() == UNDEFINED) {
            ValueReporter::entry(name, findings)
                .fault(Code::UndefinedVariable, UNDEFINED, || problem);
        }
    }
    if !lines.ids(key::STUDY_VARIABLE_GROUP).is_empty() {
        check_groups(lines, findings);
    }
    if let Some(agent) = lines.of(&[key::DERIVATIZATION_AGENT]).next()
        && lines.ids(key::SAMPLE_PROCESSING).is_empty()
    {
        let mut reporter = ValueReporter::entry(agent, findings);
        reporter.fault(
            Code::UndeclaredDerivatization,
            agent.value(),
            || "but no sample_processing[n] reports the step",
        );
    }
}

/// Why no variable of this study may be called `undefined`.
fn problem_of_undefined(lines: &MetadataLines) -> Option<&'static str> {
    if lines.ids(key::STUDY_VARIABLE).len() > 1 {
        // In 2.1 each group may have a variable of that name.
        let has_groups = !lines.ids(key::STUDY_VARIABLE_GROUP).is_empty();
        return if has_groups { None } else { Some("but is not the only study variable") };
    }
    let named: HashSet<_> =
        lines.of(&[key::STUDY_VARIABLE, variable::ASSAY_REFS]).flat_map(targets).collect();
    let lists_all = lines.ids(key::ASSAY).iter().all(|assay| named.contains(assay));
    if lists_all { None } else { Some("but does not list every assay") }
}

fn check_groups(lines: &MetadataLines, findings: &mut Collector) {
    let mut groups_of_variables = HashMap::<u32, Vec<u32>>::default();
    for entry in lines.of(&[key::STUDY_VARIABLE_GROUP, group::STUDY_VARIABLE_REFS]) {
        for variable in targets(entry) {
            let groups = groups_of_variables.entry(variable).or_default();
            // A group that names it twice has its own diagnostic.
            if groups.last() != Some(&entry.id()) {
                groups.push(entry.id());
            }
        }
    }
    let mut levels = LevelRules::new(lines);
    // A link that is in dispute has its own diagnostic.
    let is_disputed = findings.has(Code::LinkConflict);
    for name in lines.of(VARIABLE_NAME) {
        let groups = groups_of_variables.get(&name.id()).map_or(&[][..], Vec::as_slice);
        if groups.len() != 1 && !is_disputed {
            findings.add_distinct(Code::VariableGroup, Scope::Metadata, groups.is_empty(), || {
                Note::at(
                    name.key_location(),
                    format!("{} is in {} groups, not in one", name.key(), groups.len()),
                )
            });
        }
        for id in groups {
            if let Some(problem) = levels.problem(*id, name.value()) {
                let mark = Mark::new(Code::DatatypeMismatch, Scope::named(id));
                let mut reporter = ValueReporter::entry(name, findings);
                reporter.report(mark, name.value(), || {
                    format!("{problem} {}[{id}]", key::STUDY_VARIABLE_GROUP)
                });
            }
        }
    }
}

/// What the names of each group's variables must be like, by the index of the group.
struct LevelRules {
    datatypes: HashMap<u32, Datatype>,
    /// For a group without a datatype, whether its first level was a parameter.
    are_parameters: HashMap<u32, bool>,
}

impl LevelRules {
    fn new(lines: &MetadataLines) -> Self {
        let mut datatypes = HashMap::default();
        for entry in lines.of(&[key::STUDY_VARIABLE_GROUP, group::DATATYPE]) {
            if let Ok(datatype) = entry.value().parse() {
                datatypes.insert(entry.id(), datatype);
            }
        }
        Self { datatypes, are_parameters: HashMap::default() }
    }

    /// Worded to go before the key of the group.
    fn problem(&mut self, group: u32, level: &str) -> Option<String> {
        if let Some(datatype) = self.datatypes.get(&group) {
            return (!fits(datatype, level))
                .then(|| format!("which is not of the datatype {datatype} of"));
        }
        let is_parameter = fits(&Datatype::Parameter, level);
        let are_parameters = *self.are_parameters.entry(group).or_insert(is_parameter);
        (is_parameter != are_parameters).then(|| "which mixes text and parameters in".to_owned())
    }
}
