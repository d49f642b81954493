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

/// A schema, and the file that its references start from.
type Node<'a> = (&'a str, &'a Value);

/// All that a set of schemas says of one value, whatever combines them.
#[derive(Default)]
struct Shape<'a> {
    definition: Option<&'a str>,
    types: BTreeSet<&'a str>,
    items: Vec<Node<'a>>,
    members: BTreeMap<&'a str, Vec<Node<'a>>>,
}

impl Files {
    fn shape<'a>(&'a self, nodes: &[Node<'a>]) -> Result<Shape<'a>> {
        let mut shape = Shape::default();
        nodes.iter().try_for_each(|node| self.add(*node, &mut shape, 0))?;
        shape.types.remove("null");
        Ok(shape)
    }

    fn add<'a>(
        &'a self,
        (file, schema): Node<'a>,
        shape: &mut Shape<'a>,
        depth: usize,
    ) -> Result<()> {
        ensure!(depth < MAX_DEPTH, "{file}: references go round in a circle");
        if let Some(reference) = schema["$ref"].as_str() {
            let (other, pointer) = reference.split_once('#').unwrap_or((reference, ""));
            let file = if other.is_empty() { file } else { other };
            let target = self
                .0
                .get(file)
                .and_then(|root| root.pointer(pointer))
                .with_context(|| format!("there is no {reference}"))?;
            shape.definition = shape
                .definition
                .or(pointer.rsplit('/').next().filter(|_| target.get("properties").is_some()));
            self.add((file, target), shape, depth + 1)?;
        }
        let parts =
            ["allOf", "anyOf", "oneOf"].iter().filter_map(|word| schema[word].as_array()).flatten();
        parts.into_iter().try_for_each(|part| self.add((file, part), shape, depth + 1))?;
        shape.types.extend(
            schema["type"]
                .as_array()
                .into_iter()
                .flatten()
                .chain([&schema["type"]])
                .filter_map(Value::as_str),
        );
        shape.types.extend(
            (schema["const"].is_string() || schema["enum"][0].is_string()).then_some("string"),
        );
        shape.items.extend(schema.get("items").map(|items| (file, items)));
        for (name, member) in schema["properties"].as_object().into_iter().flatten() {
            let renamed =
                member["x-mztab"]["renames"].as_str().and_then(|old| shape.members.remove(old));
            shape
                .members
                .entry(name)
                .or_default()
                .extend(renamed.into_iter().flatten().chain([(file, member)]));
        }
        Ok(())
    }

    /// A value's type in words, and the shape of the object that it is or holds.
    fn describe<'a>(&'a self, nodes: &[Node<'a>]) -> Result<(String, Shape<'a>)> {
        let words =
            |shape: &Shape<'_>| shape.types.iter().copied().collect::<Vec<_>>().join(" or ");
        let shape = self.shape(nodes)?;
        if shape.items.is_empty() {
            return Ok((words(&shape), shape));
        }
        let items = self.shape(&shape.items)?;
        Ok((format!("{} of {}", words(&shape), words(&items)), items))
    }
}

/// Each difference, named by the official definition that has it.
fn differences(ours: (&Files, &str), theirs: (&Files, &str)) -> Result<BTreeSet<String>> {
    let [own_root, their_root] =
        [ours, theirs].map(|(files, name)| files.shape(&[(name, &files.0[name])]));
    let (mut pending, mut found) =
        (vec![("root".to_owned(), own_root?, their_root?, 0)], BTreeSet::new());
    while let Some((owner, own, their, depth)) = pending.pop() {
        found.extend(
            own.members
                .keys()
                .filter(|name| !their.members.contains_key(*name))
                .map(|name| format!("removed {owner}.{name}")),
        );
        for (name, nodes) in &their.members {
            let (their_type, their_object) = theirs.0.describe(nodes)?;
            let Some((own_type, own_object)) =
                own.members.get(name).map(|nodes| ours.0.describe(nodes)).transpose()?
            else {
                found.insert(format!("added {owner}.{name}: {their_type}"));
                continue;
            };
            if own_type != their_type {
                found.insert(format!("retyped {owner}.{name}: {own_type} -> {their_type}"));
            }
            if depth < MAX_DEPTH
                && !own_object.members.is_empty()
                && !their_object.members.is_empty()
            {
                let inner =
                    their_object.definition.map_or(format!("{owner}.{name}"), str::to_owned);
                pending.push((inner, own_object, their_object, depth + 1));
            }
        }
    }
    Ok(found)
}

fn read(path: &Path) -> Result<(String, Value)> {
    let parse = || -> Result<Value> { Ok(serde_json::from_slice(&fs::read(path)?)?) };
    let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    Ok((name, parse().with_context(|| path.display().to_string())?))
}

pub fn run(root: &Path, official: &Path) -> Result<()> {
    let paths = fs::read_dir(root.join("schema"))?
        .map(|entry| Ok(entry?.path()))
        .collect::<Result<Vec<_>>>()?;
    let schemas =
        paths.iter().filter(|path| path.extension().is_some_and(|ending| ending == "json"));
    let (ours, (name, schema)) =
        (Files(schemas.map(|path| read(path)).collect::<Result<_>>()?), read(official)?);
    let mut found = differences((&ours, OURS), (&Files([(name.clone(), schema)].into()), &name))?;
    let record: Record = toml::from_str(&fs::read_to_string(root.join(RECORD))?).context(RECORD)?;
    ensure!(
        record.known.iter().all(|known| !known.reason.trim().is_empty()),
        "{RECORD}: an entry has no reason"
    );
    for gone in record
        .known
        .iter()
        .flat_map(|known| &known.differences)
        .filter(|known| !found.remove(*known))
        .collect::<Vec<_>>()
    {
        println!("recorded, but no longer so: {gone}");
    }
    found.iter().for_each(|difference| println!("{difference}"));
    ensure!(found.is_empty(), "follow these in schema/, or record them with a reason in {RECORD}");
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
        let found = differences((&ours, ""), (&theirs, "")).unwrap();
        assert_eq!(
            Vec::from_iter(found),
            ["added Run.new: number", "removed Run.old", "retyped Run.id: integer -> string"]
        );
    }
}
