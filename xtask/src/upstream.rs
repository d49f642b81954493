//! `cargo xtask upstream`: compares our schema with an official one, member by member.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use serde_json::Value;

const OURS: &str = "mztab-m-2.1.schema.json";
const RECORD: &str = "schema/upstream.toml";
/// Keeps references that go round in a circle from being followed for ever.
const MAX_DEPTH: usize = 32;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Record {
    known: Vec<Known>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Known {
    reason: String,
    differences: Vec<String>,
}

/// Schemas by the name of their file.
struct Files(BTreeMap<String, Value>);

#[derive(Clone, Copy)]
struct Node<'a> {
    /// The file that its references start from.
    file: &'a str,
    schema: &'a Value,
}

/// All that a set of schemas says of one value, whatever combines them.
#[derive(Default)]
struct Shape<'a> {
    definition: Option<&'a str>,
    types: BTreeSet<&'a str>,
    items: Vec<Node<'a>>,
    members: BTreeMap<&'a str, Vec<Node<'a>>>,
}

impl<'a> Shape<'a> {
    fn types_in_words(&self) -> String {
        Vec::from_iter(self.types.iter().copied()).join(" or ")
    }

    /// Takes in the keywords of one schema, without those that it refers to.
    fn add_keywords(&mut self, node: Node<'a>) {
        let schema = node.schema;
        match &schema["type"] {
            Value::String(only) => drop(self.types.insert(only)),
            Value::Array(several) => self.types.extend(several.iter().filter_map(Value::as_str)),
            _ => {}
        }
        if schema["const"].is_string() || schema["enum"][0].is_string() {
            self.types.insert("string");
        }
        if let Some(items) = schema.get("items") {
            self.items.push(Node { schema: items, ..node });
        }
        for (name, member) in schema["properties"].as_object().into_iter().flatten() {
            let old_name = member["x-mztab"]["renames"].as_str().unwrap_or(name);
            let mut layers = self.members.remove(old_name).unwrap_or_default();
            layers.push(Node { schema: member, ..node });
            self.members.insert(name, layers);
        }
    }
}

impl Files {
    fn root<'a>(&'a self, file: &'a str) -> Result<Shape<'a>> {
        self.shape(&[Node { file, schema: &self.0[file] }])
    }

    fn shape<'a>(&'a self, nodes: &[Node<'a>]) -> Result<Shape<'a>> {
        let mut shape = Shape::default();
        for node in nodes {
            self.add(*node, &mut shape, 0)?;
        }
        shape.types.remove("null");
        Ok(shape)
    }

    fn add<'a>(&'a self, node: Node<'a>, shape: &mut Shape<'a>, depth: usize) -> Result<()> {
        ensure!(depth < MAX_DEPTH, "{}: references go round in a circle", node.file);
        if let Some(reference) = node.schema["$ref"].as_str() {
            let target = self.follow(node.file, reference)?;
            if shape.definition.is_none() && target.schema.get("properties").is_some() {
                shape.definition = reference.rsplit('/').next();
            }
            self.add(target, shape, depth + 1)?;
        }
        for combiner in ["allOf", "anyOf", "oneOf"] {
            for schema in node.schema[combiner].as_array().into_iter().flatten() {
                self.add(Node { schema, ..node }, shape, depth + 1)?;
            }
        }
        shape.add_keywords(node);
        Ok(())
    }

    fn follow<'a>(&'a self, from: &'a str, reference: &'a str) -> Result<Node<'a>> {
        let (file, pointer) = reference.split_once('#').unwrap_or((reference, ""));
        let file = if file.is_empty() { from } else { file };
        let schema = self.0.get(file).and_then(|root| root.pointer(pointer));
        let schema = schema.with_context(|| format!("there is no {reference}"))?;
        Ok(Node { file, schema })
    }

    /// A value's type in words, and the shape of the object that it is or holds.
    fn describe<'a>(&'a self, nodes: &[Node<'a>]) -> Result<(String, Shape<'a>)> {
        let shape = self.shape(nodes)?;
        if shape.items.is_empty() {
            return Ok((shape.types_in_words(), shape));
        }
        let items = self.shape(&shape.items)?;
        Ok((format!("{} of {}", shape.types_in_words(), items.types_in_words()), items))
    }
}

