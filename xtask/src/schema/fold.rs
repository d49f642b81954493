//! Folds `$ref` and `allOf` into the schema that uses them, so that a version's overlays and the
//! definitions under them become one schema.

use anyhow::{Context, Result, bail, ensure};
use heck::ToSnakeCase;
use schemars::Map;
use schemars::schema::{InstanceType, Schema, SchemaObject, SingleOrVec};
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::source::{EXTENSION, POINTER, Sources, as_object};

/// Added while folding: the reference of the definition that a schema is.
const DEFINITION: &str = "$definition";
const MAX_REFERENCE_CHAIN: usize = 32;

/// A schema with all that it refers to folded in. Those inside it are folded when they are asked for.
#[derive(Clone, Default)]
pub struct Folded(pub SchemaObject);

impl Sources {
    /// The root of a file, or one of its definitions.
    pub fn fold_reference(&self, reference: &str) -> Result<Folded> {
        self.fold(&Schema::new_ref(reference.to_owned()))
    }

    pub fn fold(&self, schema: &Schema) -> Result<Folded> {
        self.fold_within(object_of(schema)?, MAX_REFERENCE_CHAIN)
    }

    /// The schema of an array's items.
    pub fn fold_items(&self, array: &Folded) -> Result<Option<Folded>> {
        match array.0.array.as_ref().and_then(|array| array.items.as_ref()) {
            Some(SingleOrVec::Single(items)) => self.fold(items).map(Some),
            _ => Ok(None),
        }
    }

    fn fold_within(&self, schema: &SchemaObject, steps_left: usize) -> Result<Folded> {
        let at = pointer_of(schema);
        ensure!(steps_left > 0, "{at}: references form a circle");

        let mut folded = Folded::default();
        if let Some(reference) = &schema.reference {
            let target = self.find(reference);
            let target = target.with_context(|| format!("{at}/$ref: there is no {reference}"))?;
            folded = self.fold_within(target, steps_left - 1)?;
            if reference.contains("/$defs/") && !reference.contains("/properties/") {
                folded.0.extensions.insert(DEFINITION.to_owned(), reference.clone().into());
            }
        }
        let bases = schema.subschemas.as_ref().and_then(|subschemas| subschemas.all_of.as_ref());
        for base in bases.into_iter().flatten() {
            let base = self.fold_within(object_of(base)?, steps_left - 1)?;
            self.overlay(&mut folded.0, &base.0)?;
        }
        self.overlay(&mut folded.0, schema)?;
        Ok(folded)
    }

    /// Lays the keywords of `over` on those of `base`.
    fn overlay(&self, base: &mut SchemaObject, over: &SchemaObject) -> Result<()> {
        replace_if_given(&mut base.instance_type, &over.instance_type);
        replace_if_given(&mut base.format, &over.format);
        replace_if_given(&mut base.enum_values, &over.enum_values);
        replace_if_given(&mut base.const_value, &over.const_value);
        if let Some(metadata) = &over.metadata {
            replace_if_given(&mut base.metadata().title, &metadata.title);
            replace_if_given(&mut base.metadata().description, &metadata.description);
            replace_if_given(&mut base.metadata().default, &metadata.default);
        }
        if let Some(number) = &over.number {
            replace_if_given(&mut base.number().minimum, &number.minimum);
            replace_if_given(&mut base.number().maximum, &number.maximum);
        }
        if let Some(string) = &over.string {
            replace_if_given(&mut base.string().pattern, &string.pattern);
        }
        if let Some(array) = &over.array {
            replace_if_given(&mut base.array().items, &array.items);
            replace_if_given(&mut base.array().min_items, &array.min_items);
        }
        if let Some(object) = &over.object {
            base.object().required.extend(object.required.iter().cloned());
            if base.object().properties.is_empty() {
                base.object().properties.clone_from(&object.properties);
            } else {
                for (member, property) in &object.properties {
                    self.overlay_property(base, member, property)?;
                }
            }
        }
        overlay_extensions(&mut base.extensions, &over.extensions);
        Ok(())
    }

