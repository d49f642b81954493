//! The box and whiskers of a distribution.

use plotters::style::{BLACK, Color, RGBColor};

use crate::drawing::{Mark, bar_at};

/// What a caption says of them.
pub(crate) const EXPLANATION: &str = "Median, quartiles, and 5 to 95 %";

pub(crate) struct Quantiles {
    pub(crate) low: f64,
    lower: f64,
    median: f64,
    upper: f64,
    pub(crate) high: f64,
}

impl Quantiles {
    /// `None` without values.
    pub(crate) fn of(mut values: Vec<f64>) -> Option<Self> {
        values.sort_by(f64::total_cmp);
        let last = values.len().checked_sub(1)?;
        let at = |share: f64| values[(last as f64 * share).round() as usize];
        Some(Self {
            low: at(0.05),
            lower: at(0.25),
            median: at(0.5),
            upper: at(0.75),
            high: at(0.95),
        })
    }

    /// At one of `count` positions of a named axis.
    pub(crate) fn marks(&self, position: usize, count: usize, colour: RGBColor) -> [Mark; 3] {
        let whisker_strength = if count > 100 { 0.2 } else { 1.0 };
        let middle = position as f64;
        let Self { low, lower, median, upper, high } = *self;
        [
            Mark::Bar { x: middle..middle, y: low..high, colour: colour.mix(whisker_strength) },
            Mark::Bar { x: bar_at(position), y: lower..upper, colour: colour.mix(0.85) },
            Mark::Bar { x: bar_at(position), y: median..median, colour: BLACK.into() },
        ]
    }
}
