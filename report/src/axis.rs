//! One axis of a plot: its range, its ticks and their labels.

use std::ops::Range;

use plotters::coord::ranged1d::{DefaultFormatting, KeyPointHint, Ranged};
use plotters::coord::types::RangedCoordf64;

use crate::text::{CHARACTERS_PER_NAME, told_apart};

/// About so many characters of labels fit under a plot.
const CHARACTERS_PER_AXIS: usize = 44;
/// Or so many upright names.
const UPRIGHT_NAMES: usize = 25;

pub(crate) struct Axis {
    pub(crate) title: String,
    range: Range<f64>,
    ticks: Ticks,
}

#[derive(PartialEq)]
pub(crate) enum Ticks {
    Numbers,
    Counts,
    /// The values are decimal logarithms.
    Powers,
    /// The names of the positions 0, 1, 2, …
    Named(Vec<String>),
}

/// From the lowest value to the highest; from 0 to 1 if there is none.
pub(crate) fn extent(values: impl IntoIterator<Item = f64>) -> Range<f64> {
    let mut values = values.into_iter();
    let Some(first) = values.next() else { return 0.0..1.0 };
    let mut extent = first..first;
    for value in values {
        extent.start = extent.start.min(value);
        extent.end = extent.end.max(value);
    }
    extent
}

/// Those of the names that are shown, evenly spread.
fn named_positions(names: &[String]) -> impl Iterator<Item = usize> {
    let step = names.len().div_ceil(UPRIGHT_NAMES).max(1);
    (0..names.len()).step_by(step)
}

impl Axis {
    /// Wide enough for the values, with a margin on each side that is not at zero.
    pub(crate) fn over(
        title: impl Into<String>,
        values: impl IntoIterator<Item = f64>,
        ticks: Ticks,
    ) -> Self {
        let Range { start: low, end: high } = extent(values);
        let has_width = high - low > high.abs() * 1e-9 + 1e-200;
        let margin = if has_width { (high - low) * 0.04 } else { high.abs().max(1.0) * 0.5 };
        let start = if low == 0.0 { low } else { low - margin };
        Self { title: title.into(), range: start..high + margin, ticks }
    }

    pub(crate) fn named<'a>(title: &str, names: impl IntoIterator<Item = &'a str>) -> Self {
        const MARGIN: f64 = 0.6;
        let names = told_apart(&Vec::from_iter(names), CHARACTERS_PER_NAME);
        let last = names.len() as f64 - 1.0;
        Self { title: title.to_owned(), range: -MARGIN..last + MARGIN, ticks: Ticks::Named(names) }
    }

    /// The names to draw upright, with their positions. There are none if all fit side by side.
    pub(crate) fn upright_names(&self) -> Vec<(f64, &str)> {
        let Ticks::Named(names) = &self.ticks else { return Vec::new() };
        let longest = names.iter().map(|name| name.chars().count()).max().unwrap_or(0);
        if names.len() * (longest + 1) <= CHARACTERS_PER_AXIS {
            return Vec::new();
        }
        named_positions(names).map(|position| (position as f64, names[position].as_str())).collect()
    }

    pub(crate) fn label(&self, position: f64) -> String {
        if let Ticks::Named(names) = &self.ticks {
            return names.get(position.round() as usize).cloned().unwrap_or_default();
        }
        let value = self.value_at(position);
        let rounded: f64 = format!("{value:.6e}").parse().unwrap_or(value);
        // Ticks are sums of steps, which can miss zero by a hair.
        let is_at_zero = position.abs() < (self.range.end - self.range.start) * 1e-9;
        if is_at_zero && self.ticks != Ticks::Powers {
            "0".to_owned()
        } else if self.has_plain_labels() {
            rounded.to_string()
        } else {
            format!("{rounded:e}")
        }
    }

    fn value_at(&self, position: f64) -> f64 {
        if self.ticks == Ticks::Powers { 10_f64.powf(position) } else { position }
    }

    /// All labels of an axis have the same notation.
    fn has_plain_labels(&self) -> bool {
        let first = self.value_at(self.range.start).abs();
        let last = self.value_at(self.range.end).abs();
        let starts_tiny = self.ticks == Ticks::Powers && first <= 1e-5;
        (1e-3..1e6).contains(&first.max(last)) && !starts_tiny
    }
}

impl Ranged for &Axis {
    type FormatOption = DefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, limit: (i32, i32)) -> i32 {
        RangedCoordf64::from(self.range.clone()).map(value, limit)
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if let Ticks::Named(names) = &self.ticks {
            return named_positions(names).map(|position| position as f64).collect();
        }
        let mut points = RangedCoordf64::from(self.range.clone()).key_points(hint);
        if self.ticks != Ticks::Numbers {
            points.retain(|point| (point - point.round()).abs() < 1e-6);
        }
        points
    }

    fn range(&self) -> Range<f64> {
        self.range.clone()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tick_that_misses_zero_by_a_hair_is_zero() {
        let axis = Axis::over("score", [-0.25, 0.25], Ticks::Numbers);
        assert_eq!([axis.label(0.1 + 0.2 - 0.3), axis.label(0.1)], ["0", "0.1"]);
    }
}
