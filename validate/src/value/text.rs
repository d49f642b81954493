//! The rules on text: the patterns and formats of the schemas.

use std::sync::LazyLock;

use foldhash::HashMap;
use mztab_io::wording::printable;
use mztab_io::{Certainty, Code};
use mztab_model::Version;
use mztab_model::spec::Field;
use mztab_model::text::is_null;
use regex_lite::Regex;

use crate::formats::{is_email, is_uri, repaired_uri};
use crate::reporter::{Problem, ValueReporter};

type Patterns = HashMap<&'static str, Regex>;

/// The patterns of all versions, by their text. The generator has made sure that they compile.
static PATTERNS: LazyLock<Patterns> = LazyLock::new(|| {
    let mut patterns = Patterns::default();
    for version in Version::ALL {
        collect_patterns(version.spec().metadata, &mut patterns);
        for table in version.spec().tables {
            collect_patterns(table.columns, &mut patterns);
        }
    }
    patterns
});

fn collect_patterns(fields: &'static [Field], patterns: &mut Patterns) {
    for field in fields {
        if let Some(pattern) = field.pattern
            && !patterns.contains_key(pattern)
            && let Ok(regex) = Regex::new(pattern)
        {
            patterns.insert(pattern, regex);
        }
        collect_patterns(field.children, patterns);
    }
}

fn pattern_of(field: &Field) -> Option<&'static Regex> {
    let text = field.pattern?;
    PATTERNS.get(text)
}

pub(super) fn check_text(field: &Field, text: &str, reporter: &mut ValueReporter<'_>) {
    if is_null(text) || text.is_empty() {
        return;
    }
    if let Some(pattern) = pattern_of(field)
        && !pattern.is_match(text)
    {
        let code = if field.harmless { Code::UnusualValue } else { Code::PatternMismatch };
        reporter.fault(code, text, || {
            Problem::with_help(
                format!("which does not match `{pattern}`"),
                advice(unspaced(field, text)),
            )
            .mended(Certainty::Safe, unspaced)
        });
    }
    match field.format {
        Some("uri") if !is_uri(text) => {
            reporter.fault(Code::InvalidUri, text, || {
                Problem::with_help("which is not a URI", advice(repaired_uri(text)))
                    .mended(Certainty::Safe, |_, item| repaired_uri(item))
            });
        }
        Some("email") if !is_email(text) => {
            reporter.fault(Code::InvalidEmail, text, || "which is not an e-mail address");
        }
        _ => {}
    }
}

fn advice(repaired: Option<String>) -> Option<String> {
    repaired.map(|text| format!("write `{}`", printable(&text)))
}

/// The text without spaces, if that makes it match the field's pattern.
fn unspaced(field: &Field, text: &str) -> Option<String> {
    if !text.contains(' ') {
        return None;
    }
    let pattern = pattern_of(field)?;
    let unspaced = text.replace(' ', "");
    (!pattern.is_match(text) && pattern.is_match(&unspaced)).then_some(unspaced)
}
