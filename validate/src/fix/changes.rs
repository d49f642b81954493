//! The repairs that change the text of a value or the name of a column.

use foldhash::{HashMap, HashSet};
use mztab_io::rules::is_null_spelling;
use mztab_io::{FileSummary, Header, Input, Output, Result, Rewrite, WriteOptions};
use mztab_model::ColumnUnit;
use mztab_model::spec::{Field, Kind, Shape};

use crate::columns::{missing_columns, repaired_opt_name};
use crate::formats::{is_uri, repaired_uri};
use crate::value::text::unspaced;

/// New names of columns, by their old ones.
type NewNames = HashMap<String, String>;

pub(super) fn write_repaired(
    input: &Input,
    output: Output<'_>,
    options: &WriteOptions,
) -> Result<()> {
    let summary = FileSummary::of(input)?;
    let mut new_names = HashMap::default();
    for (header, _) in summary.tables() {
        new_names.insert(header.table().prefix, legal_opt_names(header));
    }
    let metadata = summary.metadata().with_values(|field, text| {
        repaired_value(field, text).or_else(|| unit_under_new_name(field, text, &new_names))
    });
    let metadata = metadata.map_err(|error| error.in_file(input.name()))?;

    let mut rewrite =
        Rewrite::new(input, &summary).with_metadata(&metadata).with_cells(repaired_value);
    let has_table = |prefix: &str, _: Option<&str>| summary.header(prefix).is_some();
    for (header, _) in summary.tables() {
        let table = header.table();
        for (old, new) in &new_names[table.prefix] {
            rewrite.rename_column(table.prefix, old, new);
        }
        for field in table.columns.iter().filter(|field| field.nullable) {
            for name in missing_columns(field, header, summary.metadata(), &has_table) {
                rewrite.add_column(table.prefix, name);
            }
        }
    }
    rewrite.write(output, options.clone())?;
    Ok(())
}

/// Legal names for `opt_` columns, unless that would make two the same.
fn legal_opt_names(header: &Header) -> NewNames {
    let mut taken: HashSet<_> =
        header.columns().iter().map(|column| column.name().to_owned()).collect();
    let mut new_names = NewNames::default();
    for column in header.columns().iter().filter(|column| column.is_optional()) {
        if let Some(name) = repaired_opt_name(column.name())
            && taken.insert(name.clone())
        {
            new_names.insert(column.name().to_owned(), name);
        }
    }
    new_names
}

/// A `colunit` value follows its column.
fn unit_under_new_name(
    field: &Field,
    text: &str,
    new_names: &HashMap<&str, NewNames>,
) -> Option<String> {
    if field.kind != Kind::ColumnUnit {
        return None;
    }
    let unit: ColumnUnit = text.parse().ok()?;
    let name = new_names.get(field.target?)?.get(&unit.column_name)?;
    Some(ColumnUnit::new(name, unit.unit).to_string())
}

/// The repaired text of a cell or metadata value, if it needs and has a repair.
fn repaired_value(field: &'static Field, text: &str) -> Option<String> {
    let Shape::List(separator) = field.shape else { return repaired_item(field, text) };
    if field.items(text).flatten().all(|item| repaired_item(field, item).is_none()) {
        return None;
    }
    let mut items = Vec::new();
    for item in text.split(separator) {
        items.push(repaired_item(field, item.trim()).unwrap_or_else(|| item.to_owned()));
    }
    Some(items.join(&separator.to_string()))
}

fn repaired_item(field: &Field, item: &str) -> Option<String> {
    match field.kind {
        Kind::Number | Kind::Integer | Kind::RowId if is_null_spelling(item) => {
            Some("null".to_owned())
        }
        Kind::Text if field.format == Some("uri") && !is_uri(item) => repaired_uri(item),
        Kind::Text => unspaced(field, item),
        _ => None,
    }
}
