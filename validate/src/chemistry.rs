//! Formulas and adducts, as far as plausibility needs them.

use std::sync::LazyLock;

use chemical_elements::PERIODIC_TABLE;

use crate::structures::layers_of_inchi;

pub(crate) const HYDROGEN_MASS: f64 = 1.007_825_032;
/// The step from one isotopomer to the next, that of carbon-13.
pub(crate) const NEUTRON_STEP: f64 = 1.003_354_835;
const ELECTRON_MASS: f64 = 0.000_548_579_909;
pub(crate) const PROTON_MASS: f64 = HYDROGEN_MASS - ELECTRON_MASS;
const DEUTERIUM_MASS: f64 = 2.014_101_778;
/// The table of isotopes lacks iron-54.
const AVERAGE_MASS_OF_IRON: f64 = 55.845;

/// The symbol of an element, as its place among all possible ones in alphabetical order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Symbol(usize);

impl Symbol {
    /// Each capital stands alone, or before one of 26 small letters.
    const PER_CAPITAL: usize = 27;
    const COUNT: usize = 26 * Self::PER_CAPITAL;

    const CARBON: Self = Self::of(b'C');
    const DEUTERIUM: Self = Self::of(b'D');
    const HYDROGEN: Self = Self::of(b'H');
    const IRON: Self = Self::of(b'F').with(b'e');
    const SILICON: Self = Self::of(b'S').with(b'i');

    const fn of(capital: u8) -> Self {
        Self((capital - b'A') as usize * Self::PER_CAPITAL)
    }

    const fn with(self, small: u8) -> Self {
        Self(self.0 + 1 + (small - b'a') as usize)
    }

    /// The symbol that the text starts with, and the rest.
    #[inline]
    fn split_from(text: &[u8]) -> Option<(Self, &[u8])> {
        match text {
            [capital @ b'A'..=b'Z', small @ b'a'..=b'z', rest @ ..] => {
                Some((Self::of(*capital).with(*small), rest))
            }
            [capital @ b'A'..=b'Z', rest @ ..] => Some((Self::of(*capital), rest)),
            _ => None,
        }
    }

    fn hill_rank(self, has_carbon: bool) -> HillRank {
        match self {
            Self::CARBON => HillRank::Carbon,
            Self::HYDROGEN if has_carbon => HillRank::Hydrogen,
            other => HillRank::Alphabetical(other),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum HillRank {
    Carbon,
    Hydrogen,
    Alphabetical(Symbol),
}

#[derive(Clone, Copy)]
struct Masses {
    monoisotopic: f64,
    average: f64,
}

/// By [`Symbol`].
static ELEMENTS: LazyLock<[Option<Masses>; Symbol::COUNT]> = LazyLock::new(|| {
    let mut table = [None; Symbol::COUNT];
    for element in PERIODIC_TABLE.elements.values() {
        if let Some((symbol, [])) = Symbol::split_from(element.symbol.as_bytes())
            && element.most_abundant_mass > 0.0
        {
            let average =
                if symbol == Symbol::IRON { AVERAGE_MASS_OF_IRON } else { average_mass(element) };
            table[symbol.0] = Some(Masses { monoisotopic: element.most_abundant_mass, average });
        }
    }
    table[Symbol::DEUTERIUM.0] =
        Some(Masses { monoisotopic: DEUTERIUM_MASS, average: DEUTERIUM_MASS });
    table
});

fn average_mass(element: &chemical_elements::Element) -> f64 {
    // Summing in a fixed order keeps the result the same from run to run.
    let mut isotopes: Vec<_> =
        element.isotopes.values().filter(|isotope| isotope.neutrons > 0).collect();
    isotopes.sort_by_key(|isotope| isotope.neutrons);
    let average: f64 = isotopes.iter().map(|isotope| isotope.mass * isotope.abundance).sum();
    // An element that does not occur in nature has no abundances.
    if average > 0.0 { average } else { element.most_abundant_mass }
}

/// The number that the text starts with, or else 1, and the rest.
#[inline]
fn split_count(text: &[u8]) -> (u32, &[u8]) {
    const MAX_DIGITS: usize = 6;
    let mut count = 0;
    let mut length = 0;
    for digit in text.iter().take(MAX_DIGITS).take_while(|byte| byte.is_ascii_digit()) {
        count = count * 10 + u32::from(digit - b'0');
        length += 1;
    }
    if length == 0 { (1, text) } else { (count, &text[length..]) }
}

/// A formula of element symbols and counts. Richer notations are not judged.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Formula {
    pub(crate) monoisotopic: f64,
    pub(crate) average: f64,
    /// The same for formulas that have the same atoms other than hydrogen.
    pub(crate) skeleton: u64,
    pub(crate) has_silicon: bool,
    pub(crate) is_in_hill_order: bool,
}

impl Formula {
    #[inline]
    pub(crate) fn parse(text: &str) -> Option<Self> {
        Self::of_bytes(text.as_bytes())
    }

    #[inline]
    fn of_bytes(mut text: &[u8]) -> Option<Self> {
        let elements = &*ELEMENTS;
        let (first, _) = Symbol::split_from(text)?;
        let mut formula = Self { is_in_hill_order: true, ..Self::default() };
        let mut rank_before = None;
        while !text.is_empty() {
            let (symbol, after_symbol) = Symbol::split_from(text)?;
            let (atoms, rest) = split_count(after_symbol);
            formula.add(symbol, elements[symbol.0]?, atoms);
            // Deuterium has no settled place.
            if symbol != Symbol::DEUTERIUM {
                let rank = Some(symbol.hill_rank(first == Symbol::CARBON));
                formula.is_in_hill_order &= rank_before < rank;
                rank_before = rank;
            }
            text = rest;
        }
        Some(formula)
    }

    #[inline]
    fn add(&mut self, symbol: Symbol, masses: Masses, atoms: u32) {
        self.monoisotopic += masses.monoisotopic * f64::from(atoms);
        self.average += masses.average * f64::from(atoms);
        self.has_silicon |= symbol == Symbol::SILICON;
        if symbol != Symbol::HYDROGEN && symbol != Symbol::DEUTERIUM {
            let share = masses.monoisotopic.to_bits().wrapping_mul(u64::from(atoms));
            self.skeleton = self.skeleton.wrapping_add(share);
        }
    }

    /// The formula layer of an InChI with one component.
    #[inline]
    pub(crate) fn of_inchi(inchi: &str) -> Option<Self> {
        Self::parse(layers_of_inchi(inchi)?.split('/').next()?)
    }
}

/// The same atoms in Hill's order, and without spaces. `None` if an element occurs twice, since such
/// a formula also tells of a structure.
pub(crate) fn in_hill_order(text: &str) -> Option<String> {
    let compact = text.replace(' ', "");
    Formula::parse(&compact)?;
    let mut parts = Vec::new();
    let mut rest = compact.as_str();
    while let Some((symbol, after_symbol)) = Symbol::split_from(rest.as_bytes()) {
        let (_, after_count) = split_count(after_symbol);
        let (part, after) = rest.split_at(rest.len() - after_count.len());
        parts.push((symbol, part));
        rest = after;
    }
    let has_carbon = parts.iter().any(|(symbol, _)| *symbol == Symbol::CARBON);
    parts.sort_by_key(|(symbol, _)| symbol.hill_rank(has_carbon));
    let sorted: String = parts.into_iter().map(|(_, part)| part).collect();
    Formula::parse(&sorted)?.is_in_hill_order.then_some(sorted)
}

/// An ion such as `[2M+Na]1+`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Adduct {
    molecules: u32,
    /// The mass gained; `None` if a part is an abbreviation such as `FA`.
    pub(crate) shift: Option<f64>,
    pub(crate) charge: i32,
}

impl Adduct {
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let (inside, charge) = text.strip_prefix('[')?.rsplit_once(']')?;
        let charge = match split_count(charge.as_bytes()) {
            (size @ 1.., b"+") => size.cast_signed(),
            (size @ 1.., b"-") => -size.cast_signed(),
            _ => return None,
        };
        let (molecules, rest) = split_count(inside.as_bytes());
        let parts = str::from_utf8(rest).ok()?.strip_prefix('M')?.trim();
        if !parts.is_empty() && !parts.starts_with(['+', '-']) {
            return None;
        }
        Some(Self { molecules, shift: mass_of_parts(parts), charge })
    }

