//! Reads each row of a feature table as a feature, and gathers the features of a molecule.

use foldhash::{HashMap, HashSet};
use mztab_io::grid::Row;
use mztab_io::{Result, ensure_memory};
use mztab_validate::notation::mass_to_charge;

use super::adducts::{Adduct, adducts_in, charge_in};
use super::identity::{Annotations, Candidate};
use super::numbers::Numbers;
use super::plan::Plan;
use super::roles::Role;

/// What a feature and its molecule take in memory, roughly.
const BYTES_PER_FEATURE: usize = 768;

pub(super) struct Feature<'a> {
    pub(super) row: Row<'a>,
    pub(super) id: u64,
    /// Without one, the row is a molecule only.
    pub(super) mass_to_charge: Option<f64>,
    /// In the unit of the table.
    pub(super) time: Option<f64>,
    pub(super) start: Option<f64>,
    pub(super) end: Option<f64>,
    /// Its size. The polarity tells its sign.
    pub(super) charge: Option<u32>,
    /// If there are several, which of them has this m/z is not known.
    pub(super) adducts: Vec<Adduct>,
    pub(super) isotopomer: Option<&'a str>,
    pub(super) candidates: Vec<Candidate>,
    pub(super) reliability: Option<u8>,
    pub(super) score: Option<f64>,
    pub(super) stated_theoretical: Option<f64>,
    pub(super) has_fragments: bool,
}

impl Feature<'_> {
    pub(super) fn adduct(&self) -> Option<&Adduct> {
        self.adducts.first().filter(|_| self.adducts.len() == 1)
    }

    pub(super) fn is_identified(&self) -> bool {
        self.candidates.iter().any(Candidate::is_identified)
    }

    /// The candidates that have all that a row of evidence demands, each with its theoretical m/z.
    pub(super) fn evidence(&self) -> Vec<(&Candidate, f64)> {
        if self.mass_to_charge.is_none() || self.charge.is_none() || self.isotopomer.is_some() {
            return Vec::new();
        }
        let mut evidence = Vec::new();
        for candidate in self.candidates.iter().filter(|candidate| candidate.is_identified()) {
            let computed = || {
                mass_to_charge(
                    candidate.formula.as_ref()?,
                    &self.adduct()?.without_abbreviations()?,
                )
            };
            if let Some(theoretical) =
                self.stated_theoretical.or_else(|| computed().map(to_six_decimals))
            {
                evidence.push((candidate, theoretical));
            }
        }
        evidence
    }
}

pub(super) fn to_six_decimals(mass: f64) -> f64 {
    (mass * 1e6).round() / 1e6
}

pub(super) struct FeatureReader<'a> {
    pub(super) plan: &'a Plan,
    pub(super) own_ids: Option<&'a [u64]>,
    pub(super) numbers: Numbers<'a>,
    pub(super) annotations: Annotations<'a>,
}

