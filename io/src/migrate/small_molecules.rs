//! From the small molecule table of mzTab 1.0 to the three tables of mzTab-M.

use std::collections::{BTreeMap, BTreeSet};

use mztab_model::spec::{Field, Table};
use mztab_model::v1_0::fields::{metadata as old_key, small_molecule as old};
use mztab_model::v2_1::fields::{
    database, metadata as key, small_molecule_evidence as sme, small_molecule_feature as smf,
    small_molecule_summary as sml,
};
use mztab_model::{ColumnUnit, Parameter, Version};

use super::{Mapping, OptionalNames, Plan, Source, as_custom, cell, follow_column, lost_table};
use crate::error::{Error, Result};
use crate::metadata::MetadataLines;
use crate::metadata::key::{Step, is_key_of, key_text, with_indices};
use crate::metadata::raw::{RawEntry, RawMetadata};
use crate::table::block::Record;
use crate::table::header::{Column, Header};

const MAX_DATABASES: usize = 100;
const MINUTE: &str = "UO:0000031";
const MS_LEVEL: &str = "MS:1000511";

pub(super) fn plan(source: &Source<'_>, target: Version) -> Result<Plan> {
    let summary = source.summary;
    let others = summary
        .tables()
        .filter(|(header, rows)| header.table().prefix != old::ROW_PREFIX && *rows > 0);
    let lost: Vec<_> = others.map(|(header, rows)| lost_table(header, rows)).collect();
    let table = |prefix| {
        target
            .spec()
            .table(prefix)
            .ok_or_else(|| Error::usage(format!("{target} has no {prefix} table")))
    };
    let (molecule_table, features, evidence) =
        (table(sml::ROW_PREFIX)?, table(smf::ROW_PREFIX)?, table(sme::ROW_PREFIX)?);
    let rules =
        Rules { needs_charge: features.column(smf::CHARGE).is_some_and(|charge| !charge.nullable) };
    let mut found = Found::default();
    source.scan(|record| found.add(record, rules))?;
    let from = summary.header(old::ROW_PREFIX).map(|header| Tables {
        header,
        metadata: summary.metadata(),
        rules,
    });
    let molecules = from.as_ref().map(|from| from.summary(target, molecule_table, &found));
    let molecules = molecules.unwrap_or_default();
    let metadata = metadata(summary.metadata(), target, molecule_table, &molecules, &found);
    let mut jobs = Vec::new();
    if let Some(from) = from {
        let header = from.header;
        jobs.push(molecules.into_job(target, molecule_table, header.table(), None));
        if found.features {
            jobs.push(from.features(features).into_job(
                target,
                features,
                header.table(),
                Some(Box::new(move |row| rules.has_feature(row))),
            ));
        }
        if found.evidence {
            jobs.push(from.evidence(evidence).into_job(
                target,
                evidence,
                header.table(),
                Some(Box::new(move |row| rules.has_evidence(row))),
            ));
        }
    }
    Ok(Plan { metadata, jobs, lost })
}

/// A row gives a feature or evidence only if it has all that these need.
#[derive(Clone, Copy)]
struct Rules {
    needs_charge: bool,
}

impl Rules {
    fn has_feature(self, row: &Record<'_>) -> bool {
        let is_number = |field| cell(row, field).is_some_and(|text| text.parse::<f64>().is_ok());
        // Nobody knows which cells of a row of the wrong width are in their columns.
        !row.is_misaligned()
            && is_number(old::EXP_MASS_TO_CHARGE)
            && (!self.needs_charge || is_number(old::CHARGE))
    }

    fn has_evidence(self, row: &Record<'_>) -> bool {
        let needed = [old::CHARGE, old::CALC_MASS_TO_CHARGE, old::SPECTRA_REF, old::SEARCH_ENGINE];
        self.has_feature(row)
            && candidates(row) == 1
            && needed.iter().all(|field| cell(row, field).is_some())
    }
}

fn candidates(row: &Record<'_>) -> usize {
    cell(row, old::IDENTIFIER).map_or(1, |identifiers| identifiers.split('|').count())
}

#[derive(Default)]
struct Found {
    features: bool,
    evidence: bool,
    /// The names of the columns that have a value.
    filled: BTreeSet<String>,
    /// The prefixes of identifiers, by database and version.
    databases: BTreeMap<(String, Option<String>), BTreeSet<String>>,
}

