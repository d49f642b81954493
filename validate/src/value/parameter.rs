//! The rules on the notation of a parameter.

use mztab_io::{Certainty, Code};
use mztab_model::Version;
use mztab_model::spec::Field;
use mztab_model::text::{ParameterText, is_null};

use super::ValueRules;
use crate::formats::{is_date_of_another_form, names_a_date, with_seconds};
use crate::mending::respelt;
use crate::reporter::{Place, Problem, ValueReporter};
use crate::vocabulary::mapping::MS_LEVEL;
use crate::vocabulary::rules::WrittenTerm;

// The examples of the mzTab-M specification have these two, in parameters without an accession.
const THREE_FIELDS: &str = "which has three fields, not four";
const LABEL_ALONE: &str = "which has a label but no accession";

impl ValueRules<'_> {
    pub(super) fn check_parameter(
        &self,
        field: &Field,
        parameter: &ParameterText<'_>,
        text: &str,
        reporter: &mut ValueReporter<'_>,
    ) {
        let term = written_term(parameter, text);
        let version = self.metadata.version();
        for flaw in flaws_of(parameter, term, field) {
            let is_tolerated = version.is_mztab_m()
                && term.accession.is_empty()
                && [THREE_FIELDS, LABEL_ALONE].contains(&flaw);
            let mark = reporter.mark(Code::ParameterSyntax).distinct((flaw, is_tolerated));
            reporter.report(mark, text, || {
                Problem::new(flaw)
                    .mended(Certainty::Safe, with_standard_notation)
                    .tolerated(is_tolerated)
            });
        }
        if matches!(reporter.place, Place::Entry(_)) {
            check_date(term.name, &parameter.value, version, reporter);
        }
        self.terms.check_value(term, reporter);
        if let Some(nested) = parameter.nested() {
            self.terms.check_nested(written_term(&nested, text), reporter);
        }
    }
}

fn written_term<'a>(parameter: &'a ParameterText<'_>, whole: &'a str) -> WrittenTerm<'a> {
    WrittenTerm {
        label: without_null(&parameter.label),
        accession: without_null(&parameter.accession),
        name: without_null(&parameter.name),
        whole,
    }
}

fn flaws_of(
    parameter: &ParameterText<'_>,
    term: WrittenTerm<'_>,
    field: &Field,
) -> Vec<&'static str> {
    let mut flaws = Vec::new();
    match parameter.field_count {
        3 => flaws.push(THREE_FIELDS),
        5 if parameter.is_doubtful => {
            flaws.push("which has a fifth field; a name that holds a comma needs quotes")
        }
        5 => flaws.push("which has a fifth field"),
        _ => {}
    }
    if parameter.has_curly_quotes {
        flaws.push("which has typographic quotes");
    }
    if parameter.name.is_empty() {
        flaws.push("which has no name");
    }
    match (term.label.is_empty(), term.accession.is_empty()) {
        (false, true) => flaws.push(LABEL_ALONE),
        (true, false) => flaws.push("which has an accession but no label"),
        _ => {}
    }
    if term.accession == MS_LEVEL && parameter.value.parse::<u8>().is_err() {
        flaws.push("whose value is not the level as a whole number");
    }
    if parameter.nested().is_some() && !field.nested {
        flaws.push("whose value is a parameter");
    }
    flaws
}

fn check_date(name: &str, value: &str, version: Version, reporter: &mut ValueReporter<'_>) {
    if is_date_of_another_form(value) && names_a_date(name) {
        reporter.fault(Code::InvalidDate, value, || "which is not a date in the form YYYY-MM-DD");
    }
    let has_seconds_in_times = version.is_mztab_m() && version != Version::V2_0;
    if has_seconds_in_times && let Some(whole) = with_seconds(value) {
        reporter.fault(Code::InvalidDate, value, || {
            let old = value.to_owned();
            Problem::with_help("which is a time without seconds", format!("write `{whole}`"))
                .mended(Certainty::Safe, move |_, item| Some(item.replace(&old, &whole)))
        });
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
