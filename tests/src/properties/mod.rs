//! What must hold for any bytes at all. Tests try it on real and mutated files, and the fuzz
//! targets search for bytes that break it.
//!
//! 1. What reads, converts, unless there is a listed reason (`refusals`).
//! 2. Every value of the input is in the output, under the same column or key (`content`).
//! 3. What is valid stays so, and an error that is not about layout stays too (`verdicts`).
//! 4. A conversion between versions adds no fault but those that it lists (`versions`).
//! 5. Validation, conversion and export agree on each cell (`agreement`).

mod agreement;
mod content;
mod refusals;
pub mod repairs;
mod splitter;
mod verdicts;
mod versions;

use std::fmt::{Debug, Display};
use std::str::FromStr;

use mztab_io::{Form, Input, ReadOptions, Result};
use mztab_validate::{Ontology, Report, Validator};

use crate::{input, written};

/// `Err` says how a property was broken.
pub type Verdict = Result<(), String>;

/// The ways through the product on which the properties are judged.
#[derive(Clone, Copy, Debug)]
pub enum Route {
    /// Properties 1 to 3, for conversion to tab.
    Tab,
    /// The same for conversion to JSON, and from there to tab.
    Json,
    /// Property 4.
    Versions,
    /// Property 5.
    Export,
}

impl Route {
    /// Every route.
    pub const ALL: [Self; 4] = [Self::Tab, Self::Json, Self::Versions, Self::Export];

    /// One route, by the length of the input. A fuzzer soon tries an input at other lengths, and
    /// is four times as fast for taking one route at a time.
    pub fn for_input(bytes: &[u8]) -> Self {
        Self::ALL[bytes.len() % Self::ALL.len()]
    }

    /// Takes the bytes along this route.
    pub fn check(self, bytes: &[u8]) -> Verdict {
        let Ok(report) = validate(bytes) else {
            return refusals::conversion_refuses_too(bytes);
        };
        let verdict = match self {
            Self::Tab => check_tab(bytes, &report),
            Self::Json => check_json(bytes, &report),
            Self::Versions => versions::add_no_fault(bytes, &report),
            Self::Export => agreement::on_each_cell(bytes, &report),
        };
        verdict.map_err(|breach| format!("{self:?}: {breach}"))
    }
}

/// All properties, on all routes.
pub fn hold_for(bytes: &[u8]) -> Verdict {
    for route in Route::ALL {
        route.check(bytes)?;
    }
    Ok(())
}

fn check_tab(bytes: &[u8], report: &Report) -> Verdict {
    let Some(tab) = refusals::converted(bytes, report, Form::Tab)? else { return Ok(()) };
    content::is_kept(bytes, &tab)?;
    let on_tab = report_on_output(&tab)?;
    verdicts::are_kept(report, &on_tab)?;
    if on_tab.version != report.version {
        return Ok(());
    }
    is_written_again_alike(&tab, Form::Tab)
}

fn check_json(bytes: &[u8], report: &Report) -> Verdict {
    let Some(json) = refusals::converted(bytes, report, Form::Json)? else { return Ok(()) };
    let on_json = report_on_output(&json)?;
    verdicts::are_kept(report, &on_json)?;
    is_written_again_alike(&json, Form::Json)?;

    let Some(tab) = refusals::converted(json.as_bytes(), &on_json, Form::Tab)? else {
        return Ok(());
    };
    content::is_kept(bytes, &tab)?;
    verdicts::are_kept(report, &report_on_output(&tab)?)
}

fn is_written_again_alike(once: &str, form: Form) -> Verdict {
    let twice = convert(once.as_bytes(), form).map_err(|error| format!("second pass: {error}"))?;
    if twice == once {
        return Ok(());
    }
    let difference = once.lines().zip(twice.lines()).find(|(before, after)| before != after);
    Err(format!("a second pass changes the output: {difference:?}"))
}

/// Starting threads would take longer than the work on a small input.
fn open(bytes: &[u8]) -> Input {
    input(bytes).with_options(ReadOptions::default().with_threads(1))
}

fn validate(bytes: &[u8]) -> Result<Report> {
    Validator::default().validate(&open(bytes))
}

fn report_on_output(output: &str) -> Result<Report, String> {
    validate(output.as_bytes()).map_err(|error| format!("the output does not read: {error}"))
}

fn convert(bytes: &[u8], form: Form) -> Result<String> {
    let (text, _) = written(|output| mztab_io::convert(&open(bytes), output, form))?;
    Ok(text)
}

/// A value is written and read again as the same value.
#[track_caller]
pub fn value_is_stable<T: FromStr<Err: Debug> + Display + Debug + PartialEq>(value: &T) {
    let text = value.to_string();
    assert_eq!(text.parse::<T>().unwrap(), *value, "written as {text}");
}

/// An OBO file loads if it has a term, and terms can then be checked against it.
pub fn ontology_is_usable(bytes: &[u8]) -> Verdict {
    const PLAIN_TERM: &str = "\n[Term]\nid: XX:1\nname: one\n[Term]\n";
    const STUDY: &str = "MTD\tmzTab-version\t2.1.0-M\nMTD\tinstrument[1]-name\t[XX, XX:1, one, ]\n\
                         MTD\tsoftware[1]\t[MS, MS:1, two, 1]\n";
    let ontology = match Ontology::read(&open(bytes)) {
        Ok(ontology) => ontology,
        Err(error) => {
            let has_term = str::from_utf8(bytes).is_ok_and(|text| text.contains(PLAIN_TERM));
            let lacks_terms = error.to_string().contains("no terms");
            return if has_term && lacks_terms { Err(error.to_string()) } else { Ok(()) };
        }
    };
    let validator = Validator::default().with_ontology(ontology);
    match validator.validate(&open(STUDY.as_bytes())) {
        Ok(_) => Ok(()),
        Err(error) => Err(error.to_string()),
    }
}
