//! What the page can ask for.

use std::io::Write;

use mztab_io::{Error, Form, Input, Output, Result};
use mztab_model::Version;
use mztab_validate::Validator;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::conversion::Conversion;
use crate::review::Choices;
use crate::rules::Rules;

const TERMS_SHOWN: usize = 8;

/// One request of the page.
#[derive(Deserialize)]
pub struct Job {
    #[serde(default)]
    rules: Rules,
    #[serde(flatten)]
    task: Task,
}

#[derive(Deserialize)]
#[serde(tag = "task", rename_all = "lowercase")]
enum Task {
    Report,
    Findings,
    Review(Choices),
    Fix(Choices),
    Convert(Conversion),
    Terms { words: String, key: String },
}

impl Job {
    /// # Errors
    /// If it is not a job.
    pub fn from_json(json: &[u8]) -> Result<Self> {
        serde_json::from_slice(json)
            .map_err(|error| Error::usage(format!("this is no job: {error}")))
    }

    /// Gives the result. A job that makes a file writes it to the output.
    ///
    /// # Errors
    /// If the input cannot be read, is not mzTab or is past a limit, or the job cannot be done on it.
    pub fn run(&self, input: &Input, output: Output<'_>) -> Result<Value> {
        let validator = self.rules.validator()?;
        match &self.task {
            Task::Report => {
                let page = mztab_report::page(input, &validator, self.rules.lowest_severity())?;
                write_text(&page, output)?;
                Ok(json!({ "versions": other_versions(input.reader()?.version()) }))
            }
            Task::Findings => {
                write_text(&self.findings(input, &validator)?, output)?;
                Ok(json!({}))
            }
            Task::Review(choices) => choices.review(input, &validator),
            Task::Fix(choices) => {
                let form = input.reader()?.form();
                validator.fix_with(input, output, form, &choices.options()?)?;
                Ok(json!({ "isJson": form == Form::Json }))
            }
            Task::Convert(conversion) => conversion.run(input, output, self.rules.recipient()?),
            Task::Terms { words, key } => terms(words, key, &validator),
        }
    }

    fn findings(&self, input: &Input, validator: &Validator) -> Result<String> {
        let report = validator.validate(input)?;
        let mut text = format!("{}: {}\n", report.verdict(), report.counts());
        for found in &report.diagnostics {
            if found.severity >= self.rules.lowest_severity() {
                text += &format!("{found}\n");
            }
        }
        Ok(text)
    }
}

fn write_text(text: &str, mut output: Output<'_>) -> Result<()> {
    output.write_all(text.as_bytes())?;
    output.finish()
}

/// The short names of those that a file can be converted to.
fn other_versions(own: Version) -> Vec<&'static str> {
    let mut names = Vec::new();
    for &other in Version::ALL {
        let is_reachable = match own {
            Version::V1_0Draft => other == Version::V1_0,
            _ => other.is_mztab_m(),
        };
        if is_reachable && other != own {
            names.extend(other.short_name());
        }
    }
    names
}

fn terms(words: &str, key: &str, validator: &Validator) -> Result<Value> {
    let found = validator.find_terms(words, Some(key))?;
    let best = found.terms.iter().chain(&found.unjudged).take(TERMS_SHOWN);
    Ok(json!({ "terms": best.map(ToString::to_string).collect::<Vec<_>>() }))
}
