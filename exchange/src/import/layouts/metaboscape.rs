//! MetaboScape's export for GNPS, and its bucket table. The unit of `RT` varies, and is not stated.

use mztab_io::Result;
use mztab_io::grid::{Grid, Row, Table};

use super::{Layout, count_of};
use crate::import::guesses::samples_after;
use crate::import::plan::{Plan, Wishes};
use crate::import::roles::{Names, Role};

const TELLING: [&str; 3] = ["mzmeas", "bucketlabel", "namemetaboscape"];
const LAST_COLUMNS: [&str; 13] = [
    "sharedname",
    "pepmass",
    "mzmeas",
    "mmeas",
    "ccs",
    "sigmascore",
    "molecularformula",
    "formula",
    "adduct",
    "cas",
    "maxintensity",
    "boxplot",
    "include",
];
const NAMES: &Names = &[
    (Role::Id, &["featureid", "bucketlabel"]),
    (Role::MassToCharge, &["pepmass", "mzmeas"]),
    (Role::Name, &["namemetaboscape", "name"]),
    (Role::Adduct, &["adduct", "ions"]),
];

pub(super) struct MetaboScape;

impl Layout for MetaboScape {
    fn name(&self) -> &'static str {
        "metaboscape"
    }

    fn title(&self) -> &'static str {
        "MetaboScape"
    }

    fn recognise(&self, grid: &Grid) -> Option<usize> {
        // Other tables that are made from MGF files have a `PEPMASS` too.
        let has_feature_id = |row: Row<'_>| count_of(&["pepmass", "featureid"], row) == 2;
        grid.find_header(|row| count_of(&TELLING, row) > 0 || has_feature_id(row))
    }

    fn plan(&self, table: &Table<'_>, _: &Wishes<'_>) -> Result<Plan> {
        Ok(Plan {
            software: Some("MetaboScape"),
            names: NAMES,
            samples: samples_after(&LAST_COLUMNS, table),
            no_samples: table.all_named(&LAST_COLUMNS),
            ..Plan::default()
        })
    }
}