impl Found {
    fn add(&mut self, row: &Record<'_>, rules: Rules) {
        if row.header().table().prefix != old::ROW_PREFIX {
            return;
        }
        (self.features, self.evidence) =
            (self.features || rules.has_feature(row), self.evidence || rules.has_evidence(row));
        for (position, name) in row.header().names().enumerate() {
            if row.cell(position).is_some() && !self.filled.contains(name) {
                self.filled.insert(name.to_owned());
            }
        }
        if let Some(name) =
            cell(row, old::DATABASE).filter(|_| self.databases.len() < MAX_DATABASES)
        {
            let prefixes = self
                .databases
                .entry((name.to_owned(), cell(row, old::DATABASE_VERSION).map(str::to_owned)))
                .or_default();
            let prefix = cell(row, old::IDENTIFIER)
                .and_then(|identifier| identifier.split_once(':'))
                .filter(|_| prefixes.len() < 2);
            prefixes.extend(prefix.map(|parts| parts.0.to_owned()));
        }
    }
}

/// The text of a key from the names of its fields; `index` goes to the first.
fn key_of(version: Version, names: &[&str], index: Option<u32>) -> String {
    let (mut fields, mut index) = (version.spec().metadata, index);
    let steps = names.iter().map_while(|name| {
        let field = fields.iter().find(|field| field.name == *name)?;
        fields = field.children;
        Some(Step { field, index: index.take() })
    });
    key_text(&steps.collect::<Vec<_>>())
}

fn metadata(
    lines: &MetadataLines,
    target: Version,
    summary: &'static Table,
    molecules: &Mapping,
    found: &Found,
) -> RawMetadata {
    let destinations = molecules.destinations();
    let (mut raw, mut added) = (lines.to_raw(), Vec::new());
    let old_text = |name| key_of(lines.version(), &[name], None);
    let (score, unit, column_unit) = (
        old_text(old_key::SMALLMOLECULE_SEARCH_ENGINE_SCORE),
        old_text(old_key::SMALL_MOLECULE_QUANTIFICATION_UNIT),
        old_text(old_key::COLUNIT_SMALL_MOLECULE),
    );
    raw.retain(|entry| {
        let Some(value) = entry.value.clone() else { return true };
        if let Some(index) = entry.key.strip_prefix(&score) {
            entry.key = key_of(target, &[key::ID_CONFIDENCE_MEASURE], None) + index;
        } else if entry.key == unit && found.features {
            added.push(RawEntry::new(
                key_of(target, &[key::SMALL_MOLECULE_FEATURE_QUANTIFICATION_UNIT], None),
                value,
            ));
        } else if entry.key == column_unit {
            *entry = follow_column(entry, &destinations, summary);
        } else if is_key_of(lines.version(), &entry.key) && !is_key_of(target, &entry.key) {
            *entry = as_custom(&entry.key, &value);
        }
        true
    });
    for (((name, version), prefixes), index) in found.databases.iter().zip(1..) {
        let prefix = prefixes.first().filter(|_| prefixes.len() == 1).cloned();
        let values = [
            (database::PARAMETER, Some(Parameter::user(name).to_string())),
            (database::PREFIX, prefix),
            (database::VERSION, version.clone()),
        ];
        added.extend(values.into_iter().filter_map(|(field, value)| {
            Some(RawEntry::new(key_of(target, &[key::DATABASE, field], Some(index)), value?))
        }));
    }
    raw.entries.extend(added);
    raw
}

struct Tables<'a> {
    header: &'a Header,
    metadata: &'a MetadataLines,
    rules: Rules,
}

fn name_in(table: &Table, field: &str) -> &'static str {
    table.column(field).map_or("", |field| field.key)
}

fn row_number(row: &Record<'_>) -> Option<String> {
    Some(row.number().to_string())
}

/// Rounds to the digits that a float holds for certain, so that 4.1 gives 246 and not 245.99…97.
fn minutes_to_seconds(minutes: f64) -> f64 {
    let seconds = minutes * 60.0;
    format!("{seconds:.14e}").parse().unwrap_or(seconds)
}

