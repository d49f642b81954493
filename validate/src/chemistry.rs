//! Formulas and adducts, as far as plausibility needs them. Nothing here allocates.

use std::sync::LazyLock;

use chemical_elements::PERIODIC_TABLE;

pub(crate) const ELECTRON: f64 = 0.000_548_579_909;
pub(crate) const HYDROGEN: f64 = 1.007_825_032;
/// The step from one isotopomer to the next, that of carbon-13.
pub(crate) const NEUTRON_STEP: f64 = 1.003_354_835;
const DEUTERIUM: f64 = 2.014_101_778;
/// The table of isotopes lacks iron-54.
const AVERAGE_OF_IRON: f64 = 55.845;

#[derive(Clone, Copy, Default)]
struct Masses {
    monoisotopic: f64,
    average: f64,
}

const fn slot(capital: u8, small: Option<u8>) -> usize {
    (capital - b'A') as usize * 27
        + if let Some(small) = small { (small - b'a') as usize + 1 } else { 0 }
}

static ELEMENTS: LazyLock<[Masses; 26 * 27]> = LazyLock::new(|| {
    let mut table = [Masses::default(); 26 * 27];
    for element in PERIODIC_TABLE.elements.values() {
        let small = match element.symbol.as_bytes() {
            [b'A'..=b'Z'] => None,
            [b'A'..=b'Z', small @ b'a'..=b'z'] => Some(*small),
            _ => continue,
        };
        // Summing in a fixed order keeps the result the same from run to run.
        let mut isotopes: Vec<_> =
            element.isotopes.values().filter(|isotope| isotope.neutrons > 0).collect();
        isotopes.sort_by_key(|isotope| isotope.neutrons);
        let average: f64 = isotopes.iter().map(|isotope| isotope.mass * isotope.abundance).sum();
        // An element that does not occur in nature has no abundances.
        let average = if average > 0.0 { average } else { element.most_abundant_mass };
        table[slot(element.symbol.as_bytes()[0], small)] =
            Masses { monoisotopic: element.most_abundant_mass, average };
    }
    table[slot(b'F', Some(b'e'))].average = AVERAGE_OF_IRON;
    table[slot(b'D', None)] = Masses { monoisotopic: DEUTERIUM, average: DEUTERIUM };
    table
});

/// A formula of element symbols and counts. Richer notations are not judged.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Formula {
    pub(crate) monoisotopic: f64,
    pub(crate) average: f64,
    /// The same for formulas that have the same atoms other than hydrogen.
    pub(crate) skeleton: u64,
    pub(crate) has_silicon: bool,
    pub(crate) in_hill_order: bool,
}

/// A leading number, if there is one, and the rest.
#[inline]
fn count(text: &[u8]) -> (Option<u32>, &[u8]) {
    let (digits, rest) =
        text.split_at(text.iter().take(6).take_while(|byte| byte.is_ascii_digit()).count());
    (
        (!digits.is_empty())
            .then(|| digits.iter().fold(0, |number, digit| number * 10 + u32::from(digit - b'0'))),
        rest,
    )
}

impl Formula {
    #[inline]
    pub(crate) fn parse(text: &str) -> Option<Self> {
        const HYDROGENS: [usize; 2] = [slot(b'H', None), slot(b'D', None)];
        let (elements, mut rest) =
            (&*ELEMENTS, Some(text.as_bytes()).filter(|text| !text.is_empty())?);
        let mut formula = Self { in_hill_order: true, ..Self::default() };
        let (mut before, has_carbon) = (None, matches!(rest, [b'C'] | [b'C', ..=b'Z', ..]));
        while let [capital, after @ ..] = rest {
            let small = after.first().copied().filter(u8::is_ascii_lowercase);
            let element = capital.is_ascii_uppercase().then(|| slot(*capital, small))?;
            let masses = Some(elements[element]).filter(|masses| masses.monoisotopic > 0.0)?;
            let atoms;
            (atoms, rest) = count(&after[usize::from(small.is_some())..]);
            let atoms = atoms.unwrap_or(1);
            formula.monoisotopic += masses.monoisotopic * f64::from(atoms);
            formula.average += masses.average * f64::from(atoms);
            formula.has_silicon |= element == slot(b'S', Some(b'i'));
            if !HYDROGENS.contains(&element) {
                formula.skeleton = formula
                    .skeleton
                    .wrapping_add(masses.monoisotopic.to_bits().wrapping_mul(u64::from(atoms)));
            }
            // Deuterium has no settled place.
            if element != HYDROGENS[1] {
                let rank = Some(if element == slot(b'C', None) {
                    0
                } else if element == HYDROGENS[0] && has_carbon {
                    1
                } else {
                    element + 2
                });
                formula.in_hill_order &= before < rank;
                before = rank;
            }
        }
        Some(formula)
    }

    /// The formula layer of an InChI with one component.
    #[inline]
    pub(crate) fn of_inchi(inchi: &str) -> Option<Self> {
        let rest = inchi.strip_prefix("InChI=1")?;
        let rest = rest.strip_prefix("S/").or_else(|| rest.strip_prefix('/'))?;
        Self::parse(&rest[..rest.bytes().position(|byte| byte == b'/').unwrap_or(rest.len())])
    }
}

/// An ion such as `[2M+Na]1+`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Adduct {
    pub(crate) molecules: f64,
    /// The mass gained; `None` if a part is an abbreviation such as `FA`.
    pub(crate) shift: Option<f64>,
    pub(crate) charge: i32,
}

impl Adduct {
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let (inner, charge) = text.strip_prefix('[')?.rsplit_once(']')?;
        let charge = match count(charge.as_bytes()) {
            (size, b"+") => size.unwrap_or(1).cast_signed(),
            (size, b"-") => -size.unwrap_or(1).cast_signed(),
            _ => return None,
        };
        let (molecules, parts) = count(inner.as_bytes());
        let mut parts = str::from_utf8(parts).ok()?.strip_prefix('M')?.trim();
        let mut shift = Some(0.0);
        while let Some(rest) = parts.strip_prefix(['+', '-']) {
            let (part, after) = rest.split_at(rest.find(['+', '-']).unwrap_or(rest.len()));
            let (times, formula) = count(part.trim().as_bytes());
            // In an adduct, `Ac` is acetate and not actinium.
            let formula = str::from_utf8(formula)
                .ok()
                .filter(|formula| !formula.contains("Ac"))
                .and_then(Formula::parse);
            let sign = if parts.starts_with('+') { 1.0 } else { -1.0 };
            shift = shift.zip(formula).map(|(shift, formula)| {
                shift + sign * f64::from(times.unwrap_or(1)) * formula.monoisotopic
            });
            parts = after;
        }
        (parts.is_empty() && charge != 0).then_some(Self {
            molecules: f64::from(molecules.unwrap_or(1)),
            shift,
            charge,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_average_mass_lacks_an_isotope() {
        for masses in ELEMENTS.iter().filter(|masses| masses.monoisotopic > 0.0) {
            let gap = (masses.average - masses.monoisotopic).abs();
            assert!(gap < 2.5, "{} against {}", masses.average, masses.monoisotopic);
        }
    }
}
