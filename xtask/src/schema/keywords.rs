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
}

/// On a definition, and so on the properties and items that refer to it.
#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields, default)]
pub struct FieldFacts {
    pub value: Option<String>,
    pub part: Option<String>,
    pub nullable: bool,
    pub variants: Vec<String>,
    pub optional_columns: bool,

    pub name: Option<String>,
    pub key: Option<String>,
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
