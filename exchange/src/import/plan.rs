//! What a layout knows of a table.

use mztab_io::arrow::TimeUnit;

use super::roles::{Names, Role};
use crate::sheet::matching::without_extensions;

#[derive(Default)]
pub(super) struct Plan {
    pub(super) software: Option<&'static str>,
    /// What the abundances are.
    pub(super) unit: Option<String>,
    pub(super) time_unit: Option<TimeUnit>,
    /// The quantification method, unless it is label-free LC-MS.
    pub(super) method: Option<&'static str>,

    /// The columns whose roles follow from their places.
    pub(super) roles: Vec<(Role, usize)>,
    /// The names that the layout has for columns. They come before the usual ones.
    pub(super) names: &'static Names,
    /// The retention times in each sample, where a feature has none of its own.
    pub(super) times: Vec<usize>,
    /// The name of the molecule in a cell that says more.
    pub(super) name_in: Option<fn(&str) -> &str>,
    /// The isotopomer in a label, unless that is the label of the ion itself.
    pub(super) isotopomer_in: Option<fn(&str) -> Option<&str>>,

    /// `None` if the layout does not tell them from other columns.
    pub(super) samples: Option<Vec<Sample>>,
    /// Whether it has chosen among several measures of each sample.
    pub(super) has_measures: bool,
    /// The columns that may look like samples, and are none.
    pub(super) no_samples: Vec<usize>,
    /// The columns that say more of one sample or class than its abundance.
    pub(super) extras: Vec<usize>,
    pub(super) traits: Vec<Trait>,
}

/// A column of abundances.
#[derive(Clone)]
pub(super) struct Sample {
    pub(super) column: usize,
    pub(super) name: String,
    /// The file of its spectra, if the table names it.
    pub(super) file: Option<String>,
}

impl Sample {
    pub(super) fn new(column: usize, label: &str) -> Self {
        let name = without_extensions(label);
        Self { column, name: name.to_owned(), file: (name != label).then(|| label.to_owned()) }
    }
}

/// Something that the table says of each sample.
pub(super) struct Trait {
    /// What a sample sheet would call it.
    pub(super) header: String,
    /// By the column of the sample.
    pub(super) values: Vec<String>,
}

/// What the user has said of the abundances.
pub(super) struct Wishes<'a> {
    pub(super) abundance: Option<&'a str>,
    pub(super) sample_suffix: Option<&'a str>,
}

impl Wishes<'_> {
    pub(super) fn measure(&self) -> Option<&str> {
        self.abundance.or(self.sample_suffix)
    }
}
