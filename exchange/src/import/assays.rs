//! Decides which columns are the assays, by the layout, the sample sheet or their looks.

use foldhash::{HashMap, HashSet};
use mztab_io::grid::{Table, UniqueNames};
use mztab_io::wording::{listed, quoted};
use mztab_io::{Result, Setting};

use super::guesses::looks_like_sample;
use super::plan::Sample;
use super::report::Notes;
use crate::sheet::OpenSheet;
use crate::sheet::columns::Purpose;
use crate::sheet::matching::{Matched, Names, match_rows};

/// The columns of numbers that have no other meaning. An empty one counts only among the others.
pub(super) fn by_their_looks(table: &Table<'_>, taken: &HashSet<usize>) -> Vec<Sample> {
    let columns = table
        .columns()
        .filter(|column| !taken.contains(column) && looks_like_sample(table, *column));
    let columns = columns.skip_while(|column| !table.has_a_value_in(*column));
    columns.map(|column| Sample::new(column, &table.header[column])).collect()
}

/// The samples in the order of the sheet, and its rows by their new numbers.
///
/// `known` are those that the layout tells. Otherwise the sheet chooses among all columns.
pub(super) fn by_sheet<'a>(
    table: &Table<'_>,
    known: Option<Vec<Sample>>,
    sheet: &OpenSheet<'a>,
    key: Option<&str>,
    notes: &mut Notes,
) -> Result<(Vec<Sample>, Matched<'a>)> {
    let are_known = known.is_some();
    let all_columns =
        || table.columns().map(|column| Sample::new(column, &table.header[column])).collect();
    let candidates: Vec<Sample> = known.unwrap_or_else(all_columns);
    let mut names = Names::default();
    for (sample, id) in candidates.iter().zip(0..) {
        names.add(&table.header[sample.column], id);
        names.add(sample.file.as_ref().unwrap_or(&sample.name), id);
    }
    let Some(mut matched) = match_rows(sheet, &names, key)? else {
        let examples = listed(candidates.iter().rev().map(|sample| quoted(&sample.name)));
        let message =
            format!("no column names the samples of {}, which has {examples}", table.grid.name);
        return Err(sheet
            .table
            .error(message)
            .mended_by(Setting::SampleColumn)
            .mended_by(Setting::SampleSuffix));
    };
    notes.remark_on(&sheet.table, matched.remarks(&sheet.table));

    let mut unlisted: Vec<_> =
        (0..).zip(&candidates).filter(|(id, _)| matched.row_of(*id).is_none()).collect();
    let order: HashMap<_, _> =
        sheet.table.rows.iter().map(|row| row.place).zip(0_usize..).collect();
    matched.assays.sort_by_key(|(_, row)| order.get(&row.place));
    if !are_known {
        refuse_namesakes(table, &candidates, sheet, &matched)?;
        unlisted.clear();
    }

    let names_files = matches!(sheet.purposes[matched.column], Purpose::Location(_));
    let mut samples = Vec::new();
    for ((id, row), new_id) in matched.assays.iter_mut().zip(1..) {
        let mut sample = candidates[*id as usize].clone();
        if !names_files {
            sample.name = Sample::new(sample.column, row.text(matched.column)).name;
        }
        samples.push(sample);
        *id = new_id;
    }
    if !unlisted.is_empty() {
        let names = listed(unlisted.iter().map(|(_, sample)| quoted(&sample.name)));
        notes
            .warnings
            .push(format!("{} has no row for the samples {names}", sheet.table.grid.name));
        samples.extend(unlisted.into_iter().map(|(_, sample)| sample.clone()));
    }
    Ok((samples, matched))
}

/// The rows of `matched` are in their own order.
fn refuse_namesakes(
    table: &Table<'_>,
    candidates: &[Sample],
    sheet: &OpenSheet<'_>,
    matched: &Matched<'_>,
) -> Result<()> {
    for of_row in matched.assays.chunk_by(|(_, one), (_, next)| one.place == next.place) {
        if let [(_, row), _, ..] = of_row {
            let columns =
                table.listed_names(of_row.iter().map(|(id, _)| candidates[*id as usize].column));
            let message = format!(
                "the sample {} could be any of the columns {columns}",
                quoted(row.text(matched.column))
            );
            return Err(sheet.table.error_in(*row, &message));
        }
    }
    Ok(())
}

/// Gives each sample a name of its own, on one line.
pub(super) fn make_names_unique(samples: &mut [Sample], notes: &mut Notes) {
    let mut unique = UniqueNames::default();
    let mut repeated = Vec::new();
    for sample in samples {
        let wanted = match sample.name.replace(char::is_control, " ") {
            name if name.is_empty() => format!("column {}", sample.column + 1),
            name => name,
        };
        sample.name = unique.take(&wanted);
        if sample.name != wanted {
            repeated.push(quoted(&sample.name));
        }
    }
    if !repeated.is_empty() {
        notes.warnings.push(format!(
            "the names of some samples are repeated, and got a number: {}",
            listed(repeated)
        ));
    }
}
