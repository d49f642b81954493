//! The units of a draft file, and the indices that their elements get in 1.0.

use std::collections::BTreeMap;

use mztab_model::Parameter;
use mztab_model::text::{split_parameters, split_spectrum_reference};
use mztab_model::v1_0_draft::fields::{peptide as old, unit};

use crate::table::record::Record;
use crate::value::is_null_spelling;

const MAX_SCORES: usize = 50;

/// An element as the draft has it. Each unit counts its own from 1.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct OldElement {
    /// The name of its field.
    pub(super) field: &'static str,
    pub(super) unit: String,
    pub(super) index: u32,
}

impl OldElement {
    fn new(field: &'static str, unit: &str, index: u32) -> Self {
        Self { field, unit: unit.to_owned(), index }
    }
}

/// The new index of each element.
#[derive(Default)]
pub(super) struct Numbers {
    indices: BTreeMap<OldElement, u32>,
    /// The highest that is taken, by the name of the field.
    highest: BTreeMap<&'static str, u32>,
}

impl Numbers {
    /// The element's new index. It takes the next one if it has none yet.
    pub(super) fn assign(&mut self, field: &'static str, unit: &str, index: u32) -> u32 {
        let highest = self.highest.entry(field).or_default();
        *self.indices.entry(OldElement::new(field, unit, index)).or_insert_with(|| {
            *highest = highest.saturating_add(1);
            *highest
        })
    }

    /// Keeps the indices up to this one free.
    pub(super) fn reserve(&mut self, field: &'static str, index: u32) {
        let highest = self.highest.entry(field).or_default();
        *highest = index.max(*highest);
    }

    pub(super) fn get(&self, field: &'static str, unit: &str, index: u32) -> Option<u32> {
        self.indices.get(&OldElement::new(field, unit, index)).copied()
    }

    /// The old and the new index of each element of one kind that a unit has.
    pub(super) fn of_unit(&self, field: &'static str, unit: &str) -> Vec<(u32, u32)> {
        let all = OldElement::new(field, unit, 0)..=OldElement::new(field, unit, u32::MAX);
        self.indices.range(all).map(|(old, new)| (old.index, *new)).collect()
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (&OldElement, u32)> {
        self.indices.iter().map(|(old, new)| (old, *new))
    }
}

/// The search engine scores of a table.
pub(super) enum Scores {
    /// Their terms, without values.
    Numeric(Vec<Parameter>),
    /// Some cannot become a number in a column of its own.
    Irregular,
}

impl Scores {
    fn add_cell(&mut self, cell: &str) {
        let Self::Numeric(known) = self else { return };
        let mut in_cell = Vec::new();
        for item in split_parameters(cell) {
            match term_of_numeric_score(item) {
                Some(term) if !in_cell.contains(&term) && known.len() < MAX_SCORES => {
                    if !known.contains(&term) {
                        known.push(term.clone());
                    }
                    in_cell.push(term);
                }
                _ => {
                    *self = Self::Irregular;
                    return;
                }
            }
        }
    }
}

fn term_of_numeric_score(text: &str) -> Option<Parameter> {
    let score: Parameter = text.parse().ok()?;
    score.value.parse::<f64>().ok()?;
    Some(score.with_value(""))
}

#[derive(Default)]
pub(super) struct Units {
    /// The unit of rows that name none, if the file has only one.
    only: String,
    pub(super) numbers: Numbers,
    /// By row prefix.
    pub(super) scores: BTreeMap<&'static str, Scores>,
    pub(super) has_abundances: bool,
}

impl Units {
    pub(super) fn new(names: &BTreeMap<u32, String>) -> Self {
        let only = match names.first_key_value() {
            Some((_, name)) if names.len() == 1 => name.clone(),
            _ => String::new(),
        };
        Self { only, ..Self::default() }
    }

    /// The name of the row's unit.
    pub(super) fn of<'a>(&'a self, row: &Record<'a>) -> &'a str {
        row.of_field(old::UNIT_ID).unwrap_or(&self.only)
    }

    pub(super) fn add_row(&mut self, row: &Record<'_>) {
        let unit = self.of(row).to_owned();
        for (column, text) in row.iter() {
            if let [subsample] = column.indices()
                && text.is_some_and(|text| !is_null_spelling(text))
            {
                self.numbers.assign(unit::SUB, &unit, *subsample);
                self.has_abundances = true;
            }
        }
        for item in row.of_field(old::SPECTRA_REF).unwrap_or_default().split('|') {
            if let Some((file, _)) = file_and_spectrum(item) {
                self.numbers.assign(unit::MS_FILE, &unit, file);
            }
        }
        let scores =
            self.scores.entry(row.header().table().prefix).or_insert(Scores::Numeric(Vec::new()));
        if let Some(cell) = row.of_field(old::SEARCH_ENGINE_SCORE)
            && !is_null_spelling(cell)
        {
            scores.add_cell(cell);
        }
    }
}

pub(super) fn file_and_spectrum(reference: &str) -> Option<(u32, Option<&str>)> {
    split_spectrum_reference(reference.trim(), unit::MS_FILE).ok()
}
