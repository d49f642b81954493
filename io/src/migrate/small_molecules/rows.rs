//! What the rows of 1.0 have enough for.

use std::collections::{BTreeMap, BTreeSet};

use mztab_model::spec::Table;
use mztab_model::v1_0::fields::small_molecule as old;
use mztab_model::v2_1::fields::small_molecule_feature as smf;

use crate::table::record::Record;

const MAX_DATABASES: usize = 100;

/// A row gives a feature or evidence only if it has all that these need.
#[derive(Clone, Copy)]
pub(super) struct Demands {
    needs_charge: bool,
}

impl Demands {
    pub(super) fn of(features: &Table) -> Self {
        Self { needs_charge: features.column(smf::CHARGE).is_some_and(|charge| !charge.nullable) }
    }

    pub(super) fn has_feature(self, row: &Record<'_>) -> bool {
        // Nobody knows which cells of a row of the wrong width are in their columns.
        if row.is_misaligned() {
            return false;
        }
        let is_number = |field| row.of_field(field).is_some_and(|text| text.parse::<f64>().is_ok());
        is_number(old::EXP_MASS_TO_CHARGE) && (!self.needs_charge || is_number(old::CHARGE))
    }

    pub(super) fn has_evidence(self, row: &Record<'_>) -> bool {
        let needed = [old::CHARGE, old::CALC_MASS_TO_CHARGE, old::SPECTRA_REF, old::SEARCH_ENGINE];
        self.has_feature(row)
            && candidate_count(row) == 1
            && needed.iter().all(|field| row.of_field(field).is_some())
    }
}

/// How many molecules the row may be.
pub(super) fn candidate_count(row: &Record<'_>) -> usize {
    row.of_field(old::IDENTIFIER).map_or(1, |identifiers| identifiers.split('|').count())
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct DatabaseRelease {
    pub(super) name: String,
    pub(super) version: Option<String>,
}

#[derive(Default)]
pub(super) struct FoundInRows {
    pub(super) has_features: bool,
    pub(super) has_evidence: bool,
    /// The names of the columns that have a value.
    pub(super) filled: BTreeSet<String>,
    /// The prefixes of each database's identifiers. Two are enough to show that it has several.
    pub(super) databases: BTreeMap<DatabaseRelease, Vec<String>>,
}

impl FoundInRows {
    pub(super) fn add(&mut self, row: &Record<'_>, demands: Demands) {
        if row.header().table().prefix != old::ROW_PREFIX {
            return;
        }
        self.has_features = self.has_features || demands.has_feature(row);
        self.has_evidence = self.has_evidence || demands.has_evidence(row);
        for (column, text) in row.iter() {
            if text.is_some() && !self.filled.contains(column.name()) {
                self.filled.insert(column.name().to_owned());
            }
        }
        if self.databases.len() < MAX_DATABASES {
            self.add_database(row);
        }
    }

    fn add_database(&mut self, row: &Record<'_>) {
        let Some(name) = row.of_field(old::DATABASE) else { return };
        let version = row.of_field(old::DATABASE_VERSION).map(str::to_owned);
        let prefixes =
            self.databases.entry(DatabaseRelease { name: name.to_owned(), version }).or_default();
        if let Some(identifier) = row.of_field(old::IDENTIFIER)
            && let Some((prefix, _)) = identifier.split_once(':')
            && prefixes.len() < 2
            && !prefixes.iter().any(|known| known == prefix)
        {
            prefixes.push(prefix.to_owned());
        }
    }
}