impl Tables<'_> {
    /// Copies the columns whose fields have the same name in both tables, or are paired in `renamed`.
    fn shared(
        &self,
        table: &Table,
        renamed: &[(&str, &str)],
        skipped: &[&str],
    ) -> (Mapping, Vec<&Column>) {
        let (mut mapping, mut rest) = (Mapping::default(), Vec::new());
        for column in self.header.columns() {
            let twin = |field: &Field| {
                table.column(
                    renamed
                        .iter()
                        .find(|pair| pair.0 == field.name)
                        .map_or(field.name, |pair| pair.1),
                )
            };
            match column
                .field()
                .filter(|field| !skipped.contains(&field.name))
                .and_then(|field| Some((field, twin(field)?)))
            {
                // One formula or name is that of every candidate.
                Some((field, twin)) if twin.same_length_as.is_some() && !field.nullable_items => {
                    mapping.change(twin.key, column, |row, text| {
                        Some(
                            vec![text; if text.contains('|') { 1 } else { candidates(row) }]
                                .join("|"),
                        )
                    });
                }
                // mzTab-M has no sign there. The summary keeps the charge as it was.
                Some((_, twin)) if twin.name == smf::CHARGE => {
                    mapping.change(twin.key, column, |_, text| {
                        Some(text.strip_prefix('-').unwrap_or(text).to_owned())
                    });
                }
                Some((_, twin)) => mapping.copy(with_indices(twin.key, column.indices()), column),
                None => rest.push(column),
            }
        }
        (mapping, rest)
    }

    fn summary(&self, target: Version, table: &Table, found: &Found) -> Mapping {
        // In 1.0 the address is that of the result, not of the molecule in a database.
        let (mut mapping, rest) = self.shared(
            table,
            &[(old::IDENTIFIER, sml::DATABASE_IDENTIFIER), (old::DESCRIPTION, sml::CHEMICAL_NAME)],
            &[old::URI],
        );
        let rules = self.rules;
        mapping.make(name_in(table, sml::SML_ID), row_number);
        mapping.make(name_in(table, sml::SMF_ID_REFS), move |row| {
            row_number(row).filter(|_| rules.has_feature(row))
        });
        let score = self.metadata.of(&[old_key::SMALLMOLECULE_SEARCH_ENGINE_SCORE]).next();
        let is_best = |c: &&&Column| {
            c.field().is_some_and(|f| f.name == old::BEST_SEARCH_ENGINE_SCORE)
                && score.is_some_and(|s| c.indices() == [s.id()])
        };
        if let Some((column, measure)) =
            rest.iter().find(is_best).zip(score.map(|score| score.value().to_owned()))
        {
            mapping.change(name_in(table, sml::BEST_ID_CONFIDENCE_MEASURE), column, move |_, _| {
                Some(measure.clone())
            });
            mapping.copy(name_in(table, sml::BEST_ID_CONFIDENCE_VALUE), column);
        }
        let mut names = OptionalNames::new(self.header, target);
        for column in rest
            .into_iter()
            .filter(|column| column.field().is_none() || found.filled.contains(column.name()))
        {
            mapping.copy(names.of(column), column);
        }
        mapping
    }

    fn features(&self, table: &Table) -> Mapping {
        let (mut mapping, rules) = (self.shared(table, &[], &[]).0, self.rules);
        mapping.make(name_in(table, smf::SMF_ID), row_number);
        mapping.make(name_in(table, smf::SME_ID_REFS), move |row| {
            row_number(row).filter(|_| rules.has_evidence(row))
        });
        let units = self
            .metadata
            .of(&[old_key::COLUNIT_SMALL_MOLECULE])
            .filter_map(|entry| entry.value().parse::<ColumnUnit>().ok());
        let column = name_in(self.header.table(), old::RETENTION_TIME);
        let unit = units.into_iter().find(|unit| unit.column_name == column).map(|unit| unit.unit);
        let is_in_minutes = unit
            .as_ref()
            .is_some_and(|unit| unit.cv_accession == MINUTE || unit.name.starts_with("minute"));
        let is_in_seconds = unit.is_none_or(|unit| unit.name.starts_with("second"));
        // A list of times has no apex. It stays in the summary's own column, as does any time.
        let seconds = move |row: &Record<'_>| {
            let time = cell(row, old::RETENTION_TIME)?.parse::<f64>().ok()?;
            let seconds = match (is_in_minutes, is_in_seconds) {
                (true, _) => minutes_to_seconds(time),
                (false, true) => time,
                (false, false) => return None,
            };
            seconds.is_finite().then(|| seconds.to_string())
        };
        mapping.make(name_in(table, smf::RETENTION_TIME_IN_SECONDS), seconds);
        mapping
    }

    fn evidence(&self, table: &Table) -> Mapping {
        let renamed = [
            (old::IDENTIFIER, sme::DATABASE_IDENTIFIER),
            (old::DESCRIPTION, sme::CHEMICAL_NAME),
            (old::CALC_MASS_TO_CHARGE, sme::THEORETICAL_MASS_TO_CHARGE),
            (old::BEST_SEARCH_ENGINE_SCORE, sme::ID_CONFIDENCE_MEASURE),
        ];
        let mut mapping = self.shared(table, &renamed, &[old::URI]).0;
        mapping.make(name_in(table, sme::SME_ID), row_number);
        mapping.make(name_in(table, sme::EVIDENCE_INPUT_ID), |row| {
            cell(row, old::SPECTRA_REF).map(str::to_owned)
        });
        let first_engine = |row: &Record<'_>| {
            mztab_model::support::split_parameters(cell(row, old::SEARCH_ENGINE)?)
                .next()
                .map(str::to_owned)
        };
        mapping.make(name_in(table, sme::IDENTIFICATION_METHOD), first_engine);
        // 1.0 does not say the level, so the term has no value; without a ranking, the rank is 1.
        mapping.make(name_in(table, sme::MS_LEVEL), |_| {
            Some(Parameter::term(MS_LEVEL, "ms level").to_string())
        });
        mapping.make(name_in(table, sme::RANK), |_| Some("1".to_owned()));
        mapping
    }
}
