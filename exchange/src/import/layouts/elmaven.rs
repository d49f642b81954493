//! The group summary of El-MAVEN. Which measure its abundances are is not stated.

use mztab_io::Result;
use mztab_io::arrow::TimeUnit;
use mztab_io::grid::{Grid, Table};

use super::{Layout, header_with_two_of};
use crate::import::guesses::samples_after;
use crate::import::plan::{Plan, Wishes};
use crate::import::roles::{Names, Role};

const TELLING: [&str; 5] = ["medmz", "medrt", "metagroupid", "goodpeakcount", "maxquality"];
const LAST_COLUMNS: [&str; 6] =
    ["medrt", "maxquality", "formula", "expectedrtdiff", "ppmdiff", "parent"];
const NAMES: &Names = &[
    (Role::Id, &["groupid"]),
    (Role::MassToCharge, &["medmz"]),
    (Role::Time, &["medrt"]),
    (Role::Name, &["compound"]),
    (Role::Adduct, &["adductname"]),
    (Role::Isotopomer, &["isotopelabel"]),
];
const UNLABELLED: &str = "C12 PARENT";

pub(super) struct ElMaven;

impl Layout for ElMaven {
    fn name(&self) -> &'static str {
        "el-maven"
    }

    fn title(&self) -> &'static str {
        "El-MAVEN"
    }

    fn recognise(&self, grid: &Grid) -> Option<usize> {
        header_with_two_of(&TELLING, grid)
    }

    fn plan(&self, table: &Table<'_>, _: &Wishes<'_>) -> Result<Plan> {
        Ok(Plan {
            software: Some("El-MAVEN"),
            time_unit: Some(TimeUnit::Minutes),
            names: NAMES,
            samples: samples_after(&LAST_COLUMNS, table),
            no_samples: table.all_named(&LAST_COLUMNS),
            isotopomer_in: Some(|label| (label != UNLABELLED).then_some(label)),
            ..Plan::default()
        })
    }

    /// Isotopologues follow their unlabelled form. `metaGroupId` is 0 throughout in some versions.
    fn molecule_keys(&self, table: &Table<'_>) -> Vec<Option<String>> {
        let Some(labels) = table.usual(&["isotopelabel"], |_| true) else { return Vec::new() };
        let mut keys = Vec::new();
        let mut parent = None;
        for (position, label) in table.cells(labels).enumerate() {
            match label {
                Some(UNLABELLED) => parent = Some(position),
                Some(_) => {}
                None => parent = None,
            }
            keys.push(parent.map(|position| position.to_string()));
        }
        keys
    }
}
