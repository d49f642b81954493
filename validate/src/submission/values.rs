//! Parameters and text as a cell of ISA-Tab has them.

use mztab_model::Parameter;

use super::needs;

/// The term for any instrument, whose value says which.
const INSTRUMENT_MODEL: &str = "MS:1000031";

/// The value of a parameter, as a term or as words.
pub fn value_of(parameter: &Parameter) -> Parameter {
    match parameter.nested() {
        Some(term) => with_its_value(term),
        None => Parameter::user(plain_text(&parameter.value)),
    }
}

/// Whether it is a word for no value, such as `n/a`. MetaboLights wants an empty cell for that.
pub fn is_placeholder(text: &str) -> bool {
    needs::PLACEHOLDERS.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// Text as MetaboLights reads it: with single spaces, and without quotes round it.
pub fn plain_text(text: &str) -> String {
    without_quotes(text.trim()).split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Text without the quotes that a spreadsheet has put round it, once or several times.
pub fn without_quotes(text: &str) -> &str {
    let inside = text.trim_matches('"');
    let is_wrapped = text.starts_with('"') && text.ends_with('"');
    if is_wrapped && !inside.contains('"') { inside } else { text }
}

/// A term in a cell has no value of its own, so one that has becomes words.
pub(super) fn with_its_value(term: Parameter) -> Parameter {
    let Parameter { name, value, cv_accession, .. } = &term;
    if value.is_empty() {
        term
    } else if cv_accession == INSTRUMENT_MODEL {
        Parameter::user(value)
    } else if cv_accession.starts_with("UO:") {
        Parameter::user(format!("{value} {name}"))
    } else {
        Parameter::user(format!("{name}: {value}"))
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
