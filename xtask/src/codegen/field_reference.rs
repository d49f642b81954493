//! The field reference of each version, under `docs/fields`.

use heck::ToSnakeCase;

use super::Files;
use crate::schema::{Field, Format, Need, Shape, ValueType};

pub fn emit(format: &Format, files: &mut Files) {
    let mut page = format!("# Fields of {}\n\n{} ", format.title, format.description);
    page += &format!(
        "Keys and columns are listed in the order in which they are written. The schema is [`{0}`](../../schema/{0}).\n\n",
        format.file
    );
    page += "*Required* is an error if absent, *expected* a warning that `--strict` makes an error, and *recommended* a warning. ";
    page += "The fields of an element are needed for each element that the file has.\n\n";
    page +=
        "## Metadata\n\n| Key | Type | Need | JSON member | Description |\n|---|---|---|---|---|\n";
    for (key, field) in format.keys() {
        page += &line(format, &key, field, None);
    }
    for table in format.tables() {
        page += &format!("\n## {} table\n\n{} ", table.prefix, table.row.description);
        let (header, member, need) = (table.header_prefix, &table.field.member, need(table.field));
        page += &format!(
            "The header starts with `{header}`, and the JSON member is `{member}`. The table is {need}. `opt_` columns follow these.\n\n"
        );
        page += "| Column | Type | Need | May be null | JSON member | Description |\n|---|---|---|---|---|---|\n";
        for field in &table.row.fields {
            page += &line(format, &field.key, field, Some(field.nullable));
        }
    }
    let name = format.file.trim_end_matches(".schema.json");
    files.add_markdown(&format!("docs/fields/{name}.md"), &page);
}

fn line(format: &Format, key: &str, field: &Field, nullable: Option<bool>) -> String {
    let mut cells = vec![format!("`{key}`"), value_type(format, field), need(field)];
    cells.extend(nullable.map(|nullable| if nullable { "yes" } else { "no" }.to_owned()));
    let mut description = field.description.clone();
    let others = [&field.facts.aliases, &field.facts.inverse];
    if others.iter().any(|names| !names.is_empty()) {
        let [aliases, inverse] = others.map(|names| {
            names.iter().map(|name| format!("`{name}`")).collect::<Vec<_>>().join(", ")
        });
        description += &format!(" Also read as {aliases}");
        description += &if inverse.is_empty() {
            ".".to_owned()
        } else {
            format!(", and on the target as {inverse}.")
        };
    }
    cells.extend([format!("`{}`", field.member), description]);
    format!(
        "| {} |\n",
        cells.iter().map(|cell| cell.replace('|', "\\|")).collect::<Vec<_>>().join(" | ")
    )
}

fn value_type(format: &Format, field: &Field) -> String {
    let mut text = match &field.value {
        ValueType::Struct(_) => return "elements".to_owned(),
        ValueType::Enum(name) => format!("one of `{}`", format.words_of(name).join("`, `")),
        ValueType::Plain(kind) => {
            field.format.clone().unwrap_or_else(|| kind.to_snake_case().replace('_', " "))
        }
    };
    text.extend(field.facts.target.iter().map(|target| format!(" ({target})")));
    text.extend(field.pattern.iter().map(|pattern| format!(" matching `{pattern}`")));
    if field.value == ValueType::Plain("Integer".into()) || field.maximum.is_some() {
        text.extend(field.minimum.map(|minimum| format!(" from {minimum}")));
        text.extend(field.maximum.map(|maximum| format!(" to {maximum}")));
    }
    match field.shape {
        Shape::List(separator) => format!("list of {text}, joined by `{separator}`"),
        Shape::Repeated => format!("{text}, on one line each"),
        _ => text,
    }
}

fn need(field: &Field) -> String {
    let conditions = field.facts.when.iter().map(|condition| {
        let parts = condition.iter().map(|(word, value)| match word.as_str() {
            "table" => format!("there is a {value} table"),
            "filled" => format!("`{value}` has a value"),
            key => format!("`{key}` is {value}"),
        });
        parts.collect::<Vec<_>>().join(" and ")
    });
    let conditions = conditions.collect::<Vec<_>>().join(", or ");
    let word = format!("{:?}", field.need).to_lowercase();
    match field.need {
        Need::Optional if field.facts.nonstandard => "not standard".to_owned(),
        _ if conditions.is_empty() => word,
        _ => format!("{word} if {conditions}"),
    }
}
