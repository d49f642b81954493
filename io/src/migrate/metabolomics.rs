//! Between versions of mzTab-M, which differ only in what their schemas say.

use std::collections::BTreeMap;

use mztab_model::Version;
use mztab_model::spec::Need;

use super::{Plan, Source, lost_table};
use crate::error::Result;
use crate::metadata::key::{is_key_of, without_indices};
use crate::table::block::RecordBlock;
use crate::table::header::Header;
use crate::wording::{counted, listed};
use crate::write::transcribe::TableJob;

pub(super) fn plan(source: &Source<'_>, target: Version) -> Result<Plan> {
    let (summary, mut lost_keys) = (source.summary, BTreeMap::<_, Vec<_>>::new());
    let mut metadata = summary.metadata().to_raw();
    metadata.retain(|entry| {
        let lost = is_key_of(summary.version(), &entry.key) && !is_key_of(target, &entry.key);
        lost.then(|| {
            lost_keys.entry(without_indices(&entry.key).0).or_default().push(entry.key.clone())
        })
        .is_none()
    });
    let mut lost: Vec<_> = lost_keys.into_values().map(listed).collect();
    let (mut jobs, mut never_null) = (Vec::new(), Vec::new());
    for (header, rows) in summary.tables() {
        let Some(table) = target.spec().table(header.table().prefix) else {
            lost.push(lost_table(header, rows));
            continue;
        };
        for field in header.table().columns {
            match table.column(field.name) {
                Some(twin) if field.nullable && !twin.nullable => {
                    never_null.push((table.prefix, field, 0))
                }
                None if !header.group(field).is_empty() => lost.push(format!(
                    "the {} column {}, but as unknown text",
                    table.prefix, field.key
                )),
                _ => {}
            }
        }
        let rewrite = Box::new(move |block: &RecordBlock| block.rebound(target, table));
        let rebound = Header::new(target, table, header.names());
        jobs.push(TableJob {
            source: header.table(),
            header: rebound,
            rewrite: Some(rewrite),
            only_with_rows: false,
        });
    }
    if !never_null.is_empty() {
        source.scan(|record| {
            for (_, field, nulls) in
                never_null.iter_mut().filter(|column| column.0 == record.header().table().prefix)
            {
                *nulls += u64::from(super::cell(record, field.name).is_none());
            }
        })?;
    }
    for (prefix, field, nulls) in never_null.into_iter().filter(|column| column.2 > 0) {
        lost.push(format!(
            "null as the {} of {}, which stays null and is invalid",
            field.key,
            counted(nulls, &format!("{prefix} row"))
        ));
    }
    for table in target
        .spec()
        .tables
        .iter()
        .filter(|table| table.need == Need::Required && summary.header(table.prefix).is_none())
    {
        lost.push(format!(
            "a file without the {} table, which stays absent and is invalid",
            table.prefix
        ));
    }
    Ok(Plan { metadata, jobs, lost })
}
