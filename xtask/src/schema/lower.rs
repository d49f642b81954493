//! Turns one version's folded schema into a [`Format`].

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Context, Result, bail, ensure};
use heck::{ToSnakeCase, ToUpperCamelCase};
use schemars::schema::InstanceType;
use serde_json::Value;

use super::fold::Folded;
use super::format::{Enum, Field, Format, Part, Prefixes, Shape, Struct, StructKind, ValueType};
use super::ignored;
use super::keywords::{FieldFacts, Form, Kind, Need, VersionFacts};
use super::source::Sources;

/// The members that only say what kind of object they are in.
const TAGS: [&str; 2] = ["header_prefix", "prefix"];

pub fn lower(sources: &Sources, file: &str) -> Result<Format> {
    let root = sources.fold_reference(file)?;
    let facts: VersionFacts = root.facts()?;
    let mut lowering = Lowering {
        sources,
        structs: Vec::new(),
        enums: Vec::new(),
        references: BTreeMap::new(),
        to_remove: facts.removes.iter().cloned().collect(),
    };
    let document = lowering.lower_struct(&root, "MzTab", StructKind::Document)?;
    if let Some(path) = lowering.to_remove.first() {
        bail!("{file}#/x-mztab/removes: there is no field `{path}`");
    }
    let format = Format {
        title: root.title().unwrap_or_default().to_owned(),
        description: root.description()?,
        file: file.to_owned(),
        facts,
        document,
        structs: lowering.structs,
        enums: lowering.enums,
    };
    let has_metadata = format.find_struct("Metadata").is_some();
    ensure!(has_metadata, "{file}#/properties: `metadata` must refer to `Metadata`");
    Ok(format)
}

struct Lowering<'a> {
    sources: &'a Sources,
    structs: Vec<Struct>,
    enums: Vec<Enum>,
    /// The reference of each definition met so far, by name.
    references: BTreeMap<String, String>,
    /// The fields that the version does away with, and that have not been met yet.
    to_remove: BTreeSet<String>,
}

