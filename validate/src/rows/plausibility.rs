//! Warnings on well-formed data that cannot be right. Each rule lets pass whatever has an honest
//! explanation: rounding, average masses, isotope labels, derivatives, and formulas of ions.

use mztab_io::support::Collector;
use mztab_io::{Code, Header, Record};
use mztab_model::support::{Syntax, Value};
use mztab_model::v2_1::fields::{
    small_molecule_evidence as sme, small_molecule_feature as smf, small_molecule_summary as sml,
};

use super::{At, Study, count_items, items};
use crate::chemistry::{Adduct, ELECTRON, Formula, HYDROGEN, NEUTRON_STEP};
use crate::site::ValueReporter;
use crate::tables::TableFacts;

/// Libraries give measured values, with an instrument's error.
const ABSOLUTE_TOLERANCE: f64 = 0.01;
const RELATIVE_TOLERANCE: f64 = 20e-6;
/// Tables of atomic weights differ by about this much.
const AVERAGE_TOLERANCE: f64 = 100e-6;

/// Whether a written number is the expected one, rounded or cut to its digits.
#[inline]
fn agrees(written: &str, number: f64, expected: f64, relative: f64) -> bool {
    let decimals =
        || written.split_once('.').map_or(0, |(_, decimals)| decimals.trim_end_matches('0').len());
    let gap = (number - expected).abs();
    gap <= ABSOLUTE_TOLERANCE + relative * expected.abs()
        || (decimals() < 2 && gap < 0.1_f64.powi(decimals() as i32))
}

#[inline]
fn number(text: &str) -> Option<f64> {
    f64::parse(text, Syntax::PLAIN).ok().filter(|number| number.is_finite() && *number > 0.0)
}

/// Whether the name or InChI tells of heavy isotopes that the formula does not show.
fn is_labelled(row: &Record<'_>, name: At, inchi: At) -> bool {
    let deuterated = |name: &str| {
        name.split(['-', '(', ')', ' ', '_', '[', ']']).any(|word| {
            matches!(
                word.as_bytes(),
                [b'd' | b'D', b'1'..=b'9'] | [b'd' | b'D', b'1'..=b'9', b'0'..=b'9']
            )
        })
    };
    let labelled = |name: &str| {
        deuterated(name) || ["13C", "15N", "18O"].iter().any(|label| name.contains(label))
    };
    name.text(row).is_some_and(labelled)
        || inchi.text(row).is_some_and(|inchi| inchi.contains("/i"))
}

#[inline]
fn read_formula(
    row: &Record<'_>,
    column: At,
    text: &str,
    findings: &mut Collector,
) -> Option<Formula> {
    let formula = Formula::parse(text);
    // Brackets, dots and charges are other notations, which may be right; wrong case or order is not.
    if formula.map_or_else(
        || text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b' '),
        |formula| !formula.in_hill_order,
    ) {
        ValueReporter::cell(row, column.0, findings)
            .fault(Code::FormulaNotation, text, || "which is not in Hill notation".to_owned());
    }
    formula
}

#[inline]
fn check_inchi(
    row: &Record<'_>,
    column: At,
    inchi: &str,
    formula: (&str, Formula),
    findings: &mut Collector,
) {
    // Mostly the layer is the formula letter for letter.
    if inchi
        .strip_prefix("InChI=1S/")
        .and_then(|layers| layers.strip_prefix(formula.0))
        .is_some_and(|rest| rest.starts_with('/'))
    {
        return;
    }
    if Formula::of_inchi(inchi).is_some_and(|own| {
        own.skeleton != formula.1.skeleton && own.has_silicon == formula.1.has_silicon
    }) {
        ValueReporter::cell(row, column.0, findings).fault(Code::InchiFormula, inchi, || {
            format!("which is not a molecule of the formula {}", formula.0)
        });
    }
}

/// Parses adducts, remembering the few that a table has.
#[derive(Default)]
struct Adducts<'a>(Vec<(&'a str, Option<Adduct>)>);

