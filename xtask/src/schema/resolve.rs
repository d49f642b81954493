//! Reads the schema files, and folds `$ref` and `allOf` into the schema that uses them.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};
use schemars::schema::SchemaObject;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

const EXTENSION: &str = "x-mztab";
/// Added to each schema while loading: where it stands, for messages.
const POINTER: &str = "$pointer";
/// Added while folding: the pointer of the definition that a schema is.
const DEFINITION: &str = "$definition";
const MAX_REFERENCE_CHAIN: usize = 32;

pub struct Schemas(BTreeMap<String, Value>);

/// A schema with all that it refers to folded in.
pub struct Node(Map<String, Value>);

impl Schemas {
    pub fn read(folder: &Path) -> Result<Self> {
        let mut files = BTreeMap::new();
        for entry in
            fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))?
        {
            let path = entry?.path();
            let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
            if name.ends_with(".schema.json") {
                let mut root =
                    serde_json::from_slice(&fs::read(&path)?).with_context(|| name.clone())?;
                locate(&mut root, &name, format!("{name}#"))?;
                files.insert(name, root);
            }
        }
        Ok(Self(files))
    }

    /// The files that describe a version, as opposed to shared definitions.
    pub fn versions(&self) -> impl Iterator<Item = &str> {
        self.0
            .iter()
            .filter(|(_, root)| root.get(EXTENSION).is_some())
            .map(|(name, _)| name.as_str())
    }

    pub fn root(&self, file: &str) -> Result<Node> {
        self.fold(&self.0[file])
    }

    pub fn fold(&self, schema: &Value) -> Result<Node> {
        self.fold_within(schema, MAX_REFERENCE_CHAIN).map(Node)
    }

    fn fold_within(&self, schema: &Value, steps_left: usize) -> Result<Map<String, Value>> {
        let own = schema.as_object().context("a schema must be an object")?;
        let at = text(own, POINTER);
        let steps_left =
            steps_left.checked_sub(1).with_context(|| format!("{at}: references form a circle"))?;
        let mut folded = Map::new();
        if let Some(reference) = own.get("$ref").and_then(Value::as_str) {
            let (file, pointer) = reference.split_once('#').unwrap_or((reference, ""));
            let target = self.0.get(file).and_then(|root| root.pointer(pointer));
            folded = self.fold_within(
                target.with_context(|| format!("{at}/$ref: there is no {reference}"))?,
                steps_left,
            )?;
            if pointer.strip_prefix("/$defs/").is_some_and(|name| !name.contains('/')) {
                folded.insert(DEFINITION.into(), reference.into());
            }
        }
        for base in own.get("allOf").and_then(Value::as_array).into_iter().flatten() {
            self.overlay(&mut folded, &self.fold_within(base, steps_left)?)?;
        }
        self.overlay(&mut folded, own)?;
        Ok(folded)
    }

    fn overlay(&self, base: &mut Map<String, Value>, over: &Map<String, Value>) -> Result<()> {
        for (keyword, value) in
            over.iter().filter(|(keyword, _)| !["$ref", "allOf"].contains(&keyword.as_str()))
        {
            match (keyword.as_str(), base.get_mut(keyword), value) {
                ("properties", Some(Value::Object(old)), Value::Object(new)) => {
                    self.overlay_properties(old, new)?
                }
                ("required", Some(Value::Array(old)), Value::Array(new)) => {
                    old.extend(new.iter().cloned())
                }
                (EXTENSION, Some(Value::Object(old)), Value::Object(new)) => {
                    old.extend(new.clone())
                }
                _ => drop(base.insert(keyword.clone(), value.clone())),
            }
        }
        Ok(())
    }

    /// Adds or refines properties, and follows their `after` and `renames`.
    fn overlay_properties(
        &self,
        base: &mut Map<String, Value>,
        over: &Map<String, Value>,
    ) -> Result<()> {
        for (member, property) in over {
            let mut property = self.fold(property)?.0;
            let at = text(&property, POINTER).to_owned();
            let mut take =
                |word: &str| property.get_mut(EXTENSION)?.as_object_mut()?.shift_remove(word);
            let (after, renames) = (take("after"), take("renames"));
            let position_of = |base: &Map<String, Value>, word: &str, name: &Value| {
                let position = base.keys().position(|known| name == known);
                position.with_context(|| {
                    format!("{at}/{EXTENSION}/{word}: there is no property {name}")
                })
            };
            let mut position = match &renames {
                Some(old) => position_of(base, "renames", old)?,
                None => base.keys().position(|known| known == member).unwrap_or(base.len()),
            };
            let old = base.shift_remove(renames.as_ref().and_then(Value::as_str).unwrap_or(member));
            let mut merged =
                old.map_or(Ok(Map::new()), |old| self.fold(&old).map(|node| node.0))?;
            self.overlay(&mut merged, &property)?;
            if let Some(after) = &after {
                position = position_of(base, "after", after)? + 1;
            }
            base.shift_insert(position, member.clone(), merged.into());
        }
        Ok(())
    }
}

