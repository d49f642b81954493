//! The protocols of a study: the six of the template, and then its own.

use foldhash::HashMap;
use mztab_io::grid::letters;
use mztab_io::wording::{listed, quoted};
use mztab_model::Parameter;
use mztab_model::v2_1::fields::{database, metadata as key, software};
use mztab_validate::submission::{Protocol, Step, Submission, needs};

use super::cells::as_name;
use super::distinct::distinct;
use super::source::Source;

/// All that the inputs say of one protocol.
#[derive(Default)]
pub(super) struct JoinedProtocol {
    pub(super) name: String,
    pub(super) kind: Option<Parameter>,
    pub(super) descriptions: Vec<String>,
    pub(super) parameters: Vec<String>,
    pub(super) components: Vec<String>,
}

pub(super) fn protocols_of(sources: &[Source<'_>]) -> Vec<JoinedProtocol> {
    let mut protocols: Vec<_> = needs::STEPS.iter().map(|step| of_step(step, sources)).collect();
    let mut positions: HashMap<_, _> =
        protocols.iter().map(|own| own.name.clone()).zip(0..).collect();
    for Source { submission, .. } in sources {
        for own in &submission.protocols {
            let name = own.step.map_or(own.name.as_str(), |step| step.name);
            let position = *positions.entry(name.to_owned()).or_insert(protocols.len());
            if position == protocols.len() {
                protocols
                    .push(JoinedProtocol { name: name.to_owned(), ..JoinedProtocol::default() });
            }
            let protocol = &mut protocols[position];
            protocol.kind = protocol.kind.take().or(own.kind.clone());
            protocol
                .descriptions
                .extend(submission.text(needs::PROTOCOL_DESCRIPTION.fields, own.id));
        }
    }
    for protocol in &mut protocols {
        protocol.descriptions = distinct(protocol.descriptions.drain(..));
        protocol.kind.get_or_insert_with(|| Parameter::user(&protocol.name));
    }
    protocols
}

fn of_step(step: &'static Step, sources: &[Source<'_>]) -> JoinedProtocol {
    let mut parameters: Vec<_> = step.settings.iter().map(|need| need.setting.to_owned()).collect();
    let mut components = Vec::new();
    for Source { submission, .. } in sources {
        parameters.extend(further_settings(step, submission));
        if *step == needs::DATA_TRANSFORMATION {
            for program in submission.all_parameters(&[key::SOFTWARE, software::PARAMETER]) {
                components.push(as_name(&format!("{} {}", program.name, program.value)));
            }
        } else if *step == needs::METABOLITE_IDENTIFICATION {
            for id in submission.lines.ids(key::DATABASE) {
                if submission.entry(&[key::DATABASE, database::PREFIX], *id).is_some() {
                    let terms = submission.parameters(&[key::DATABASE, database::PARAMETER], *id);
                    components.extend(terms.iter().map(|term| as_name(&term.name)));
                }
            }
        }
    }
    JoinedProtocol {
        name: step.name.to_owned(),
        parameters: distinct(parameters),
        components: distinct(components),
        ..JoinedProtocol::default()
    }
}

/// The names of a step's parameters that the template lacks, and that get a column of their own.
pub(super) fn further_settings(step: &Step, submission: &Submission<'_>) -> Vec<String> {
    let mut names = Vec::new();
    for protocol in submission.protocols.iter().filter(|protocol| protocol.step == Some(step)) {
        for setting in &protocol.settings {
            if !is_of_template(&setting.name) && may_have_a_column(protocol, &setting.name) {
                names.push(as_name(&setting.name));
            }
        }
    }
    distinct(names)
}

/// Their names, for a remark.
pub(super) fn settings_without_a_column(submission: &Submission<'_>) -> String {
    let mut names = Vec::new();
    for protocol in &submission.protocols {
        for setting in &protocol.settings {
            if !is_of_template(&setting.name) && !may_have_a_column(protocol, &setting.name) {
                names.push(quoted(&setting.name));
            }
        }
    }
    listed(names)
}

pub(super) fn is_of_template(name: &str) -> bool {
    needs::STEPS.iter().flat_map(|step| step.settings).any(|need| need.is_called(name))
}

/// Only the assay file has columns for parameters, and MetaboLights refuses a name of one letter.
fn may_have_a_column(protocol: &Protocol<'_>, name: &str) -> bool {
    protocol.step.is_some_and(|step| *step != needs::SAMPLE_COLLECTION) && letters(name).len() > 1
}
