//! The small value types that only metadata lines have.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{ParseError, Syntax, Value, trim};
use crate::Parameter;

/// The value of a study variable.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum TextOrParameter {
    /// A literal, to be read by the datatype of the variable's group.
    Text(String),
    /// A parameter.
    Parameter(Parameter),
}

impl TextOrParameter {
    /// The text, or the parameter's name.
    pub fn label(&self) -> &str {
        match self {
            Self::Text(text) => text,
            Self::Parameter(parameter) => &parameter.name,
        }
    }
}

impl From<&str> for TextOrParameter {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<String> for TextOrParameter {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<Parameter> for TextOrParameter {
    fn from(parameter: Parameter) -> Self {
        Self::Parameter(parameter)
    }
}

impl Value for TextOrParameter {
    fn parse(text: &str, syntax: Syntax) -> Result<Self, ParseError> {
        match Parameter::parse(text, syntax) {
            Ok(parameter) => Ok(parameter.into()),
            Err(error) if error.is_too_deep() => Err(error),
            Err(_) => Ok(text.into()),
        }
    }

    fn write(&self, syntax: Syntax, out: &mut String) {
        match self {
            Self::Text(text) => out.push_str(text),
            Self::Parameter(parameter) => parameter.write(syntax, out),
        }
    }

    json_by_serde!();
}

text_traits!(TextOrParameter);

/// How the values of a study variable group are written.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Datatype {
    /// `xsd:string`.
    String,
    /// `xsd:integer`.
    Integer,
    /// `xsd:decimal`.
    Decimal,
    /// `xsd:boolean`.
    Boolean,
    /// `xsd:date`.
    Date,
    /// `xsd:time`.
    Time,
    /// `xsd:dateTime`.
    DateTime,
    /// `xsd:anyURI`.
    AnyUri,
    /// `Parameter`: the values are parameters.
    Parameter,
    /// A datatype that is named by a parameter instead of a word.
    Term(Parameter),
}

impl Datatype {
    const WORDS: [(Self, &'static str); 9] = [
        (Self::String, "xsd:string"),
        (Self::Integer, "xsd:integer"),
        (Self::Decimal, "xsd:decimal"),
        (Self::Boolean, "xsd:boolean"),
        (Self::Date, "xsd:date"),
        (Self::Time, "xsd:time"),
        (Self::DateTime, "xsd:dateTime"),
        (Self::AnyUri, "xsd:anyURI"),
        (Self::Parameter, "Parameter"),
    ];

    /// The official schema has no word for `Parameter`, so JSON holds a parameter of that name.
    fn parameter_in_json() -> Parameter {
        Parameter::user("Parameter")
    }
}

impl From<Parameter> for Datatype {
    fn from(term: Parameter) -> Self {
        if term == Self::parameter_in_json() { Self::Parameter } else { Self::Term(term) }
    }
}

impl Value for Datatype {
    fn parse(text: &str, syntax: Syntax) -> Result<Self, ParseError> {
        if text.starts_with('[') {
            return Parameter::parse(text, syntax).map(Self::from);
        }
        match Self::WORDS.into_iter().find(|(_, word)| word.eq_ignore_ascii_case(text)) {
            Some((datatype, _)) => Ok(datatype),
            None => Err(ParseError::expected(
                "xsd:string, xsd:integer, xsd:decimal, xsd:boolean, xsd:date, xsd:time, \
                 xsd:dateTime, xsd:anyURI or Parameter",
            )),
        }
    }

    fn write(&self, syntax: Syntax, out: &mut String) {
        if let Self::Term(term) = self {
            term.write(syntax, out);
        } else if let Some((_, word)) = Self::WORDS.iter().find(|(datatype, _)| datatype == self) {
            out.push_str(word);
        }
    }

    json_by_serde!();
}

text_traits!(Datatype);

impl Serialize for Datatype {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Term(term) => term.serialize(serializer),
            Self::Parameter => Self::parameter_in_json().serialize(serializer),
            word => serializer.collect_str(word),
        }
    }
}

impl<'de> Deserialize<'de> for Datatype {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match TextOrParameter::deserialize(deserializer)? {
            TextOrParameter::Text(word) => word.parse().map_err(D::Error::custom),
            TextOrParameter::Parameter(term) => Ok(term.into()),
        }
    }
}

/// What kind of identifier a [`PublicationItem`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum PublicationKind {
    /// A PubMed id.
    Pubmed,
    /// A DOI.
    Doi,
    /// An address.
    Uri,
}

keywords!(PublicationKind, "pubmed, doi or uri", Pubmed = "pubmed", Doi = "doi", Uri = "uri");

/// One identifier of a publication, such as `pubmed:30688441`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PublicationItem {
    /// `None` for text without a known prefix.
    #[serde(rename = "type", default, skip_serializing_if = "Option::is_none")]
    pub kind: Option<PublicationKind>,
    /// The identifier after its prefix.
    pub accession: String,
}

impl PublicationItem {
    /// An identifier of the given kind.
    pub fn new(kind: PublicationKind, accession: impl Into<String>) -> Self {
        Self { kind: Some(kind), accession: accession.into() }
    }
}

impl Value for PublicationItem {
    const IS_OBJECT: bool = true;
    const IS_TEXT: bool = true;

    fn parse(text: &str, _: Syntax) -> Result<Self, ParseError> {
        if let Some((prefix, accession)) = text.split_once(':')
            && let Ok(kind) = prefix.parse()
        {
            return Ok(Self::new(kind, accession));
        }
        Ok(Self { kind: None, accession: text.to_owned() })
    }

    fn write(&self, syntax: Syntax, out: &mut String) {
        if let Some(kind) = self.kind {
            kind.write(syntax, out);
            out.push(':');
        }
        out.push_str(&self.accession);
    }

    json_by_serde!();
}

text_traits!(PublicationItem);

/// The unit of a column, written `name=[UO, UO:0000031, minute, ]`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ColumnUnit {
    /// The column's name, as in the header.
    pub column_name: String,
    /// Its unit.
    #[serde(rename = "param")]
    pub unit: Parameter,
}

impl ColumnUnit {
    /// Gives a column a unit.
    pub fn new(column_name: impl Into<String>, unit: Parameter) -> Self {
        Self { column_name: column_name.into(), unit }
    }
}

impl Value for ColumnUnit {
    const IS_OBJECT: bool = true;

    fn parse(text: &str, syntax: Syntax) -> Result<Self, ParseError> {
        let (column, unit) =
            text.split_once('=').ok_or(ParseError::expected("a column name, = and a parameter"))?;
        Ok(Self::new(trim(column), Parameter::parse(trim(unit), syntax)?))
    }

    fn write(&self, syntax: Syntax, out: &mut String) {
        out.extend([&self.column_name, "="]);
        self.unit.write(syntax, out);
    }

    json_by_serde!();
}

text_traits!(ColumnUnit);
