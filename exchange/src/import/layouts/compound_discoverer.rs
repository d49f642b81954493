//! The compounds table of Compound Discoverer, with or without related tables nested in it.

use mztab_io::Result;
use mztab_io::arrow::TimeUnit;
use mztab_io::grid::{Grid, Row, Table, letters};

use super::measures::{Measured, plan_for};
use super::{Layout, Reshaped, count_of};
use crate::import::plan::{Plan, Wishes};
use crate::import::roles::{Names, Role};

/// As their letters, the preferred first.
const AREAS: [&str; 3] = ["area", "normarea", "grouparea"];
const NAMES: &Names = &[
    (Role::Adduct, &["referenceion"]),
    (Role::Score, &["mzcloudbestmatch", "mzvaultbestmatch"]),
    (Role::Fragments, &["mzcloudbestmatch", "mzvaultbestmatch"]),
];

pub(super) struct CompoundDiscoverer;

impl Layout for CompoundDiscoverer {
    fn name(&self) -> &'static str {
        "compound-discoverer"
    }

    fn title(&self) -> &'static str {
        "Compound Discoverer"
    }

    fn recognise(&self, grid: &Grid) -> Option<usize> {
        let has_area = |name: &str| {
            measured(0, name)
                .is_some_and(|column| AREAS.contains(&letters(column.measure).as_str()))
        };
        grid.find_header(|row| {
            row.texts().any(has_area) || count_of(&["calcmw", "areamax", "referenceion"], row) >= 2
        })
    }

    /// Nested rows are shifted to the right, so only a compound has a truth value under `Checked`.
    fn reshape(&self, grid: &Grid, header: usize) -> Result<Option<Reshaped>> {
        let Some(names) = grid.row(header) else { return Ok(None) };
        let Some(checked) = names.texts().position(|name| name == "Checked") else {
            return Ok(None);
        };
        let is_compound = |row: &Row<'_>| {
            ["true", "false", "0", "1"].contains(&letters(row.text(checked)).as_str())
        };
        let is_nested_header =
            |row: Row<'_>| row.text(0).is_empty() && count_of(&["checked", "tags"], row) > 0;
        if !grid.rows().skip(header + 1).any(is_nested_header) {
            return Ok(None);
        }
        let mut compounds = grid.successor();
        for row in [names].into_iter().chain(grid.rows().skip(header + 1).filter(is_compound)) {
            compounds.push_row(row.texts(), row.place)?;
        }
        compounds
            .warnings
            .push("the related tables that are nested under the compounds are left out".to_owned());
        Ok(Some(Reshaped { grid: compounds, header: 0 }))
    }

    fn plan(&self, table: &Table<'_>, wishes: &Wishes<'_>) -> Result<Plan> {
        let columns: Vec<_> =
            table.columns().filter_map(|column| measured(column, &table.header[column])).collect();
        let plan = plan_for(table, &columns, &AREAS, wishes)?;
        Ok(Plan {
            software: Some("Compound Discoverer"),
            time_unit: Some(TimeUnit::Minutes),
            names: NAMES,
            ..plan
        })
    }
}

/// Reads `Area: liver.raw (F54)` and `Group Area: treated`.
fn measured(column: usize, header: &str) -> Option<Measured<'_>> {
    let (measure, rest) = header.split_once(": ")?;
    let is_file_number =
        |text: &str| text.strip_suffix(')').is_some_and(|digits| digits.parse::<u32>().is_ok());
    match rest.rsplit_once(" (F") {
        Some((sample, number)) if is_file_number(number) => {
            Some(Measured { column, sample, measure })
        }
        _ => AREAS.contains(&letters(measure).as_str()).then_some(Measured {
            column,
            sample: rest,
            measure,
        }),
    }
}
