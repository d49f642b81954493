//! Decides whether a file's numbers have decimal commas.

use std::borrow::Cow;

use mztab_model::Version;
use mztab_model::spec::{Field, Kind, Shape};

use crate::limits::MAX_COLUMNS;
use crate::line::{ClassifiedLine, LineKind, clean};
use crate::table::header::Header;
use crate::value::has_decimal_comma;

/// True if no number in the sample has a dot, and some comma cannot be a thousands separator.
///
/// `known` are the headers that came before the sample.
pub(super) fn is_beyond_doubt<'a>(
    sample: impl Iterator<Item = Cow<'a, str>>,
    version: Version,
    known: &[&Header],
) -> bool {
    let tables = version.spec().tables;
    let mut numeric = vec![Vec::new(); tables.len()];
    for header in known {
        numeric[header.table().ordinal] = numeric_columns(header);
    }
    let mut is_certain = false;
    for text in sample {
        let line = ClassifiedLine::new(&text, tables);
        match line.kind {
            LineKind::Header(table) => {
                let names = line.cells().take(MAX_COLUMNS).map(clean);
                numeric[table.ordinal] = numeric_columns(&Header::new(version, table, names));
            }
            LineKind::Row(table) => {
                for (cell, is_numeric) in line.cells().zip(&numeric[table.ordinal]) {
                    if !is_numeric {
                        continue;
                    }
                    let cell = clean(cell);
                    if has_decimal_point(&cell) {
                        return false;
                    }
                    is_certain |= has_decimal_comma(&cell) && !could_be_thousands(&cell);
                }
            }
            _ => {}
        }
    }
    is_certain
}

/// Only cells of one number count, since a spreadsheet leaves lists as they are.
fn numeric_columns(header: &Header) -> Vec<bool> {
    let is_one_number =
        |field: &Field| field.kind == Kind::Number && !matches!(field.shape, Shape::List(_));
    header.columns().iter().map(|column| column.field().is_some_and(is_one_number)).collect()
}

fn has_decimal_point(text: &str) -> bool {
    text.contains('.')
        && text.starts_with(|first: char| first.is_ascii_digit() || "-.".contains(first))
}

fn could_be_thousands(text: &str) -> bool {
    let Some((whole, rest)) = text.trim_start_matches(['-', '+']).split_once(',') else {
        return false;
    };
    (1..=3).contains(&whole.len()) && !whole.starts_with('0') && rest.len() == 3
}

#[cfg(test)]
mod tests {
    use super::*;

    fn has_commas(numbers: &[&str]) -> bool {
        let header = Cow::from("SFH\tSMF_ID\texp_mass_to_charge");
        let rows = numbers.iter().map(|number| Cow::from(format!("SMF\t1\t{number}")));
        is_beyond_doubt([header].into_iter().chain(rows), Version::V2_0, &[])
    }

    #[test]
    fn one_certain_comma_decides_unless_there_is_a_dot() {
        assert!(has_commas(&["181,070", "0,125"]));
        assert!(!has_commas(&["181,070", "12"]));
        assert!(!has_commas(&["181,07", "0.5"]));
    }
}
