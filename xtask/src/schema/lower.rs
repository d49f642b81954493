//! Turns one version's folded schema into a [`Format`], and refuses what makes no sense.

use std::collections::BTreeMap;

use anyhow::{Context, Result, bail, ensure};
use heck::{ToSnakeCase, ToUpperCamelCase};
use serde_json::Value;

use super::keywords::Form;
use super::resolve::{Node, Schemas};
use super::{Enum, Field, FieldFacts, Format, Need, Part, Shape, Struct, StructKind, ValueType};

pub fn lower(schemas: &Schemas, file: &str) -> Result<Format> {
    let root = schemas.root(file)?;
    let mut lowering =
        Lowering { schemas, structs: Vec::new(), enums: Vec::new(), seen: BTreeMap::new() };
    let format = Format {
        title: root.text("title").unwrap_or_default(),
        description: root.text("description").unwrap_or_default(),
        file: file.to_owned(),
        facts: root.facts()?,
        document: lowering.lower_struct(&root, "MzTab", StructKind::Document)?,
        structs: lowering.structs,
        enums: lowering.enums,
    };
    ensure!(
        format.find_struct("Metadata").is_some(),
        "{file}#/properties: `metadata` must refer to `Metadata`"
    );
    for item in &format.structs {
        item.fields.iter().try_for_each(|field| check_names(&format, item, field))?;
    }
    Ok(format)
}

struct Lowering<'a> {
    schemas: &'a Schemas,
    structs: Vec<Struct>,
    enums: Vec<Enum>,
    /// The pointer of each definition met so far, by name.
    seen: BTreeMap<String, String>,
}

impl Lowering<'_> {
    fn lower_struct(&mut self, node: &Node, name: &str, kind: StructKind) -> Result<Struct> {
        let optional_columns =
            kind != StructKind::Row || node.facts::<FieldFacts>()?.optional_columns;
        let (mut fields, mut parts, mut constants) =
            (Vec::<Field>::new(), Vec::new(), BTreeMap::new());
        let required = node.words("required");
        if let Some(unknown) =
            required.iter().find(|name| node.properties().all(|(member, _)| member != *name))
        {
            bail!("{}/required: there is no property \"{unknown}\"", node.pointer());
        }
        for (member, property) in node.properties() {
            let property = self.schemas.fold(property)?;
            let facts: FieldFacts = property.facts()?;
            if let Some(constant) = property.text("const") {
                constants.insert(member.as_str(), constant);
            } else if let Some(part) = &facts.part {
                parts.push(lower_part(&property, member, part)?);
            } else if (kind, member.as_str()) != (StructKind::Element, "id") {
                let need = if required.contains(&member.as_str()) || !optional_columns {
                    Need::Required
                } else {
                    Need::Optional
                };
                let field = self.lower_field(&property, member, facts, need, kind)?;
                if let Some(twin) =
                    fields.iter().find(|f| f.name == field.name || f.key == field.key)
                {
                    bail!("{}: has the same key or Rust name as {}", field.pointer, twin.pointer);
                }
                fields.push(field);
            }
        }
        let prefixes = constants.remove("header_prefix").zip(constants.remove("prefix"));
        let at = node.pointer();
        ensure!(
            kind != StructKind::Row || prefixes.is_some(),
            "{at}: a row needs constant `prefix` and `header_prefix`"
        );
        ensure!(
            kind != StructKind::Element || required.contains(&"id"),
            "{at}: an element needs a required `id`"
        );
        Ok(Struct {
            name: name.to_owned(),
            description: description(node)?,
            kind,
            fields,
            parts,
            prefixes,
        })
    }

    fn lower_field(
        &mut self,
        node: &Node,
        member: &str,
        facts: FieldFacts,
        need: Need,
        owner: StructKind,
    ) -> Result<Field> {
        let at = node.pointer();
        let items = node.get("items").map(|items| self.schemas.fold(items)).transpose()?;
        ensure!(
            items.is_some() == node.words("type").contains(&"array"),
            "{at}: `items` and the type `array` go together"
        );
        let item = items.as_ref().unwrap_or(node);
        let inner = match (owner, &items) {
            (StructKind::Document, None) => StructKind::Metadata,
            (StructKind::Document, Some(_)) => StructKind::Row,
            _ => StructKind::Element,
        };
        let value = self.value_type(item, inner)?;
        let shape = match (&items, &value, facts.separator, facts.form) {
            (None, ValueType::Struct(_), ..) if owner != StructKind::Document => {
                bail!("{at}: elements must be in an array")
            }
            (None, _, None, None) => Shape::Single,
            (Some(_), ValueType::Struct(_), None, None) if owner != StructKind::Row => {
                Shape::Elements
            }
            (Some(_), ValueType::Struct(_), ..) => {
                bail!("{at}: elements belong in the metadata, and take no `separator` or `form`")
            }
            (Some(_), _, Some(separator @ ('|' | ',')), None) => Shape::List(separator),
            (Some(_), _, None, Some(Form::Indexed)) => Shape::Indexed,
            (Some(_), _, None, Some(Form::Repeated)) if owner != StructKind::Row => Shape::Repeated,
            _ => bail!(
                "{at}/x-mztab: an array takes a `separator` (| or ,) or a `form`, and a single value neither"
            ),
        };
        let item_nullable =
            item.facts::<FieldFacts>()?.nullable || item.words("type").contains(&"null");
        let name = facts.name.clone().unwrap_or_else(|| member.to_snake_case());
        ensure!(
            syn::parse_str::<syn::Ident>(&name).is_ok(),
            "{at}: `{name}` is no Rust name; set x-mztab.name"
        );
        let key = facts.key.clone().unwrap_or_else(|| member.to_owned());
        let indices = if (owner, shape) == (StructKind::Row, Shape::Indexed) {
            facts.over.len().clamp(1, 2)
        } else {
            0
        };
        ensure!(
            key.matches("[n]").count() == indices && facts.over.len() == indices,
            "{at}/x-mztab: indexed columns, and only they, have `[n]` in their `key` once for each of one or two entries in `over`"
        );
        Ok(Field {
            pointer: at.to_owned(),
            name,
            member: member.to_owned(),
            key,
            description: description(node)?,
            shape,
            value,
            need: facts.need.unwrap_or(need),
            nullable: if let Shape::List(_) = shape {
                node.get("minItems").is_none()
            } else {
                item_nullable
            },
            nullable_items: item_nullable && matches!(shape, Shape::List(_)),
            default: node.text("default"),
            pattern: item.text("pattern"),
            format: item.text("format"),
            minimum: item.get("minimum").and_then(Value::as_f64),
            maximum: item.get("maximum").and_then(Value::as_f64),
            facts,
        })
    }

    fn value_type(&mut self, node: &Node, kind: StructKind) -> Result<ValueType> {
        let at = node.pointer();
        let facts: FieldFacts = node.facts()?;
        if let Some(value) = facts.value {
            return Ok(ValueType::Plain(value));
        }
        let words = node.words("enum");
        let types: Vec<_> = node.words("type").into_iter().filter(|name| *name != "null").collect();
        let plain = match types[..] {
            ["string"] if words.is_empty() => "Text",
            ["integer"] => "Integer",
            ["number"] => "Number",
            ["boolean"] => "Boolean",
            ["string" | "object"] => "",
            _ => bail!("{at}: expected one type, or a reference to a definition"),
        };
        if !plain.is_empty() {
            return Ok(ValueType::Plain(plain.to_owned()));
        }
        let (pointer, name) =
            node.definition().with_context(|| format!("{at}: move this into $defs, to name it"))?;
        let first = self.seen.insert(name.to_owned(), pointer.to_owned());
        ensure!(
            first.as_ref().is_none_or(|first| first == pointer),
            "{at}: another definition is named {name} too"
        );
        if words.is_empty() {
            if first.is_none() {
                let lowered = self.lower_struct(node, name, kind)?;
                self.structs.push(lowered);
            }
            ensure!(self.structs.iter().any(|item| item.name == name), "{at}: {name} holds itself");
            return Ok(ValueType::Struct(name.to_owned()));
        }
        if first.is_none() {
            let named = !facts.variants.is_empty();
            let variants = if named {
                facts.variants
            } else {
                words.iter().map(|w| w.to_upper_camel_case()).collect()
            };
            let usable = variants.len() == words.len()
                && variants.iter().all(|v| syn::parse_str::<syn::Ident>(v).is_ok());
            ensure!(usable, "{pointer}/x-mztab/variants: give one Rust name for each word");
            let definition = self.schemas.fold(&serde_json::json!({ "$ref": pointer }))?;
            let words = words.into_iter().map(str::to_owned).collect();
            self.enums.push(Enum {
                name: name.to_owned(),
                description: description(&definition)?,
                words,
                variants,
            });
        }
        Ok(ValueType::Enum(name.to_owned()))
    }
}

