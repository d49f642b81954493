//! The plot of how much the assays of each study variable differ from one another.

use std::collections::BTreeMap;

use mztab_io::design::{Design, Factor};

use crate::axis::{Axis, Ticks};
use crate::boxes::{EXPLANATION, Quantiles};
use crate::drawing::{COLOURS, Legend, Plot};
use crate::measures::{Profiles, TableMeasures};

const VARIABLES_DRAWN: usize = 48;

/// A level of a factor, and the places of its assays in a profile.
struct Variable<'a> {
    name: &'a str,
    places: Vec<usize>,
}

/// `None` unless some study variable has several assays.
pub(crate) fn variation_plot(table: &TableMeasures, design: &Design) -> Option<Plot> {
    let profiles = &table.profiles;
    let variables = design.factors.iter().flat_map(|factor| variables_of(factor, design, profiles));
    let mut names = Vec::new();
    let mut boxes = Vec::new();
    for Variable { name, places } in variables.take(VARIABLES_DRAWN) {
        let of_row = |row: &Vec<Option<f64>>| {
            let values: Vec<_> = places.iter().filter_map(|place| row[*place]).collect();
            coefficient_of_variation(&values)
        };
        if let Some(quantiles) =
            Quantiles::of(profiles.rows.items.iter().filter_map(of_row).collect())
        {
            names.push(name);
            boxes.push(quantiles);
        }
    }
    let highest = boxes.iter().map(|quantiles| quantiles.high).reduce(f64::max)?;
    let mut marks = Vec::new();
    for (position, quantiles) in boxes.iter().enumerate() {
        marks.extend(quantiles.marks(position, boxes.len(), COLOURS[0]));
    }
    Some(Plot {
        title: "Variation within each study variable".to_owned(),
        note: format!("{EXPLANATION} of the {} rows, without zeros.", table.spec.prefix),
        x: Axis::named("study variable", names),
        y: Axis::over("coefficient of variation (%)", [0.0, highest], Ticks::Numbers),
        marks,
        legend: Legend::default(),
    })
}

/// Those with several assays, in the order of their first.
fn variables_of<'a>(factor: &'a Factor, design: &Design, profiles: &Profiles) -> Vec<Variable<'a>> {
    let mut variables = Vec::<Variable<'_>>::new();
    let mut positions = BTreeMap::new();
    for (place, id) in profiles.assays.iter().enumerate() {
        let levels = design.position(*id).and_then(|position| factor.levels[position].as_deref());
        for name in levels.into_iter().flat_map(|levels| levels.split('|')) {
            let position = *positions.entry(name).or_insert(variables.len());
            if position == variables.len() {
                variables.push(Variable { name, places: Vec::new() });
            }
            variables[position].places.push(place);
        }
    }
    variables.retain(|variable| variable.places.len() > 1);
    variables
}

/// In percent. It means nothing for one value, or for values that may be negative.
fn coefficient_of_variation(values: &[f64]) -> Option<f64> {
    if values.len() < 2 || values.iter().any(|value| *value < 0.0) {
        return None;
    }
    let count = values.len() as f64;
    let mean = values.iter().sum::<f64>() / count;
    let squares: f64 = values.iter().map(|value| (value / mean - 1.0).powi(2)).sum();
    Some(100.0 * (squares / (count - 1.0)).sqrt()).filter(|percent| percent.is_finite())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_is_the_standard_deviation_of_a_sample_over_its_mean() {
        assert_eq!(coefficient_of_variation(&[2.0, 4.0, 6.0]), Some(50.0));
        assert_eq!(coefficient_of_variation(&[2.0]), None);
        assert_eq!(coefficient_of_variation(&[-2.0, 3.0]), None);
    }
}
