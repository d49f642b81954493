//! The notations of chemistry, for the crates of this workspace that write what the rules judge.

use crate::chemistry::{self, Adduct, Formula};
use crate::structures;

/// A formula of element symbols and counts as the standard wants it: in Hill's order, without spaces.
pub fn standard_formula(text: &str) -> Option<String> {
    chemistry::in_hill_order(text)
}

pub fn monoisotopic_mass(formula: &str) -> Option<f64> {
    Some(Formula::parse(formula)?.monoisotopic)
}

/// `None` if the adduct has an abbreviation, whose mass is not known.
pub fn mass_to_charge(formula: &str, adduct: &str) -> Option<f64> {
    let adduct = Adduct::parse(adduct)?;
    Some(adduct.mass_to_charge(monoisotopic_mass(formula)?, adduct.shift?))
}

pub fn is_smiles(text: &str) -> bool {
    structures::is_smiles(text)
}

pub fn is_inchi(text: &str) -> bool {
    structures::is_inchi(text)
}

pub fn is_inchi_key(text: &str) -> bool {
    structures::is_inchi_key(text)
}
