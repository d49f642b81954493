//! The plots of what the rows say: elution, reliability, scores and charges.

use std::ops::Range;

use mztab_io::MetadataLines;
use mztab_model::spec::{Field, Kind, Table};
use mztab_model::v1_0::fields::psm;
use mztab_model::v2_1::fields::metadata as key;
use mztab_model::{ColumnUnit, Parameter};
use mztab_validate::reliability::scale_of;
use plotters::style::{Color, RGBColor};

use crate::axis::{Axis, Ticks, extent};
use crate::drawing::{COLOUR_OF_THE_REST, COLOURS, Legend, Mark, Plot, bar_at};
use crate::measures::{Measures, Sample, TableMeasures, Tally};
use crate::text::clipped;

const BINS: usize = 40;
const HIGHEST_COLOURED_CHARGE: u64 = 6;

pub(crate) fn row_plots(measures: &Measures) -> Vec<Plot> {
    let lines = &measures.metadata;
    let mut plots = Vec::new();
    if let Some(table) = measures.richest(|table| table.points.seen) {
        plots.push(elution(table, lines));
    }
    let is_rated =
        |table: &&TableMeasures| table.reliabilities.counts.keys().any(|level| level != "null");
    if let Some(table) = measures.tables.iter().find(is_rated) {
        plots.push(reliabilities(table, lines));
    }
    if lines.version().is_mztab_m() {
        return plots;
    }
    if let Some(table) = measures.richest(|table| table.scores.seen) {
        plots.push(scores(table, lines));
    }
    if let Some(table) = measures.richest(|table| table.charges.total()) {
        plots.push(categories("Charges", "charge", &table.charges, table));
    }
    plots
}

/// Says that `count` of the table's rows have what is plotted.
fn rows_note(table: &TableMeasures, count: u64) -> String {
    let prefix = table.spec.prefix;
    if count == table.rows {
        format!("{count} {prefix} rows.")
    } else {
        format!("{count} of {} {prefix} rows.", table.rows)
    }
}

fn sample_note<T>(table: &TableMeasures, sample: &Sample<T>) -> String {
    let rows = rows_note(table, sample.seen);
    let drawn = sample.items.len() as u64;
    if drawn < sample.seen { format!("A sample of {drawn} among {rows}") } else { rows }
}

fn elution(table: &TableMeasures, lines: &MetadataLines) -> Plot {
    let points = &table.points.items;
    let mut marks = Vec::new();
    for point in points {
        marks.push(Mark::Dot {
            x: point.time,
            y: point.mass_to_charge,
            colour: colour_of_charge(point.charge).mix(0.6),
        });
    }
    let mut legend = Legend { title: "charge".to_owned(), entries: Vec::new() };
    for charge in (1..=HIGHEST_COLOURED_CHARGE).map(Some).chain([None]) {
        let colour = colour_of_charge(charge);
        if points.iter().any(|point| colour_of_charge(point.charge) == colour) {
            let name = charge.map_or("other or unknown".to_owned(), |charge| charge.to_string());
            legend.entries.push((name, colour));
        }
    }
    let time_title = format!("retention time ({})", unit_of_times(table.spec, lines));
    Plot {
        title: "m/z against retention time".to_owned(),
        note: sample_note(table, &table.points),
        x: Axis::over(time_title, points.iter().map(|point| point.time), Ticks::Numbers),
        y: Axis::over("m/z", points.iter().map(|point| point.mass_to_charge), Ticks::Numbers),
        marks,
        legend,
    }
}

fn colour_of_charge(charge: Option<u64>) -> RGBColor {
    match charge {
        Some(charge @ 1..=HIGHEST_COLOURED_CHARGE) => COLOURS[charge as usize - 1],
        _ => COLOUR_OF_THE_REST,
    }
}

fn unit_of_times(table: &Table, lines: &MetadataLines) -> String {
    let is_of_table =
        |field: &Field| field.kind == Kind::ColumnUnit && field.target == Some(table.prefix);
    for entry in lines.entries() {
        if entry.field().is_some_and(is_of_table)
            && let Ok(stated) = entry.value().parse::<ColumnUnit>()
            && stated.column_name == psm::RETENTION_TIME
        {
            return clipped(&stated.unit.name, 20);
        }
    }
    "s".to_owned()
}

/// Each bar has its place on the axis, and its number of rows.
fn bar_plot(title: &str, note: String, x: Axis, bars: Vec<(Range<f64>, u64)>) -> Plot {
    let highest = bars.iter().map(|(_, count)| *count).max().unwrap_or(0);
    let y = Axis::over("rows", [0.0, highest as f64], Ticks::Counts);
    let mut marks = Vec::new();
    for (x, count) in bars {
        if count > 0 {
            marks.push(Mark::Bar { x, y: 0.0..count as f64, colour: COLOURS[0].into() });
        }
    }
    Plot { title: title.to_owned(), note, x, y, marks, legend: Legend::default() }
}

fn reliabilities(table: &TableMeasures, lines: &MetadataLines) -> Plot {
    let tally = &table.reliabilities;
    let mut plot = categories("Identification reliability", "reliability level", tally, table);
    let Some(scale) = scale_of(table.spec.prefix, lines) else {
        if let Some(named) = lines.of(&[key::SMALL_MOLECULE_IDENTIFICATION_RELIABILITY]).next() {
            plot.note += &format!(" The levels are of the scale {}.", clipped(named.value(), 100));
        }
        return plot;
    };
    for (level, meaning) in scale {
        plot.note += &format!(" {level}: {meaning}.");
    }
    let is_foreign = |level: &String| level != "null" && scale.iter().all(|(own, _)| own != level);
    if tally.counts.keys().any(is_foreign) {
        plot.note += " The other levels are not of this scale.";
    }
    plot
}

fn categories(title: &str, axis_title: &str, tally: &Tally, table: &TableMeasures) -> Plot {
    let mut counts: Vec<_> = tally.counts.iter().collect();
    // Levels such as `2a` go by their number, and words come last.
    counts.sort_by_key(|(name, _)| {
        let number = name.trim_end_matches(char::is_alphabetic).parse::<u64>().ok();
        (number.is_none(), number)
    });
    let mut names = Vec::new();
    let mut bars = Vec::new();
    for (position, (name, count)) in counts.into_iter().enumerate() {
        names.push(name.as_str());
        bars.push((bar_at(position), *count));
    }
    bar_plot(title, rows_note(table, tally.total()), Axis::named(axis_title, names), bars)
}

fn scores(table: &TableMeasures, lines: &MetadataLines) -> Plot {
    let scores = &table.scores.items;
    let Range { start: low, end: high } = extent(scores.iter().copied());
    let width = (high - low) / BINS as f64;
    let mut counts = [0; BINS];
    for score in scores {
        let bin = ((score - low) / width) as usize;
        counts[bin.min(BINS - 1)] += 1;
    }
    let mut bars = Vec::new();
    for (bin, count) in counts.into_iter().enumerate() {
        let start = low + bin as f64 * width;
        bars.push((start..start + 0.9 * width, count));
    }
    let name = name_of_score(table, lines).unwrap_or_else(|| "score".to_owned());
    let x = Axis::over(name, [low, high], Ticks::Numbers);
    bar_plot("Scores", sample_note(table, &table.scores), x, bars)
}

fn name_of_score(table: &TableMeasures, lines: &MetadataLines) -> Option<String> {
    let term: Parameter = lines.get(table.score_key.as_ref()?)?.parse().ok()?;
    Some(clipped(&term.name, 44))
}
