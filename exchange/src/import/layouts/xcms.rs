//! The feature tables of xcms, with or without the annotations of CAMERA.

use foldhash::HashMap;
use mztab_io::Result;
use mztab_io::arrow::TimeUnit;
use mztab_io::grid::{Grid, Row, Table};

use super::{Layout, count_of, keys_in};
use crate::import::plan::{Plan, Wishes};
use crate::import::roles::{Names, Role};

const NAMES: &Names =
    &[(Role::Id, &["rownames", "rowid", "", "name"]), (Role::Isotopomer, &["isotopes"])];

pub(super) struct Xcms;

impl Layout for Xcms {
    fn name(&self) -> &'static str {
        "xcms"
    }

    fn title(&self) -> &'static str {
        "xcms"
    }

    fn recognise(&self, grid: &Grid) -> Option<usize> {
        grid.find_header(|row| {
            count_of(&["mzmed", "rtmed", "npeaks", "pcgroup"], row) >= 2
                || count_of(&["npeaks", "mzmin"], row) == 2
        })
    }

    fn plan(&self, table: &Table<'_>, _: &Wishes<'_>) -> Result<Plan> {
        // XCMS Online reports minutes, at least in some versions.
        let is_from_website = !table.all_named(&["featureidx", "updown"]).is_empty();
        Ok(Plan {
            software: Some("XCMS"),
            time_unit: (!is_from_website).then_some(TimeUnit::Seconds),
            names: NAMES,
            no_samples: class_counts(table),
            isotopomer_in: Some(isotopomer_in),
            ..Plan::default()
        })
    }

    /// CAMERA gives the ions of a molecule one group and one mass, and its isotopes one number.
    fn molecule_keys(&self, table: &Table<'_>) -> Vec<Option<String>> {
        let column = |name| table.usual(&[name], |_| true);
        let Some(group) = column("pcgroup") else {
            return keys_in(&["annotationnetworknumber"], table);
        };
        let adducts = column("adduct");
        let isotopes = column("isotopes");
        let of_ion = |row: Row<'_>| {
            let words: Vec<_> = row.cell(adducts?)?.split_whitespace().collect();
            // With more words, CAMERA has not decided between several molecules.
            let [_, mass] = words[..] else { return None };
            Some(format!("{} {mass}", row.text(group)))
        };
        let pattern_of = |row: Row<'_>| Some(row.cell(isotopes?)?.split_once(']')?.0.to_owned());

        let mut of_patterns = HashMap::default();
        for row in table.rows.iter().copied() {
            of_patterns.extend(pattern_of(row).zip(of_ion(row)));
        }
        let key_of = |row: Row<'_>| match pattern_of(row) {
            Some(pattern) => Some(of_patterns.get(&pattern).cloned().unwrap_or(pattern)),
            None => of_ion(row),
        };
        table.rows.iter().copied().map(key_of).collect()
    }
}

/// The `M+1` of `[12][M+1]+`.
fn isotopomer_in(cell: &str) -> Option<&str> {
    cell.split(['[', ']']).find(|part| part.starts_with("M+"))
}

/// After `npeaks`, a column for each class counts its samples that have the peak. Those counts
/// add up to no more than `npeaks` in most rows, which abundances hardly do.
fn class_counts(table: &Table<'_>) -> Vec<usize> {
    let Some(peaks) = table.usual(&["npeaks"], |_| true) else { return Vec::new() };
    let count_in = |row: &Row<'_>, column| row.text(column).parse::<u32>().ok();
    let mut left: Vec<_> = table.rows.iter().map(|row| count_in(row, peaks)).collect();
    let mut columns = Vec::new();
    for column in peaks + 1..table.header.len() {
        for (row, left) in table.rows.iter().zip(&mut left) {
            *left =
                left.zip(count_in(row, column)).and_then(|(left, count)| left.checked_sub(count));
        }
        if 2 * left.iter().flatten().count() <= left.len() {
            break;
        }
        columns.push(column);
    }
    columns
}