fn text<'a>(schema: &'a Map<String, Value>, keyword: &str) -> &'a str {
    schema.get(keyword).and_then(Value::as_str).unwrap_or_default()
}

/// Gives each schema its pointer, makes its reference absolute, and has schemars check it.
fn locate(schema: &mut Value, file: &str, pointer: String) -> Result<()> {
    let Some(object) = schema.as_object_mut() else { bail!("{pointer}: expected a schema object") };
    for (keyword, value) in object.iter_mut() {
        match (keyword.as_str(), value) {
            ("$defs" | "properties", Value::Object(named)) => {
                for (name, child) in named {
                    let name = name.replace('~', "~0").replace('/', "~1");
                    locate(child, file, format!("{pointer}/{keyword}/{name}"))?;
                }
            }
            ("allOf" | "anyOf", Value::Array(children)) => {
                for (position, child) in children.iter_mut().enumerate() {
                    locate(child, file, format!("{pointer}/{keyword}/{position}"))?;
                }
            }
            ("items", child) => locate(child, file, format!("{pointer}/items"))?,
            ("$ref", Value::String(reference)) if reference.starts_with('#') => {
                reference.insert_str(0, file)
            }
            (_, value) => {
                let alone = Map::from_iter([(keyword.clone(), value.clone())]);
                serde_json::from_value::<SchemaObject>(alone.into())
                    .map_err(|e| anyhow!("{pointer}/{keyword}: {e}"))?;
            }
        }
    }
    object.insert(POINTER.into(), pointer.into());
    Ok(())
}

impl Node {
    pub fn pointer(&self) -> &str {
        text(&self.0, POINTER)
    }

    /// The pointer and the name of the definition that this is.
    pub fn definition(&self) -> Option<(&str, &str)> {
        let pointer = self.0.get(DEFINITION)?.as_str()?;
        Some((pointer, pointer.rsplit('/').next()?))
    }

    pub fn get(&self, keyword: &str) -> Option<&Value> {
        self.0.get(keyword)
    }

    pub fn text(&self, keyword: &str) -> Option<String> {
        self.get(keyword).and_then(Value::as_str).map(str::to_owned)
    }

    /// A keyword that is a string or a list of strings.
    pub fn words(&self, keyword: &str) -> Vec<&str> {
        let values =
            self.get(keyword).map(|v| v.as_array().map_or(std::slice::from_ref(v), Vec::as_slice));
        values.into_iter().flatten().filter_map(Value::as_str).collect()
    }

    pub fn properties(&self) -> impl Iterator<Item = (&String, &Value)> {
        self.get("properties").and_then(Value::as_object).into_iter().flatten()
    }

    pub fn facts<T: DeserializeOwned + Default>(&self) -> Result<T> {
        let facts = self.get(EXTENSION).map(|facts| T::deserialize(facts));
        facts
            .transpose()
            .map(Option::unwrap_or_default)
            .map_err(|e| anyhow!("{}/{EXTENSION}: {e}", self.pointer()))
    }
}
