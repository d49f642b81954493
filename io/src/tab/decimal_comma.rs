//! Decides whether a file's numbers have decimal commas.

use std::borrow::Cow;

use mztab_model::Version;
use mztab_model::spec::{Kind as ValueKind, Shape};

use crate::limits::MAX_COLUMNS;
use crate::line::{ClassifiedLine, LineKind, clean};
use crate::table::header::Header;
use crate::value::has_decimal_comma;

/// True if no number in the sample has a dot, and some comma cannot be a thousands separator.
///
/// Only cells of one number count, since a spreadsheet leaves lists as they are.
pub(super) fn is_beyond_doubt<'a>(
    sample: impl Iterator<Item = Cow<'a, str>>,
    version: Version,
    known: &[&Header],
) -> bool {
    let numeric = |header: &Header| -> Vec<bool> {
        let fields = header.columns().iter().map(|column| column.field());
        fields
            .map(|f| {
                f.is_some_and(|f| f.kind == ValueKind::Number && !matches!(f.shape, Shape::List(_)))
            })
            .collect()
    };
    let tables = version.spec().tables;
    let mut columns = vec![Vec::new(); tables.len()];
    known.iter().for_each(|header| columns[header.table().ordinal] = numeric(header));
    let mut certain = false;
    for text in sample {
        let line = ClassifiedLine::classify(&text, tables.iter());
        match line.kind {
            LineKind::Header(table) => {
                let names = line.cells().take(MAX_COLUMNS).map(clean);
                columns[table.ordinal] = numeric(&Header::new(version, table, names));
            }
            LineKind::Row(table) => {
                for cell in line
                    .cells()
                    .zip(&columns[table.ordinal])
                    .filter(|cell| *cell.1)
                    .map(|cell| clean(cell.0))
                {
                    if cell.contains('.')
                        && cell.starts_with(|c: char| c.is_ascii_digit() || c == '-' || c == '.')
                    {
                        return false;
                    }
                    certain |= has_decimal_comma(&cell) && !could_be_thousands(&cell);
                }
            }
            _ => {}
        }
    }
    certain
}

fn could_be_thousands(text: &str) -> bool {
    let parts = text.trim_start_matches(['-', '+']).split_once(',');
    parts.is_some_and(|(whole, rest)| {
        (1..=3).contains(&whole.len()) && !whole.starts_with('0') && rest.len() == 3
    })
}