    /// Adds or refines one property, and follows its `after` and `renames`.
    fn overlay_property(&self, base: &mut SchemaObject, member: &str, over: &Schema) -> Result<()> {
        let mut over = self.fold(over)?;
        let after = over.take_fact("after");
        let renames = over.take_fact("renames");
        let object = base.object();
        let mut properties: Vec<(String, Schema)> = object.properties.drain(..).collect();
        let position_of = |properties: &[(String, Schema)], member: &str| {
            properties.iter().position(|(known, _)| known == member)
        };
        let no_such_property = |word: &str, member: &str| {
            format!("{}/{EXTENSION}/{word}: there is no property `{member}`", over.pointer())
        };

        let old_member = renames.as_deref().unwrap_or(member);
        let mut merged = Folded::default();
        let mut position = properties.len();
        if let Some(old_position) = position_of(&properties, old_member) {
            let (_, old) = properties.remove(old_position);
            merged = self.fold(&old)?;
            position = old_position;
        } else if renames.is_some() {
            bail!(no_such_property("renames", old_member));
        }
        if renames.is_some() {
            merged.keep_name_of(old_member);
            if object.required.remove(old_member) {
                object.required.insert(member.to_owned());
            }
        }
        if let Some(after) = &after {
            let before = position_of(&properties, after);
            position = before.with_context(|| no_such_property("after", after))? + 1;
        }
        self.overlay(&mut merged.0, &over.0)?;
        properties.insert(position, (member.to_owned(), merged.0.into()));
        object.properties = properties.into_iter().collect();
        Ok(())
    }
}

fn object_of(schema: &Schema) -> Result<&SchemaObject> {
    as_object(schema).context("a schema must be an object")
}

fn pointer_of(schema: &SchemaObject) -> &str {
    schema.extensions.get(POINTER).and_then(Value::as_str).unwrap_or_default()
}

fn replace_if_given<T: Clone>(base: &mut Option<T>, over: &Option<T>) {
    if over.is_some() {
        base.clone_from(over);
    }
}

/// The members of `x-mztab` are laid on one by one.
fn overlay_extensions(base: &mut Map<String, Value>, over: &Map<String, Value>) {
    for (keyword, value) in over {
        if let (Some(Value::Object(facts)), Value::Object(more)) = (base.get_mut(keyword), value) {
            facts.extend(more.clone());
        } else {
            base.insert(keyword.clone(), value.clone());
        }
    }
}

impl Folded {
    /// Where its topmost layer stands.
    pub fn pointer(&self) -> &str {
        pointer_of(&self.0)
    }

    /// The reference and the name of the definition that this is.
    pub fn definition(&self) -> Option<(&str, &str)> {
        let reference = self.0.extensions.get(DEFINITION)?.as_str()?;
        let (_, name) = reference.rsplit_once('/')?;
        Some((reference, name))
    }

    pub fn title(&self) -> Option<&str> {
        self.0.metadata.as_ref()?.title.as_deref()
    }

    pub fn description(&self) -> Result<String> {
        let description =
            self.0.metadata.as_ref().and_then(|metadata| metadata.description.clone());
        description.with_context(|| format!("{}: needs a `description`", self.pointer()))
    }

    pub fn default_value(&self) -> Option<&Value> {
        self.0.metadata.as_ref()?.default.as_ref()
    }

    pub fn types(&self) -> &[InstanceType] {
        match &self.0.instance_type {
            Some(SingleOrVec::Single(only)) => std::slice::from_ref(only),
            Some(SingleOrVec::Vec(several)) => several,
            None => &[],
        }
    }

    pub fn properties(&self) -> impl Iterator<Item = (&String, &Schema)> {
        self.0.object.iter().flat_map(|object| &object.properties)
    }

    pub fn required(&self) -> impl Iterator<Item = &str> {
        self.0.object.iter().flat_map(|object| &object.required).map(String::as_str)
    }

    /// Its `x-mztab` keyword.
    pub fn facts<T: DeserializeOwned + Default>(&self) -> Result<T> {
        match self.0.extensions.get(EXTENSION) {
            Some(facts) => {
                T::deserialize(facts).with_context(|| format!("{}/{EXTENSION}", self.pointer()))
            }
            None => Ok(T::default()),
        }
    }

    /// The members of its `x-mztab` keyword.
    pub fn fact_names(&self) -> impl Iterator<Item = &str> {
        let facts = self.0.extensions.get(EXTENSION).and_then(Value::as_object);
        facts.into_iter().flat_map(|facts| facts.keys()).map(String::as_str)
    }

    fn take_fact(&mut self, word: &str) -> Option<String> {
        let facts = self.0.extensions.get_mut(EXTENSION)?.as_object_mut()?;
        let fact = facts.shift_remove(word)?;
        Some(fact.as_str().map_or_else(|| fact.to_string(), str::to_owned))
    }

    /// The Rust name is a field's identity across versions, so it outlasts a new member.
    fn keep_name_of(&mut self, old_member: &str) {
        let facts = self.0.extensions.entry(EXTENSION.to_owned()).or_insert(Value::Null);
        if facts.get("name").is_none() {
            facts["name"] = old_member.to_snake_case().into();
        }
    }
}
