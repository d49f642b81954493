//! Parameters: terms of a vocabulary, or a user's own, with a value.

use serde::{Deserialize, Serialize, Serializer};

use super::parameter_text::{ParameterText, parse_nested, write_fields};
use super::{ParseError, Syntax, Value, list};
use crate::TextOrParameter;
use crate::json::null_as_default;
use crate::notation::Notation;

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
///
/// Text that could be cut into fields in two ways, such as a name with a comma but no quotes, is
/// read in the likelier one. It is written as it came until a field is changed.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Deserialize)]
#[serde(from = "ReadObject")]
#[non_exhaustive]
pub struct Parameter {
    /// The label of the vocabulary, such as `MS`.
    pub cv_label: String,
    /// The term's accession, such as `MS:1000511`.
    pub cv_accession: String,
    /// The term's name.
    pub name: String,
    /// The value. A nested parameter is here as its text; see [`nested`](Self::nested).
    pub value: String,
    spelling: Notation<Spelling>,
}

/// What the four fields do not tell of a parameter's text.
#[derive(Clone, Debug, Default)]
enum Spelling {
    #[default]
    Usual,
    /// The value is text, even if it looks like a parameter.
    TextValue,
    /// The whole text, whose fields are in doubt.
    Doubtful(Box<str>),
}

impl Parameter {
    /// A term of a vocabulary, labelled with the prefix of its accession.
    pub fn term(accession: impl Into<String>, name: impl Into<String>) -> Self {
        let cv_accession: String = accession.into();
        let (prefix, _) = cv_accession.split_once(':').unwrap_or_default();
        Self { cv_label: prefix.to_owned(), cv_accession, ..Self::user(name) }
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
        Self { value: value.as_value(), spelling: Notation::default(), ..self }
    }

    /// The value, if it is a parameter itself.
    pub fn nested(&self) -> Option<Self> {
        parse_nested(&self.value).map(|text| Self::verbatim(&text))
    }

    /// Sets what JSON tells besides the fields: whether the value is a string, and the text as
    /// it was written, if that was in doubt.
    #[doc(hidden)]
    pub fn set_spelling(&mut self, value_is_text: bool, doubtful_text: Option<String>) {
        self.spelling.0 = match doubtful_text {
            Some(text) => Spelling::Doubtful(text.into()),
            None if value_is_text => Spelling::TextValue,
            None => Spelling::Usual,
        };
    }

    fn verbatim(text: &ParameterText<'_>) -> Self {
        Self {
            cv_label: text.label.to_string(),
            cv_accession: text.accession.to_string(),
            name: text.name.to_string(),
            value: text.value.to_string(),
            spelling: Notation::default(),
        }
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
        if !self.value.starts_with('[') || matches!(self.spelling.0, Spelling::TextValue) {
            return None;
        }
        self.nested().filter(|nested| nested.as_value() == self.value)
    }

    /// The text that was in doubt, unless the fields have been changed since.
    #[inline]
    fn doubtful_text(&self) -> Option<&str> {
        let Spelling::Doubtful(text) = &self.spelling.0 else { return None };
        let read: Self = text.parse().ok()?;
        let still_holds = read == *self && matches!(read.spelling.0, Spelling::Doubtful(_));
        still_holds.then_some(text)
    }

    fn to_object<V>(&self, value: V) -> WrittenObject<'_, V> {
        WrittenObject {
            cv_label: &self.cv_label,
            cv_accession: &self.cv_accession,
            name: &self.name,
            value,
            doubtful_text: self.doubtful_text(),
        }
    }

    pub(crate) fn with_nested_object(&self) -> impl Serialize {
        let value = match self.exactly_nested() {
            Some(nested) => TextOrParameter::Parameter(nested),
            None => TextOrParameter::Text(self.value.clone()),
        };
        self.to_object(value)
    }
}

#[derive(Serialize)]
#[serde(rename = "Parameter")]
struct WrittenObject<'a, V> {
    cv_label: &'a str,
    cv_accession: &'a str,
    name: &'a str,
    value: V,
    #[serde(rename = "x-mztab", skip_serializing_if = "Option::is_none")]
    doubtful_text: Option<&'a str>,
}

#[derive(Deserialize)]
#[serde(rename = "Parameter")]
struct ReadObject {
    #[serde(default, deserialize_with = "null_as_default")]
    cv_label: String,
    #[serde(default, deserialize_with = "null_as_default")]
    cv_accession: String,
    #[serde(default, deserialize_with = "null_as_default")]
    name: String,
    #[serde(default)]
    value: Option<TextOrParameter>,
    #[serde(default, rename = "x-mztab")]
    doubtful_text: Option<String>,
}

impl Serialize for Parameter {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_object(&self.value).serialize(serializer)
    }
}

impl From<ReadObject> for Parameter {
    fn from(object: ReadObject) -> Self {
        let ReadObject { cv_label, cv_accession, name, value, doubtful_text } = object;
        let value_is_text = matches!(value, Some(TextOrParameter::Text(_)));
        let value = match value {
            Some(TextOrParameter::Text(text)) => text,
            Some(TextOrParameter::Parameter(nested)) => nested.as_value(),
            None => String::new(),
        };
        let mut parameter = Self { cv_label, cv_accession, name, value, ..Self::default() };
        parameter.set_spelling(value_is_text, doubtful_text);
        parameter
    }
}

impl Value for Parameter {
    const IS_OBJECT: bool = true;

    fn parse(text: &str, syntax: Syntax) -> Result<Self, ParseError> {
        let mut parameter = Self::default();
        parameter.assign(text, syntax)?;
        Ok(parameter)
    }

    fn assign(&mut self, text: &str, _: Syntax) -> Result<(), ParseError> {
        let parsed = ParameterText::parse(text)?;
        str::clone_into(&parsed.label, &mut self.cv_label);
        str::clone_into(&parsed.accession, &mut self.cv_accession);
        str::clone_into(&parsed.name, &mut self.name);
        match parsed.nested() {
            Some(nested) => self.value = Self::verbatim(&nested).as_value(),
            None => str::clone_into(&parsed.value, &mut self.value),
        }
        let doubtful_text = parsed.is_doubtful.then(|| text.to_owned());
        self.set_spelling(parsed.is_value_quoted, doubtful_text);
        Ok(())
    }

    fn write(&self, syntax: Syntax, out: &mut String) {
        if let Some(text) = self.doubtful_text() {
            return out.push_str(text);
        }
        let nests = syntax.nested && self.exactly_nested().is_some();
        write_fields(self.fields(), nests, out);
    }

    fn split(text: &str, _: Syntax) -> impl Iterator<Item = &str> {
        list::split_parameters(text)
    }

    json_by_serde!();
}

text_traits!(Parameter, Syntax::NESTED);
