//! The masses of amino acids and peptides.

use std::sync::LazyLock;

use crate::chemistry::{Formula, PROTON_MASS};

/// The formula of each residue in a chain. `J` is leucine or isoleucine.
const RESIDUES: [(u8, &str); 23] = [
    (b'A', "C3H5NO"),
    (b'C', "C3H5NOS"),
    (b'D', "C4H5NO3"),
    (b'E', "C5H7NO3"),
    (b'F', "C9H9NO"),
    (b'G', "C2H3NO"),
    (b'H', "C6H7N3O"),
    (b'I', "C6H11NO"),
    (b'J', "C6H11NO"),
    (b'K', "C6H12N2O"),
    (b'L', "C6H11NO"),
    (b'M', "C5H9NOS"),
    (b'N', "C4H6N2O2"),
    (b'O', "C12H19N3O2"),
    (b'P', "C5H7NO"),
    (b'Q', "C5H8N2O2"),
    (b'R', "C6H12N4O"),
    (b'S', "C3H5NO2"),
    (b'T', "C4H7NO2"),
    (b'U', "C3H5NOSe"),
    (b'V', "C5H9NO"),
    (b'W', "C11H10N2O"),
    (b'Y', "C9H9NO2"),
];

/// By the byte of the letter.
static MASSES_OF_RESIDUES: LazyLock<[Option<Mass>; 256]> = LazyLock::new(|| {
    let mut masses = [None; 256];
    for (letter, formula) in RESIDUES {
        masses[usize::from(letter)] = Mass::of_formula(formula);
    }
    masses
});
static WATER: LazyLock<Option<Mass>> = LazyLock::new(|| Mass::of_formula("H2O"));

#[derive(Clone, Copy)]
pub(crate) struct Mass {
    pub(crate) monoisotopic: f64,
    pub(crate) average: f64,
}

impl Mass {
    fn of_formula(text: &str) -> Option<Self> {
        let Formula { monoisotopic, average, .. } = Formula::parse(text)?;
        Some(Self { monoisotopic, average })
    }

    /// `None` for a letter that stands for several amino acids, or for none.
    pub(crate) fn of_residue(letter: u8) -> Option<Self> {
        MASSES_OF_RESIDUES[usize::from(letter)]
    }

    #[inline]
    pub(crate) fn of_peptide(sequence: &str) -> Option<Self> {
        let residues = &*MASSES_OF_RESIDUES;
        let mut mass = (*WATER)?;
        for letter in sequence.bytes() {
            let residue = residues[usize::from(letter)]?;
            mass.monoisotopic += residue.monoisotopic;
            mass.average += residue.average;
        }
        Some(mass)
    }
}

/// The m/z of a molecule that has gained protons, or lost them if the charge is negative.
#[inline]
pub(crate) fn mass_to_charge(mass: f64, charge: i64) -> f64 {
    (mass + charge as f64 * PROTON_MASS) / charge.unsigned_abs() as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_peptide_weighs_its_residues_and_a_water() {
        let mass = Mass::of_peptide("ACDEFGHIKLMNPQRSTVWY").unwrap();
        assert!(
            (mass.monoisotopic - 2394.1249).abs() < 1e-3 && (mass.average - 2395.7).abs() < 0.1
        );
        let albumin = Mass::of_peptide("LVNELTEFAK").unwrap();
        assert!((mass_to_charge(albumin.monoisotopic, 2) - 582.3190).abs() < 1e-3);
        assert!(Mass::of_peptide("AXA").is_none());
    }
}