impl<'a> Adducts<'a> {
    const REMEMBERED: usize = 16;

    #[inline]
    fn check(
        &mut self,
        row: &Record<'_>,
        column: At,
        text: &'a str,
        charge: Option<i64>,
        study: &Study,
        findings: &mut Collector,
    ) -> Option<Adduct> {
        let adduct =
            self.0.iter().find(|known| known.0 == text).map(|known| known.1).unwrap_or_else(
                || {
                    self.0.truncate(Self::REMEMBERED);
                    self.0.push((text, Adduct::parse(text)));
                    self.0[self.0.len() - 1].1
                },
            )?;
        if study.polarity.is_some_and(|sign| sign != adduct.charge.signum()) {
            let scans = if adduct.charge > 0 { "negative" } else { "positive" };
            ValueReporter::cell(row, column.0, findings)
                .fault(Code::AdductPolarity, text, || format!("but all runs have {scans} scans"));
        }
        if let Some(charge) = charge.filter(|charge| {
            *charge != 0 && charge.unsigned_abs() != u64::from(adduct.charge.unsigned_abs())
        }) {
            ValueReporter::cell(row, column.0, findings)
                .fault(Code::AdductCharge, text, || format!("but the charge is {charge}"));
        }
        Some(adduct)
    }
}

pub(super) fn check_molecules(
    header: &Header,
    rows: &[Record<'_>],
    study: &Study,
    findings: &mut Collector,
) {
    let [formulas, masses, inchis, name, ions] = [
        sml::CHEMICAL_FORMULA,
        sml::THEORETICAL_NEUTRAL_MASS,
        sml::INCHI,
        sml::CHEMICAL_NAME,
        sml::ADDUCT_IONS,
    ]
    .map(|field| At::of(header, field));
    let mut adducts = Adducts::default();
    for row in rows {
        for ion in ions.text(row).into_iter().flat_map(items).flatten() {
            adducts.check(row, ions, ion, None, study, findings);
        }
        let Some(text) = formulas.text(row) else { continue };
        // Lists of unequal length have their own diagnostic, and their items do not correspond.
        let count = count_items(text);
        let parallel = |column: At| {
            items(column.text(row).filter(|list| count_items(list) == count).unwrap_or_default())
        };
        let (mut mass_items, mut inchi_items) = (parallel(masses), parallel(inchis));
        for text in items(text) {
            let (mass, inchi) = (mass_items.next().flatten(), inchi_items.next().flatten());
            let Some((text, formula)) =
                text.and_then(|text| Some((text, read_formula(row, formulas, text, findings)?)))
            else {
                continue;
            };
            if let Some(inchi) = inchi.filter(|_| !study.derivatized) {
                check_inchi(row, inchis, inchi, (text, formula), findings);
            }
            let Some((written, mass)) = mass.and_then(|written| Some((written, number(written)?)))
            else {
                continue;
            };
            let fits = agrees(written, mass, formula.monoisotopic, RELATIVE_TOLERANCE)
                || agrees(written, mass, formula.average, AVERAGE_TOLERANCE);
            if !fits
                && !(mass > formula.monoisotopic
                    && (study.derivatized || is_labelled(row, name, inchis)))
            {
                ValueReporter::cell(row, masses.0, findings).fault(
                    Code::MassFormula,
                    written,
                    || format!("but {text} has the mass {:.4}", formula.monoisotopic),
                );
            }
        }
    }
}

pub(super) fn check_features(
    header: &Header,
    rows: &[Record<'_>],
    study: &Study,
    facts: &mut TableFacts,
    findings: &mut Collector,
) {
    let [ion, charge, apex, start, end] = [
        smf::ADDUCT_ION,
        smf::CHARGE,
        smf::RETENTION_TIME_IN_SECONDS,
        smf::RETENTION_TIME_IN_SECONDS_START,
        smf::RETENTION_TIME_IN_SECONDS_END,
    ]
    .map(|field| At::of(header, field));
    let mut adducts = Adducts::default();
    for row in rows {
        if let Some(text) = ion.text(row) {
            adducts.check(row, ion, text, charge.value(row), study, findings);
        }
        let [at, from, to] = [apex, start, end].map(|time| time.text(row).and_then(number));
        if let Some(at) = at {
            facts.retention.0.add(1, || row.cell_location(apex.0));
            facts.retention.1 = facts.retention.1.max(at);
        }
        // Times that were rounded apart may cross by a little.
        let before = |early: Option<f64>, late: Option<f64>| {
            early.zip(late).is_some_and(|(early, late)| early + ROUNDING_IN_SECONDS < late)
        };
        let window = || {
            format!("{} to {}", start.text(row).unwrap_or("null"), end.text(row).unwrap_or("null"))
        };
        if before(to, from) {
            start.fault(row, findings, Code::RetentionWindow, || {
                format!("so the window {} ends before it starts", window())
            });
        } else if before(at, from) || before(to, at) {
            apex.fault(row, findings, Code::RetentionWindow, || {
                format!("which is outside its window, {}", window())
            });
        }
    }
}

const ROUNDING_IN_SECONDS: f64 = 0.05;

pub(super) fn check_evidence(
    header: &Header,
    rows: &[Record<'_>],
    study: &Study,
    findings: &mut Collector,
) {
    let [formulas, inchi, name, ion, charge, mz, form] = [
        sme::CHEMICAL_FORMULA,
        sme::INCHI,
        sme::CHEMICAL_NAME,
        sme::ADDUCT_ION,
        sme::CHARGE,
        sme::THEORETICAL_MASS_TO_CHARGE,
        sme::DERIVATIZED_FORM,
    ]
    .map(|field| At::of(header, field));
    let mut adducts = Adducts::default();
    for row in rows {
        let adduct = ion
            .text(row)
            .and_then(|text| adducts.check(row, ion, text, charge.value(row), study, findings));
        let Some((text, formula)) = formulas
            .text(row)
            .and_then(|text| Some((text, read_formula(row, formulas, text, findings)?)))
        else {
            continue;
        };
        if study.derivatized || form.text(row).is_some() {
            continue;
        }
        inchi
            .text(row)
            .into_iter()
            .for_each(|value| check_inchi(row, inchi, value, (text, formula), findings));
        let (Some(adduct), Some(shift), Some(written)) =
            (adduct, adduct.and_then(|adduct| adduct.shift), mz.text(row))
        else {
            continue;
        };
        let Some(given) = number(written) else { continue };
        let ion_of = |mass: f64, shift: f64| {
            (adduct.molecules * mass + shift - f64::from(adduct.charge) * ELECTRON)
                / f64::from(adduct.charge.abs())
        };
        let expected = ion_of(formula.monoisotopic, shift);
        let fits = |expected| agrees(written, given, expected, RELATIVE_TOLERANCE);
        let explained = || {
            let step = NEUTRON_STEP / f64::from(adduct.charge.abs());
            // The step to the next isotopomer is so near that of a hydrogen atom that only the exact one counts.
            let isotopomer = (1..=4).any(|count| {
                (given - expected - f64::from(count) * step).abs() < (HYDROGEN - NEUTRON_STEP) / 3.0
            });
            isotopomer
                || fits(ion_of(formula.monoisotopic, 0.0))
                || agrees(written, given, ion_of(formula.average, shift), AVERAGE_TOLERANCE)
                || (given > expected && is_labelled(row, name, inchi))
        };
        if !fits(expected) && !explained() {
            mz.fault(row, findings, Code::MzFormula, || {
                format!(
                    "but {} of {text} has the m/z {expected:.4}",
                    mztab_io::support::quoted(ion.text(row).unwrap_or_default())
                )
            });
        }
    }
}
