//! The contacts of a study.

use foldhash::HashSet;
use mztab_model::Parameter;
use mztab_model::v2_1::fields::metadata as key;
use mztab_validate::submission::{Need, PersonName, needs};

use super::source::Source;

pub(super) struct Person {
    pub(super) name: String,
    pub(super) parts: PersonName,
    pub(super) email: String,
    pub(super) affiliation: String,
    pub(super) orcid: String,
    pub(super) role: Parameter,
}

/// Each once. mzTab has no roles, so they go by the order, as in MetaboLights' own converter.
pub(super) fn people_of(sources: &[Source<'_>]) -> Vec<Person> {
    let mut people = Vec::new();
    let mut seen = HashSet::default();
    for Source { submission, .. } in sources {
        for id in submission.lines.ids(key::CONTACT) {
            let text = |need: &Need| submission.text(need.fields, *id).unwrap_or_default();
            let name = text(&needs::CONTACT_NAME);
            if !seen.insert(name.clone()) {
                continue;
            }
            let role = if people.is_empty() {
                Parameter::term("NCIT:C19924", "Principal Investigator")
            } else {
                Parameter::term("NCIT:C42781", "Author")
            };
            people.push(Person {
                email: text(&needs::CONTACT_EMAIL),
                affiliation: text(&needs::CONTACT_AFFILIATION),
                orcid: text(&needs::CONTACT_ORCID),
                role,
                parts: PersonName::of(&name),
                name,
            });
        }
    }
    people
}
