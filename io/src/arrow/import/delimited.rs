//! Reads CSV or TSV as spreadsheets and scripts save it.

use std::cmp::Reverse;

use csv::StringRecord;

use super::plain::{BYTES_PER_CELL, BYTES_PER_ROW, PlainRow, PlainTable, RowPlace, unguarded};
use super::roles::names_mass_to_charge;
use crate::error::{Error, Result};
use crate::limits::{MAX_COLUMNS, ensure_memory, too_many_columns};

/// The header is among the first lines; those above it are a title.
const LINES_SEARCHED: usize = 10;

pub(super) fn read_delimited(name: &str, text: &str) -> Result<PlainTable> {
    let line_ends = memchr::memchr2_iter(b'\n', b'\r', text.as_bytes()).count();
    let delimiters = memchr::memchr3_iter(b'\t', b';', b',', text.as_bytes()).count();
    ensure_memory(3 * text.len() + line_ends * BYTES_PER_ROW + delimiters * BYTES_PER_CELL)?;
    let text = text.replace("\r\n", "\n").replace('\r', "\n");

    let (delimiter, title_lines) = find_header(&text);
    let mut records = records(&text, delimiter).skip(title_lines);
    let Some(header) = records.next() else { return Err(Error::usage("the table is empty")) };
    if header.len() > MAX_COLUMNS {
        return Err(too_many_columns());
    }
    let mut table = PlainTable {
        name: name.to_owned(),
        header: header.iter().map(|name| unguarded(name).to_owned()).collect(),
        rows: records.map(plain_row).collect(),
        has_semicolons: delimiter == b';',
    };
    // R leaves out the header of its row names.
    let width = table.header.len();
    if table.rows.iter().all(|row| row.cells.len() == width + 1) && table.has_a_value_in(width) {
        table.header.insert(0, String::new());
    }
    check_widths(&table)?;
    Ok(table)
}

fn plain_row(cells: StringRecord) -> PlainRow {
    let line = cells.position().map_or(1, csv::Position::line);
    PlainRow { cells, place: RowPlace::Line(line) }
}

fn check_widths(table: &PlainTable) -> Result<()> {
    let width = table.header.len();
    for row in &table.rows {
        let count = row.cells.len();
        let has_surplus = (width..count).any(|column| row.cell(column).is_some());
        if count < width || has_surplus {
            return Err(table
                .error_in(row, &format!("the row has {count} cells, but the header has {width}")));
        }
    }
    Ok(())
}

/// The records that are not blank.
fn records(text: &str, delimiter: u8) -> impl Iterator<Item = StringRecord> {
    let reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes());
    // Text in memory that is UTF-8 already, with rows of any width, cannot fail.
    reader.into_records().flatten().filter(|record| filled_cells(record) > 0)
}

/// The number of cells with text, and the nameless corner above the row names.
fn filled_cells(record: &StringRecord) -> usize {
    let is_filled = |column: usize| record.get(column).is_some_and(|cell| !cell.trim().is_empty());
    let has_nameless_corner = !is_filled(0) && is_filled(1);
    (0..record.len()).filter(|column| is_filled(*column)).count() + usize::from(has_nameless_corner)
}

/// How well a delimiter splits the text. Greater is better, field by field.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    has_rows_as_wide: bool,
    /// Rows may be full of decimal commas, so the earliest line that is split counts most.
    header_position: Reverse<usize>,
    header_cells: usize,
}

impl Fit {
    /// `None` if the delimiter splits none of the first lines.
    fn of(text: &str, delimiter: u8) -> Option<Self> {
        let first: Vec<_> = records(text, delimiter).take(2 * LINES_SEARCHED).collect();
        let filled: Vec<_> = first.iter().take(LINES_SEARCHED).map(filled_cells).collect();
        let least = filled.iter().max()?.div_ceil(2).max(2);
        let position = filled.iter().position(|cells| *cells >= least)?;
        let mut rows = first.iter().skip(position + 1).take(LINES_SEARCHED);
        Some(Self {
            has_rows_as_wide: rows.any(|row| row.len() == first[position].len()),
            header_position: Reverse(position),
            header_cells: filled[position],
        })
    }
}

/// The delimiter, and the number of records above the header.
fn find_header(text: &str) -> (u8, usize) {
    let mut delimiter = b'\t';
    let mut best = Fit::of(text, delimiter);
    for other in [b';', b','] {
        let fit = Fit::of(text, other);
        if fit.is_some() && fit >= best {
            delimiter = other;
            best = fit;
        }
    }
    let first_wide = best.map_or(0, |fit| fit.header_position.0);
    // MS-DIAL has rows as wide as the header above it.
    let mut first = records(text, delimiter).take(LINES_SEARCHED);
    let with_mass_to_charge = first.position(|record| record.iter().any(names_mass_to_charge));
    (delimiter, first_wide.max(with_mass_to_charge.unwrap_or(0)))
}
