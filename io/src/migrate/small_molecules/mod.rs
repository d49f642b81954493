//! From the small molecule table of mzTab 1.0 to the three tables of mzTab-M.

mod columns;
mod rows;

use mztab_model::v1_0::fields::{metadata as old_key, small_molecule as old};
use mztab_model::v2_1::fields::{
    database, metadata as key, small_molecule_evidence as sme, small_molecule_feature as smf,
    small_molecule_summary as sml,
};
use mztab_model::{Parameter, Version};

use self::columns::OldTable;
use self::rows::{Demands, FoundInRows};
use super::mapping::{Mapping, RowChoice};
use super::plan::{Original, Plan, as_custom, key_in, lost_table};
use crate::error::{Error, Result};
use crate::metadata::key::{is_key_of, key_text, path_of, same_path_in};
use crate::metadata::raw::{RawEntry, RawMetadata};
use crate::metadata::section::MetadataLines;

pub(super) fn plan(original: Original<'_>, target: Version) -> Result<Plan> {
    let summary = original.summary;
    let mut lost = Vec::new();
    for (header, rows) in summary.tables() {
        if header.table().prefix != old::ROW_PREFIX && rows > 0 {
            lost.push(lost_table(header, rows));
        }
    }
    let mut molecules = mapping_to(target, sml::ROW_PREFIX)?;
    let mut features = mapping_to(target, smf::ROW_PREFIX)?;
    let mut evidence = mapping_to(target, sme::ROW_PREFIX)?;
    let demands = Demands::of(features.table());
    let mut found = FoundInRows::default();
    original.scan(|record| found.add(record, demands))?;

    let Some(header) = summary.header(old::ROW_PREFIX) else {
        let metadata = metadata(summary.metadata(), target, &molecules, &found);
        return Ok(Plan { metadata, jobs: Vec::new(), lost });
    };
    let old_table = OldTable { header, metadata: summary.metadata(), demands };
    old_table.map_molecules(&mut molecules, target, &found);
    let metadata = metadata(summary.metadata(), target, &molecules, &found);
    let mut jobs = vec![molecules.into_job(header.table(), RowChoice::All)];
    if found.has_features {
        old_table.map_features(&mut features);
        let choice = RowChoice::Only(Box::new(move |row| demands.has_feature(row)));
        jobs.push(features.into_job(header.table(), choice));
    }
    if found.has_evidence {
        old_table.map_evidence(&mut evidence);
        let choice = RowChoice::Only(Box::new(move |row| demands.has_evidence(row)));
        jobs.push(evidence.into_job(header.table(), choice));
    }
    Ok(Plan { metadata, jobs, lost })
}

fn mapping_to(target: Version, prefix: &str) -> Result<Mapping> {
    match target.spec().table(prefix) {
        Some(table) => Ok(Mapping::new(target, table)),
        None => Err(Error::usage(format!("{target} has no {prefix} table"))),
    }
}

fn metadata(
    lines: &MetadataLines,
    target: Version,
    molecules: &Mapping,
    found: &FoundInRows,
) -> RawMetadata {
    let own = lines.version();
    let score = key_in(own, &[old_key::SMALLMOLECULE_SEARCH_ENGINE_SCORE], None);
    let unit = key_in(own, &[old_key::SMALL_MOLECULE_QUANTIFICATION_UNIT], None);
    let mut raw = lines.to_raw();
    let mut added = Vec::new();
    for entry in &mut raw.entries {
        let Some(value) = &entry.value else { continue };
        if let Some(index) = entry.key.strip_prefix(&score) {
            entry.key = key_in(target, &[key::ID_CONFIDENCE_MEASURE], None) + index;
        } else if entry.key == unit && found.has_features {
            let unit_of_features =
                key_in(target, &[key::SMALL_MOLECULE_FEATURE_QUANTIFICATION_UNIT], None);
            added.push(RawEntry::new(unit_of_features, value));
        } else if is_key_of(own, &entry.key) && !is_key_of(target, &entry.key) {
            match renamed_in(target, &entry.key) {
                Some(key) => entry.key = key,
                None => *entry = as_custom(&entry.key, value),
            }
        } else if is_of_a_database(target, &entry.key) {
            // 1.0 has no such key, and it would pass for one of the databases that the rows name.
            *entry = as_custom(&entry.key, value);
        }
    }
    molecules
        .follow_columns(&key_in(own, &[old_key::COLUNIT_SMALL_MOLECULE], None), &mut raw.entries);
    raw.entries.append(&mut added);
    add_databases(found, target, &mut raw.entries);
    raw
}

/// The target's key for one that another version of mzTab-M has.
fn renamed_in(target: Version, key: &str) -> Option<String> {
    let mut family = Version::ALL.iter().filter(|version| version.is_family_of(target));
    let path = family.find_map(|version| path_of(*version, key))?;
    Some(key_text(&same_path_in(target, &path)?))
}

fn is_of_a_database(target: Version, key: &str) -> bool {
    let path = path_of(target, key).unwrap_or_default();
    path.first().is_some_and(|step| step.field.name == key::DATABASE)
}

fn add_databases(found: &FoundInRows, target: Version, entries: &mut Vec<RawEntry>) {
    for ((source, prefixes), index) in found.databases.iter().zip(1..) {
        let key_of = |field: &str| key_in(target, &[key::DATABASE, field], Some(index));
        entries.push(RawEntry::new(
            key_of(database::PARAMETER),
            Parameter::user(&source.name).to_string(),
        ));
        if let [prefix] = &prefixes[..] {
            entries.push(RawEntry::new(key_of(database::PREFIX), prefix));
        }
        if let Some(version) = &source.version {
            entries.push(RawEntry::new(key_of(database::VERSION), version));
        }
    }
}
