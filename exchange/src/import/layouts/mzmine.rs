//! MZmine's legacy quantification table, and the modular one of version 3 and later.

use mztab_io::Result;
use mztab_io::arrow::TimeUnit;
use mztab_io::grid::{Grid, Table};

use super::measures::{Measured, by_suffix, plan_for};
use super::{Layout, count_of, keys_in};
use crate::import::plan::{Plan, Wishes};
use crate::import::roles::{Names, Role};

const MODULAR_LEAD: &str = "datafile:";
const LEGACY_SUFFIXES: [&str; 14] = [
    " Peak area",
    " Peak height",
    " Peak status",
    " Peak m/z",
    " Peak RT",
    " Peak RT start",
    " Peak RT end",
    " Peak duration time",
    " Peak charge",
    " Peak # data points",
    " Peak FWHM",
    " Peak tailing factor",
    " Peak asymmetry factor",
    " Peak name",
];
const NAMES: &Names = &[
    (Role::Start, &["rtrangemin"]),
    (Role::End, &["rtrangemax"]),
    (
        Role::Name,
        &[
            "spectraldbmatchescompoundname",
            "compounddbidentitycompoundname",
            "lipidannotationslipidannotations",
            "rowidentitymainid",
            "rowidentity",
        ],
    ),
    (
        Role::Formula,
        &[
            "spectraldbmatchesmolformula",
            "compounddbidentitymolformula",
            "lipidannotationsmolformula",
        ],
    ),
    (Role::Smiles, &["spectraldbmatchessmiles", "compounddbidentitysmiles"]),
    (Role::Inchi, &["spectraldbmatchesinchi", "compounddbidentityinchi"]),
    (Role::Identifier, &["spectraldbmatchesinchikey", "compounddbidentityinchikey"]),
    (
        Role::Adduct,
        &[
            "spectraldbmatchesionadduct",
            "compounddbidentityionadduct",
            "ionidentitiesionidentities",
            "bestion",
        ],
    ),
    (
        Role::TheoreticalMassToCharge,
        &["spectraldbmatchesprecursormz", "compounddbidentityprecursormz"],
    ),
    (Role::Score, &["spectraldbmatchescosinescore", "spectraldbmatchessimilarityscore"]),
    (Role::Fragments, &["spectraldbmatchescompoundname"]),
];

pub(super) struct Mzmine;

impl Layout for Mzmine {
    fn name(&self) -> &'static str {
        "mzmine"
    }

    fn title(&self) -> &'static str {
        "MZmine"
    }

    fn recognise(&self, grid: &Grid) -> Option<usize> {
        grid.find_header(|row| {
            count_of(&["rowid", "rowmz", "rowretentiontime"], row) >= 2
                || row.texts().any(|name| name.starts_with(MODULAR_LEAD))
        })
    }

    fn plan(&self, table: &Table<'_>, wishes: &Wishes<'_>) -> Result<Plan> {
        let mut columns = by_suffix(table, &LEGACY_SUFFIXES);
        for (column, header) in table.header.iter().enumerate() {
            if let Some((sample, measure)) =
                header.strip_prefix(MODULAR_LEAD).and_then(|rest| rest.split_once(':'))
            {
                columns.push(Measured { column, sample, measure });
            }
        }
        let plan =
            plan_for(table, &columns, &["peakarea", "area", "peakheight", "height"], wishes)?;
        let no_samples = table.all_named(&["area", "height"]);
        Ok(Plan {
            software: Some("MZmine"),
            time_unit: Some(TimeUnit::Minutes),
            names: NAMES,
            no_samples,
            ..plan
        })
    }

    fn molecule_keys(&self, table: &Table<'_>) -> Vec<Option<String>> {
        keys_in(&["annotationnetworknumber", "ionidentitiesiinid"], table)
    }
}