impl<'a> FeatureReader<'a> {
    pub(super) fn read_all(&mut self) -> Result<Vec<Feature<'a>>> {
        let table = self.numbers.table;
        ensure_memory(table.rows.len() * BYTES_PER_FEATURE)
            .map_err(|error| error.in_file(&table.grid.name))?;
        let ids = match self.own_ids {
            Some(ids) => ids.to_vec(),
            None => (1..=table.rows.len() as u64).collect(),
        };
        table.rows.iter().zip(ids).map(|(row, id)| self.read(*row, id)).collect()
    }

    fn read(&mut self, row: Row<'a>, id: u64) -> Result<Feature<'a>> {
        let adducts = self
            .annotations
            .take(Role::Adduct, row, |cell, _| adducts_in(cell))
            .unwrap_or_default();
        let isotopomer_in = |label| self.plan.isotopomer_in?(label);
        let is_positive = |number: &f64| number.is_finite() && *number > 0.0;
        let is_affirmed =
            |text: &str| !["false", "0", "-1"].contains(&text.to_lowercase().as_str());
        let mut feature = Feature {
            row,
            id,
            mass_to_charge: self.number(Role::MassToCharge, row)?,
            time: self.number(Role::Time, row)?.or(self.median_time(row)?),
            start: self.number(Role::Start, row)?,
            end: self.number(Role::End, row)?,
            charge: None,
            adducts,
            isotopomer: self.cell(Role::Isotopomer, row).and_then(isotopomer_in),
            candidates: self.annotations.candidates(row),
            reliability: self.annotations.take(Role::Reliability, row, |cell, _| level_in(cell)),
            // MS-DIAL writes -1 for none.
            score: self
                .cell(Role::Score, row)
                .and_then(|text| self.numbers.parse(text))
                .filter(|score| score.is_finite() && *score != -1.0),
            stated_theoretical: self
                .cell(Role::TheoreticalMassToCharge, row)
                .and_then(|text| self.numbers.parse(text))
                .filter(is_positive),
            has_fragments: self.cell(Role::Fragments, row).is_some_and(is_affirmed),
        };
        feature.charge = self.charge_of(&feature);

        // These have their columns in the table of features alone.
        if feature.mass_to_charge.is_none() {
            for role in [Role::Time, Role::Start, Role::End, Role::Charge] {
                if self.cell(role, row).is_some() {
                    self.annotations.keep(role);
                }
            }
        }
        Ok(feature)
    }

    fn cell(&self, role: Role, row: Row<'a>) -> Option<&'a str> {
        row.cell(self.annotations.roles.column(role)?)
    }

    fn number(&self, role: Role, row: Row<'_>) -> Result<Option<f64>> {
        let Some(column) = self.annotations.roles.column(role) else { return Ok(None) };
        Ok(self.numbers.get(row, column)?.filter(|number| !number.is_nan()))
    }

    fn median_time(&self, row: Row<'_>) -> Result<Option<f64>> {
        let mut times = Vec::new();
        for column in &self.plan.times {
            times.extend(self.numbers.get(row, *column)?.filter(|time| !time.is_nan()));
        }
        times.sort_by(f64::total_cmp);
        let Some(upper) = times.get(times.len() / 2) else { return Ok(None) };
        Ok(Some(upper.midpoint(times[(times.len() - 1) / 2])))
    }

    /// That of its adducts if they agree, or else the stated one. 0 is how programs say that they do not know.
    fn charge_of(&mut self, feature: &Feature<'_>) -> Option<u32> {
        let stated = self.annotations.take(Role::Charge, feature.row, |cell, _| charge_in(cell));
        let stated = stated.map(i32::unsigned_abs).filter(|charge| *charge > 0);
        let sizes: HashSet<_> =
            feature.adducts.iter().map(|adduct| adduct.charge.unsigned_abs()).collect();
        let of_adducts = sizes.iter().copied().next().filter(|_| sizes.len() == 1);
        if stated.zip(of_adducts).is_some_and(|(stated, other)| stated != other) {
            self.annotations.keep(Role::Charge);
        }
        of_adducts.or(stated)
    }
}

/// Reads `2`, `MSI:2` and `level 2a`. The scale ends at 4, where others have a 5 for a mass alone.
fn level_in(cell: &str) -> Option<u8> {
    let number = cell.trim_matches(|character: char| !character.is_ascii_digit());
    let level: u8 = number.trim_end_matches(".0").parse().ok()?;
    (1..=5).contains(&level).then_some(level.min(4))
}

/// The positions of the features of each molecule.
///
/// Features with the same key are of one molecule, unless their annotations say otherwise. An
/// isotopomer has the charge of the first of them.
pub(super) fn gather(features: &mut [Feature<'_>], keys: &[Option<String>]) -> Vec<Vec<usize>> {
    let mut molecules = Vec::<Vec<usize>>::new();
    let mut by_key = HashMap::<&str, usize>::default();
    let mut annotated = HashMap::<usize, usize>::default();
    for position in 0..features.len() {
        let feature = &features[position];
        let key = keys
            .get(position)
            .and_then(Option::as_deref)
            .filter(|_| feature.mass_to_charge.is_some());
        let agrees = |molecule: &usize| {
            let other = annotated.get(molecule).map(|other| &features[*other].candidates);
            feature.candidates.is_empty() || other.is_none_or(|other| *other == feature.candidates)
        };
        let known = key.map(|key| *by_key.entry(key).or_insert(molecules.len()));
        let molecule = known.filter(agrees).unwrap_or(molecules.len());
        if molecule == molecules.len() {
            molecules.push(Vec::new());
        }
        molecules[molecule].push(position);
        if !feature.candidates.is_empty() {
            annotated.entry(molecule).or_insert(position);
        }
        if feature.isotopomer.is_some() && feature.charge.is_none() {
            features[position].charge = features[molecules[molecule][0]].charge;
        }
    }
    molecules
}
