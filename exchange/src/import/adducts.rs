//! Adducts as programs spell them, brought into the standard's spelling.

use std::fmt;

/// What gives an ion its charge, for an adduct that does not state it.
const CARRIERS: [(i32, &[&str]); 3] = [
    (1, &["H", "Na", "K", "Li", "NH4", "Ag"]),
    (2, &["Ca", "Mg"]),
    (-1, &["Cl", "Br", "F", "I", "OH", "HCOO", "CHO2", "HCO2", "CH3COO", "C2H3O2"]),
];

/// Neutral molecules that adducts name in short.
const ABBREVIATIONS: [(&str, &str); 7] = [
    ("FA", "CH2O2"),
    ("HAc", "C2H4O2"),
    ("ACN", "C2H3N"),
    ("MeOH", "CH4O"),
    ("TFA", "C2HF3O2"),
    ("DMSO", "C2H6OS"),
    ("IsoProp", "C3H8O"),
];

/// It displays as `[M+H]1+`.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Adduct {
    /// What stands between the brackets.
    body: String,
    pub(super) charge: i32,
}

/// `None` unless all of a cell is adducts.
pub(super) fn adducts_in(cell: &str) -> Option<Vec<Adduct>> {
    let cell = cell.replace("ION=", "").replace('−', "-");
    if !cell.contains('[') {
        return cell.split([',', ';', '|']).map(Adduct::without_brackets).collect();
    }
    cell.split('[').skip(1).map(Adduct::after_bracket).collect()
}

impl Adduct {
    /// The same ion with formulas alone. `None` for one like `[M+FA]-`, where `FA` is no neutral molecule.
    pub(super) fn without_abbreviations(&self) -> Option<String> {
        let mut body = String::new();
        for piece in self.body.split_inclusive(['+', '-']) {
            let name = piece
                .trim_end_matches(['+', '-'])
                .trim_start_matches(|character: char| character.is_ascii_digit());
            match ABBREVIATIONS.iter().find(|(short, _)| short.eq_ignore_ascii_case(name)) {
                Some((_, formula)) => body += &piece.replacen(name, formula, 1),
                None => body += piece,
            }
        }
        let is_sure = body == self.body || carried_charge(&body) == Some(self.charge);
        is_sure.then(|| Self { body, charge: self.charge }.to_string())
    }

    /// Reads `M+H]+`, and passes over what follows its charge, as the mass that CAMERA puts there.
    fn after_bracket(text: &str) -> Option<Self> {
        let (body, rest) = text.split_once(']')?;
        let charge = rest.trim_start().split([' ', ',', ';', '|']).next().unwrap_or_default();
        Self::new(body, charge)
    }

    /// Reads `M+H` and `M+H+`.
    fn without_brackets(text: &str) -> Option<Self> {
        let text = text.trim();
        let body = text.trim_end_matches(['+', '-']);
        Self::new(body, &text[body.len()..])
    }

    fn new(body: &str, charge: &str) -> Option<Self> {
        let body = body.replace(' ', "");
        let parts = body
            .trim_start_matches(|character: char| character.is_ascii_digit())
            .strip_prefix('M')?;
        let is_part =
            |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_alphanumeric());
        let mut pieces = parts.split(['+', '-']);
        if pieces.next() != Some("") || !pieces.all(is_part) {
            return None;
        }
        let charge =
            if charge.contains(['+', '-']) { charge_in(charge)? } else { carried_charge(parts)? };
        (charge != 0).then_some(Self { body, charge })
    }
}

/// Reads `2+`, `+2`, `++` and `2`.
pub(super) fn charge_in(text: &str) -> Option<i32> {
    let text = text.strip_suffix(".0").unwrap_or(text);
    let digits = text.trim_matches(['+', '-']);
    let size =
        if digits.is_empty() { u8::try_from(text.len()).ok()? } else { digits.parse().ok()? };
    Some(if text.contains('-') { -i32::from(size) } else { i32::from(size) })
}

/// `parts` is like `+2H-H2O`.
fn carried_charge(parts: &str) -> Option<i32> {
    let mut total = 0_i32;
    for (sign, part) in parts.matches(['+', '-']).zip(parts.split(['+', '-']).skip(1)) {
        let name = part.trim_start_matches(|character: char| character.is_ascii_digit());
        let digits = &part[..part.len() - name.len()];
        let count: u8 = if digits.is_empty() { 1 } else { digits.parse().ok()? };
        let own = CARRIERS
            .iter()
            .find(|(_, names)| names.contains(&name))
            .map_or(0, |(charge, _)| *charge);
        let change = own * i32::from(count);
        total = total.checked_add(if sign == "+" { change } else { -change })?;
    }
    Some(total)
}

impl fmt::Display for Adduct {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.charge > 0 { '+' } else { '-' };
        write!(f, "[{}]{}{sign}", self.body, self.charge.unsigned_abs())
    }
}

#[cfg(test)]
mod tests {
    use super::adducts_in;

    fn spelt(cell: &str) -> Option<String> {
        Some(adducts_in(cell)?.iter().map(ToString::to_string).collect::<Vec<_>>().join("|"))
    }

    #[test]
    fn each_program_has_its_spelling() {
        for (cell, standard) in [
            ("M+H", "[M+H]1+"),
            ("M+H+", "[M+H]1+"),
            ("[M-H]-1", "[M-H]1-"),
            ("ION=[M+H+H]2+", "[M+H+H]2+"),
            ("[M + 2H]++", "[M+2H]2+"),
            ("M+2Na-H", "[M+2Na-H]1+"),
            ("2M+FA-H", "[2M+FA-H]1-"),
            ("[M+Cl]", "[M+Cl]1-"),
            ("[M]+", "[M]1+"),
            ("M-H2O-H, M-H", "[M-H2O-H]1-|[M-H]1-"),
            ("[M+Na]+ 180.063", "[M+Na]1+"),
        ] {
            assert_eq!(spelt(cell).as_deref(), Some(standard), "{cell}");
        }
    }

    #[test]
    fn an_abbreviation_stands_for_a_neutral_molecule() {
        let whole = |cell| adducts_in(cell).unwrap()[0].without_abbreviations();
        assert_eq!(whole("[M+Hac-H]-").as_deref(), Some("[M+C2H4O2-H]1-"));
        assert_eq!(whole("[M+FA]-"), None);
    }

    #[test]
    fn what_has_no_sure_charge_or_parts_is_no_adduct() {
        for cell in ["M", "M-H2O", "[M+?]+", "[Cat]+", "[M+H", "MH+", "methylated", ""] {
            assert_eq!(spelt(cell), None, "{cell}");
        }
    }
}