    /// The m/z of this ion of a molecule, given the mass that it gains.
    pub(crate) fn mass_to_charge(&self, molecule_mass: f64, shift: f64) -> f64 {
        let mass = f64::from(self.molecules) * molecule_mass + shift
            - f64::from(self.charge) * ELECTRON_MASS;
        mass / f64::from(self.charge.abs())
    }
}

/// The mass that the body of a `CHEMMOD` adds: a number or a formula, with its sign.
pub(crate) fn mass_of_change(text: &str) -> Option<f64> {
    match text.parse::<f64>() {
        Ok(mass) => mass.is_finite().then_some(mass),
        Err(_) if text.starts_with(['+', '-']) => mass_of_parts(text),
        Err(_) => None,
    }
}

/// The mass that text such as `+2Na-H` adds up to.
fn mass_of_parts(text: &str) -> Option<f64> {
    let mut mass = 0.0;
    let signs = text.matches(['+', '-']);
    for (sign, part) in signs.zip(text.split(['+', '-']).skip(1)) {
        // In an adduct, `Ac` is acetate and not actinium.
        if part.contains("Ac") {
            return None;
        }
        let (times, formula) = split_count(part.trim().as_bytes());
        let mass_of_part = f64::from(times) * Formula::of_bytes(formula)?.monoisotopic;
        mass += if sign == "+" { mass_of_part } else { -mass_of_part };
    }
    Some(mass)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_average_mass_lacks_an_isotope() {
        for masses in ELEMENTS.iter().flatten() {
            let gap = (masses.average - masses.monoisotopic).abs();
            assert!(gap < 2.5, "{} against {}", masses.average, masses.monoisotopic);
        }
    }

    #[test]
    fn hydrogen_comes_second_only_after_carbon() {
        let is_in_order = |text| Formula::parse(text).unwrap().is_in_hill_order;
        assert_eq!(["CH3Cl", "ClH", "CClH3", "HCl"].map(is_in_order), [true, true, false, false]);
        assert!(Formula::parse("Xx2").is_none() && Formula::parse("").is_none());
    }

    #[test]
    fn sorting_a_formula_merges_no_atoms() {
        assert_eq!(in_hill_order("H12 O6 C6").as_deref(), Some("C6H12O6"));
        assert_eq!(in_hill_order("CH3COOH"), None);
    }

    #[test]
    fn an_ion_has_the_mass_of_its_parts_less_its_electrons() {
        let glucose = Formula::parse("C6H12O6").unwrap().monoisotopic;
        let adduct = Adduct::parse("[2M+2Na-H]+").unwrap();
        assert!((adduct.mass_to_charge(glucose, adduct.shift.unwrap()) - 405.0979).abs() < 1e-3);
        assert_eq!(Adduct::parse("[M+Ac-H]1-").unwrap().shift, None);
        assert!(Adduct::parse("[M+H]0+").is_none());
    }
}
