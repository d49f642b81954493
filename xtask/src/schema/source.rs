//! Loads the schema files through schemars, and refuses the keywords that nothing implements.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use schemars::schema::{RootSchema, Schema, SchemaObject};
use serde_json::{Map, Value};

/// The keyword that holds the facts of the tab form.
pub const EXTENSION: &str = "x-mztab";
/// Added to each schema while it is loaded: where it stands, for messages.
pub const POINTER: &str = "$pointer";

/// The keywords that the generator follows, or that say nothing about values.
const KEYWORDS: &[&str] = &[
    "$comment",
    "$defs",
    "$id",
    "$ref",
    "$schema",
    "allOf",
    "const",
    "default",
    "description",
    "enum",
    "format",
    "items",
    "maximum",
    "minItems",
    "minimum",
    "pattern",
    "properties",
    "required",
    "title",
    "type",
    EXTENSION,
];
/// These only describe the JSON of a type that is written by hand.
const KEYWORDS_OF_HAND_WRITTEN_TYPES: &[&str] = &["additionalProperties", "anyOf"];

/// The schemas, by the name of their file.
pub struct Sources(BTreeMap<String, RootSchema>);

impl Sources {
    pub fn read(folder: &Path) -> Result<Self> {
        let entries =
            fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))?;
        let mut files = BTreeMap::new();
        let mut references = BTreeSet::new();
        for entry in entries {
            let entry = entry?;
            let name = entry.file_name().to_string_lossy().into_owned();
            if !name.ends_with(".schema.json") {
                continue;
            }
            let bytes = fs::read(entry.path())?;
            let mut json = serde_json::from_slice(&bytes).with_context(|| name.clone())?;
            let place = Place { file: &name, pointer: format!("{name}#"), is_hand_written: false };
            prepare(&mut json, &place)?;
            ensure!(json["$id"] == name.as_str(), "{name}#/$id: this must be the name of the file");
            collect_references(&json, &mut references);
            let root = serde_json::from_value(json).with_context(|| name.clone())?;
            files.insert(name, root);
        }
        let sources = Self(files);
        sources.refuse_unused_definitions(&references)?;
        Ok(sources)
    }

    /// An overlay that nothing refers to would change nothing.
    fn refuse_unused_definitions(&self, references: &BTreeSet<String>) -> Result<()> {
        for file in self.version_files() {
            for name in self.definitions_in(file) {
                let reference = format!("{file}#/$defs/{name}");
                ensure!(
                    references.contains(&reference),
                    "{reference}: nothing refers to this; point the `$ref` of its property here"
                );
            }
        }
        Ok(())
    }

    /// The files that describe a version, as opposed to shared definitions.
    pub fn version_files(&self) -> impl Iterator<Item = &str> {
        let versions =
            self.0.iter().filter(|(_, root)| root.schema.extensions.contains_key(EXTENSION));
        versions.map(|(name, _)| name.as_str())
    }

    /// The names of the definitions in one file.
    pub fn definitions_in(&self, file: &str) -> impl Iterator<Item = &String> {
        self.0.get(file).into_iter().flat_map(|root| root.definitions.keys())
    }

    /// The root of a file, one of its definitions, or a property of a definition.
    pub fn find(&self, reference: &str) -> Option<&SchemaObject> {
        let (file, pointer) = reference.split_once('#').unwrap_or((reference, ""));
        let root = self.0.get(file)?;
        let steps: Vec<&str> = pointer.split('/').skip(1).collect();
        match steps[..] {
            [] => Some(&root.schema),
            ["$defs", name] => as_object(root.definitions.get(name)?),
            ["$defs", name, "properties", member] => {
                let definition = as_object(root.definitions.get(name)?)?;
                as_object(definition.object.as_ref()?.properties.get(member)?)
            }
            _ => None,
        }
    }
}

fn collect_references(json: &Value, references: &mut BTreeSet<String>) {
    match json {
        Value::Object(members) => {
            references.extend(members.get("$ref").and_then(Value::as_str).map(str::to_owned));
            for value in members.values() {
                collect_references(value, references);
            }
        }
        Value::Array(items) => {
            for item in items {
                collect_references(item, references);
            }
        }
        _ => {}
    }
}

/// `None` for `true` and `false`, which are schemas too.
pub fn as_object(schema: &Schema) -> Option<&SchemaObject> {
    match schema {
        Schema::Object(object) => Some(object),
        Schema::Bool(_) => None,
    }
}

/// Where a schema stands.
struct Place<'a> {
    file: &'a str,
    pointer: String,
    /// Whether it is part of the description of a type that is written by hand.
    is_hand_written: bool,
}

impl Place<'_> {
    fn below(&self, step: &str) -> Self {
        Self { pointer: format!("{}/{step}", self.pointer), ..*self }
    }
}

/// Gives a schema and those inside it their pointers, and makes their references absolute.
fn prepare(schema: &mut Value, place: &Place<'_>) -> Result<()> {
    let Some(keywords) = schema.as_object_mut() else {
        bail!("{}: expected a schema object", place.pointer);
    };
    let is_hand_written = place.is_hand_written || stands_for_hand_written_type(keywords);
    for (keyword, value) in keywords.iter_mut() {
        let place = Place { is_hand_written, ..place.below(keyword) };
        refuse_unless_implemented(keyword, &place)?;
        prepare_keyword(keyword, value, &place)?;
    }
    keywords.insert(POINTER.to_owned(), place.pointer.clone().into());
    Ok(())
}

fn stands_for_hand_written_type(keywords: &Map<String, Value>) -> bool {
    let Some(facts) = keywords.get(EXTENSION) else { return false };
    facts.get("value").is_some() || facts.get("part").is_some()
}

fn refuse_unless_implemented(keyword: &str, place: &Place<'_>) -> Result<()> {
    let only_describes = place.is_hand_written && KEYWORDS_OF_HAND_WRITTEN_TYPES.contains(&keyword);
    if !KEYWORDS.contains(&keyword) && !only_describes {
        bail!("{}: the generator does not implement this keyword", place.pointer);
    }
    Ok(())
}

fn prepare_keyword(keyword: &str, value: &mut Value, place: &Place<'_>) -> Result<()> {
    match (keyword, value) {
        ("$defs" | "properties", Value::Object(schemas)) => {
            for (name, schema) in schemas {
                let escaped = name.replace('~', "~0").replace('/', "~1");
                prepare(schema, &place.below(&escaped))?;
            }
        }
        ("allOf" | "anyOf", Value::Array(schemas)) => {
            for (position, schema) in schemas.iter_mut().enumerate() {
                prepare(schema, &place.below(&position.to_string()))?;
            }
        }
        ("items", schema) => prepare(schema, place)?,
        ("$ref", Value::String(reference)) if reference.starts_with('#') => {
            reference.insert_str(0, place.file);
        }
        (_, value) => {
            // schemars would refuse the whole file, without saying where.
            let alone = Map::from_iter([(keyword.to_owned(), value.clone())]);
            serde_json::from_value::<SchemaObject>(alone.into())
                .with_context(|| place.pointer.clone())?;
        }
    }
    Ok(())
}
