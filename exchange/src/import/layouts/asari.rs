//! The feature table of asari.

use mztab_io::Result;
use mztab_io::arrow::TimeUnit;
use mztab_io::grid::{Grid, Table};

use super::{Layout, header_with_two_of};
use crate::import::plan::{Plan, Wishes};
use crate::import::roles::{Names, Role};

const OWN_COLUMNS: [&str; 10] = [
    "idnumber",
    "rtime",
    "rtimeleftbase",
    "rtimerightbase",
    "parentmasstrackid",
    "peakarea",
    "cselectivity",
    "goodnessfitting",
    "snr",
    "detectioncounts",
];
const TELLING: [&str; 5] =
    ["idnumber", "rtime", "rtimeleftbase", "parentmasstrackid", "cselectivity"];
const NAMES: &Names = &[
    (Role::Id, &["idnumber"]),
    (Role::Start, &["rtimeleftbase"]),
    (Role::End, &["rtimerightbase"]),
];

pub(super) struct Asari;

impl Layout for Asari {
    fn name(&self) -> &'static str {
        "asari"
    }

    fn title(&self) -> &'static str {
        "asari"
    }

    fn recognise(&self, grid: &Grid) -> Option<usize> {
        header_with_two_of(&TELLING, grid)
    }

    fn plan(&self, table: &Table<'_>, _: &Wishes<'_>) -> Result<Plan> {
        Ok(Plan {
            software: Some("asari"),
            unit: Some("peak area".to_owned()),
            time_unit: Some(TimeUnit::Seconds),
            names: NAMES,
            no_samples: table.all_named(&OWN_COLUMNS),
            ..Plan::default()
        })
    }
}
