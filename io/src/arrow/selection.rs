//! Which table is asked for.

use std::convert::Infallible;
use std::fmt;
use std::str::FromStr;

use mztab_model::Version;
use mztab_model::spec::Role;
use mztab_model::v2_1::fields::metadata::{ASSAY, STUDY_VARIABLE};

use crate::error::{Error, Result, Setting};
use crate::metadata::design::assay_abundances;
use crate::read::summary::FileSummary;
use crate::table::header::Header;
use crate::wording::{listed, quoted};

/// A table of a file, or one that is derived from it.
///
/// As text it is a row prefix, `samples`, `matrix`, `long`, or one like `matrix:SMF`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Selection {
    /// The table with this row prefix.
    Table(String),
    /// One row per assay, with its sample, runs and factors.
    Samples,
    /// One column per assay, from the table with this row prefix or the first that has abundances.
    Matrix(Option<String>),
    /// One row per entity and assay, joined with the design; its table is chosen in the same way.
    Long(Option<String>),
}

impl Selection {
    /// The tables that a file has, and those that can be derived from it.
    pub fn all_of(summary: &FileSummary) -> Vec<Self> {
        let mut all = Vec::new();
        for header in summary.headers() {
            all.push(Self::Table(header.table().prefix.to_owned()));
        }
        if !summary.metadata().ids(ASSAY).is_empty() {
            all.push(Self::Samples);
        }
        if summary.headers().any(|header| !abundance_columns(header).is_empty()) {
            all.extend([Self::Matrix(None), Self::Long(None)]);
        }
        all
    }

    /// The row prefix of the table that it names.
    fn prefix(&self) -> Option<&str> {
        match self {
            Self::Table(prefix) => Some(prefix),
            Self::Matrix(prefix) | Self::Long(prefix) => prefix.as_deref(),
            Self::Samples => None,
        }
    }

    /// The position, among a file's tables, of the one that this is made from.
    pub(super) fn source(
        &self,
        headers: &[&Header],
        has_abundances: impl Fn(usize) -> bool,
    ) -> Result<usize> {
        let mut candidates: Vec<usize> = (0..headers.len()).collect();
        if let Some(prefix) = self.prefix() {
            candidates.retain(|position| headers[*position].table().prefix == prefix);
            if candidates.is_empty() {
                return Err(no_such_table(prefix, headers));
            }
        }
        if !matches!(self, Self::Table(_)) {
            candidates.retain(|position| !abundance_columns(headers[*position]).is_empty());
            if candidates.iter().any(|position| has_assays(headers[*position])) {
                candidates.retain(|position| has_assays(headers[*position]));
            }
        }
        match candidates[..] {
            [] => Err(self.no_abundances(headers)),
            [only] => Ok(only),
            // Some producers fill the summary with one row of null, and have their values in the features.
            [first, ..] => Ok(candidates
                .into_iter()
                .find(|position| has_abundances(*position))
                .unwrap_or(first)),
        }
    }

    fn no_abundances(&self, headers: &[&Header]) -> Error {
        let message = format!("there are no abundances to make {} of", quoted(&self.to_string()));
        if headers.iter().any(|header| header.version() == Version::V1_0Draft) {
            return Error::usage(message + "; a draft file has them once it is converted to 1.0")
                .mended_by(Setting::TargetVersion);
        }
        Error::usage(message)
    }
}

fn no_such_table(prefix: &str, headers: &[&Header]) -> Error {
    let own = if headers.is_empty() {
        "none".to_owned()
    } else {
        listed(headers.iter().map(|header| header.table().prefix))
    };
    Error::usage(format!(
        "there is no table {}; the file has {own}, and the derived ones are samples, matrix and long",
        quoted(prefix)
    ))
}

/// Whether a table has abundances per assay.
pub(super) fn has_assays(header: &Header) -> bool {
    assay_abundances(header.table()).is_some_and(|field| !header.group(field).is_empty())
}

/// The positions of a table's abundances, by ascending assay. Without any, those by study variable.
pub(super) fn abundance_columns(header: &Header) -> &[usize] {
    let element = if has_assays(header) { ASSAY } else { STUDY_VARIABLE };
    let mut fields = header.table().columns.iter();
    let abundance =
        fields.find(|field| field.role == Some(Role::Abundance) && field.over == [element]);
    abundance.map_or(&[], |field| header.group(field))
}

impl FromStr for Selection {
    type Err = Infallible;

    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        let (name, prefix) = match text.split_once(':') {
            Some((name, prefix)) => (name, Some(prefix.to_uppercase())),
            None => (text, None),
        };
        Ok(match (name.to_lowercase().as_str(), prefix) {
            ("samples", None) => Self::Samples,
            ("matrix", prefix) => Self::Matrix(prefix),
            ("long", prefix) => Self::Long(prefix),
            _ => Self::Table(text.to_uppercase()),
        })
    }
}

impl fmt::Display for Selection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Table(prefix) => f.write_str(prefix),
            Self::Samples => f.write_str("samples"),
            Self::Matrix(None) => f.write_str("matrix"),
            Self::Matrix(Some(prefix)) => write!(f, "matrix:{prefix}"),
            Self::Long(None) => f.write_str("long"),
            Self::Long(Some(prefix)) => write!(f, "long:{prefix}"),
        }
    }
}
