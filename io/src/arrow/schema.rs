//! The Arrow schema of a table: its types, and the file's metadata.

use std::collections::HashMap;
use std::sync::Arc;

use arrow_schema::{DataType, Field as ArrowField, Schema, SchemaRef};
use mztab_model::Version;
use mztab_model::spec::{Kind, Shape};
use mztab_model::v2_1::fields::metadata::ID;

use crate::line::METADATA_PREFIX;
use crate::metadata::entry::Entry;
use crate::metadata::section::MetadataLines;
use crate::names::UniqueNames;
use crate::read::row_facts::RowFacts;
use crate::table::column::Column;
use crate::table::header::Header;

/// The schema of one of a file's own tables.
pub(super) fn table_schema(
    header: &Header,
    facts: RowFacts,
    metadata: &MetadataLines,
) -> SchemaRef {
    let columns = header.columns().iter().map(|column| (column.name(), column_type(column, facts)));
    schema_of(columns, header.table().prefix, metadata)
}

fn column_type(column: &Column, facts: RowFacts) -> DataType {
    let Some(field) = column.field() else { return DataType::Utf8 };
    let item = match field.kind {
        // Ids are signed, as most libraries prefer, unless one of them is too large for that.
        Kind::RowId if facts.any_large_id => DataType::UInt64,
        Kind::Integer | Kind::RowId => DataType::Int64,
        Kind::Number => DataType::Float64,
        Kind::Boolean => DataType::Boolean,
        _ => DataType::Utf8,
    };
    match field.shape {
        Shape::List(_) => DataType::new_list(item, true),
        _ => item,
    }
}

/// A repeated name is changed, since data frames refuse one.
pub(super) fn schema_of<'a>(
    columns: impl IntoIterator<Item = (&'a str, DataType)>,
    table: &str,
    metadata: &MetadataLines,
) -> SchemaRef {
    let mut names = UniqueNames::default();
    let mut fields = Vec::new();
    for (name, data_type) in columns {
        fields.push(ArrowField::new(names.take(name), data_type, true));
    }
    Arc::new(Schema::new_with_metadata(fields, stored_facts(table, metadata)))
}

// These are part of the stored format.
const VERSION_KEY: &str = "mztab:version";
const TABLE_KEY: &str = "mztab:table";

/// The version and the table that a schema of ours is of.
pub(super) fn stated_table(schema: &Schema) -> Option<(Version, &str)> {
    let name = schema.metadata().get(VERSION_KEY)?;
    let version = Version::ALL.iter().find(|version| version.to_string() == *name)?;
    Some((*version, schema.metadata().get(TABLE_KEY)?))
}

fn stored_facts(table: &str, metadata: &MetadataLines) -> HashMap<String, String> {
    let id = metadata.of(&[ID]).next().map_or("", Entry::value);
    let lines = metadata.lines().map(|(key, value)| format!("{METADATA_PREFIX}\t{key}\t{value}\n"));
    HashMap::from([
        (VERSION_KEY.to_owned(), metadata.version().to_string()),
        ("mztab:id".to_owned(), id.to_owned()),
        (TABLE_KEY.to_owned(), table.to_owned()),
        ("mztab:metadata".to_owned(), lines.collect()),
    ])
}
