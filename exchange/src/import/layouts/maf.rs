//! The metabolite assignment file of MetaboLights. It states neither its software nor its units.

use mztab_io::Result;
use mztab_io::grid::{Grid, Table};

use super::{Layout, header_with_two_of};
use crate::import::guesses::samples_after;
use crate::import::plan::{Plan, Wishes};
use crate::import::roles::{Names, Role};

const TELLING: [&str; 4] =
    ["metaboliteidentification", "smallmoleculeabundancesub", "searchenginescore", "taxid"];
const LAST_COLUMNS: [&str; 7] = [
    "metaboliteidentification",
    "taxid",
    "databaseversion",
    "searchenginescore",
    "smallmoleculeabundancesub",
    "smallmoleculeabundancestdevsub",
    "smallmoleculeabundancestderrorsub",
];
const NAMES: &Names = &[
    (Role::Adduct, &["modifications"]),
    (Role::Score, &["searchenginescore"]),
    (Role::Fragments, &["fragmentation"]),
];

pub(super) struct Maf;

impl Layout for Maf {
    fn name(&self) -> &'static str {
        "maf"
    }

    fn title(&self) -> &'static str {
        "MetaboLights MAF"
    }

    fn recognise(&self, grid: &Grid) -> Option<usize> {
        header_with_two_of(&TELLING, grid)
    }

    fn plan(&self, table: &Table<'_>, _: &Wishes<'_>) -> Result<Plan> {
        Ok(Plan {
            names: NAMES,
            samples: samples_after(&LAST_COLUMNS, table),
            no_samples: table.all_named(&LAST_COLUMNS),
            ..Plan::default()
        })
    }
}
