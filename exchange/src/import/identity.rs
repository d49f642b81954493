//! What a row says of its molecule.

use std::collections::BTreeSet;

use mztab_io::grid::{Row, Table};
use mztab_io::rules::is_null_spelling;
use mztab_model::text::is_null;
use mztab_validate::notation::{is_inchi, is_smiles, standard_formula};

use super::databases::Identifier;
use super::roles::{Role, Roles};

/// What programs write for nothing, besides the usual spellings of null.
const PLACEHOLDERS: [&str; 10] = [
    "unknown",
    "no record",
    "no results",
    "no match",
    "not found",
    "not identified",
    "unidentified",
    "nan",
    "---",
    "?",
];

/// One molecule that a feature may be.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Candidate {
    pub(super) name: Option<String>,
    pub(super) formula: Option<String>,
    pub(super) smiles: Option<String>,
    pub(super) inchi: Option<String>,
    pub(super) identifier: Option<Identifier>,
    pub(super) uri: Option<String>,
}

impl Candidate {
    /// A formula alone is no identification.
    pub(super) fn is_identified(&self) -> bool {
        self.name.is_some()
            || self.smiles.is_some()
            || self.inchi.is_some()
            || self.identifier.is_some()
    }
}

/// Reads the cells that go to the standard's columns, and notes where some cannot.
pub(super) struct Annotations<'a> {
    pub(super) table: &'a Table<'a>,
    pub(super) roles: &'a Roles,
    pub(super) name_in: fn(&str) -> &str,
    /// The columns that say more than the standard's columns get from them.
    pub(super) kept: BTreeSet<usize>,
}

impl Annotations<'_> {
    /// The value in the first column of a role that has one. `read` is given its text and its header.
    pub(super) fn take<T: PartialEq>(
        &mut self,
        role: Role,
        row: Row<'_>,
        read: impl Fn(&str, &str) -> Option<T>,
    ) -> Option<T> {
        let mut taken = None;
        for column in self.roles.columns(role) {
            let Some(text) = row.cell(*column).filter(|text| !is_placeholder(text)) else {
                continue;
            };
            match read(text, &self.table.header[*column]) {
                Some(value) if taken.as_ref().is_none_or(|taken| *taken == value) => {
                    taken = Some(value)
                }
                _ => _ = self.kept.insert(*column),
            }
        }
        taken
    }

    pub(super) fn keep(&mut self, role: Role) {
        self.kept.extend(self.roles.columns(role));
    }

    /// Bars part the candidates. A formula may be that of them all.
    pub(super) fn candidates(&mut self, row: Row<'_>) -> Vec<Candidate> {
        let name_in = self.name_in;
        if self
            .roles
            .column(Role::Name)
            .and_then(|column| row.cell(column))
            .is_some_and(|cell| name_in(cell) != cell)
        {
            self.keep(Role::Name);
        }
        let names =
            self.take(Role::Name, row, |cell, _| items(name_in(cell), as_name)).unwrap_or_default();
        let mut candidates: Vec<_> =
            names.into_iter().map(|name| Candidate { name, ..Candidate::default() }).collect();

        let mut formulas = self.take(Role::Formula, row, |cell, _| items(cell, standard_formula));
        if let Some(formulas) = formulas.as_mut().filter(|formulas| formulas.len() == 1) {
            formulas.resize(candidates.len().max(1), formulas[0].clone());
        }
        self.add(Role::Formula, formulas, &mut candidates, |candidate| &mut candidate.formula);
        let smiles =
            self.take(Role::Smiles, row, |cell, _| items(cell, |text| kept_if(is_smiles, text)));
        self.add(Role::Smiles, smiles, &mut candidates, |candidate| &mut candidate.smiles);
        let inchis =
            self.take(Role::Inchi, row, |cell, _| items(cell, |text| kept_if(is_inchi, text)));
        self.add(Role::Inchi, inchis, &mut candidates, |candidate| &mut candidate.inchi);
        let identifiers = self.take(Role::Identifier, row, |cell, header| {
            items(cell, |text| Identifier::of(text, header))
        });
        self.add(Role::Identifier, identifiers, &mut candidates, |candidate| {
            &mut candidate.identifier
        });
        let uris =
            self.take(Role::Uri, row, |cell, _| items(cell, |text| kept_if(is_address, text)));
        self.add(Role::Uri, uris, &mut candidates, |candidate| &mut candidate.uri);
        candidates.retain(|candidate| *candidate != Candidate::default());
        candidates
    }

    /// Values that differ in number from the candidates cannot be assigned to them.
    fn add<T>(
        &mut self,
        role: Role,
        values: Option<Vec<Option<T>>>,
        candidates: &mut Vec<Candidate>,
        field: fn(&mut Candidate) -> &mut Option<T>,
    ) {
        let Some(values) = values else { return };
        if candidates.is_empty() {
            candidates.resize(values.len(), Candidate::default());
        }
        if values.len() != candidates.len() {
            return self.keep(role);
        }
        for (candidate, value) in candidates.iter_mut().zip(values) {
            *field(candidate) = value;
        }
    }
}

