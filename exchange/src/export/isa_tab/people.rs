//! The contacts of a study.

use foldhash::HashSet;
use mztab_model::Parameter;
use mztab_model::v2_1::fields::metadata as key;
use mztab_validate::submission::{Need, needs};

use super::source::Source;

#[derive(Default)]
pub(super) struct Person {
    pub(super) name: String,
    pub(super) first_name: String,
    pub(super) middle_names: String,
    pub(super) last_name: String,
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
                ..Person::called(name)
            });
        }
    }
    people
}

impl Person {
    /// The last name is the last word with its particles, or all before a comma.
    fn called(name: String) -> Self {
        let (given, last) = match name.split_once(',') {
            Some((last, given)) => (given.trim(), last.trim()),
            None => split_before_last_name(&name),
        };
        let (first, middle) = given.split_once(' ').unwrap_or((given, ""));
        Self {
            first_name: first.to_owned(),
            middle_names: middle.to_owned(),
            last_name: last.to_owned(),
            name,
            ..Self::default()
        }
    }
}

fn split_before_last_name(name: &str) -> (&str, &str) {
    let spaces = || name.match_indices(' ').map(|(at, _)| at);
    let before_particle = spaces().find(|at| name[at + 1..].starts_with(char::is_lowercase));
    match before_particle.or(spaces().next_back()) {
        Some(at) => (&name[..at], &name[at + 1..]),
        None => ("", name),
    }
}

#[cfg(test)]
mod tests {
    use super::Person;

    #[test]
    fn a_name_is_split_where_its_owner_would() {
        for (name, parts) in [
            ("Given B. Family", ["Given", "B.", "Family"]),
            ("Given van der Family", ["Given", "", "van der Family"]),
            ("Two Families, Given", ["Given", "", "Two Families"]),
            ("Family", ["", "", "Family"]),
        ] {
            let person = Person::called(name.to_owned());
            assert_eq!([person.first_name, person.middle_names, person.last_name], parts);
        }
    }
}
