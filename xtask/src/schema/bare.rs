//! A version's folded schemas, stripped of what they demand of values.
//!
//! typify makes the Rust types from these. With patterns, ranges and required members it would make
//! types that refuse an invalid file, and ours must hold one.

use std::collections::BTreeMap;

use anyhow::Result;
use schemars::schema::{InstanceType, Schema, SchemaObject, SingleOrVec, SubschemaValidation};

use super::fold::Folded;
use super::format::{Format, Struct, StructKind};
use super::keywords::FieldFacts;

/// What typify is given.
#[derive(Default)]
pub struct BareDefinitions {
    pub schemas: BTreeMap<String, Schema>,
    /// The Rust type of each definition that stands for a hand-written one.
    pub hand_written: BTreeMap<String, String>,
}

pub fn bare_definitions(format: &Format) -> Result<BareDefinitions> {
    let mut bare = BareDefinitions::default();
    for item in &format.enums {
        bare.schemas.insert(item.name.clone(), without_constraints(&item.schema).into());
    }
    for item in format.all_structs() {
        let schema = bare.strip_struct(item)?;
        bare.schemas.insert(item.name.clone(), schema.into());
    }
    Ok(bare)
}

impl BareDefinitions {
    fn strip_struct(&mut self, item: &Struct) -> Result<SchemaObject> {
        let mut schema = without_constraints(&item.schema);
        let object = schema.object();
        object.properties.clear();
        object.required.clear();
        for (member, property) in item.schema.properties() {
            let property = Folded(property.clone().into_object());
            // A constant is the same in every value, and needs no field.
            if property.0.const_value.is_some() {
                continue;
            }
            let is_always_there = match item.kind {
                StructKind::Document => member == "metadata",
                StructKind::Element => member == "id",
                _ => false,
            };
            if is_always_there || item.parts.iter().any(|part| part.member == *member) {
                object.required.insert(member.clone());
            }
            object.properties.insert(member.clone(), self.strip_value(&property)?);
        }
        Ok(schema)
    }

    fn strip_value(&mut self, value: &Folded) -> Result<Schema> {
        let facts: FieldFacts = value.facts()?;
        if let Some(part) = facts.part {
            return Ok(self.refer_to_hand_written(format!("{part:?}Part"), part.rust_type()));
        }
        let is_generated = value.0.object.is_some() || value.0.enum_values.is_some();
        let reference = match (facts.value, value.definition()) {
            (Some(kind), _) => {
                self.refer_to_hand_written(format!("{kind:?}Value"), kind.rust_type())
            }
            (None, Some((_, name))) if is_generated => reference_to(name),
            _ => return self.strip_inline(value),
        };
        let may_be_null = facts.nullable || value.types().contains(&InstanceType::Null);
        Ok(if may_be_null { or_null(reference) } else { reference })
    }

    fn strip_inline(&mut self, value: &Folded) -> Result<Schema> {
        let mut schema = without_constraints(value);
        if let Some(array) = &mut schema.array
            && let Some(SingleOrVec::Single(items)) = &mut array.items
        {
            **items = self.strip_value(&Folded(items.clone().into_object()))?;
        }
        Ok(schema.into())
    }

    fn refer_to_hand_written(&mut self, name: String, rust_type: String) -> Schema {
        self.schemas.insert(name.clone(), Schema::Bool(true));
        let reference = reference_to(&name);
        self.hand_written.insert(name, rust_type);
        reference
    }
}

fn without_constraints(folded: &Folded) -> SchemaObject {
    let mut schema = folded.0.clone();
    schema.format = None;
    schema.string = None;
    schema.number = None;
    schema.extensions.clear();
    // typify would name a type by its title, and make a function of its default.
    schema.metadata().title = None;
    schema.metadata().default = None;
    if let Some(array) = &mut schema.array {
        array.min_items = None;
    }
    schema
}

fn reference_to(name: &str) -> Schema {
    Schema::new_ref(format!("#/definitions/{name}"))
}

fn or_null(schema: Schema) -> Schema {
    let null =
        SchemaObject { instance_type: Some(InstanceType::Null.into()), ..Default::default() };
    let either =
        SubschemaValidation { one_of: Some(vec![schema, null.into()]), ..Default::default() };
    SchemaObject { subschemas: Some(Box::new(either)), ..Default::default() }.into()
}
