//! Metadata as typed values, by the field tables of its version.
//!
//! A parameter is an object with `label`, `accession`, `name` and `value`, and a reference is the
//! index that it names. A value that cannot be read is null.

mod tree;

use mztab_io::wording::quoted;
use mztab_io::{Error, Result};
use mztab_model::spec::{Field, Kind, Shape};
use mztab_model::text::{is_null, parse_reference, split_parameters, split_references};
use mztab_model::{Parameter, Version};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

pub use self::tree::{lines_with, tree_of};

#[derive(Default, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields)]
struct Parts {
    label: String,
    accession: String,
    name: String,
    value: String,
}

/// The version that displays as `name`.
pub fn version_called(name: &str) -> Result<Version> {
    let version = Version::ALL.iter().find(|version| version.to_string() == name);
    version.copied().ok_or_else(|| Error::usage(format!("there is no version {}", quoted(name))))
}

/// The field that these names lead to, such as `ms_run` and `format`.
pub fn field_at(version: Version, names: &[impl AsRef<str>]) -> Option<&'static Field> {
    let mut fields = version.spec().metadata;
    let mut found = None;
    for name in names {
        let field = fields.iter().find(|field| field.name == name.as_ref())?;
        fields = field.children;
        found = Some(field);
    }
    found
}

/// The value of one line.
pub fn value_of(field: &Field, text: &str) -> Value {
    let Shape::List(separator) = field.shape else { return item_of(field, text) };
    let items: Vec<_> = match field.kind {
        _ if is_null(text) => Vec::new(),
        Kind::Parameter => split_parameters(text).collect(),
        Kind::Reference => split_references(text).collect(),
        _ => text.split(separator).map(str::trim).collect(),
    };
    items.into_iter().map(|item| item_of(field, item)).collect()
}

fn item_of(field: &Field, text: &str) -> Value {
    match field.kind {
        _ if is_null(text) => Value::Null,
        Kind::Parameter => parameter_in(text).unwrap_or_default(),
        Kind::TextOrParameter => parameter_in(text).unwrap_or_else(|_| text.into()),
        Kind::Reference => json!(parse_reference(text, field.target.unwrap_or_default())),
        _ => text.into(),
    }
}

/// The four parts of a parameter.
pub fn parameter_in(text: &str) -> Result<Value> {
    let parsed = text.trim().parse::<Parameter>();
    let Parameter { cv_label, cv_accession, name, value, .. } =
        parsed.map_err(|error| Error::usage(format!("{}: {error}", quoted(text))))?;
    Ok(json!(Parts { label: cv_label, accession: cv_accession, name, value }))
}

/// A parameter as the tab form has it.
pub fn parameter_text(parts: &Value) -> Result<String> {
    let Parts { label, accession, name, value } =
        Parts::deserialize(parts).map_err(|error| Error::usage(format!("a parameter: {error}")))?;
    let mut parameter = Parameter::term(accession, name).with_value(value);
    if !label.is_empty() {
        parameter.cv_label = label;
    }
    Ok(parameter.to_string())
}

/// The text of one line. `None` if there is to be no line.
pub fn text_of(field: &Field, value: &Value) -> Result<Option<String>> {
    let refusal = |fault: &str| Error::usage(format!("{} {fault}", field.name));
    let text = match value {
        Value::Null => return Ok(None),
        Value::Array(items) if items.is_empty() => return Ok(None),
        Value::Array(items) if items.len() > 1 && !matches!(field.shape, Shape::List(_)) => {
            return Err(refusal("takes one value"));
        }
        Value::Array(items) => {
            let mut texts = Vec::new();
            for item in items {
                texts.push(text_of(field, item)?.unwrap_or_else(|| "null".to_owned()));
            }
            texts.join(&field.separator().to_string())
        }
        Value::Object(_) if matches!(field.kind, Kind::Parameter | Kind::TextOrParameter) => {
            parameter_text(value)?
        }
        Value::Object(_) => return Err(refusal("takes no parameter")),
        Value::Number(index) if field.kind == Kind::Reference => {
            format!("{}[{index}]", field.target.unwrap_or_default())
        }
        Value::String(text) if field.kind == Kind::Parameter && !text.starts_with('[') => {
            return Err(refusal(&format!("takes a parameter, not the text {}", quoted(text))));
        }
        Value::String(text) => text.clone(),
        other => other.to_string(),
    };
    Ok(Some(text))
}
