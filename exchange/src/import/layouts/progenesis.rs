//! The compound measurements of Progenesis QI. Two rows above the header mark its blocks and conditions.

use mztab_io::Result;
use mztab_io::arrow::TimeUnit;
use mztab_io::grid::{Grid, Row, Table, letters};

use super::measures::{Measured, plan_for};
use super::{Layout, count_of, header_with_two_of};
use crate::import::guesses::may_be_sample;
use crate::import::plan::{Plan, Trait, Wishes};
use crate::import::roles::{Names, Role};

/// As their letters, the preferred first.
const BLOCKS: [&str; 3] = ["normalisedabundance", "normalizedabundance", "rawabundance"];
const TELLING: [&str; 4] =
    ["neutralmassda", "chromatographicpeakwidthmin", "accepteddescription", "acceptedcompoundid"];
const NAMES: &Names = &[
    (Role::Id, &["compound"]),
    (Role::Name, &["accepteddescription"]),
    (Role::Identifier, &["acceptedcompoundid"]),
    (Role::Uri, &["compoundlink"]),
    (Role::Fragments, &["fragmentationscore"]),
];

pub(super) struct Progenesis;

impl Layout for Progenesis {
    fn name(&self) -> &'static str {
        "progenesis"
    }

    fn title(&self) -> &'static str {
        "Progenesis QI"
    }

    fn recognise(&self, grid: &Grid) -> Option<usize> {
        let Some(marks) = grid.find_header(has_marks) else {
            return header_with_two_of(&TELLING, grid);
        };
        // The rows above the header are empty at the left.
        let mut below = (marks + 1..=marks + 2)
            .filter(|position| grid.row(*position).is_some_and(|row| row.cell(0).is_some()));
        below.next()
    }

    fn plan(&self, table: &Table<'_>, wishes: &Wishes<'_>) -> Result<Plan> {
        let mut plan = Plan::default();
        if let Some(position) = table.above.iter().position(|row| has_marks(*row)) {
            let conditions = table.above.get(position + 1).copied();
            plan = plan_for(
                table,
                &blocks(table.above[position], conditions, table),
                &BLOCKS,
                wishes,
            )?;
            if let Some(conditions) = conditions {
                let values = carried_on(conditions, table).into_iter().map(str::to_owned).collect();
                plan.traits.push(Trait { header: "Factor Value[Condition]".to_owned(), values });
            }
        }
        Ok(Plan {
            software: Some("Progenesis QI"),
            time_unit: Some(TimeUnit::Minutes),
            names: NAMES,
            ..plan
        })
    }
}

fn has_marks(row: Row<'_>) -> bool {
    row.cell(0).is_none() && count_of(&BLOCKS, row) > 0
}

/// A cell of these rows holds for all columns up to the next one that has text.
fn carried_on<'a>(row: Row<'a>, table: &Table<'_>) -> Vec<&'a str> {
    let mut latest = "";
    let mut texts = Vec::new();
    for column in table.columns() {
        latest = row.cell(column).unwrap_or(latest);
        texts.push(latest);
    }
    texts
}

/// The last block ends where the tags or the identifications start.
fn blocks<'a>(
    marks: Row<'a>,
    conditions: Option<Row<'_>>,
    table: &'a Table<'_>,
) -> Vec<Measured<'a>> {
    let mut columns = Vec::new();
    for (column, measure) in carried_on(marks, table).into_iter().enumerate() {
        if !BLOCKS.contains(&letters(measure).as_str()) {
            continue;
        }
        let is_tag = conditions.is_some_and(|row| row.text(column) == "Tags");
        if is_tag || table.letters[column].starts_with("accepted") || !may_be_sample(table, column)
        {
            break;
        }
        columns.push(Measured { column, sample: &table.header[column], measure });
    }
    columns
}
