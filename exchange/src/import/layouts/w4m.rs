//! The data matrix of Workflow4Metabolomics. It has ids and samples only; all else is in two further files.

use mztab_io::Result;
use mztab_io::grid::{Grid, Table, letters};

use super::{Layout, xcms};
use crate::import::plan::{Plan, Wishes};
use crate::import::roles::Role;

const MATRIX: &str = "datamatrix";

pub(super) struct Workflow4Metabolomics;

impl Layout for Workflow4Metabolomics {
    fn name(&self) -> &'static str {
        "w4m"
    }

    fn title(&self) -> &'static str {
        "Workflow4Metabolomics"
    }

    fn recognise(&self, grid: &Grid) -> Option<usize> {
        let file_name = grid.name.rsplit(['/', '\\']).next().unwrap_or_default();
        let corner = grid.row(0)?.text(0);
        (letters(corner) == MATRIX || letters(file_name).contains(MATRIX)).then_some(0)
    }

    /// Its tools may have converted the times to minutes, so their unit is left open.
    fn plan(&self, _: &Table<'_>, _: &Wishes<'_>) -> Result<Plan> {
        Ok(Plan {
            software: Some("Workflow4Metabolomics"),
            roles: vec![(Role::Id, 0)],
            ..Plan::default()
        })
    }

    fn molecule_keys(&self, table: &Table<'_>) -> Vec<Option<String>> {
        xcms::Xcms.molecule_keys(table)
    }
}