fn description(node: &Node) -> Result<String> {
    node.text("description").with_context(|| format!("{}: needs a `description`", node.pointer()))
}

fn lower_part(node: &Node, member: &str, part: &str) -> Result<Part> {
    let (name, rust_type) = match part {
        "opt" => ("opt", "crate::NamedCells"),
        "comments" => ("comments", "Vec<crate::Comment>"),
        "row_extras" => ("extras", "crate::RowExtras"),
        "metadata_extras" => ("extras", "crate::MetadataExtras"),
        "document_extras" => ("extras", "crate::DocumentExtras"),
        _ => bail!("{}/x-mztab/part: unknown part `{part}`", node.pointer()),
    };
    Ok(Part { member: member.to_owned(), description: description(node)?, name, rust_type })
}

/// Whatever a field names must exist in its version.
fn check_names(format: &Format, owner: &Struct, field: &Field) -> Result<()> {
    let keys = format.keys();
    let is_key = |name: &str| keys.iter().any(|(_, field)| field.key == name);
    let table = |prefix: &str| format.tables().find(|table| table.prefix == prefix);
    let is_sibling = |name: &str| owner.fields.iter().any(|field| field.name == name);
    let check = |word: &str, name: &str, known: bool| {
        ensure!(known, "{}/x-mztab/{word}: {} has no `{name}`", field.pointer, format.title);
        Ok(())
    };
    let facts = &field.facts;
    let refers = matches!(&field.value, ValueType::Plain(kind) if kind.ends_with("Reference"));
    ensure!(
        !refers || facts.target.is_some(),
        "{}/x-mztab: a reference needs a `target`",
        field.pointer
    );
    facts
        .target
        .iter()
        .try_for_each(|name| check("target", name, is_key(name) || table(name).is_some()))?;
    facts.over.iter().try_for_each(|name| check("over", name, name.is_empty() || is_key(name)))?;
    facts
        .same_length_as
        .iter()
        .try_for_each(|name| check("sameLengthAs", name, is_sibling(name)))?;
    facts.paired_with.iter().try_for_each(|name| check("pairedWith", name, is_sibling(name)))?;
    for condition in &facts.when {
        for (word, name) in condition {
            let rows = condition.get("table").and_then(|prefix| table(prefix));
            match word.as_str() {
                "table" => check("when", name, rows.is_some())?,
                "filled" => check(
                    "when",
                    name,
                    rows.is_some_and(|t| t.row.fields.iter().any(|f| f.name == *name)),
                )?,
                key => check("when", key, is_key(key))?,
            }
        }
    }
    Ok(())
}
