//! Warnings on well-formed data that cannot be right. Each rule lets pass whatever has an honest
//! explanation: rounding, average masses, isotope labels, derivatives, and formulas of ions.

use mztab_io::rules::Collector;
use mztab_io::wording::{printable, quoted};
use mztab_io::{Certainty, Code, Header, Record};
use mztab_model::v2_1::fields::{
    small_molecule_evidence as sme, small_molecule_feature as smf, small_molecule_summary as sml,
};

use super::column::FieldColumn;
use super::masses::{WrittenMass, positive_number};
use super::study::Study;
use crate::chemistry::{Adduct, Formula, in_hill_order};
use crate::facts::TableFacts;
use crate::reporter::Problem;

/// Times that were rounded apart may cross by a little.
const ROUNDING_IN_SECONDS: f64 = 0.05;

pub(super) fn check_molecules(
    header: &Header,
    rows: &[Record<'_>],
    study: &Study,
    findings: &mut Collector,
) {
    let structure = Structure::of(header, sml::CHEMICAL_FORMULA, sml::INCHI, sml::CHEMICAL_NAME);
    let masses = FieldColumn::of(header, sml::THEORETICAL_NEUTRAL_MASS);
    let mut adducts = Adducts::new(FieldColumn::of(header, sml::ADDUCT_IONS), study);
    for row in rows {
        for ion in adducts.column.items(row).flatten() {
            adducts.check(row, ion, None, findings);
        }
        let count = structure.formula.count_items(row);
        let mut mass_items = parallel_items(masses, row, count);
        let mut inchi_items = parallel_items(structure.inchi, row, count);
        for item in structure.formula.items(row) {
            let mass = mass_items.next().flatten();
            let inchi = inchi_items.next().flatten();
            let Some(text) = item else { continue };
            let Some(formula) = read_formula(structure.formula, text, row, findings) else {
                continue;
            };
            if !study.is_derivatized
                && let Some(inchi) = inchi
            {
                structure.check_inchi(row, inchi, text, &formula, findings);
            }
            let Some(mass) = mass.and_then(WrittenMass::parse) else { continue };
            let may_be_heavier = || study.is_derivatized || structure.is_labelled(row);
            if !mass.fits_molecule(&formula, may_be_heavier) {
                masses.fault_in(mass.text, row, findings, Code::MassFormula, || {
                    format!("but {text} has the mass {:.4}", formula.monoisotopic)
                });
            }
        }
    }
}

/// Lists of unequal length have their own diagnostic, and their items do not correspond.
#[inline]
fn parallel_items<'a>(
    column: FieldColumn,
    row: &Record<'a>,
    count: usize,
) -> impl Iterator<Item = Option<&'a str>> {
    let corresponding = if column.count_items(row) == count { count } else { 0 };
    column.items(row).take(corresponding)
}

