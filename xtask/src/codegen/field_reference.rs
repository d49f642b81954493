//! The field reference of each version, under `docs/fields`.

use std::collections::BTreeMap;

use heck::ToSnakeCase;

use super::files::Files;
use crate::schema::{Field, Format, Kind, Need, Shape, Table, ValueType};

pub fn emit(format: &Format, files: &mut Files) {
    let Format { title, description, file, .. } = format;
    let mut page = format!(
        "# Fields of {title}\n\n\
         {description} Keys and columns are listed in the order in which they are written. \
         The schema is [`{file}`](../../schema/{file}).\n\n\
         *Required* is an error if absent, *expected* a warning that `--strict` makes an error, \
         and *recommended* a warning. \
         The fields of an element are needed for each element that the file has.\n\n\
         ## Metadata\n\n\
         | Key | Type | Need | JSON member | Description |\n|---|---|---|---|---|\n"
    );
    for (key, field) in format.keys() {
        let member = code(&field.member);
        page += &row([code(&key), value_type(format, field), need(field), member, about(field)]);
    }
    for table in format.tables() {
        page += &table_section(format, table);
    }
    let name = file.trim_end_matches(".schema.json");
    files.add_markdown(&format!("docs/fields/{name}.md"), &page);
}

fn table_section(format: &Format, table: Table<'_>) -> String {
    let Table { prefix, header_prefix, .. } = table;
    let description = &table.row.description;
    let member = &table.field.member;
    let table_need = need(table.field);
    let mut section = format!(
        "\n## {prefix} table\n\n\
         {description} The header starts with `{header_prefix}`, and the JSON member is `{member}`. \
         The table is {table_need}. `opt_` columns follow these.\n\n\
         | Column | Type | Need | May be null | JSON member | Description |\n\
         |---|---|---|---|---|---|\n"
    );
    for field in &table.row.fields {
        let may_be_null = if field.nullable { "yes" } else { "no" };
        section += &row([
            code(&field.key),
            value_type(format, field),
            need(field),
            may_be_null.to_owned(),
            code(&field.member),
            about(field),
        ]);
    }
    section
}

fn row<const N: usize>(cells: [String; N]) -> String {
    let escaped = cells.map(|cell| cell.replace('|', "\\|"));
    format!("| {} |\n", escaped.join(" | "))
}

fn code(text: &str) -> String {
    format!("`{text}`")
}

fn code_list(names: &[String]) -> String {
    format!("`{}`", names.join("`, `"))
}

fn about(field: &Field) -> String {
    let mut text = field.description.clone();
    if !field.facts.aliases.is_empty() {
        text += &format!(" Also read as {}", code_list(&field.facts.aliases));
        if !field.facts.inverse.is_empty() {
            text += &format!(", and on the target as {}", code_list(&field.facts.inverse));
        }
        text.push('.');
    }
    text
}

fn value_type(format: &Format, field: &Field) -> String {
    let mut text = match (&field.value, &field.format) {
        (ValueType::Struct(_), _) => return "elements".to_owned(),
        (ValueType::Enum(name), _) => format!("one of {}", code_list(format.words_of(name))),
        (ValueType::Plain(_), Some(format)) => format.clone(),
        (ValueType::Plain(kind), None) => format!("{kind:?}").to_snake_case().replace('_', " "),
    };
    if let Some(target) = &field.facts.target {
        text += &format!(" ({target})");
    }
    if let Some(pattern) = &field.pattern {
        text += &format!(" matching `{pattern}`");
    }
    // That ids and indices start at 0 goes without saying.
    let is_unsigned = matches!(field.kind(), Some(Kind::RowId | Kind::Reference));
    if let Some(minimum) = field.minimum.filter(|_| !is_unsigned) {
        text += &format!(" from {minimum}");
    }
    if let Some(maximum) = field.maximum {
        text += &format!(" to {maximum}");
    }
    match field.shape {
        Shape::List(separator) => format!("list of {text}, joined by `{separator}`"),
        Shape::Repeated => format!("{text}, on one line each"),
        _ => text,
    }
}

fn need(field: &Field) -> String {
    if field.need == Need::Optional && field.facts.nonstandard {
        return "not standard".to_owned();
    }
    let word = format!("{:?}", field.need).to_lowercase();
    let conditions: Vec<String> = field.facts.when.iter().map(condition_in_words).collect();
    if conditions.is_empty() { word } else { format!("{word} if {}", conditions.join(", or ")) }
}

fn condition_in_words(condition: &BTreeMap<String, String>) -> String {
    let mut parts = Vec::new();
    for (word, value) in condition {
        parts.push(match word.as_str() {
            "table" => format!("there is a {value} table"),
            "filled" => format!("`{value}` has a value"),
            key => format!("`{key}` is {value}"),
        });
    }
    parts.join(" and ")
}
