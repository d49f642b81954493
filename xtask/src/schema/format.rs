//! One version of the format, as the emitters see it.

use super::fold::Folded;
use super::keywords::{FieldFacts, Kind, Need, PartKind, Role, VersionFacts};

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
    pub parts: Vec<Part>,
    /// Only a row has them.
    pub prefixes: Option<Prefixes>,
    pub schema: Folded,
}

/// What the lines of a table start with.
pub struct Prefixes {
    pub header: String,
    pub row: String,
}

/// A member with a hand-written type that is no key or column.
pub struct Part {
    pub member: String,
    pub description: String,
    pub kind: PartKind,
}

/// A metadata key, a column or a group of columns, or a table.
pub struct Field {
    pub pointer: String,
    /// The name of the Rust field. It stays the same from version to version.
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
    Plain(Kind),
    Enum(String),
    Struct(String),
}

pub struct Enum {
    pub name: String,
    pub description: String,
    pub words: Vec<String>,
    pub variants: Vec<String>,
    pub schema: Folded,
}

#[derive(Clone, Copy)]
pub struct Table<'a> {
    /// The document's field that holds the rows.
    pub field: &'a Field,
    pub row: &'a Struct,
    pub prefix: &'a str,
    pub header_prefix: &'a str,
}

impl Format {
    /// Whether it is a version of mzTab-M, whose versions convert field by field.
    pub fn is_mztab_m(&self) -> bool {
        self.facts.version.ends_with("-M")
    }

    /// The document and every other struct.
    pub fn all_structs(&self) -> impl Iterator<Item = &Struct> {
        self.structs.iter().chain([&self.document])
    }

    pub fn find_struct(&self, name: &str) -> Option<&Struct> {
        self.all_structs().find(|item| item.name == name)
    }

    /// The struct that a field holds one or several of.
    pub fn held_by(&self, field: &Field) -> Option<&Struct> {
        match &field.value {
            ValueType::Struct(name) => self.find_struct(name),
            _ => None,
        }
    }

    /// The words of the enum with this name.
    pub fn words_of(&self, name: &str) -> &[String] {
        match self.enums.iter().find(|item| item.name == name) {
            Some(item) => &item.words,
            None => &[],
        }
    }

    pub fn tables(&self) -> impl Iterator<Item = Table<'_>> {
        self.document.fields.iter().filter_map(|field| {
            let row = self.held_by(field)?;
            let prefixes = row.prefixes.as_ref()?;
            Some(Table { field, row, prefix: &prefixes.row, header_prefix: &prefixes.header })
        })
    }

    pub fn table(&self, prefix: &str) -> Option<Table<'_>> {
        self.tables().find(|table| table.prefix == prefix)
    }

    /// Each metadata key in order, with `[n]` for its indices.
    pub fn keys(&self) -> Vec<(String, &Field)> {
        let mut keys = Vec::new();
        if let Some(metadata) = self.structs.iter().find(|item| item.kind == StructKind::Metadata) {
            self.collect_keys("", metadata, &mut keys);
        }
        keys
    }

    fn collect_keys<'a>(
        &'a self,
        lead: &str,
        owner: &'a Struct,
        keys: &mut Vec<(String, &'a Field)>,
    ) {
        for field in &owner.fields {
            let joint = if lead.is_empty() || field.key.is_empty() { "" } else { "-" };
            let key = if field.facts.named {
                format!("{{{}}}", field.key)
            } else if matches!(field.shape, Shape::Indexed | Shape::Elements) {
                format!("{lead}{joint}{}[n]", field.key)
            } else {
                format!("{lead}{joint}{}", field.key)
            };
            keys.push((key.clone(), field));
            if let Some(element) = self.held_by(field) {
                self.collect_keys(&key, element, keys);
            }
        }
    }
}

impl Struct {
    pub fn field(&self, name: &str) -> Option<&Field> {
        self.fields.iter().find(|field| field.name == name)
    }

    pub fn field_with_role(&self, role: Role) -> Option<&Field> {
        self.fields.iter().find(|field| field.facts.role == Some(role))
    }
}

impl Field {
    /// `None` for keywords and elements.
    pub fn kind(&self) -> Option<Kind> {
        match self.value {
            ValueType::Plain(kind) => Some(kind),
            _ => None,
        }
    }
}
