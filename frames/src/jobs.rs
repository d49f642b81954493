//! The jobs on whole files. Their options are the arguments that both packages have.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use mztab_exchange::IsaTab;
use mztab_io::wording::{listed, quoted};
use mztab_io::{Diagnostic, Error, Loss, Output, ReadOptions, Result};
use mztab_model::Version;
use mztab_validate::{Changes, FixOptions, Mapping, Ontology, Report, Validator, template};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::source::{Buffer, Source, Target};
use crate::study::Study;

/// Options from their JSON, in which null stands for an argument that is left out.
pub fn options_in<T: DeserializeOwned>(mut options: Value) -> Result<T> {
    if let Value::Object(members) = &mut options {
        members.retain(|_, value| !value.is_null());
    }
    serde_path_to_error::deserialize(options).map_err(|error| {
        let name = quoted(&error.path().to_string());
        Error::usage(format!("the argument {name} is wrong: {}", error.inner()))
    })
}

/// Which rules hold.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Rules {
    strict: bool,
    ignore: Vec<String>,
    mapping: Option<PathBuf>,
    obo: Vec<PathBuf>,
    recipient: Option<String>,
}

impl Rules {
    /// The validator that applies them.
    pub fn validator(&self) -> Result<Validator> {
        let recipient = self.recipient.as_deref().map(str::parse).transpose()?;
        let mut validator = Validator::default().with_strict(self.strict).with_recipient(recipient);
        if let Some(name) = &self.mapping {
            validator = validator.with_mapping(Mapping::named(name)?);
        }
        for code in &self.ignore {
            validator = validator.with_ignored([code.parse()?]);
        }
        for path in &self.obo {
            validator = validator.with_ontology(Ontology::open(path)?);
        }
        Ok(validator)
    }
}

/// Gives a report.
pub fn validate(source: &Source, rules: &Rules, options: &ReadOptions) -> Result<Value> {
    let mut input = source.open(options)?;
    if rules.recipient.is_none() {
        input = input.for_one_pass();
    }
    Ok(report_as_json(&rules.validator()?.validate(&input)?))
}

fn report_as_json(report: &Report) -> Value {
    json!({
        "version": report.version.to_string(),
        "verdict": report.verdict(),
        "diagnostics": report.diagnostics,
    })
}

/// Which repairs to make, and the answers to questions.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Repairs {
    guess: bool,
    select: Vec<String>,
    /// A filled template.
    metadata: Option<PathBuf>,
    answers: Vec<(String, String)>,
}

impl Repairs {
    fn options(&self) -> Result<FixOptions> {
        let mut answers = Changes::default();
        if let Some(path) = &self.metadata {
            answers.set_from(&mztab_io::Input::file(path)?)?;
        }
        for (key, value) in &self.answers {
            answers.set(key, value);
        }
        let selected: Vec<_> =
            self.select.iter().map(|code| code.parse()).collect::<Result<_>>()?;
        Ok(FixOptions::default()
            .with_guesses(self.guess)
            .with_selected(selected)
            .with_answers(answers))
    }
}

/// Gives the repaired file, and what was done and is left.
pub fn fix(
    source: &Source,
    rules: &Rules,
    repairs: &Repairs,
    options: &ReadOptions,
) -> Result<(Study, Value)> {
    let input = source.open(options)?;
    let form = input.reader()?.form();
    let mut buffer = Buffer::new(options);
    let output = Output::stream(input.name(), &mut buffer);
    let fixed = rules.validator()?.fix_with(&input, output, form, &repairs.options()?)?;
    // The named encoding still holds if its repair was not among those selected.
    let encoding = source.encoding().filter(|_| str::from_utf8(&buffer.bytes).is_err());
    let study = Study::of_bytes(input.name(), buffer.bytes, encoding, options)?;
    let outcome = json!({
        "repairs": fixed.repaired.iter().map(repair_as_json).collect::<Value>(),
        "answered": fixed.answered,
        "questions": fixed.questions,
        "template": template(&fixed.questions),
        "withheld": fixed.withheld,
        "report": report_as_json(&fixed.remaining),
    });
    Ok((study, outcome))
}

fn repair_as_json(found: &Diagnostic) -> Value {
    let mut object = json!(found);
    if let Some(repair) = &found.repair {
        object["certainty"] = json!(repair.certainty);
        object["repair"] = json!(repair.description);
    }
    object
}

/// Gives what reading found, what was dropped, and the keys that are missing.
pub fn convert(
    source: &Source,
    target: &Target,
    version: Option<&str>,
    lossy: bool,
    options: &ReadOptions,
) -> Result<Value> {
    let version = version.map(version_with_short_name).transpose()?;
    let loss = if lossy { Loss::Allow } else { Loss::Refuse };
    let input = source.open(options)?;
    let converted = match version {
        Some(version) => {
            mztab_io::migrate(&input, target.create()?, version, loss, target.options())?
        }
        None => mztab_io::convert(&input, target.create()?, target.options())?,
    };
    Ok(json!({
        "diagnostics": converted.diagnostics,
        "dropped": converted.dropped,
        "missing": converted.missing,
    }))
}

pub(crate) fn version_with_short_name(name: &str) -> Result<Version> {
    let mut versions = Version::ALL.iter().copied();
    versions.find(|version| version.short_name() == Some(name)).ok_or_else(|| {
        let mut names: Vec<_> =
            Version::ALL.iter().filter_map(|version| version.short_name()).collect();
        names.sort_unstable();
        Error::usage(format!("to_version is {}, not one of {}", quoted(name), listed(names)))
    })
}

/// Gives the differences.
pub fn diff(left: &Source, right: &Source, tolerance: f64, options: &ReadOptions) -> Result<Value> {
    if tolerance.is_nan() || tolerance < 0.0 {
        return Err(Error::usage("the tolerance is a number from 0 up"));
    }
    let mut differences = Vec::new();
    mztab_io::diff(&left.open(options)?, &right.open(options)?, tolerance, |difference| {
        differences.push(json!(difference));
    })?;
    Ok(differences.into())
}

/// Writes text to a file, which takes its name only once it is whole.
pub fn write_text(text: &str, path: &Path) -> Result<()> {
    let mut output = Output::file(path)?;
    output.write_all(text.as_bytes())?;
    output.finish()
}

/// Gives the names of the files, the remarks, and a report for each source.
pub fn export_isa_tab(
    sources: &[Source],
    export: &IsaTab,
    folder: &Path,
    options: &ReadOptions,
) -> Result<Value> {
    let inputs: Vec<_> =
        sources.iter().map(|source| source.open(options)).collect::<Result<_>>()?;
    let study = export.export(&inputs, |name| {
        fs::create_dir_all(folder).map_err(|error| Error::from(error).in_file(folder.display()))?;
        let path = folder.join(name);
        for source in sources {
            source.keep_apart_from(&path)?;
        }
        Output::file(path)
    })?;
    Ok(json!({
        "files": study.files,
        "remarks": study.remarks,
        "reports": study.reports.iter().map(report_as_json).collect::<Value>(),
    }))
}
