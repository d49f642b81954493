//! Which column of 1.0 becomes which of mzTab-M.

use mztab_model::spec::{Field, Table};
use mztab_model::text::split_parameters;
use mztab_model::v1_0::fields::{metadata as old_key, small_molecule as old};
use mztab_model::v2_1::fields::{
    small_molecule_evidence as sme, small_molecule_feature as smf, small_molecule_summary as sml,
};
use mztab_model::{ColumnUnit, Parameter, Version};

use super::rows::{Demands, FoundInRows, candidate_count};
use crate::metadata::section::MetadataLines;
use crate::migrate::mapping::Mapping;
use crate::migrate::optional_names::OptionalNames;
use crate::names::with_indices;
use crate::table::column::Column;
use crate::table::header::Header;
use crate::table::record::Record;

const MINUTE: &str = "UO:0000031";
const SECOND: &str = "UO:0000010";
const MS_LEVEL: &str = "MS:1000511";

/// The small molecule table of 1.0.
pub(super) struct OldTable<'a> {
    pub(super) header: &'a Header,
    pub(super) metadata: &'a MetadataLines,
    pub(super) demands: Demands,
}

impl OldTable<'_> {
    pub(super) fn map_molecules(
        &self,
        mapping: &mut Mapping,
        target: Version,
        found: &FoundInRows,
    ) {
        let renamed =
            [(old::IDENTIFIER, sml::DATABASE_IDENTIFIER), (old::DESCRIPTION, sml::CHEMICAL_NAME)];
        let others = self.map_twins(mapping, &renamed);
        let demands = self.demands;
        mapping.make(sml::SML_ID, row_id);
        mapping.make(
            sml::SMF_ID_REFS,
            move |row| if demands.has_feature(row) { row_id(row) } else { None },
        );
        self.map_best_score(mapping);

        let mut names = OptionalNames::new(self.header, target);
        for column in others {
            if column.field().is_none() || found.filled.contains(column.name()) {
                mapping.copy(names.of(column), column);
            }
        }
    }

    /// The first score that the metadata declares is taken for the best.
    fn map_best_score(&self, mapping: &mut Mapping) {
        let Some(score) = self.metadata.of(&[old_key::SMALLMOLECULE_SEARCH_ENGINE_SCORE]).next()
        else {
            return;
        };
        let positions = self.header.positions_of(old::BEST_SEARCH_ENGINE_SCORE);
        let mut columns = positions.iter().map(|position| &self.header.columns()[*position]);
        let Some(column) = columns.find(|column| column.indices() == [score.id()]) else { return };
        let measure = score.value().to_owned();
        mapping.change(mapping.name_of(sml::BEST_ID_CONFIDENCE_MEASURE), column, move |_, _| {
            Some(measure.clone())
        });
        mapping.copy(mapping.name_of(sml::BEST_ID_CONFIDENCE_VALUE), column);
    }

    pub(super) fn map_features(&self, mapping: &mut Mapping) {
        self.map_twins(mapping, &[]);
        let demands = self.demands;
        mapping.make(smf::SMF_ID, row_id);
        mapping.make(
            smf::SME_ID_REFS,
            move |row| if demands.has_evidence(row) { row_id(row) } else { None },
        );
        let unit = self.unit_of_times();
        mapping.make(smf::RETENTION_TIME_IN_SECONDS, move |row| seconds(row, unit));
    }

    pub(super) fn map_evidence(&self, mapping: &mut Mapping) {
        let renamed = [
            (old::IDENTIFIER, sme::DATABASE_IDENTIFIER),
            (old::DESCRIPTION, sme::CHEMICAL_NAME),
            (old::CALC_MASS_TO_CHARGE, sme::THEORETICAL_MASS_TO_CHARGE),
            (old::BEST_SEARCH_ENGINE_SCORE, sme::ID_CONFIDENCE_MEASURE),
        ];
        self.map_twins(mapping, &renamed);
        mapping.make(sme::SME_ID, row_id);
        mapping
            .make(sme::EVIDENCE_INPUT_ID, |row| row.of_field(old::SPECTRA_REF).map(str::to_owned));
        mapping.make(sme::IDENTIFICATION_METHOD, first_search_engine);
        // 1.0 does not say the level, so the term has no value; without a ranking, the rank is 1.
        mapping.make(sme::MS_LEVEL, |_| Some(Parameter::term(MS_LEVEL, "ms level").to_string()));
        mapping.make(sme::RANK, |_| Some("1".to_owned()));
    }

    /// Maps the columns whose fields have the same name in both tables, or are paired in `renamed`.
    /// Gives the other columns.
    fn map_twins(&self, mapping: &mut Mapping, renamed: &[(&str, &str)]) -> Vec<&Column> {
        let mut others = Vec::new();
        for column in self.header.columns() {
            if let Some(field) = column.field()
                && let Some(twin) = twin_of(field, mapping.table(), renamed)
            {
                if twin.same_length_as.is_some() && !field.nullable_items {
                    mapping
                        .change(twin.key, column, |row, text| Some(for_each_candidate(row, text)));
                } else if twin.name == smf::CHARGE {
                    // mzTab-M has no sign there. The summary keeps the charge as it was.
                    mapping.change(twin.key, column, |_, text| {
                        Some(text.strip_prefix('-').unwrap_or(text).to_owned())
                    });
                } else {
                    mapping.copy(with_indices(twin.key, column.indices()), column);
                }
            } else {
                others.push(column);
            }
        }
        others
    }

    fn unit_of_times(&self) -> UnitOfTimes {
        let Some(times) = self.header.table().column(old::RETENTION_TIME) else {
            return UnitOfTimes::Seconds;
        };
        for entry in self.metadata.of(&[old_key::COLUNIT_SMALL_MOLECULE]) {
            if let Ok(stated) = entry.value().parse::<ColumnUnit>()
                && stated.column_name == times.key
            {
                return UnitOfTimes::named_by(&stated.unit);
            }
        }
        UnitOfTimes::Seconds
    }
}

