//! The `x-mztab` keyword. docs/extending.md explains each member.

use std::collections::BTreeMap;

use serde::Deserialize;

/// On the root of a version's schema.
#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct VersionFacts {
    pub module: String,
    pub version: String,
    pub order: u32,
    #[serde(default)]
    pub foreign_keys: Vec<String>,
    #[serde(default)]
    pub scientific_numbers: bool,
    #[serde(default)]
    pub drops_empty_tables: bool,
    /// The fields of its definitions that this version does away with, as `Contact.orcid`.
    #[serde(default)]
    pub removes: Vec<String>,
}

/// On a definition, and so on the properties and items that refer to it.
#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields, default)]
pub struct FieldFacts {
    pub value: Option<Kind>,
    pub part: Option<PartKind>,
    pub nullable: bool,
    pub variants: Vec<String>,

    pub name: Option<String>,
    pub key: Option<String>,
    pub example: Option<String>,
    pub separator: Option<char>,
    pub form: Option<Form>,
    pub need: Option<Need>,
    pub when: Vec<BTreeMap<String, String>>,
    pub target: Option<String>,
    pub over: Vec<String>,
    pub role: Option<Role>,
    pub aliases: Vec<String>,
    pub synonyms: Vec<String>,
    pub members: Vec<String>,
    pub inverse: Vec<String>,
    pub same_length_as: Option<String>,
    pub paired_with: Option<String>,
    pub when_absent: Option<serde_json::Value>,
    pub nonstandard: bool,
    pub harmless: bool,
    pub nested: bool,
    pub shared: bool,
    pub named: bool,
    pub interleaved: bool,
    pub marker: bool,
}

/// The type of a value. Each is a variant of the model's `Kind`.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
pub enum Kind {
    Text,
    Integer,
    RowId,
    Number,
    Boolean,
    Reference,
    Parameter,
    TextOrParameter,
    Datatype,
    SpectrumReference,
    PublicationItem,
    ColumnUnit,
    Modifications,
}

impl Kind {
    pub fn rust_type(self) -> String {
        match self {
            Self::Text => "String".to_owned(),
            Self::Integer => "i64".to_owned(),
            Self::RowId => "u64".to_owned(),
            Self::Number => "f64".to_owned(),
            Self::Boolean => "bool".to_owned(),
            Self::Reference => "u32".to_owned(),
            hand_written => format!("crate::{hand_written:?}"),
        }
    }

    /// Whether its values name an element of the metadata.
    pub fn refers(self) -> bool {
        matches!(self, Self::Reference | Self::SpectrumReference)
    }

    pub fn is_numeric(self) -> bool {
        matches!(self, Self::Integer | Self::RowId | Self::Number | Self::Reference)
    }
}

/// A member that is no key or column, and has a hand-written type.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum PartKind {
    Opt,
    Comments,
    RowExtras,
    MetadataExtras,
    DocumentExtras,
}

impl PartKind {
    /// The name of the Rust field, which is also its word in `#[mztab(..)]`.
    pub fn field_name(self) -> &'static str {
        match self {
            Self::Opt => "opt",
            Self::Comments => "comments",
            Self::RowExtras | Self::MetadataExtras | Self::DocumentExtras => "extras",
        }
    }

    pub fn rust_type(self) -> String {
        match self {
            Self::Opt => "crate::NamedCells".to_owned(),
            Self::Comments => "Vec<crate::Comment>".to_owned(),
            extras => format!("crate::{extras:?}"),
        }
    }
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Form {
    Indexed,
    Repeated,
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
#[serde(rename_all = "camelCase")]
pub enum Need {
    Optional,
    Recommended,
    Expected,
    Required,
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
#[serde(rename_all = "camelCase")]
pub enum Role {
    Version,
    Id,
    RepeatedId,
    Label,
    Abundance,
    Variation,
}
