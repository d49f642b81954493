//! Brings sample sheets into one form: a header in the first row, and one whole value in each cell.

use foldhash::HashMap;
use mztab_io::Result;
use mztab_io::grid::{Grid, Partners, Row, RowPlace, Table};

use super::columns::marks_its_factors;

/// What SDRF writes for no value.
const MISSING: [&str; 2] = ["not available", "not applicable"];
/// In ISA these follow the column that they are about.
const QUALIFIERS: [&str; 4] = ["unit", "termsourceref", "termaccessionnumber", "protocolref"];

pub(super) fn tidied(grid: &Grid) -> Result<Grid> {
    let table = Table::at(grid, grid.first_full_row())?;
    let has_marks = marks_its_factors(&table);
    let qualifiers = if has_marks { table.all_named(&QUALIFIERS) } else { Vec::new() };
    let columns: Vec<_> =
        table.columns().filter(|column| qualifiers.binary_search(column).is_err()).collect();
    let value_in = |row: Row<'_>, column: usize| {
        let text = row.text(column);
        let has_unit =
            has_marks && table.letters.get(column + 1).is_some_and(|next| next == "unit");
        match row.cell(column + 1).filter(|_| has_unit) {
            _ if has_marks && MISSING.iter().any(|word| word.eq_ignore_ascii_case(text)) => {
                String::new()
            }
            Some(unit) if !text.is_empty() => format!("{text} {unit}"),
            _ => text.split(['\r', '\n', '\t']).collect::<Vec<_>>().join(" "),
        }
    };

    let mut tidy = grid.successor();
    tidy.push_row(columns.iter().map(|column| &table.header[*column]), RowPlace::Number(0))?;
    for row in table.rows.iter().copied() {
        // In a workbook a line end is typed on purpose.
        if !grid.has_short_rows && row.texts().any(|cell| cell.contains(['\r', '\n', '\t'])) {
            return Err(
                table.error_in(row, "a cell holds a line end or a tab; is a quote left open?")
            );
        }
        tidy.push_row(columns.iter().map(|column| value_in(row, *column)), row.place)?;
    }
    if has_marks { with_one_row_per_assay(tidy) } else { Ok(tidy) }
}

/// ISA has a row for each run. Rows that differ only in their data files become one, which lists those.
fn with_one_row_per_assay(grid: Grid) -> Result<Grid> {
    let table = Table::at(&grid, 0)?;
    let [name] = table.all_named(&["msassayname"])[..] else { return Ok(grid) };
    let is_of_files = |column: usize| table.letters[column].ends_with("datafile");
    let are_of_one_assay = |one: &Row<'_>, next: &Row<'_>| {
        let is_alike = |column| is_of_files(column) || one.text(column) == next.text(column);
        one.cell(name).is_some() && table.columns().all(is_alike)
    };
    let mut merged = grid.successor();
    merged.push_row(&table.header, RowPlace::Number(0))?;
    for runs in table.rows.chunk_by(are_of_one_assay) {
        let text_in = |column: usize| {
            let mut texts: Vec<_> = runs.iter().map(|run| run.text(column)).collect();
            texts.retain(|text| !text.is_empty());
            texts.dedup();
            texts.join("|")
        };
        merged.push_row(table.columns().map(text_in), runs[0].place)?;
    }
    Ok(merged)
}

/// The rows of one sheet, each with the cells that the other has for the same name.
pub(super) fn joined(one: &Grid, other: &Grid) -> Result<Grid> {
    let one = Table::at(one, 0)?;
    let other = Table::at(other, 0)?;
    // The sheet that has one row for each name is the one to look in. In ISA that is the study's.
    let is_study = |table: &Table<'_>| !table.all_named(&["sourcename"]).is_empty();
    let orders = if is_study(&one) {
        [(&other, &one), (&one, &other)]
    } else {
        [(&one, &other), (&other, &one)]
    };
    for (main, further) in orders {
        if let Some((key, partners)) = link_between(main, further) {
            return partners.joined_to(main, key);
        }
    }
    Err(other.error(format!("no column links its rows to those of {}", one.grid.name)))
}

/// A column of `main` that `further` has too, and the one row of `further` for each name in it.
fn link_between<'a>(main: &Table<'_>, further: &'a Table<'a>) -> Option<(usize, Partners<'a>)> {
    for key in further.columns() {
        let Some(main_key) = main.usual(&[&further.letters[key]], |_| true) else { continue };
        let named = further.rows.iter().filter_map(|row| Some((row.cell(key)?, *row)));
        let rows: HashMap<_, _> = named.collect();
        let is_unique = rows.len() == further.rows.len();
        if is_unique && main.cells(main_key).flatten().any(|name| rows.contains_key(name)) {
            return Some((main_key, Partners { table: further, key, rows }));
        }
    }
    None
}
