//! What is said of an absent key: what demands it, and what its line may look like.

use mztab_io::rules::{Step, key_text};
use mztab_model::spec::{Condition, Kind, Need, Role};
use mztab_model::{Parameter, Version};

/// What an example of the schemas has for the index of its element.
pub(crate) const INDEX: &str = "{n}";

/// What demands a key, as a clause. `it` is the pronoun for that key.
pub(crate) fn demand(version: Version, path: &[Step], it: &str) -> String {
    if let [.., element, own] = path
        && own.field.need == Need::Optional
        && let Some(partner) =
            element.field.children.iter().find(|field| field.paired_with == Some(own.field.name))
    {
        return format!("it goes with the {} of its {}", partner.key, element.field.key);
    }
    let is_recommended = path.last().is_some_and(|step| step.field.need == Need::Recommended);
    let verb = if is_recommended { "recommends" } else { "demands" };
    let conditional = path.iter().rev().find(|step| !step.field.when.is_empty());
    let conditions = conditional.map_or(&[][..], |step| step.field.when);
    let conditions: Vec<_> = conditions.iter().map(in_words).collect();
    if conditions.is_empty() {
        format!("mzTab {version} {verb} {it}")
    } else {
        format!("mzTab {version} {verb} {it} where {}", conditions.join(", or "))
    }
}

fn in_words(condition: &Condition) -> String {
    let mut parts = Vec::new();
    match (condition.table, condition.filled) {
        (Some(table), Some(column)) => parts.push(format!("some {table} row has a {column}")),
        (Some(table), None) => parts.push(format!("there are {table} rows")),
        (None, _) => {}
    }
    parts.extend(condition.values.iter().map(|(key, word)| format!("{key} is {word}")));
    parts.join(" and ")
}

/// The examples that the schemas give for a key. An element's own value may take that of its element.
pub(crate) fn examples_of(path: &[Step]) -> impl Iterator<Item = &'static str> {
    let is_own_value = path.last().is_some_and(|step| step.field.key.is_empty());
    let steps = path.iter().rev().take(if is_own_value { 2 } else { 1 });
    steps.filter_map(|step| step.field.example)
}

/// A value of the right type, which says nothing.
pub(crate) fn plain_value(path: &[Step], version: Version) -> String {
    let Some(Step { field, .. }) = path.last() else { return String::new() };
    match field.kind {
        _ if field.role == Some(Role::Version) => version.spec().name.to_owned(),
        _ if field.format == Some("uri") => "https://example.org".to_owned(),
        Kind::Parameter => Parameter::user("its name").to_string(),
        Kind::Keyword([first, ..]) => (*first).to_owned(),
        Kind::Reference => format!("{}[{INDEX}]", field.target.unwrap_or_default()),
        Kind::Integer | Kind::Number => "1".to_owned(),
        _ => "some text".to_owned(),
    }
}

/// The suggestion for an absent key.
pub(crate) fn line_to_add(path: &[Step], version: Version) -> String {
    let example = examples_of(path).next().map(str::to_owned);
    let value = example.unwrap_or_else(|| plain_value(path, version));
    let id = path.first().and_then(|step| step.index).unwrap_or(1);
    let value = value.replace(INDEX, &id.to_string());
    format!("write a line such as `MTD<tab>{}<tab>{value}`", key_text(path))
}
