//! The schemas, lowered to the few facts that the emitters need.

mod keywords;
mod lower;
mod resolve;

use std::path::Path;

use anyhow::Result;
pub use keywords::{FieldFacts, Need, Role, VersionFacts};

/// One version of the format.
pub struct Format {
    pub title: String,
    pub description: String,
    pub file: String,
    pub facts: VersionFacts,
    /// The document's own members.
    pub document: Struct,
    /// Every other struct, each after those that it holds.
    pub structs: Vec<Struct>,
    pub enums: Vec<Enum>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum StructKind {
    Document,
    Metadata,
    Element,
    Row,
}

pub struct Struct {
    pub name: String,
    pub description: String,
    pub kind: StructKind,
    pub fields: Vec<Field>,
    /// Members with a hand-written type that are no key or column.
    pub parts: Vec<Part>,
    /// For a row, what its header and its rows start with.
    pub prefixes: Option<(String, String)>,
}

pub struct Part {
    pub member: String,
    pub description: String,
    /// The name of the Rust field, which is also its word in `#[mztab(..)]`.
    pub name: &'static str,
    pub rust_type: &'static str,
}

pub struct Field {
    pub pointer: String,
    pub name: String,
    pub member: String,
    pub key: String,
    pub description: String,
    pub shape: Shape,
    pub value: ValueType,
    pub need: Need,
    pub nullable: bool,
    pub nullable_items: bool,
    pub default: Option<String>,
    pub pattern: Option<String>,
    pub format: Option<String>,
    pub minimum: Option<f64>,
    pub maximum: Option<f64>,
    pub facts: FieldFacts,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Single,
    List(char),
    Indexed,
    Repeated,
    Elements,
}

#[derive(Clone, PartialEq)]
pub enum ValueType {
    /// A variant of the model's `Kind`.
    Plain(String),
    Enum(String),
    Struct(String),
}

pub struct Enum {
    pub name: String,
    pub description: String,
    pub words: Vec<String>,
    pub variants: Vec<String>,
}

impl Format {
    pub fn find_struct(&self, name: &str) -> Option<&Struct> {
        self.structs.iter().find(|item| item.name == name)
    }

    /// The struct that a field holds one or several of.
    pub fn held_by(&self, field: &Field) -> Option<&Struct> {
        if let ValueType::Struct(name) = &field.value { self.find_struct(name) } else { None }
    }

    pub fn words_of(&self, name: &str) -> &[String] {
        self.enums.iter().find(|item| item.name == name).map_or(&[], |item| &item.words)
    }

    pub fn metadata_fields(&self) -> &[Field] {
        self.structs
            .iter()
            .find(|item| item.kind == StructKind::Metadata)
            .map_or(&[], |item| &item.fields)
    }

    pub fn tables(&self) -> impl Iterator<Item = Table<'_>> {
        self.document.fields.iter().filter_map(|field| {
            let row = self.held_by(field)?;
            let (header_prefix, prefix) = row.prefixes.as_ref()?;
            Some(Table { field, row, prefix, header_prefix })
        })
    }

    /// Each metadata key in order, with `[n]` for its indices.
    pub fn keys(&self) -> Vec<(String, &Field)> {
        let mut keys = Vec::new();
        self.collect_keys("", self.metadata_fields(), &mut keys);
        keys
    }

    fn collect_keys<'a>(
        &'a self,
        prefix: &str,
        fields: &'a [Field],
        keys: &mut Vec<(String, &'a Field)>,
    ) {
        for field in fields {
            let joint = if prefix.is_empty() || field.key.is_empty() { "" } else { "-" };
            let key = match field.shape {
                _ if field.facts.named => format!("{{{}}}", field.key),
                Shape::Indexed | Shape::Elements => format!("{prefix}{joint}{}[n]", field.key),
                _ => format!("{prefix}{joint}{}", field.key),
            };
            keys.push((key.clone(), field));
            if let Some(element) = self.held_by(field) {
                self.collect_keys(&key, &element.fields, keys);
            }
        }
    }
}

#[derive(Clone, Copy)]
pub struct Table<'a> {
    pub field: &'a Field,
    pub row: &'a Struct,
    pub prefix: &'a str,
    pub header_prefix: &'a str,
}

impl Struct {
    pub fn field_with_role(&self, role: Role) -> Option<&Field> {
        self.fields.iter().find(|field| field.facts.role == Some(role))
    }
}

/// Loads every version in the folder, in their stated order.
pub fn load(folder: &Path) -> Result<Vec<Format>> {
    let schemas = resolve::Schemas::read(folder)?;
    let mut formats =
        schemas.versions().map(|file| lower::lower(&schemas, file)).collect::<Result<Vec<_>>>()?;
    formats.sort_by_key(|format| format.facts.order);
    Ok(formats)
}
