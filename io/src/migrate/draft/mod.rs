//! From the pre-release draft to mzTab 1.0. Each unit gets its own runs, samples and assays.

mod columns;
mod keys;
mod units;

use std::collections::BTreeMap;
use std::sync::Arc;

use mztab_model::Version;
use mztab_model::spec::{Kind, Table};
use mztab_model::v1_0_draft::fields::{metadata as old_key, unit};

use self::columns::map_columns;
use self::keys::{NewKeys, stands_as_in_1_0};
use self::units::Units;
use super::mapping::RowChoice;
use super::plan::{Original, Plan};
use crate::error::Result;
use crate::metadata::section::MetadataLines;

pub(super) fn plan(original: Original<'_>) -> Result<Plan> {
    let lines = with_trimmed_keys(original.summary.metadata())?;
    let names = names_of_units(&lines);
    let mut units = Units::new(&names);
    let mut keys = NewKeys::new(names.len());

    // The lines of 1.0 come first, since their indices must be kept free.
    let (of_1_0, of_draft): (Vec<_>, Vec<_>) =
        lines.entries().iter().partition(|entry| stands_as_in_1_0(entry));
    for entry in of_1_0 {
        keys.keep(entry, &mut units.numbers);
    }
    for entry in of_draft {
        if !entry.is(&[old_key::UNIT, unit::NAME]) {
            let unit = names.get(&entry.id()).map_or("", String::as_str);
            keys.carry(entry, unit, &mut units.numbers);
        }
    }
    original.scan(|row| units.add_row(row))?;
    let mut entries = keys.finish(&mut units, names.values());

    let units = Arc::new(units);
    let mut jobs = Vec::new();
    for header in original.summary.headers() {
        let Some(table) = Version::V1_0.spec().table(header.table().prefix) else { continue };
        let mapping = map_columns(header, table, &units, &mut entries);
        if let Some(key) = key_of_column_units(table) {
            mapping.follow_columns(key, &mut entries);
        }
        jobs.push(mapping.into_job(header.table(), RowChoice::All));
    }
    // Comments and unknown lines stay; the comments move to the top.
    let mut metadata = lines.to_raw();
    metadata.retain(|_| false);
    metadata.entries = entries;
    Ok(Plan { metadata, jobs, lost: Vec::new() })
}

fn with_trimmed_keys(lines: &MetadataLines) -> Result<MetadataLines> {
    let mut raw = lines.to_raw();
    for entry in &mut raw.entries {
        entry.key = entry.key.trim().to_owned();
    }
    raw.into_bound(lines.version())
}

/// By index. A unit without a name is called by its key.
fn names_of_units(lines: &MetadataLines) -> BTreeMap<u32, String> {
    let mut names = BTreeMap::new();
    for id in lines.ids(old_key::UNIT) {
        names.insert(*id, format!("{}[{id}]", old_key::UNIT));
    }
    for entry in lines.of(&[old_key::UNIT, unit::NAME]) {
        names.insert(entry.id(), entry.value().to_owned());
    }
    names
}

fn key_of_column_units(table: &Table) -> Option<&'static str> {
    let mut fields = Version::V1_0.spec().metadata.iter();
    let field = fields
        .find(|field| field.kind == Kind::ColumnUnit && field.target == Some(table.prefix))?;
    Some(field.key)
}