/// `None` if one of the items between the bars cannot be read.
fn items<T>(cell: &str, read: impl Fn(&str) -> Option<T>) -> Option<Vec<Option<T>>> {
    const MAX_CANDIDATES: usize = 100;
    let mut values = Vec::new();
    for item in cell.split('|').map(str::trim) {
        values.push(if is_placeholder(item) { None } else { Some(read(item)?) });
        if values.len() > MAX_CANDIDATES {
            return None;
        }
    }
    Some(values)
}

fn is_placeholder(text: &str) -> bool {
    text.is_empty()
        || is_null(text)
        || is_null_spelling(text)
        || PLACEHOLDERS.iter().any(|word| word.eq_ignore_ascii_case(text))
}

fn kept_if(is_sound: fn(&str) -> bool, text: &str) -> Option<String> {
    is_sound(text).then(|| text.to_owned())
}

fn is_address(text: &str) -> bool {
    let is_legal = |character: char| {
        character.is_ascii_alphanumeric() || ":/?#@!$&()*+,;=-._~".contains(character)
    };
    (text.starts_with("http://") || text.starts_with("https://")) && text.chars().all(is_legal)
}

fn as_name(text: &str) -> Option<String> {
    (!is_label(text)).then(|| text.to_owned())
}

/// Whether the text only labels a feature, as `M151T34`, `FT0003` and `0.13_207.9315m/z` do.
fn is_label(text: &str) -> bool {
    const LETTERS_OF_LABELS: [&str; 9] =
        ["", "mt", "ft", "mz", "n", "mzrt", "feature", "peak", "id"];
    let lower = text.to_lowercase();
    let letters = lower.replace(|character: char| !character.is_alphabetic(), "");
    let has_digit = text.contains(|character: char| character.is_ascii_digit());
    // `18:1n9` is a fatty acid, and `N2` a gas.
    let is_chemical = text.contains(':') || (letters == "n" && !text.contains('_'));
    lower.starts_with("unknown")
        || (has_digit && !is_chemical && LETTERS_OF_LABELS.contains(&letters.as_str()))
}

#[cfg(test)]
mod tests {
    use super::is_label;

    #[test]
    fn ids_are_no_names() {
        for label in [
            "M151T34",
            "M151.1T34_2",
            "FT0003",
            "0.13_207.9315m/z",
            "1.2_180.06n",
            "2.7/50.3",
            "Unknown 7",
        ] {
            assert!(is_label(label), "{label}");
        }
        for name in ["F6P", "18:1n9", "N2", "PC 34:1", "2-HG", "FAD"] {
            assert!(!is_label(name), "{name}");
        }
    }
}
