//! The abundances of a feature or a molecule, and their summaries per study variable.

use std::ops::RangeInclusive;

use mztab_io::Result;

use super::features::Feature;
use super::numbers::{Numbers, push_number, tidy};
use super::plan::Sample;

#[derive(Clone, Copy)]
pub(super) struct Abundances<'a> {
    pub(super) numbers: Numbers<'a>,
    pub(super) samples: &'a [Sample],
    pub(super) adjacent: Option<&'a RangeInclusive<usize>>,
}

impl Abundances<'_> {
    /// The cells of all assays, with tabs between them. Those of several features are added up.
    pub(super) fn cells(self, features: &[&Feature<'_>]) -> Result<String> {
        let [feature] = features else { return Ok(cells_of(self.values(features)?)) };
        if self.numbers.keeps_plain_decimals()
            && let Some(cells) =
                self.adjacent.and_then(|columns| feature.row.plain_decimals(columns))
        {
            return Ok(cells);
        }
        let mut cells = String::with_capacity(feature.row.size());
        for sample in self.samples {
            self.numbers.copy(feature.row, sample.column, &mut cells)?;
            cells.push('\t');
        }
        cells.pop();
        Ok(cells)
    }

    pub(super) fn values(self, features: &[&Feature<'_>]) -> Result<Vec<Option<f64>>> {
        let mut sums = vec![None::<f64>; self.samples.len()];
        for feature in features {
            for (sum, sample) in sums.iter_mut().zip(self.samples) {
                if let Some(value) =
                    self.numbers.get(feature.row, sample.column)?.filter(|value| !value.is_nan())
                {
                    *sum = Some(sum.map_or(value, |sum| tidy(sum + value)));
                }
            }
        }
        Ok(sums)
    }

    /// The position of the sample in which a feature is most abundant.
    pub(super) fn strongest(self, feature: &Feature<'_>) -> Result<usize> {
        let values = self.values(&[feature])?.into_iter().enumerate();
        let known = values.filter_map(|(position, value)| Some((position, value?)));
        Ok(known
            .max_by(|(_, one), (_, other)| one.total_cmp(other))
            .map_or(0, |(position, _)| position))
    }
}

/// The columns of the samples, if each follows the one before.
pub(super) fn adjacent_columns(samples: &[Sample]) -> Option<RangeInclusive<usize>> {
    let columns = samples.first()?.column..=samples.last()?.column;
    samples.iter().map(|sample| sample.column).eq(columns.clone()).then_some(columns)
}

pub(super) fn cells_of(numbers: impl IntoIterator<Item = Option<f64>>) -> String {
    let mut cells = String::new();
    for number in numbers {
        push_number(number, &mut cells);
        cells.push('\t');
    }
    cells.pop();
    cells
}

pub(super) fn mean(values: &[f64]) -> Option<f64> {
    (!values.is_empty()).then(|| tidy(values.iter().sum::<f64>() / values.len() as f64))
}

/// The standard deviation of a sample, as a fraction of its mean.
pub(super) fn variation(values: &[f64]) -> Option<f64> {
    let mean = mean(values).filter(|mean| *mean != 0.0 && values.len() > 1)?;
    let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
    Some(tidy((squares / (values.len() - 1) as f64).sqrt() / mean.abs()))
}