impl Lowering<'_> {
    fn lower_struct(&mut self, schema: &Folded, name: &str, kind: StructKind) -> Result<Struct> {
        let at = schema.pointer();
        let required: Vec<&str> = schema.required().collect();
        for member in &required {
            let exists = schema.properties().any(|(known, _)| known == member);
            ensure!(exists, "{at}/required: there is no property \"{member}\"");
        }

        let mut fields: Vec<Field> = Vec::new();
        let mut parts = Vec::new();
        let mut tags = BTreeMap::new();
        // The properties of the folded schema are folded in their turn.
        let mut folded = schema.clone();
        for (member, property) in schema.properties() {
            let mut property = self.sources.fold(property)?;
            ignored::refuse_facts_of_overlays(&property)?;
            let facts: FieldFacts = property.facts()?;
            let path = format!("{name}.{}", rust_name(member, &facts));
            if self.to_remove.remove(&path) {
                folded.0.object().properties.shift_remove(member);
                folded.0.object().required.remove(member);
                continue;
            }
            if let Some(constant) = &property.0.const_value {
                tags.insert(member.as_str(), tag_text(&property, member, constant)?);
            } else if let Some(kind) = facts.part {
                let description = property.description()?;
                parts.push(Part { member: member.clone(), description, kind });
            } else if kind != StructKind::Element || member != "id" {
                let is_required = required.contains(&member.as_str());
                let field = self.lower_field(&property, member, is_required, kind)?;
                refuse_twin(&field, &fields)?;
                fields.push(field);
            }
            if let Some(items) = self.sources.fold_items(&property)? {
                property.0.array().items = Some(schemars::schema::Schema::from(items.0).into());
            }
            folded.0.object().properties.insert(member.clone(), property.0.into());
        }

        let prefixes = match (tags.remove("header_prefix"), tags.remove("prefix")) {
            (Some(header), Some(row)) => Some(Prefixes { header, row }),
            _ => None,
        };
        if kind == StructKind::Row && prefixes.is_none() {
            bail!("{at}: a row needs constant `prefix` and `header_prefix`");
        }
        if kind == StructKind::Element && !required.contains(&"id") {
            bail!("{at}: an element needs a required `id`");
        }
        let description = schema.description()?;
        Ok(Struct {
            name: name.to_owned(),
            description,
            kind,
            fields,
            parts,
            prefixes,
            schema: folded,
        })
    }

    fn lower_field(
        &mut self,
        schema: &Folded,
        member: &str,
        is_required: bool,
        owner: StructKind,
    ) -> Result<Field> {
        let at = schema.pointer();
        let facts: FieldFacts = schema.facts()?;
        let items = self.sources.fold_items(schema)?;
        let is_array = items.is_some();
        let has_array_type = schema.types().contains(&InstanceType::Array);
        ensure!(is_array == has_array_type, "{at}: `items` and the type `array` go together");
        if let Some(items) = &items {
            ignored::refuse_on_array(schema, items)?;
        }
        let item = items.as_ref().unwrap_or(schema);
        ignored::refuse_on_value(item, self.sources)?;

        let held_kind = match (owner, is_array) {
            (StructKind::Document, false) => StructKind::Metadata,
            (StructKind::Document, true) => StructKind::Row,
            _ => StructKind::Element,
        };
        let value = self.value_type(item, held_kind)?;
        let shape = shape_of(is_array, &value, &facts, owner).with_context(|| at.to_owned())?;

        let is_list = matches!(shape, Shape::List(_));
        let item_may_be_null =
            item.facts::<FieldFacts>()?.nullable || item.types().contains(&InstanceType::Null);
        let may_be_empty = least_items(schema)? == 0;
        let need_by_default = if is_required { Need::Required } else { Need::Optional };
        let bounds = item.0.number.clone().unwrap_or_default();
        Ok(Field {
            pointer: at.to_owned(),
            name: rust_name(member, &facts),
            member: member.to_owned(),
            key: facts.key.clone().unwrap_or_else(|| member.to_owned()),
            description: schema.description()?,
            shape,
            value,
            need: facts.need.unwrap_or(need_by_default),
            nullable: if is_list { may_be_empty } else { item_may_be_null },
            nullable_items: is_list && item_may_be_null,
            default: default_text(schema)?,
            pattern: item.0.string.as_ref().and_then(|string| string.pattern.clone()),
            format: item.0.format.clone(),
            minimum: bounds.minimum,
            maximum: bounds.maximum,
            facts,
        })
    }

    /// `kind` is what the value is if it turns out to be a struct.
    fn value_type(&mut self, schema: &Folded, kind: StructKind) -> Result<ValueType> {
        let at = schema.pointer();
        if let Some(hand_written) = schema.facts::<FieldFacts>()?.value {
            return Ok(ValueType::Plain(hand_written));
        }
        let mut types = schema.types().to_vec();
        types.retain(|instance_type| *instance_type != InstanceType::Null);
        let has_words = schema.0.enum_values.is_some();
        match types[..] {
            [InstanceType::String] if has_words => self.enum_type(schema),
            _ if has_words => bail!("{at}/enum: only text can be one of several words"),
            [InstanceType::String] => Ok(ValueType::Plain(Kind::Text)),
            [InstanceType::Integer] => Ok(ValueType::Plain(Kind::Integer)),
            [InstanceType::Number] => Ok(ValueType::Plain(Kind::Number)),
            [InstanceType::Boolean] => Ok(ValueType::Plain(Kind::Boolean)),
            [InstanceType::Object] => self.struct_type(schema, kind),
            _ => bail!("{at}: expected one type, or a reference to a definition"),
        }
    }

    fn struct_type(&mut self, schema: &Folded, kind: StructKind) -> Result<ValueType> {
        let (name, is_new) = self.meet_definition(schema)?;
        if is_new {
            let lowered = self.lower_struct(schema, &name, kind)?;
            self.structs.push(lowered);
        }
        let is_complete = self.structs.iter().any(|item| item.name == name);
        ensure!(is_complete, "{}: {name} holds itself", schema.pointer());
        Ok(ValueType::Struct(name))
    }

    fn enum_type(&mut self, schema: &Folded) -> Result<ValueType> {
        let (name, is_new) = self.meet_definition(schema)?;
        if is_new {
            // A property may lay its own description on that of the definition.
            let definition = self.sources.fold_reference(&self.references[&name])?;
            self.enums.push(lower_enum(definition, &name)?);
        }
        Ok(ValueType::Enum(name))
    }

    /// The name of the definition that a schema is, and whether it is met for the first time.
    fn meet_definition(&mut self, schema: &Folded) -> Result<(String, bool)> {
        let at = schema.pointer();
        let Some((reference, name)) = schema.definition() else {
            bail!("{at}: move this into $defs, to name it");
        };
        match self.references.insert(name.to_owned(), reference.to_owned()) {
            Some(first) if first != reference => {
                bail!("{at}: another definition is named {name} too")
            }
            first => Ok((name.to_owned(), first.is_none())),
        }
    }
}

