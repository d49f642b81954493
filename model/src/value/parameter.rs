//! Parameters: terms of a vocabulary, or a user's own, with a value.

use serde::{Deserialize, Deserializer, Serialize};

use super::parameter_text::{ParameterText, parse_nested, write_fields};
use super::{ParseError, Syntax, Value, list};
use crate::TextOrParameter;
use crate::json::null_as_default;

/// `[label, accession, name, value]`. A field that is not given is empty.
///
/// ```
/// use mztab_model::Parameter;
///
/// let level = Parameter::term("MS:1000511", "ms level").with_value("2");
/// assert_eq!(level.to_string(), "[MS, MS:1000511, ms level, 2]");
///
/// let serine: Parameter = r#"[MOD,MOD:00648,"N,O-diacetylated L-serine",]"#.parse()?;
/// assert_eq!(serine.name, "N,O-diacetylated L-serine");
/// # Ok::<(), mztab_model::ParseError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Parameter {
    /// The label of the vocabulary, such as `MS`.
    #[serde(default, deserialize_with = "null_as_default")]
    pub cv_label: String,
    /// The term's accession, such as `MS:1000511`.
    #[serde(default, deserialize_with = "null_as_default")]
    pub cv_accession: String,
    /// The term's name.
    #[serde(default, deserialize_with = "null_as_default")]
    pub name: String,
    /// The value. A nested parameter is here as its text; see [`nested`](Self::nested).
    #[serde(default, deserialize_with = "value_as_text")]
    pub value: String,
}

impl Parameter {
    /// A term of a vocabulary, labelled with the prefix of its accession.
    pub fn term(accession: impl Into<String>, name: impl Into<String>) -> Self {
        let cv_accession: String = accession.into();
        let cv_label = cv_accession.split_once(':').map_or("", |parts| parts.0).to_owned();
        Self { cv_label, cv_accession, ..Self::user(name) }
    }

    /// A parameter from no vocabulary.
    pub fn user(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    /// Sets the value.
    #[must_use]
    pub fn with_value(self, value: impl Into<String>) -> Self {
        Self { value: value.into(), ..self }
    }

    /// Makes another parameter the value.
    #[must_use]
    pub fn with_nested(self, value: &Self) -> Self {
        self.with_value(value.as_value())
    }

    /// The value, if it is a parameter itself.
    pub fn nested(&self) -> Option<Self> {
        parse_nested(&self.value).map(|text| Self::verbatim(&text))
    }

    fn verbatim(text: &ParameterText<'_>) -> Self {
        let [cv_label, cv_accession, name, value] =
            text.fields.each_ref().map(|field| field.to_string());
        Self { cv_label, cv_accession, name, value }
    }

    fn fields(&self) -> [&str; 4] {
        [&self.cv_label, &self.cv_accession, &self.name, &self.value]
    }

    /// The text inside another parameter. It leaves deeper levels alone, so nothing recurses.
    fn as_value(&self) -> String {
        let mut text = String::new();
        write_fields(self.fields(), true, &mut text);
        text
    }

    /// The nested parameter, if writing it gives the value back letter for letter.
    fn exactly_nested(&self) -> Option<Self> {
        self.nested().filter(|nested| nested.as_value() == self.value)
    }

    pub(crate) fn with_nested_object(&self) -> impl Serialize {
        #[derive(Serialize)]
        struct Nesting<'a> {
            cv_label: &'a str,
            cv_accession: &'a str,
            name: &'a str,
            value: TextOrParameter,
        }
        let value =
            self.exactly_nested().map_or_else(|| self.value.as_str().into(), TextOrParameter::from);
        Nesting {
            cv_label: &self.cv_label,
            cv_accession: &self.cv_accession,
            name: &self.name,
            value,
        }
    }
}

fn value_as_text<'de, D: Deserializer<'de>>(deserializer: D) -> Result<String, D::Error> {
    Ok(match Option::deserialize(deserializer)? {
        Some(TextOrParameter::Text(text)) => text,
        Some(TextOrParameter::Parameter(nested)) => nested.as_value(),
        None => String::new(),
    })
}

impl Value for Parameter {
    const IS_OBJECT: bool = true;

    fn parse(text: &str, syntax: Syntax) -> Result<Self, ParseError> {
        let mut parameter = Self::default();
        parameter.assign(text, syntax).map(|()| parameter)
    }

    fn assign(&mut self, text: &str, _: Syntax) -> Result<(), ParseError> {
        let parsed = ParameterText::parse(text)?;
        let slots = [&mut self.cv_label, &mut self.cv_accession, &mut self.name, &mut self.value];
        for (slot, field) in slots.into_iter().zip(&parsed.fields) {
            str::clone_into(field, slot);
        }
        if let Some(nested) = parsed.nested() {
            self.value = Self::verbatim(&nested).as_value();
        }
        Ok(())
    }

    fn write(&self, _: Syntax, out: &mut String) {
        write_fields(
            self.fields(),
            self.value.starts_with('[') && self.exactly_nested().is_some(),
            out,
        );
    }

    fn split(text: &str, _: Syntax) -> impl Iterator<Item = &str> {
        list::split_parameters(text)
    }

    json_by_serde!();
}

text_traits!(Parameter);
