//! Whether a written mass or m/z can be that of a molecule.

use mztab_model::FromCell;

use crate::chemistry::{Adduct, Formula, HYDROGEN_MASS, NEUTRON_STEP};

/// Libraries give measured values, with an instrument's error.
const ABSOLUTE_TOLERANCE: f64 = 0.01;
const RELATIVE_TOLERANCE: f64 = 20e-6;
/// Tables of atomic weights differ by about this much.
const AVERAGE_TOLERANCE: f64 = 100e-6;
const MAX_ISOTOPOMER: u8 = 4;

#[inline]
pub(super) fn positive_number(text: &str) -> Option<f64> {
    f64::from_cell(text, None).ok().filter(|number| number.is_finite() && *number > 0.0)
}

/// A mass or an m/z, whose digits tell how exact it is meant to be.
#[derive(Clone, Copy)]
pub(super) struct WrittenMass<'a> {
    pub(super) text: &'a str,
    value: f64,
}

impl<'a> WrittenMass<'a> {
    #[inline]
    pub(super) fn parse(text: &'a str) -> Option<Self> {
        Some(Self { text, value: positive_number(text)? })
    }

    #[inline]
    pub(super) fn fits_molecule(
        self,
        formula: &Formula,
        may_be_heavier: impl Fn() -> bool,
    ) -> bool {
        self.fits_either(formula.monoisotopic, formula.average)
            || (self.value > formula.monoisotopic && may_be_heavier())
    }

    #[inline]
    pub(super) fn fits_either(self, monoisotopic: f64, average: f64) -> bool {
        self.agrees(monoisotopic, RELATIVE_TOLERANCE) || self.agrees(average, AVERAGE_TOLERANCE)
    }

    /// `shift` is the mass that the adduct gains.
    #[inline]
    pub(super) fn fits_ion(
        self,
        formula: &Formula,
        adduct: &Adduct,
        shift: f64,
        may_be_heavier: impl Fn() -> bool,
    ) -> bool {
        let expected = adduct.mass_to_charge(formula.monoisotopic, shift);
        if self.agrees(expected, RELATIVE_TOLERANCE) {
            return true;
        }
        let if_formula_is_of_the_ion = adduct.mass_to_charge(formula.monoisotopic, 0.0);
        self.is_isotopomer_of(expected, adduct.charge)
            || self.agrees(if_formula_is_of_the_ion, RELATIVE_TOLERANCE)
            || self.agrees(adduct.mass_to_charge(formula.average, shift), AVERAGE_TOLERANCE)
            || (self.value > expected && may_be_heavier())
    }

    /// The step to the next isotopomer is so near that of a hydrogen atom that only the exact one counts.
    fn is_isotopomer_of(self, monoisotopic: f64, charge: i32) -> bool {
        let step = NEUTRON_STEP / f64::from(charge.abs());
        let tolerance = (HYDROGEN_MASS - NEUTRON_STEP) / 3.0;
        (1..=MAX_ISOTOPOMER)
            .any(|count| (self.value - monoisotopic - f64::from(count) * step).abs() < tolerance)
    }

    /// Whether it is the expected number, rounded or cut to its digits.
    #[inline]
    fn agrees(self, expected: f64, relative_tolerance: f64) -> bool {
        let gap = (self.value - expected).abs();
        if gap <= ABSOLUTE_TOLERANCE + relative_tolerance * expected.abs() {
            return true;
        }
        let (_, decimals) = self.text.split_once('.').unwrap_or_default();
        match decimals.trim_end_matches('0').len() {
            0 => gap < 1.0,
            1 => gap < 0.1,
            _ => false,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mass_is_judged_by_its_digits() {
        let glucose = Formula::parse("C6H12O6").unwrap();
        let fits = |text| WrittenMass::parse(text).unwrap().fits_molecule(&glucose, || false);
        assert_eq!(["180.0634", "180.156", "180", "180.00"].map(fits), [true; 4]);
        assert_eq!(["180.01", "179", "181.0707"].map(fits), [false; 3]);
    }
}
