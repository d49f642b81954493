//! A table of no program's: features in rows, and samples in columns.

use mztab_io::Result;
use mztab_io::grid::{Grid, Table};

use super::Layout;
use super::measures::{by_suffix, plan_for};
use crate::import::guesses::Descriptive;
use crate::import::plan::{Plan, Wishes};
use crate::import::roles::names_mass_to_charge;

const SUFFIXES: [&str; 4] = [" peak area", ":area", " peak height", ":height"];

pub(super) struct Plain;

impl Layout for Plain {
    fn name(&self) -> &'static str {
        "plain"
    }

    fn title(&self) -> &'static str {
        "a plain table"
    }

    fn recognise(&self, grid: &Grid) -> Option<usize> {
        Some(header_in(grid))
    }

    fn plan(&self, table: &Table<'_>, wishes: &Wishes<'_>) -> Result<Plan> {
        let suffixes: Vec<_> = wishes.sample_suffix.into_iter().chain(SUFFIXES).collect();
        let mut columns = by_suffix(table, &suffixes);
        columns.retain(|column| Descriptive::of(column.sample) != Descriptive::Wholly);
        if columns.is_empty() {
            return Ok(Plan::default());
        }
        plan_for(table, &columns, &["peakarea", "area", "peakheight", "height"], wishes)
    }
}

/// Rows as wide as the header may stand above it, but they name no m/z.
pub(super) fn header_in(grid: &Grid) -> usize {
    let with_mass_to_charge = grid.find_header(|row| row.texts().any(names_mass_to_charge));
    grid.first_full_row().max(with_mass_to_charge.unwrap_or(0))
}
