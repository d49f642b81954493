//! The rules on the notation and the range of numbers.

use mztab_io::{Certainty, Code, Form};
use mztab_model::Version;
use mztab_model::spec::Field;

use crate::mending::{respelt, without_exponent};
use crate::reporter::{Problem, ValueReporter};

pub(super) struct NumberRules {
    /// JSON has its own notation for numbers.
    checks_notation: bool,
    allows_scientific: bool,
}

impl NumberRules {
    pub(super) fn new(version: Version, form: Form) -> Self {
        Self {
            checks_notation: form == Form::Tab,
            allows_scientific: version.spec().scientific_numbers,
        }
    }

    #[inline]
    pub(super) fn check_number(
        &self,
        field: &Field,
        text: &str,
        number: f64,
        reporter: &mut ValueReporter<'_>,
    ) {
        if number.is_infinite() && !self.allows_scientific {
            reporter.fault(Code::InfiniteNumber, text, || "but mzTab-M has no infinity");
        } else if self.checks_notation && !number.is_finite() {
            check_spelling(text, reporter);
        } else if self.checks_notation && !self.allows_scientific && text.contains(['e', 'E']) {
            reporter.fault(Code::ScientificNotation, text, || {
                Problem::new("in scientific notation")
                    .mended(Certainty::Safe, |_, item| without_exponent(item))
            });
        }
        check_range(field, text, number, reporter);
    }

    #[inline]
    pub(super) fn check_integer(
        &self,
        field: &Field,
        text: &str,
        number: f64,
        reporter: &mut ValueReporter<'_>,
    ) {
        if self.checks_notation && text.contains(['.', 'e', 'E']) {
            reporter.fault(Code::IntegerAsDecimal, text, || {
                Problem::with_help("where a whole number belongs", format!("write `{number}`"))
                    .respelt()
            });
        }
        check_range(field, text, number, reporter);
    }
}

#[inline]
fn check_spelling(word: &str, reporter: &mut ValueReporter<'_>) {
    if !["NaN", "INF", "-INF"].contains(&word) {
        reporter.fault(Code::NumberSpelling, word, || {
            Problem::new("but the standard's words are `NaN` and `INF`")
                .mended(Certainty::Safe, respelt_word)
        });
    }
}

/// The numbers of the same list stay as they are written.
fn respelt_word(field: &Field, item: &str) -> Option<String> {
    respelt(field, item).filter(|_| item.ends_with(char::is_alphabetic))
}

#[inline]
fn check_range(field: &Field, text: &str, number: f64, reporter: &mut ValueReporter<'_>) {
    let is_too_low = field.minimum.is_some_and(|minimum| number < minimum);
    let is_too_high = field.maximum.is_some_and(|maximum| number > maximum);
    if is_too_low || is_too_high {
        reporter.fault(Code::OutOfRange, text, || match (field.minimum, field.maximum) {
            (Some(minimum), Some(maximum)) => format!("which is not from {minimum} to {maximum}"),
            (Some(minimum), None) => format!("which is less than {minimum}"),
            (None, maximum) => format!("which is more than {}", maximum.unwrap_or_default()),
        });
    }
}
