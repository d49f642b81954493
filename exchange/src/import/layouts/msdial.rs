//! The alignment result of MS-DIAL 3, 4 and 5, for LC or GC. The rows above its header are a sample sheet.

use mztab_io::Result;
use mztab_io::arrow::TimeUnit;
use mztab_io::grid::{Grid, Row, Table, letters};

use super::{Layout, count_of, header_with_two_of};
use crate::import::guesses::samples_after;
use crate::import::plan::{Plan, Sample, Trait, Wishes};
use crate::import::roles::{Names, Role};

const TELLING: [&str; 5] =
    ["alignmentid", "averagertmin", "averagemz", "quantmass", "postcurationresult"];
const NAMES: &Names = &[
    (Role::MassToCharge, &["averagemz", "quantmass"]),
    (Role::Adduct, &["adducttype", "adductionname"]),
    (Role::TheoreticalMassToCharge, &["referencemz"]),
    (Role::Score, &["totalscore", "dotproduct"]),
    (Role::Fragments, &["msmsmatched", "dotproduct"]),
    (Role::SpectrumFile, &["spectrumreferencefilename"]),
];
/// What the rows above the header say, in their order and as a sample sheet names it.
const TRAITS: [(&str, &str); 4] = [
    ("class", "Factor Value[Class]"),
    ("filetype", "Characteristics[file type]"),
    ("injectionorder", "Characteristics[injection order]"),
    ("batchid", "Characteristics[batch]"),
];
/// These say what an annotation lacks.
const NAME_PREFIXES: [&str; 3] = ["w/o MS2:", "no MS2:", "low score:"];

pub(super) struct MsDial;

impl Layout for MsDial {
    fn name(&self) -> &'static str {
        "ms-dial"
    }

    fn title(&self) -> &'static str {
        "MS-DIAL"
    }

    fn recognise(&self, grid: &Grid) -> Option<usize> {
        header_with_two_of(&TELLING, grid)
    }

    fn plan(&self, table: &Table<'_>, _: &Wishes<'_>) -> Result<Plan> {
        let is_gas_chromatography = !table.all_named(&["quantmass", "eispectrum"]).is_empty();
        let mut plan = Plan {
            software: Some("MS-DIAL"),
            unit: unit_in_file_name(&table.grid.name),
            time_unit: Some(TimeUnit::Minutes),
            method: is_gas_chromatography.then_some("GC-MS label-free quantitation analysis"),
            names: NAMES,
            name_in: Some(name_in),
            ..Plan::default()
        };
        match table.above.iter().position(|row| count_of(&["class"], *row) > 0) {
            Some(first) => add_sheet(&table.above[first..], table, &mut plan),
            None => {
                plan.samples = samples_after(&["msmsspectrum", "eispectrum"], table);
                if let Some(samples) = &mut plan.samples {
                    let summaries = samples.split_off(samples.len() - count_of_summaries(samples));
                    plan.extras.extend(summaries.iter().map(|summary| summary.column));
                }
            }
        }
        Ok(plan)
    }
}

/// `rows` start with that of the classes. The means and deviations of the classes have `NA` there.
fn add_sheet(rows: &[Row<'_>], table: &Table<'_>, plan: &mut Plan) {
    let labels = rows[0].texts().position(|text| letters(text) == "class").unwrap_or(0);
    let mut samples = Vec::new();
    for column in labels + 1..table.header.len() {
        if rows.iter().take(2).any(|row| row.cell(column).is_some()) {
            samples.push(Sample::new(column, &table.header[column]));
        } else if rows[0].text(column) == "NA" {
            plan.extras.push(column);
        }
    }
    plan.samples = Some(samples);
    for (row, (_, usual_header)) in rows.iter().zip(TRAITS) {
        let label = letters(row.text(labels));
        let header =
            TRAITS.iter().find(|(own, _)| *own == label).map_or(usual_header, |(_, header)| header);
        plan.traits.push(Trait {
            header: header.to_owned(),
            values: row.texts().map(str::to_owned).collect(),
        });
    }
}

/// Without the rows above, the means and deviations show as the same names twice, at the end.
fn count_of_summaries(samples: &[Sample]) -> usize {
    let Some((last, before)) = samples.split_last() else { return 0 };
    let Some(distance) = before.iter().rev().position(|sample| sample.name == last.name) else {
        return 0;
    };
    let classes = distance + 1;
    let names_from_end = || samples.iter().rev().map(|sample| &sample.name);
    let is_repeated =
        names_from_end().take(classes).eq(names_from_end().skip(classes).take(classes));
    if is_repeated && 2 * classes < samples.len() { 2 * classes } else { 0 }
}

/// MS-DIAL names its files `Area_…` and `Height_…`, and says it nowhere else.
fn unit_in_file_name(path: &str) -> Option<String> {
    let (first_word, _) = path.rsplit(['/', '\\']).next()?.split_once('_')?;
    ["Area", "Height"].contains(&first_word).then(|| format!("peak {}", first_word.to_lowercase()))
}

/// A lipid is `sum|species`: one molecule at two levels of detail, not two candidates.
fn name_in(cell: &str) -> &str {
    let name = NAME_PREFIXES.iter().find_map(|prefix| cell.strip_prefix(prefix)).unwrap_or(cell);
    name.rsplit('|').next().unwrap_or(name).trim()
}
