//! The rules on the names of `opt_` columns.

use mztab_io::rules::{Collector, Gap, Note, Scope, is_legal_in_name, legal_name};
use mztab_io::wording::quoted;
use mztab_io::{Code, Header, MetadataLines};
use mztab_model::Version;
use mztab_model::text::parse_reference;
use mztab_model::v2_1::fields::metadata as key;

use crate::vocabulary::rules::TermRules;

pub(super) fn check_name(
    header: &Header,
    position: usize,
    lines: &MetadataLines,
    findings: &mut Collector,
) {
    let name = header.columns()[position].name();
    let Some(problem) = opt_name_problem(name, lines) else { return };
    findings.add_distinct(Code::OptName, Scope::Table(header.table().prefix), name, || {
        let message = format!("the column {} {problem}", quoted(name));
        let help = repaired_opt_name(name, lines).map(|name| format!("write {}", quoted(&name)));
        let element = name.split_once('_').and_then(|(_, rest)| leading_element(rest));
        let absent = element.filter(|(key, id)| !lines.declares(key, *id));
        Note::at(header.location(Some(position)), message)
            .help(help)
            .following(absent.map(|(key, id)| Gap::Element(key, id)))
    });
}

pub(super) fn check_term(
    header: &Header,
    position: usize,
    terms: &TermRules<'_>,
    findings: &mut Collector,
) {
    let name = header.columns()[position].name();
    let Some((code, problem)) =
        accession_in(name).and_then(|accession| terms.fault_of_accession(accession))
    else {
        return;
    };
    findings.add_distinct(code, Scope::Table(header.table().prefix), &problem, || {
        Note::at(header.location(Some(position)), format!("the column {} {problem}", quoted(name)))
    });
}

/// `MS:1002217` in `opt_global_cv_MS:1002217_decoy_peptide`.
fn accession_in(name: &str) -> Option<&str> {
    let (_, from_accession) = name.split_once("_cv_")?;
    let written = from_accession.split('_').next()?;
    // The specification's examples put the label first, as in `MS:MS:1002954`.
    let (_, after_label) = written.split_once(':')?;
    Some(if after_label.contains(':') { after_label } else { written })
}

/// The name with an underscore for each character that it may not have, and with the scope `global`
/// if it has none. `None` if that is no sound name either.
pub(crate) fn repaired_opt_name(name: &str, lines: &MetadataLines) -> Option<String> {
    let legal = legal_name(name);
    if opt_name_problem(&legal, lines).is_none() {
        return Some(legal);
    }
    let (_, own) = legal.split_once('_')?;
    let lacks_scope = leading_element(own).is_none() && !["", "global", "global_"].contains(&own);
    lacks_scope.then(|| global_name(own))
}

pub(crate) fn global_name(own: &str) -> String {
    legal_name(&format!("opt_global_{own}"))
}

fn opt_name_problem(name: &str, lines: &MetadataLines) -> Option<String> {
    if let Some(character) = name.chars().find(|character| !is_legal_in_name(*character)) {
        return Some(format!("has the character {character:?}"));
    }
    let (_, rest) = name.split_once('_')?;
    // The 1.0 specification itself has `opt_cv_…`, and the draft had no scopes.
    let needs_no_scope = match lines.version() {
        Version::V1_0Draft => true,
        Version::V1_0 => rest.starts_with("cv_"),
        _ => false,
    };
    if needs_no_scope || rest.strip_prefix("global_").is_some_and(|name| !name.is_empty()) {
        return None;
    }
    match leading_element(rest) {
        Some((key, id)) if lines.declares(key, id) => None,
        Some((key, id)) => Some(format!("names {key}[{id}], which the metadata does not have")),
        None => Some(
            "does not go on with `global`, an assay, a study variable or a run, and then a name"
                .to_owned(),
        ),
    }
}

/// The key and the index of `assay[2]` in `assay[2]_note`.
fn leading_element(text: &str) -> Option<(&'static str, u32)> {
    let element = &text[..=text.find("]_")?];
    let keys = [key::ASSAY, key::STUDY_VARIABLE, key::MS_RUN];
    keys.into_iter().find_map(|key| Some((key, parse_reference(element, key)?)))
}
