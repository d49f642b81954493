//! The rules on text: the patterns and formats of the schemas.

use std::sync::LazyLock;

use foldhash::HashMap;
use mztab_io::rules::is_null_spelling;
use mztab_io::wording::printable;
use mztab_io::{Certainty, Code};
use mztab_model::Version;
use mztab_model::spec::Field;
use mztab_model::text::is_null;
use regex_lite::Regex;

use crate::formats::{is_email, is_uri, repaired_uri};
use crate::reporter::{Problem, ValueReporter};
use crate::structures::{is_inchi, is_inchi_key, is_smiles};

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

/// Any text does if the field has none.
pub(crate) fn matches_pattern(field: &Field, text: &str) -> bool {
    pattern_of(field).is_none_or(|pattern| pattern.is_match(text))
}

/// For the formats that tables are full of, a test that only sound text passes.
pub(crate) fn test_of_format(format: &str) -> Option<fn(&str) -> bool> {
    match format {
        "uri" => Some(is_uri),
        "smiles" => Some(is_smiles),
        "inchi" => Some(is_inchi),
        "inchi-key" => Some(is_inchi_key),
        _ => None,
    }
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
            let example = field.example.unwrap_or_default();
            let problem = format!("which does not have the form of `{example}`");
            let help = advice(in_form(field, text))
                .unwrap_or_else(|| format!("it must match `{pattern}`"));
            Problem::with_help(problem, help).mended(Certainty::Safe, in_form)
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
        Some("go-term") if !is_go_term(text) => {
            reporter.fault(Code::UnusualValue, text, || {
                Problem::new("which is no GO accession such as `GO:0005576`")
                    .mended(Certainty::Guess, |_, item| as_go_terms(item))
            });
        }
        Some("smiles") if !is_smiles(text) => {
            report_structure("SMILES such as `CC(=O)O`", text, reporter)
        }
        Some("inchi") if !is_inchi(text) => {
            report_structure("InChI such as `InChI=1S/CH4/h1H4`", text, reporter)
        }
        // The specification's text has semicolons between several keys.
        Some("inchi-key") if !text.split(';').map(str::trim).all(is_inchi_key) => {
            report_structure("InChIKey such as `VNWKTOKETHGBQD-UHFFFAOYSA-N`", text, reporter)
        }
        _ => {}
    }
}

fn advice(repaired: Option<String>) -> Option<String> {
    repaired.map(|text| format!("write `{}`", printable(&text)))
}

/// The text without spaces, or in the case of the field's words, if that makes it match the pattern.
fn in_form(field: &Field, text: &str) -> Option<String> {
    let pattern = pattern_of(field).filter(|pattern| !pattern.is_match(text))?;
    [text.replace(' ', ""), text.replace("-TERM", "-term").replace("-Term", "-term")]
        .into_iter()
        .find(|candidate| pattern.is_match(candidate))
}

fn is_go_term(text: &str) -> bool {
    text.strip_prefix("GO:").is_some_and(is_number_of_go_term)
}

fn is_number_of_go_term(text: &str) -> bool {
    text.len() == 7 && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// For accessions that lack their prefix, or have commas between them.
fn as_go_terms(item: &str) -> Option<String> {
    let mut terms = Vec::new();
    for word in item.split([',', ';', ' ']).filter(|word| !word.is_empty()) {
        let number = word.strip_prefix("GO:").unwrap_or(word);
        terms.push(is_number_of_go_term(number).then(|| format!("GO:{number}"))?);
    }
    (!terms.is_empty()).then(|| terms.join("|"))
}

#[cold]
fn report_structure(notation: &str, text: &str, reporter: &mut ValueReporter<'_>) {
    reporter.fault(Code::StructureNotation, text, || {
        let problem = Problem::new(format!("which is no {notation}"));
        if is_null_spelling(text) {
            problem.mended(Certainty::Guess, |_, item| {
                is_null_spelling(item).then(|| "null".to_owned())
            })
        } else {
            problem.mended(Certainty::Safe, with_right_prefix)
        }
    });
}

/// An InChI starts with its name, and an InChIKey does not.
fn with_right_prefix(field: &Field, item: &str) -> Option<String> {
    match field.format? {
        "inchi" => Some(format!("InChI={item}")).filter(|whole| is_inchi(whole)),
        "inchi-key" => {
            item.strip_prefix("InChIKey=").filter(|key| is_inchi_key(key)).map(str::to_owned)
        }
        _ => None,
    }
}
