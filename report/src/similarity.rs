//! The plot of how alike the assays are: their first two principal components.

use mztab_io::design::Design;
use mztab_io::wording::counted;
use plotters::style::Color;

use crate::axis::{Axis, Ticks, extent};
use crate::colouring::Colouring;
use crate::components::{Component, first_two};
use crate::drawing::{ASSAYS_DRAWN, Mark, Plot};
use crate::measures::TableMeasures;
use crate::text::{CHARACTERS_PER_NAME, clipped, label_of_assay, told_apart};

const LEAST_ASSAYS: usize = 3;
const FACTORS_DRAWN: usize = 3;
const ASSAYS_NAMED: usize = 6;

/// One for each of the first factors, or one without colours.
pub(crate) fn similarity_plots(table: &TableMeasures, design: &Design) -> Vec<Plot> {
    let places = places_with_values(table);
    let mut rows = filled_rows(table, &places);
    if places.len() < LEAST_ASSAYS || rows.len() < 2 {
        return Vec::new();
    }
    let is_positive = extent(rows.iter().flatten().copied()).start > 0.0;
    if is_positive {
        for value in rows.iter_mut().flatten() {
            *value = value.log2();
        }
    }
    let note = format!(
        "Each dot is an assay, and the outermost are named. From {} of {}, centred. A gap is filled with its row's least value.",
        if is_positive { "the logarithms" } else { "the values" },
        counted(rows.len() as u64, &format!("{} row", table.spec.prefix)),
    );
    let Some([first, second]) = first_two(rows) else { return Vec::new() };

    let label_of = |place: &usize| label_of_assay(table.profiles.assays[*place], design);
    let labels: Vec<String> = places.iter().map(label_of).collect();
    let mut factors: Vec<_> = design.factors.iter().take(FACTORS_DRAWN).map(Some).collect();
    if factors.is_empty() {
        factors.push(None);
    }
    let mut plots = Vec::new();
    for factor in factors {
        let mut colouring = Colouring::by(factor, design);
        let mut marks = Vec::new();
        for (column, place) in places.iter().enumerate() {
            let colour = colouring.of_assay(table.profiles.assays[*place]).mix(0.85);
            marks.push(Mark::Dot { x: first.scores[column], y: second.scores[column], colour });
        }
        marks.extend(names_of_outermost(&labels, &first, &second));
        let mut title = "Principal components".to_owned();
        if let Some(factor) = factor {
            title += &format!(", by {}", clipped(&factor.name.replace('_', " "), 30));
        }
        let x = axis_of(&first, 1);
        let y = axis_of(&second, 2);
        plots.push(Plot { title, note: note.clone(), x, y, marks, legend: colouring.legend() });
    }
    plots
}

fn names_of_outermost(labels: &[String], first: &Component, second: &Component) -> Vec<Mark> {
    // As the plot shows it, whose axes each span their scores.
    let spans = [first, second].map(|component| {
        let range = extent(component.scores.iter().copied());
        (range.end - range.start).max(f64::MIN_POSITIVE)
    });
    let distance = |column: &usize| {
        (first.scores[*column] / spans[0]).hypot(second.scores[*column] / spans[1])
    };
    let mut columns: Vec<usize> = (0..labels.len()).collect();
    columns.sort_by(|one, other| distance(other).total_cmp(&distance(one)));
    let names = told_apart(&Vec::from_iter(labels.iter().map(String::as_str)), CHARACTERS_PER_NAME);
    let mut marks = Vec::new();
    for column in columns.into_iter().take(ASSAYS_NAMED) {
        let text = names[column].clone();
        marks.push(Mark::Name { x: first.scores[column], y: second.scores[column], text });
    }
    marks
}

fn axis_of(component: &Component, number: usize) -> Axis {
    let title = format!("PC{number} ({:.0} % of the variance)", 100.0 * component.share);
    Axis::over(title, component.scores.iter().copied(), Ticks::Numbers)
}

/// The places, in a profile, of the assays that are drawn.
fn places_with_values(table: &TableMeasures) -> Vec<usize> {
    let rows = &table.profiles.rows.items;
    let all = 0..table.profiles.assays.len();
    let places: Vec<_> = all.filter(|place| rows.iter().any(|row| row[*place].is_some())).collect();
    let step = places.len().div_ceil(ASSAYS_DRAWN).max(1);
    places.into_iter().step_by(step).collect()
}

/// The rows that have a value for at least half of those assays.
fn filled_rows(table: &TableMeasures, places: &[usize]) -> Vec<Vec<f64>> {
    let mut rows = Vec::new();
    for row in &table.profiles.rows.items {
        let present = || places.iter().filter_map(|place| row[*place]);
        if 2 * present().count() >= places.len() {
            let least = extent(present()).start;
            rows.push(places.iter().map(|place| row[*place].unwrap_or(least)).collect());
        }
    }
    rows
}
