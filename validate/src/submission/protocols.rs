//! The protocols of a file, and which of MetaboLights' each is.

use mztab_io::grid::letters;
use mztab_model::Parameter;
use mztab_model::v2_1::fields::{assay, metadata as key, protocol};

use super::{Setting, Step, Submission, needs};

pub struct Protocol<'a> {
    pub id: u32,
    pub name: String,
    pub kind: Option<Parameter>,
    /// The protocol of MetaboLights that it is, or is a part of.
    pub step: Option<&'static Step>,
    pub settings: Vec<Setting<'a>>,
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

    /// Those that an assay names, and then those of the steps that it names none for.
    pub fn protocols_of(&self, assay: u32) -> Vec<&Protocol<'a>> {
        let named = self.references(&[key::ASSAY, assay::PROTOCOL_REFS], assay);
        let (mut own, mut others): (Vec<_>, Vec<_>) =
            self.protocols.iter().partition(|protocol| named.contains(&protocol.id));
        others.retain(|other| own.iter().all(|protocol| protocol.step != other.step));
        own.append(&mut others);
        own
    }
}

/// Its name counts first, and then its type.
fn step_of(name: &str, kind: Option<&Parameter>) -> Option<&'static Step> {
    if let Some(step) = step_called(name) {
        return Some(step);
    }
    let kind = kind?;
    let mut steps = needs::STEPS.iter().copied();
    let by_accession = steps.find(|step| step.accessions.contains(&kind.cv_accession.as_str()));
    by_accession.or_else(|| step_called(&kind.name))
}

fn step_called(text: &str) -> Option<&'static Step> {
    let name = letters(text).replace("protocol", "");
    let is_called = |step: &&Step| {
        letters(step.name) == name || step.words.iter().any(|word| letters(word) == name)
    };
    needs::STEPS.iter().copied().find(is_called)
}
