//! Between versions of mzTab-M, which differ only in what their schemas say.

use std::collections::BTreeMap;

use mztab_model::Version;
use mztab_model::spec::{Field, Need};

use super::plan::{Original, Plan, lost_table};
use crate::error::Result;
use crate::metadata::key::{is_key_of, key_text, path_of, same_path_in};
use crate::metadata::raw::{RawEntry, RawMetadata};
use crate::names::without_indices;
use crate::table::header::Header;
use crate::wording::{counted, listed};
use crate::write::pipeline::TableJob;

pub(super) fn plan(original: Original<'_>, target: Version) -> Result<Plan> {
    let summary = original.summary;
    let mut metadata = summary.metadata().to_raw_in(target);
    let mut lost = drop_foreign_keys(&mut metadata, summary.version(), target);
    let mut jobs = Vec::new();
    let mut never_null = Vec::new();
    for (header, rows) in summary.tables() {
        let Some(table) = target.spec().table(header.table().prefix) else {
            lost.push(lost_table(header, rows));
            continue;
        };
        for field in header.table().columns {
            match table.column(field.name) {
                Some(twin) if field.nullable && !twin.nullable => {
                    never_null.push(NeverNull { prefix: table.prefix, field, nulls: 0 });
                }
                None if !header.group(field).is_empty() => {
                    lost.push(format!(
                        "the {} column {}, but as unknown text",
                        table.prefix, field.key
                    ));
                }
                _ => {}
            }
        }
        jobs.push(TableJob {
            source: header.table(),
            header: Header::new(target, table, header.in_version(target, table).names()),
            make_rows: Some(Box::new(move |block| block.in_version(target, table))),
            only_with_rows: false,
        });
    }
    lost.extend(forbidden_nulls(original, never_null)?);
    for table in target.spec().tables {
        if table.need == Need::Required && summary.header(table.prefix).is_none() {
            lost.push(format!(
                "a file without the {} table, which stays absent and is invalid",
                table.prefix
            ));
        }
    }
    Ok(Plan { metadata, jobs, lost })
}

/// Takes out the keys that the target lacks, and lists them kind by kind.
fn drop_foreign_keys(metadata: &mut RawMetadata, own: Version, target: Version) -> Vec<String> {
    let mut keys_by_template = BTreeMap::<String, Vec<String>>::new();
    metadata.retain(|entry| {
        let Some(path) = path_of(own, &entry.key) else { return true };
        if is_key_of(target, &entry.key) {
            return true;
        }
        let (template, _) = without_indices(&entry.key);
        keys_by_template.entry(template).or_default().push(entry.key.clone());

        // Other lines may refer to its element, which therefore stays declared.
        let element = path.get(..1).and_then(|first| same_path_in(target, first));
        let Some(element) = element else { return false };
        *entry = RawEntry::at(key_text(&element), None, entry.location.clone());
        true
    });
    keys_by_template.into_values().map(listed).collect()
}

/// A column that may be `null` in the input, but not in the target.
struct NeverNull {
    prefix: &'static str,
    field: &'static Field,
    nulls: u64,
}

fn forbidden_nulls(original: Original<'_>, mut columns: Vec<NeverNull>) -> Result<Vec<String>> {
    if columns.is_empty() {
        return Ok(Vec::new());
    }
    original.scan(|record| {
        for column in &mut columns {
            if column.prefix == record.header().table().prefix
                && record.of_field(column.field.name).is_none()
            {
                column.nulls += 1;
            }
        }
    })?;
    let mut lost = Vec::new();
    for NeverNull { prefix, field, nulls } in columns {
        if nulls > 0 {
            let rows = counted(nulls, &format!("{prefix} row"));
            lost.push(format!(
                "null as the {} of {rows}, which stays null and is invalid",
                field.key
            ));
        }
    }
    Ok(lost)
}
