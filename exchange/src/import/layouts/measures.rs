//! For layouts that have several columns for each sample, such as its area and its height.

use mztab_io::grid::{Table, letters};
use mztab_io::wording::{listed, quoted};
use mztab_io::{Result, Setting};

use crate::import::plan::{Plan, Sample, Wishes};

/// One measure of one sample.
pub(super) struct Measured<'a> {
    pub(super) column: usize,
    pub(super) sample: &'a str,
    pub(super) measure: &'a str,
}

/// A plan whose abundances are of one measure: that which the user wishes, or the first of
/// `preferred`, which are given as their letters. Areas and heights are never mixed.
pub(super) fn plan_for(
    table: &Table<'_>,
    columns: &[Measured<'_>],
    preferred: &[&str],
    wishes: &Wishes<'_>,
) -> Result<Plan> {
    let mut measures: Vec<&str> = columns.iter().map(|column| column.measure).collect();
    measures.sort_unstable();
    measures.dedup();
    let called = |name: &str| measures.iter().find(|measure| letters(measure) == name);
    let chosen = match wishes.measure() {
        Some(wish) => {
            let like = || measures.iter().find(|measure| letters(measure).contains(&letters(wish)));
            let Some(measure) = called(&letters(wish)).or_else(like) else {
                let all = listed(measures.iter().map(|measure| quoted(measure)));
                let message = format!("the samples have no {}; they have {all}", quoted(wish));
                return Err(table.error(message).mended_by(Setting::Abundance));
            };
            measure
        }
        None => match preferred.iter().find_map(|name| called(name)) {
            Some(measure) => measure,
            None => return Ok(Plan::default()),
        },
    };

    let mut plan = Plan { unit: Some(unit_of(chosen)), has_measures: true, ..Plan::default() };
    let mut samples = Vec::new();
    for Measured { column, sample, measure } in columns {
        if letters(measure) == letters(chosen) {
            samples.push(Sample::new(*column, sample));
        } else {
            plan.extras.push(*column);
        }
    }
    plan.samples = Some(samples);
    Ok(plan)
}

fn unit_of(measure: &str) -> String {
    match letters(measure).as_str() {
        "area" | "totalarea" | "grouparea" => "peak area".to_owned(),
        "normarea" => "normalised peak area".to_owned(),
        "height" => "peak height".to_owned(),
        _ => measure.trim_matches([' ', ':', '_', '.']).to_lowercase(),
    }
}

/// The columns whose names end in one of these, in any case.
pub(super) fn by_suffix<'a>(table: &'a Table<'_>, suffixes: &[&'a str]) -> Vec<Measured<'a>> {
    let mut columns = Vec::new();
    for (column, header) in table.header.iter().enumerate() {
        let split = |suffix: &&'a str| {
            let (sample, end) = header.split_at_checked(header.len().checked_sub(suffix.len())?)?;
            (end.eq_ignore_ascii_case(suffix) && !sample.is_empty()).then_some(Measured {
                column,
                sample,
                measure: suffix,
            })
        };
        columns.extend(suffixes.iter().find_map(split));
    }
    columns
}