fn twin_of(field: &Field, table: &Table, renamed: &[(&str, &str)]) -> Option<&'static Field> {
    // In 1.0 the address is that of the result, not of the molecule in a database.
    if field.name == old::URI {
        return None;
    }
    match renamed.iter().find(|(old_name, _)| *old_name == field.name) {
        Some((_, new_name)) => table.column(new_name),
        None => table.column(field.name),
    }
}

fn row_id(row: &Record<'_>) -> Option<String> {
    Some(row.row_number().to_string())
}

/// One formula or name is that of every candidate.
fn for_each_candidate(row: &Record<'_>, text: &str) -> String {
    if text.contains('|') { text.to_owned() } else { vec![text; candidate_count(row)].join("|") }
}

fn first_search_engine(row: &Record<'_>) -> Option<String> {
    let engines = row.of_field(old::SEARCH_ENGINE)?;
    split_parameters(engines).next().map(str::to_owned)
}

#[derive(Clone, Copy)]
enum UnitOfTimes {
    Seconds,
    Minutes,
    Other,
}

impl UnitOfTimes {
    fn named_by(unit: &Parameter) -> Self {
        match (unit.cv_accession.as_str(), unit.name.to_lowercase().as_str()) {
            (MINUTE, _) | (_, "minute" | "minutes" | "min") => Self::Minutes,
            (SECOND, _) | (_, "second" | "seconds" | "sec" | "s") => Self::Seconds,
            _ => Self::Other,
        }
    }
}

/// A list of times has no apex. It stays in the summary's own column, as does any time.
fn seconds(row: &Record<'_>, unit: UnitOfTimes) -> Option<String> {
    let time: f64 = row.of_field(old::RETENTION_TIME)?.parse().ok()?;
    let seconds = match unit {
        UnitOfTimes::Seconds => time,
        UnitOfTimes::Minutes => minutes_to_seconds(time),
        UnitOfTimes::Other => return None,
    };
    seconds.is_finite().then(|| seconds.to_string())
}

/// Rounds to the digits that a float holds for certain, so that 4.1 gives 246 and not 245.99…97.
fn minutes_to_seconds(minutes: f64) -> f64 {
    let seconds = minutes * 60.0;
    format!("{seconds:.14e}").parse().unwrap_or(seconds)
}