struct Comparison<'a> {
    ours: &'a Files,
    theirs: &'a Files,
    /// Each difference, named by the official definition that has it.
    differences: BTreeSet<String>,
}

impl Comparison<'_> {
    fn objects(
        &mut self,
        owner: &str,
        ours: &Shape<'_>,
        theirs: &Shape<'_>,
        depth: usize,
    ) -> Result<()> {
        for name in ours.members.keys() {
            if !theirs.members.contains_key(name) {
                self.differences.insert(format!("removed {owner}.{name}"));
            }
        }
        for (name, their_nodes) in &theirs.members {
            let path = format!("{owner}.{name}");
            let (their_type, their_object) = self.theirs.describe(their_nodes)?;
            let Some(our_nodes) = ours.members.get(name) else {
                self.differences.insert(format!("added {path}: {their_type}"));
                continue;
            };
            let (our_type, our_object) = self.ours.describe(our_nodes)?;
            if our_type != their_type {
                self.differences.insert(format!("retyped {path}: {our_type} -> {their_type}"));
            }
            let are_objects = !our_object.members.is_empty() && !their_object.members.is_empty();
            if are_objects && depth < MAX_DEPTH {
                let owner = their_object.definition.unwrap_or(&path);
                self.objects(owner, &our_object, &their_object, depth + 1)?;
            }
        }
        Ok(())
    }
}

fn differences(
    ours: &Files,
    our_root: &str,
    theirs: &Files,
    their_root: &str,
) -> Result<BTreeSet<String>> {
    let mut comparison = Comparison { ours, theirs, differences: BTreeSet::new() };
    comparison.objects("root", &ours.root(our_root)?, &theirs.root(their_root)?, 0)?;
    Ok(comparison.differences)
}

fn read(path: &Path) -> Result<(String, Value)> {
    let named = || path.display().to_string();
    let bytes = fs::read(path).with_context(named)?;
    let schema = serde_json::from_slice(&bytes).with_context(named)?;
    let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    Ok((name, schema))
}

fn read_ours(root: &Path) -> Result<Files> {
    let mut files = BTreeMap::new();
    for entry in fs::read_dir(root.join("schema"))? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "json") {
            let (name, schema) = read(&path)?;
            files.insert(name, schema);
        }
    }
    Ok(Files(files))
}

pub fn run(root: &Path, official: &Path) -> Result<()> {
    let (name, schema) = read(official)?;
    let theirs = Files(BTreeMap::from([(name.clone(), schema)]));
    let mut unrecorded = differences(&read_ours(root)?, OURS, &theirs, &name)?;

    let record: Record = crate::schema::read_toml(root, RECORD)?;
    for known in &record.known {
        ensure!(!known.reason.trim().is_empty(), "{RECORD}: an entry has no reason");
        for difference in &known.differences {
            if !unrecorded.remove(difference) {
                println!("recorded, but no longer so: {difference}");
            }
        }
    }
    for difference in &unrecorded {
        println!("{difference}");
    }
    ensure!(
        unrecorded.is_empty(),
        "follow these in schema/, or record them with a reason in {RECORD}"
    );
    println!("{name} has no difference but those in {RECORD}");
    Ok(())
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn members_are_added_removed_and_retyped_through_references_and_overlays() {
        let ours = json!({"properties": {"runs": {"type": "array", "items": {
            "allOf": [{"type": "object", "properties": {"id": {"type": "integer"}, "old": {"type": "string"}}}],
            "properties": {"name": {"type": "string"}},
        }}}});
        let theirs = json!({
            "properties": {"runs": {"anyOf": [{"type": "array", "items": {"$ref": "#/$defs/Run"}}, {"type": "null"}]}},
            "$defs": {"Run": {"type": "object", "properties": {"id": {"type": "string"}, "name": {"type": ["string", "null"]}, "new": {"type": "number"}}}},
        });
        let [ours, theirs] = [ours, theirs].map(|schema| Files([(String::new(), schema)].into()));
        let found = differences(&ours, "", &theirs, "").unwrap();
        assert_eq!(
            Vec::from_iter(found),
            ["added Run.new: number", "removed Run.old", "retyped Run.id: integer -> string"]
        );
    }
}
