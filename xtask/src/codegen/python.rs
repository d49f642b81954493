//! The classes of the Python package's typed view of metadata.
//!
//! One set serves all versions. An attribute names its field, and its type is the union of what
//! that is in each version. The package looks up its key in the field tables.

use std::fmt::Write;

use anyhow::Result;
use heck::ToUpperCamelCase;

use super::files::Files;
use crate::schema::{Field, Format, Kind, Role, Shape, Struct, StructKind, ValueType};

const ROOT: &str = "Metadata";
/// `Document.samples` is the table of assays, so the elements need another name.
const RENAMED: [(&str, &str); 1] = [("samples", "sample_metadata")];
/// Names that are their own plural.
const UNCOUNTED_ENDINGS: [&str; 3] = ["s", "ware", "ing"];

struct Class {
    name: String,
    description: String,
    attributes: Vec<Attribute>,
}

struct Attribute {
    name: String,
    field: String,
    description: String,
    types: Vec<String>,
}

pub fn emit(formats: &[Format], files: &mut Files) -> Result<()> {
    let mut classes = Vec::new();
    // mzTab-M comes first, and its newest version, so that the descriptions are those.
    let mut formats: Vec<_> = formats.iter().collect();
    formats.sort_by_key(|format| (format.is_mztab_m(), &format.facts.version));
    for format in formats.into_iter().rev() {
        for item in format.structs.iter().filter(|item| item.kind == StructKind::Metadata) {
            add_class(ROOT, item, format, &mut classes);
        }
    }

    let mut code = String::from(
        "\"\"\"The metadata of a file as attributes. They read and change `Document.metadata`.\"\"\"\n\n\
         from ._parameter import Parameter\n\
         from ._view import Attribute, Element, Elements, Indexed, View\n\n",
    );
    let mut names: Vec<_> = classes.iter().map(|class| class.name.as_str()).collect();
    names.extend(["Element", "Elements", "Indexed", "Parameter"]);
    names.sort_unstable();
    writeln!(code, "__all__ = [")?;
    for name in names {
        writeln!(code, "    \"{name}\",")?;
    }
    writeln!(code, "]")?;
    for class in &classes {
        write_class(class, &mut code)?;
    }
    files.add_python("python/package/mztab/typed.py", &code);
    Ok(())
}

fn add_class(name: &str, item: &Struct, format: &Format, classes: &mut Vec<Class>) {
    let position = classes.iter().position(|class| class.name == name).unwrap_or(classes.len());
    if position == classes.len() {
        let description = item.description.clone();
        classes.push(Class { name: name.to_owned(), description, attributes: Vec::new() });
    }
    for field in &item.fields {
        if field.facts.named || field.facts.role == Some(Role::Version) {
            continue;
        }
        if let Some(element) = format.held_by(field) {
            add_class(&class_name(&field.name), element, format, classes);
        }
        classes[position].add(field);
    }
}

/// The package finds the class of an element by this rule too.
fn class_name(field: &str) -> String {
    field.split('_').map(|word| word.to_upper_camel_case()).collect()
}

impl Class {
    fn add(&mut self, field: &Field) {
        let own_type = type_of(field);
        if let Some(known) = self.attributes.iter_mut().find(|known| known.field == field.name) {
            if !known.types.contains(&own_type) {
                known.types.push(own_type);
            }
            return;
        }
        let has_index = matches!(field.shape, Shape::Elements | Shape::Indexed);
        let name =
            if self.name == ROOT && has_index { plural(&field.name) } else { field.name.clone() };
        self.attributes.push(Attribute {
            name,
            field: field.name.clone(),
            description: field.description.clone(),
            types: vec![own_type],
        });
    }
}

fn plural(name: &str) -> String {
    let is_uncounted = UNCOUNTED_ENDINGS.iter().any(|ending| name.ends_with(ending));
    let plural = if is_uncounted { name.to_owned() } else { format!("{name}s") };
    match RENAMED.iter().find(|(taken, _)| *taken == plural) {
        Some((_, other)) => (*other).to_owned(),
        None => plural,
    }
}

fn type_of(field: &Field) -> String {
    let item = match &field.value {
        ValueType::Struct(_) => return format!("Elements[{}]", class_name(&field.name)),
        ValueType::Plain(Kind::Parameter) => "Parameter".to_owned(),
        ValueType::Plain(Kind::TextOrParameter) => "str | Parameter".to_owned(),
        ValueType::Plain(Kind::Reference) => {
            class_name(field.facts.target.as_deref().unwrap_or("element"))
        }
        _ => "str".to_owned(),
    };
    match field.shape {
        Shape::Indexed => format!("Indexed[{item}]"),
        Shape::List(_) | Shape::Repeated => format!("tuple[{item}, ...]"),
        _ => format!("{item} | None"),
    }
}

fn write_class(class: &Class, code: &mut String) -> Result<()> {
    let base = if class.name == ROOT { "View" } else { "Element" };
    writeln!(code, "\n\nclass {}({base}):\n    {}\n", class.name, docstring(&class.description))?;
    // So that a misspelt attribute is an error, and not a new one.
    writeln!(code, "    __slots__ = ()\n")?;
    for Attribute { name, field, description, types } in &class.attributes {
        let mut members = Vec::new();
        for member in types.iter().flat_map(|own| members_of(own)) {
            if !members.contains(&member) {
                members.push(member);
            }
        }
        writeln!(
            code,
            "    {name}: \"Attribute[{}]\" = Attribute(\"{field}\")",
            members.join(" | ")
        )?;
        writeln!(code, "    {}", docstring(description))?;
    }
    Ok(())
}

fn members_of(union: &str) -> Vec<&str> {
    if union.contains('[') { vec![union] } else { union.split(" | ").collect() }
}

fn docstring(text: &str) -> String {
    format!("\"\"\"{}\"\"\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}