fn rust_name(member: &str, facts: &FieldFacts) -> String {
    facts.name.clone().unwrap_or_else(|| member.to_snake_case())
}

fn lower_enum(schema: Folded, name: &str) -> Result<Enum> {
    let values = schema.0.enum_values.iter().flatten();
    let words: Vec<String> = values.filter_map(Value::as_str).map(str::to_owned).collect();
    let mut variants = schema.facts::<FieldFacts>()?.variants;
    if variants.is_empty() {
        variants = words.iter().map(|word| word.to_upper_camel_case()).collect();
    }
    let are_names = variants.iter().all(|variant| syn::parse_str::<syn::Ident>(variant).is_ok());
    if variants.len() != words.len() || !are_names {
        bail!("{}/x-mztab/variants: give one Rust name for each word", schema.pointer());
    }
    Ok(Enum { name: name.to_owned(), description: schema.description()?, words, variants, schema })
}

fn shape_of(
    is_array: bool,
    value: &ValueType,
    facts: &FieldFacts,
    owner: StructKind,
) -> Result<Shape> {
    let layout = (facts.separator, facts.form);
    if let ValueType::Struct(_) = value {
        return match (is_array, layout, owner) {
            (false, (None, None), StructKind::Document) => Ok(Shape::Single),
            (false, ..) => bail!("elements must be in an array"),
            (true, (None, None), _) if owner != StructKind::Row => Ok(Shape::Elements),
            _ => bail!("elements belong in the metadata, and take no `separator` or `form`"),
        };
    }
    match (is_array, layout) {
        (false, (None, None)) => Ok(Shape::Single),
        (true, (Some(separator @ ('|' | ',')), None)) => Ok(Shape::List(separator)),
        (true, (None, Some(Form::Indexed))) => Ok(Shape::Indexed),
        (true, (None, Some(Form::Repeated))) if owner != StructKind::Row => Ok(Shape::Repeated),
        _ => bail!("an array takes a `separator` (| or ,) or a `form`, and a single value neither"),
    }
}

fn tag_text(schema: &Folded, member: &str, constant: &Value) -> Result<String> {
    match constant.as_str() {
        Some(text) if TAGS.contains(&member) => Ok(text.to_owned()),
        _ => bail!("{}/const: only a line's prefix can be constant", schema.pointer()),
    }
}

fn refuse_twin(field: &Field, others: &[Field]) -> Result<()> {
    match others.iter().find(|other| other.name == field.name || other.key == field.key) {
        Some(twin) => bail!("{}: has the same key or Rust name as {}", field.pointer, twin.pointer),
        None => Ok(()),
    }
}

fn least_items(schema: &Folded) -> Result<u32> {
    let least = schema.0.array.as_ref().and_then(|array| array.min_items).unwrap_or(0);
    ensure!(least <= 1, "{}/minItems: the generator implements only 0 and 1", schema.pointer());
    Ok(least)
}

fn default_text(schema: &Folded) -> Result<Option<String>> {
    match schema.default_value() {
        None => Ok(None),
        Some(Value::String(text)) => Ok(Some(text.clone())),
        Some(_) => bail!("{}/default: the generator implements only text", schema.pointer()),
    }
}
