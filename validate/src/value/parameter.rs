//! The rules on the notation of a parameter.

use mztab_io::{Certainty, Code};
use mztab_model::spec::Field;
use mztab_model::text::{ParameterText, is_null};

use crate::formats::{is_date_of_another_form, names_a_date};
use crate::mending::respelt;
use crate::reporter::{Place, Problem, ValueReporter};
use crate::vocabulary::mapping::MS_LEVEL;
use crate::vocabulary::rules::{TermRules, WrittenTerm};

pub(super) fn check_parameter(
    field: &Field,
    parameter: &ParameterText<'_>,
    text: &str,
    terms: &TermRules<'_>,
    reporter: &mut ValueReporter<'_>,
) {
    let term = WrittenTerm {
        label: without_null(&parameter.label),
        accession: without_null(&parameter.accession),
        name: without_null(&parameter.name),
        whole: text,
    };
    let value = without_null(&parameter.value);
    let nested = parameter.nested();

    let mut flaw = |flaw: &'static str| {
        let mark = reporter.mark(Code::ParameterSyntax).distinct(flaw);
        reporter.report(mark, text, || {
            Problem::new(flaw).mended(Certainty::Safe, with_standard_notation)
        });
    };
    match parameter.field_count {
        3 => flaw("which has three fields, not four"),
        5 if parameter.is_doubtful => {
            flaw("which has a fifth field; a name that holds a comma needs quotes")
        }
        5 => flaw("which has a fifth field"),
        _ => {}
    }
    if parameter.has_curly_quotes {
        flaw("which has typographic quotes");
    }
    if parameter.name.is_empty() {
        flaw("which has no name");
    }
    match (term.label.is_empty(), term.accession.is_empty()) {
        (false, true) => flaw("which has a label but no accession"),
        (true, false) => flaw("which has an accession but no label"),
        _ => {}
    }
    if term.accession == MS_LEVEL && !value.is_empty() && value.parse::<u8>().is_err() {
        flaw("whose level is no whole number");
    }
    if nested.is_some() && !field.nested {
        flaw("whose value is a parameter");
    }

    if matches!(reporter.place, Place::Entry(_))
        && is_date_of_another_form(value)
        && names_a_date(term.name)
    {
        reporter.fault(Code::InvalidDate, value, || "which is not a date in the form YYYY-MM-DD");
    }
    terms.check_value(term, reporter);
    if let Some(nested) = nested {
        let term = WrittenTerm {
            label: &nested.label,
            accession: &nested.accession,
            name: &nested.name,
            whole: text,
        };
        terms.check_nested(term, reporter);
    }
}

/// `None` unless writing mends something: a count of fields, or quotes. Spacing is no fault.
fn with_standard_notation(field: &Field, item: &str) -> Option<String> {
    let respelt = respelt(field, item)?;
    (respelt.replace(' ', "") != item.replace(' ', "")).then_some(respelt)
}

fn without_null(text: &str) -> &str {
    if is_null(text) { "" } else { text }
}
