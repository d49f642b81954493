//! From the columns of the draft to those of 1.0.

use std::mem;
use std::sync::Arc;

use foldhash::HashMap;
use mztab_model::spec::{Field, Kind, Role, Shape, Table};
use mztab_model::text::split_parameters;
use mztab_model::v1_0::fields::{protein as new, small_molecule as new_molecule};
use mztab_model::v1_0_draft::fields::{peptide as old, unit};
use mztab_model::{Modifications, Parameter, SiteScore, SpectrumReference, Version};

use super::units::{Numbers, Scores, Units, file_and_spectrum};
use crate::metadata::raw::RawEntry;
use crate::migrate::mapping::Mapping;
use crate::migrate::optional_names::OptionalNames;
use crate::names::with_indices;
use crate::table::column::Column;
use crate::table::header::Header;
use crate::table::record::Record;
use crate::value::is_null_spelling;

const MODIFICATION_PROBABILITY: &str = "MS:1001876";

/// Also declares the scores of the table in `metadata`.
pub(super) fn map_columns(
    header: &Header,
    table: &'static Table,
    units: &Arc<Units>,
    metadata: &mut Vec<RawEntry>,
) -> Mapping {
    let mut mapper = Mapper {
        mapping: Mapping::new(Version::V1_0, table),
        names: OptionalNames::new(header, Version::V1_0),
        units,
    };
    let assays = assays_by_subsample(units);
    for column in header.columns() {
        let Some(field) = column.field() else {
            mapper.keep_as_optional(column);
            continue;
        };
        if let [subsample] = column.indices() {
            for assay in assays.get(subsample).into_iter().flatten() {
                mapper.map_to_assay(column, field, assay);
            }
        } else if field.name == old::SEARCH_ENGINE_SCORE
            && let Some(Scores::Numeric(scores)) = units.scores.get(table.prefix)
            && let Some(best) = table.column(new::BEST_SEARCH_ENGINE_SCORE)
        {
            for (score, index) in scores.iter().cloned().zip(1..) {
                metadata
                    .push(RawEntry::new(format!("{}[{index}]", best.over[0]), score.to_string()));
                mapper.mapping.change(with_indices(best.key, &[index]), column, move |_, text| {
                    value_of(&score, text)
                });
            }
        } else if let Some(twin) = twin_in(table, field) {
            let units = Arc::clone(units);
            mapper
                .mapping
                .change(twin.key, column, move |row, text| respelt(text, field, twin, row, &units));
        } else {
            mapper.keep_as_optional(column);
        }
    }
    mapper.mapping
}

/// What one unit's subsample has become.
struct NewAssay<'a> {
    unit: &'a str,
    index: u32,
}

fn assays_by_subsample(units: &Units) -> HashMap<u32, Vec<NewAssay<'_>>> {
    let mut assays = HashMap::<u32, Vec<_>>::default();
    for (element, index) in units.numbers.iter().filter(|(element, _)| element.field == unit::SUB) {
        assays.entry(element.index).or_default().push(NewAssay { unit: &element.unit, index });
    }
    assays
}

struct Mapper<'a> {
    mapping: Mapping,
    names: OptionalNames,
    units: &'a Arc<Units>,
}

impl Mapper<'_> {
    fn keep_as_optional(&mut self, column: &Column) {
        self.mapping.copy(self.names.of(column), column);
    }

    /// The new column is filled only in the rows of the assay's unit.
    fn map_to_assay(&mut self, column: &Column, field: &Field, assay: &NewAssay<'_>) {
        let name = match self.mapping.table().column(new::ABUNDANCE_ASSAY) {
            Some(abundance) if field.role == Some(Role::Abundance) => {
                with_indices(abundance.key, &[assay.index])
            }
            _ => {
                let measure = field.name.trim_end_matches("_sub");
                self.names.take(&format!("opt_assay[{}]_{measure}", assay.index))
            }
        };
        let units = Arc::clone(self.units);
        let unit = assay.unit.to_owned();
        self.mapping.change(name, column, move |row, text| {
            let belongs_here = units.of(row) == unit && !is_null_spelling(text);
            belongs_here.then(|| text.to_owned())
        });
    }
}

fn twin_in(table: &Table, field: &Field) -> Option<&'static Field> {
    match table.column(field.name) {
        None if field.name == old::MASS_TO_CHARGE => table.column(new_molecule::EXP_MASS_TO_CHARGE),
        twin => twin,
    }
}

/// The value that a list of scores has for one of them.
fn value_of(score: &Parameter, list: &str) -> Option<String> {
    for item in split_parameters(list) {
        let Ok(mut given) = item.parse::<Parameter>() else { continue };
        let value = mem::take(&mut given.value);
        if given == *score {
            return Some(value);
        }
    }
    None
}

/// A cell in the notation of 1.0. What cannot be read stays as it is.
fn respelt(
    text: &str,
    field: &Field,
    twin: &Field,
    row: &Record<'_>,
    units: &Units,
) -> Option<String> {
    // The draft wrote `NA` for no value anywhere, and dashes for no number.
    if text == "NA" || (is_null_spelling(text) && field.kind != Kind::Text) {
        return None;
    }
    let changed = match field.kind {
        Kind::SpectrumReference => with_new_runs(text, units.of(row), &units.numbers),
        Kind::Modifications => with_named_scores(text),
        _ if field.shape == Shape::List(',') && twin.shape == Shape::List('|') => {
            Some(text.replace(',', "|"))
        }
        _ => None,
    };
    Some(changed.unwrap_or_else(|| text.to_owned()))
}

fn with_new_runs(spectra: &str, unit: &str, numbers: &Numbers) -> Option<String> {
    let mut moved = Vec::new();
    for item in spectra.split('|') {
        let (file, id) = file_and_spectrum(item)?;
        let run = numbers.get(unit::MS_FILE, unit, file)?;
        let spectrum = match id {
            Some(id) => SpectrumReference::new(run, id),
            None => SpectrumReference::run(run),
        };
        moved.push(spectrum.to_string());
    }
    Some(moved.join("|"))
}

/// The draft has a bare number for the score of a site, where 1.0 has a parameter.
fn with_named_scores(text: &str) -> Option<String> {
    let mut modifications: Modifications = text.parse().ok()?;
    for site in modifications.items.iter_mut().flat_map(|item| &mut item.sites) {
        if let Some(SiteScore::Number(number)) = &site.score {
            let term = Parameter::term(MODIFICATION_PROBABILITY, "modification probability");
            site.score = Some(SiteScore::Parameter(term.with_value(number)));
        }
    }
    Some(modifications.to_string())
}
