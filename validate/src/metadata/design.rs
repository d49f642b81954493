//! The rules on the design of an mzTab-M study: variables, their groups, and derivatization.

use foldhash::{HashMap, HashSet};
use mztab_io::support::{Collector, Note, fingerprint};
use mztab_io::{Code, Entry, MetadataLines};
use mztab_model::Datatype;
use mztab_model::support::{parse_reference, split_references};
use mztab_model::v2_1::fields::{
    metadata as key, study_variable as variable, study_variable_group as group,
};

use crate::formats::fits;
use crate::site::ValueReporter;

const UNDEFINED: &str = "undefined";

pub(super) fn check(lines: &MetadataLines, findings: &mut Collector) {
    let names: Vec<_> = lines.of(&[key::STUDY_VARIABLE, variable::NAME]).collect();
    names
        .iter()
        .filter(|name| name.value() == UNDEFINED)
        .for_each(|name| check_undefined(name, lines, findings));
    if !lines.ids(key::STUDY_VARIABLE_GROUP).is_empty() {
        check_groups(&names, lines, findings);
    }
    if let Some(agent) = lines
        .of(&[key::DERIVATIZATION_AGENT])
        .next()
        .filter(|_| lines.ids(key::SAMPLE_PROCESSING).is_empty())
    {
        ValueReporter::entry(agent, findings).fault(
            Code::UndeclaredDerivatization,
            agent.value(),
            || "but no sample_processing[n] reports the step".to_owned(),
        );
    }
}

fn targets(entry: &Entry) -> impl Iterator<Item = u32> {
    let target = entry.field().map_or("", |field| field.syntax().target);
    split_references(entry.value()).filter_map(move |item| parse_reference(item, target))
}

fn check_undefined(name: &Entry, lines: &MetadataLines, findings: &mut Collector) {
    // In 2.1 each group may have a variable of that name, so only a lone one is held to the rule.
    let problem = if lines.ids(key::STUDY_VARIABLE).len() > 1 {
        Some("but is not the only study variable")
            .filter(|_| lines.ids(key::STUDY_VARIABLE_GROUP).is_empty())
    } else {
        let listed: HashSet<_> =
            lines.of(&[key::STUDY_VARIABLE, variable::ASSAY_REFS]).flat_map(targets).collect();
        Some("but does not list every assay")
            .filter(|_| lines.ids(key::ASSAY).iter().any(|assay| !listed.contains(assay)))
    };
    problem.into_iter().for_each(|problem| {
        ValueReporter::entry(name, findings)
            .fault(Code::UndefinedVariable, UNDEFINED, || problem.to_owned())
    });
}

fn check_groups(names: &[&Entry], lines: &MetadataLines, findings: &mut Collector) {
    let datatypes = lines.of(&[key::STUDY_VARIABLE_GROUP, group::DATATYPE]);
    let datatypes: HashMap<_, Datatype> =
        datatypes.filter_map(|entry| Some((entry.id(), entry.value().parse().ok()?))).collect();
    let mut groups = HashMap::<u32, Vec<u32>>::default();
    for entry in lines.of(&[key::STUDY_VARIABLE_GROUP, group::STUDY_VARIABLE_REFS]) {
        targets(entry).for_each(|variable| groups.entry(variable).or_default().push(entry.id()));
    }
    let mut conventions = HashMap::default();
    // A link that is in dispute has its own diagnostic.
    let is_disputed = findings.has(Code::LinkConflict);
    for name in names {
        let own = groups.get(&name.id()).map_or(&[][..], Vec::as_slice);
        if own.len() != 1 && !is_disputed {
            let message = || format!("{} is in {} groups, not in one", name.key(), own.len());
            findings.add(Code::VariableGroup, u64::from(own.is_empty()), || {
                Note::at(name.key_location(), message())
            });
        }
        for id in own {
            let is_parameter = fits(&Datatype::Parameter, name.value());
            let problem = match datatypes.get(id) {
                Some(datatype) if !fits(datatype, name.value()) => {
                    format!("which is not of the datatype {datatype} of")
                }
                None if *conventions.entry(*id).or_insert(is_parameter) != is_parameter => {
                    "which mixes text and parameters in".to_owned()
                }
                _ => continue,
            };
            let words = || (format!("{problem} {}[{id}]", key::STUDY_VARIABLE_GROUP), None);
            ValueReporter::entry(name, findings).report(
                (Code::DatatypeMismatch, fingerprint(id), 0),
                name.value(),
                words,
            );
        }
    }
}
