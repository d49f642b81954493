//! What the options state, as mzTab-M writes it. The crates of this workspace share these calls.

use std::path::Path;

use mztab_model::Parameter;

use super::options::{ImportOptions, Polarity};
use crate::error::{Error, Result};
use crate::wording::quoted;

impl Polarity {
    #[doc(hidden)]
    pub fn terms(self) -> Vec<Parameter> {
        let positive = Parameter::term("MS:1000130", "positive scan");
        let negative = Parameter::term("MS:1000129", "negative scan");
        match self {
            Self::Positive => vec![positive],
            Self::Negative => vec![negative],
            Self::Both => vec![positive, negative],
        }
    }
}

impl ImportOptions {
    #[doc(hidden)]
    pub fn id_or_stem_of(&self, file_name: &str) -> String {
        if let Some(id) = &self.id {
            return id.clone();
        }
        match Path::new(file_name).file_prefix() {
            Some(stem) => stem.to_string_lossy().into_owned(),
            None => file_name.to_owned(),
        }
    }

    /// A last word that looks like a version becomes the parameter's value.
    #[doc(hidden)]
    pub fn program(&self) -> Result<Option<Parameter>> {
        let Some(text) = stated(&self.software) else { return Ok(None) };
        if !text.starts_with('[')
            && let Some((name, version)) = text.rsplit_once(' ')
            && version.trim_start_matches('v').starts_with(|first: char| first.is_ascii_digit())
        {
            return Ok(Some(Parameter::user(name).with_value(version)));
        }
        parameter(text).map(Some)
    }

    #[doc(hidden)]
    pub fn unit_or(&self, otherwise: Option<&str>) -> Result<Option<Parameter>> {
        stated(&self.unit).or(otherwise).map(parameter).transpose()
    }

    #[doc(hidden)]
    pub fn method_or(&self, otherwise: Option<&str>) -> Result<Parameter> {
        match stated(&self.method).or(otherwise) {
            Some(method) => parameter(method),
            None => Ok(Parameter::term("MS:1001834", "LC-MS label-free quantitation analysis")),
        }
    }
}

fn stated(text: &Option<String>) -> Option<&str> {
    text.as_deref().map(str::trim).filter(|text| !text.is_empty())
}

fn parameter(text: &str) -> Result<Parameter> {
    if !text.starts_with('[') {
        return Ok(Parameter::user(text));
    }
    text.parse().map_err(|error| Error::usage(format!("{}: {error}", quoted(text))))
}