pub(super) fn check_features(
    header: &Header,
    rows: &[Record<'_>],
    study: &Study,
    facts: &mut TableFacts,
    findings: &mut Collector,
) {
    let charge = FieldColumn::of(header, smf::CHARGE);
    let apex = FieldColumn::of(header, smf::RETENTION_TIME_IN_SECONDS);
    let start = FieldColumn::of(header, smf::RETENTION_TIME_IN_SECONDS_START);
    let end = FieldColumn::of(header, smf::RETENTION_TIME_IN_SECONDS_END);
    let mut adducts = Adducts::new(FieldColumn::of(header, smf::ADDUCT_ION), study);
    for row in rows {
        if let Some(ion) = adducts.column.text(row) {
            adducts.check(row, ion, charge.integer(row), findings);
        }
        let apex_time = apex.text(row).and_then(positive_number);
        let start_time = start.text(row).and_then(positive_number);
        let end_time = end.text(row).and_then(positive_number);
        if let Some(time) = apex_time {
            facts.retention_times.add(|| apex.location(row));
            facts.latest_retention_time = facts.latest_retention_time.max(time);
        }
        let window = || {
            format!("{} to {}", start.text(row).unwrap_or("null"), end.text(row).unwrap_or("null"))
        };
        if is_clearly_before(end_time, start_time) {
            start.fault(row, findings, Code::RetentionWindow, || {
                format!("so the window {} ends before it starts", printable(&window()))
            });
        } else if is_clearly_before(apex_time, start_time) || is_clearly_before(end_time, apex_time)
        {
            apex.fault(row, findings, Code::RetentionWindow, || {
                format!("which is outside its window, {}", printable(&window()))
            });
        }
    }
}

fn is_clearly_before(early: Option<f64>, late: Option<f64>) -> bool {
    match (early, late) {
        (Some(early), Some(late)) => early + ROUNDING_IN_SECONDS < late,
        _ => false,
    }
}

pub(super) fn check_evidence(
    header: &Header,
    rows: &[Record<'_>],
    study: &Study,
    findings: &mut Collector,
) {
    let structure = Structure::of(header, sme::CHEMICAL_FORMULA, sme::INCHI, sme::CHEMICAL_NAME);
    let charge = FieldColumn::of(header, sme::CHARGE);
    let mass_to_charge = FieldColumn::of(header, sme::THEORETICAL_MASS_TO_CHARGE);
    let form = FieldColumn::of(header, sme::DERIVATIZED_FORM);
    let mut adducts = Adducts::new(FieldColumn::of(header, sme::ADDUCT_ION), study);
    for row in rows {
        let ion = adducts.column.text(row);
        let adduct = ion.and_then(|ion| adducts.check(row, ion, charge.integer(row), findings));
        let Some(text) = structure.formula.text(row) else { continue };
        let Some(formula) = read_formula(structure.formula, text, row, findings) else { continue };
        if study.is_derivatized || form.text(row).is_some() {
            continue;
        }
        if let Some(inchi) = structure.inchi.text(row) {
            structure.check_inchi(row, inchi, text, &formula, findings);
        }
        if let (Some(ion), Some(adduct)) = (ion, adduct)
            && let Some(shift) = adduct.shift
            && let Some(given) = mass_to_charge.text(row).and_then(WrittenMass::parse)
            && !given.fits_ion(&formula, &adduct, shift, || structure.is_labelled(row))
        {
            mass_to_charge.fault(row, findings, Code::MzFormula, || {
                let expected = adduct.mass_to_charge(formula.monoisotopic, shift);
                format!("but {} of {text} has the m/z {expected:.4}", quoted(ion))
            });
        }
    }
}

/// Reads one item of a column of formulas, and reports if it is not in Hill notation.
#[inline]
pub(super) fn read_formula(
    column: FieldColumn,
    text: &str,
    row: &Record<'_>,
    findings: &mut Collector,
) -> Option<Formula> {
    let formula = Formula::parse(text);
    let is_out_of_order = match formula {
        Some(formula) => !formula.is_in_hill_order,
        // Brackets and dots are other notations, which may be right; wrong case is not.
        None => text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b' '),
    };
    if is_out_of_order {
        column.fault_in(text, row, findings, Code::FormulaNotation, || {
            Problem::new("which is not in Hill notation")
                .mended(Certainty::Safe, |_, item| in_hill_order(item))
        });
    } else if formula.is_none() && text.trim_end_matches(char::is_numeric).ends_with(['+', '-']) {
        column.fault_in(
            text,
            row,
            findings,
            Code::FormulaNotation,
            || "which has a charge, but the formula is that of the neutral molecule",
        );
    }
    formula
}

/// The columns that describe a molecule.
struct Structure {
    formula: FieldColumn,
    inchi: FieldColumn,
    name: FieldColumn,
}

impl Structure {
    fn of(header: &Header, formula: &str, inchi: &str, name: &str) -> Self {
        Self {
            formula: FieldColumn::of(header, formula),
            inchi: FieldColumn::of(header, inchi),
            name: FieldColumn::of(header, name),
        }
    }

    /// `text` is that of the formula.
    #[inline]
    fn check_inchi(
        &self,
        row: &Record<'_>,
        inchi: &str,
        text: &str,
        formula: &Formula,
        findings: &mut Collector,
    ) {
        // Mostly the layer is the formula letter for letter.
        let after_formula =
            inchi.strip_prefix("InChI=1S/").and_then(|layers| layers.strip_prefix(text));
        if after_formula.is_some_and(|rest| rest.starts_with('/')) {
            return;
        }
        if let Some(own) = Formula::of_inchi(inchi)
            && own.skeleton != formula.skeleton
            && own.has_silicon == formula.has_silicon
        {
            self.inchi.fault_in(inchi, row, findings, Code::InchiFormula, || {
                format!("which is not a molecule of the formula {text}")
            });
        }
    }

    /// Whether the name or InChI tells of heavy isotopes that the formula does not show.
    fn is_labelled(&self, row: &Record<'_>) -> bool {
        let name = self.name.text(row).unwrap_or_default();
        let mut words = name.split(['-', '(', ')', ' ', '_', '[', ']']);
        words.any(counts_deuterium)
            || ["13C", "15N", "18O"].iter().any(|label| name.contains(label))
            || self.inchi.text(row).is_some_and(|inchi| inchi.contains("/i"))
    }
}

/// Whether a word is one like `d7`.
fn counts_deuterium(word: &str) -> bool {
    matches!(word.as_bytes(), [b'd' | b'D', b'1'..=b'9'] | [b'd' | b'D', b'1'..=b'9', b'0'..=b'9'])
}

/// Checks the ions of a column, remembering the few different ones that it has.
struct Adducts<'a> {
    column: FieldColumn,
    polarity: Option<i32>,
    known: Vec<(&'a str, Option<Adduct>)>,
}

impl<'a> Adducts<'a> {
    const REMEMBERED: usize = 16;

    fn new(column: FieldColumn, study: &Study) -> Self {
        Self { column, polarity: study.polarity, known: Vec::new() }
    }

    #[inline]
    fn parse(&mut self, text: &'a str) -> Option<Adduct> {
        if let Some((_, adduct)) = self.known.iter().find(|(known, _)| *known == text) {
            return *adduct;
        }
        let adduct = Adduct::parse(text);
        self.known.truncate(Self::REMEMBERED);
        self.known.push((text, adduct));
        adduct
    }

    #[inline]
    fn check(
        &mut self,
        row: &Record<'_>,
        text: &'a str,
        charge: Option<i64>,
        findings: &mut Collector,
    ) -> Option<Adduct> {
        let adduct = self.parse(text)?;
        if self.polarity.is_some_and(|sign| sign != adduct.charge.signum()) {
            let scans = if adduct.charge > 0 { "negative" } else { "positive" };
            self.column.fault_in(text, row, findings, Code::AdductPolarity, || {
                format!("but all runs have {scans} scans")
            });
        }
        if let Some(charge) = charge
            && charge != 0
            && charge.unsigned_abs() != u64::from(adduct.charge.unsigned_abs())
        {
            self.column.fault_in(text, row, findings, Code::AdductCharge, || {
                format!("but the charge is {charge}")
            });
        }
        Some(adduct)
    }
}
