//! What the user says about the two tables.

use std::collections::BTreeMap;

use super::numbers::DecimalSeparator;
use crate::options::Form;

/// The polarity of the scans.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Polarity {
    /// Positive in all runs.
    Positive,
    /// Negative in all runs.
    Negative,
    /// Each run switches between the two.
    Both,
}

/// The unit of retention times.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TimeUnit {
    /// Seconds.
    Seconds,
    /// Minutes.
    Minutes,
}

/// What a column of the feature table or the sample sheet holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum ColumnRole {
    /// The id of a feature.
    Id,
    /// Its m/z.
    MassToCharge,
    /// Its retention time.
    RetentionTime,
    /// Its charge.
    Charge,
    /// The name of its molecule.
    Name,
    /// The formula of its molecule.
    Formula,
    /// In the sample sheet, the name that a sample's column has in the feature table.
    Sample,
}

impl ColumnRole {
    pub(super) fn in_words(self) -> &'static str {
        match self {
            Self::Id => "Id",
            Self::MassToCharge => "m/z",
            Self::RetentionTime => "Retention time",
            Self::Charge => "Charge",
            Self::Name => "Name",
            Self::Formula => "Formula",
            Self::Sample => "Sample",
        }
    }
}

/// What the standard demands and two plain tables do not say.
///
/// Polarity, software and unit must be set. Where a method takes a parameter as text, plain words
/// make a user parameter, and `[MS, MS:1001844, MS1 feature area, ]` a term.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ImportOptions {
    #[doc(hidden)]
    pub id: Option<String>,
    #[doc(hidden)]
    pub polarity: Option<Polarity>,
    #[doc(hidden)]
    pub software: Option<String>,
    #[doc(hidden)]
    pub unit: Option<String>,
    #[doc(hidden)]
    pub method: Option<String>,
    #[doc(hidden)]
    pub time_unit: Option<TimeUnit>,
    #[doc(hidden)]
    pub decimal_separator: Option<DecimalSeparator>,
    #[doc(hidden)]
    pub columns: BTreeMap<ColumnRole, String>,
    #[doc(hidden)]
    pub sample_suffix: Option<String>,
    #[doc(hidden)]
    pub form: Form,
}

impl ImportOptions {
    /// Sets the `mzTab-ID`, which is otherwise the name of the feature table.
    #[must_use]
    pub fn with_id(self, id: impl Into<String>) -> Self {
        Self { id: Some(id.into()), ..self }
    }

    /// Sets the polarity.
    #[must_use]
    pub fn with_polarity(self, polarity: Polarity) -> Self {
        Self { polarity: Some(polarity), ..self }
    }

    /// Sets the program that made the feature table: a parameter, or a name and version such as `MZmine 4.3`.
    #[must_use]
    pub fn with_software(self, software: impl Into<String>) -> Self {
        Self { software: Some(software.into()), ..self }
    }

    /// Sets the parameter that says what the abundances are, such as `peak area`.
    #[must_use]
    pub fn with_unit(self, unit: impl Into<String>) -> Self {
        Self { unit: Some(unit.into()), ..self }
    }

    /// Sets the parameter of the quantification method, which is otherwise label-free LC-MS.
    #[must_use]
    pub fn with_quantification_method(self, method: impl Into<String>) -> Self {
        Self { method: Some(method.into()), ..self }
    }

    /// Sets the unit of the retention times. It is needed unless the name of their column has it.
    #[must_use]
    pub fn with_time_unit(self, unit: TimeUnit) -> Self {
        Self { time_unit: Some(unit), ..self }
    }

    /// Names the column that has a role, instead of having it found among the usual names.
    #[must_use]
    pub fn with_column(mut self, role: ColumnRole, name: impl Into<String>) -> Self {
        self.columns.insert(role, name.into());
        self
    }

    /// Sets the decimal separator. It is needed only if no number in the table leaves it beyond doubt.
    #[must_use]
    pub fn with_decimal_separator(self, separator: DecimalSeparator) -> Self {
        Self { decimal_separator: Some(separator), ..self }
    }

    /// Sets what follows a sample's name in the header of its abundances, such as ` Peak height`.
    #[must_use]
    pub fn with_sample_suffix(self, suffix: impl Into<String>) -> Self {
        Self { sample_suffix: Some(suffix.into()), ..self }
    }

    /// Sets the form of the output.
    #[must_use]
    pub fn with_form(self, form: Form) -> Self {
        Self { form, ..self }
    }
}
