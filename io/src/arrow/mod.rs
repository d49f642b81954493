//! Tables as Arrow record batches, and to and from CSV, TSV and Parquet.
//!
//! ```
//! use mztab_io::Input;
//! use mztab_io::arrow::{Batches, Selection};
//!
//! let text = "MTD\tmzTab-version\t2.0.0-M\nMTD\tassay[1]\tblank\n\
//!             SMH\tSML_ID\tabundance_assay[1]\nSML\t1\t12.5\n";
//! let mut matrix = Batches::new(&Input::bytes("study", text), &Selection::Matrix(None))?;
//! assert_eq!(matrix.schema().field(1).name(), "blank");
//! assert_eq!(matrix.next().unwrap()?.num_rows(), 1);
//! # Ok::<(), mztab_io::Error>(())
//! ```

mod batches;
mod columns;
mod derived;
pub(crate) mod document;
mod export;
pub(crate) mod import;
pub(crate) mod text;

use std::fmt;
use std::str::FromStr;

use mztab_model::v2_1::fields::metadata::ASSAY;

use crate::error::{Error, ErrorKind, Result};
use crate::read::summary::FileSummary;
use crate::wording::printable;

pub use arrow_array::RecordBatch;
pub use arrow_schema::SchemaRef;
pub use batches::Batches;
pub use export::{ExportOptions, Exported, TableFormat, export, export_table};
pub use import::{
    ColumnRole, DecimalSeparator, ImportOptions, Imported, Polarity, TimeUnit, import,
};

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
        let headers = || summary.tables().map(|table| table.0);
        let mut all: Vec<_> =
            headers().map(|header| Self::Table(header.table().prefix.to_owned())).collect();
        if !summary.metadata().ids(ASSAY).is_empty() {
            all.push(Self::Samples);
        }
        if derived::source(&Self::Matrix(None), headers(), |_| true).is_ok() {
            all.extend([Self::Matrix(None), Self::Long(None)]);
        }
        all
    }
}

impl FromStr for Selection {
    type Err = std::convert::Infallible;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (name, prefix) = text
            .split_once(':')
            .map_or((text, None), |(name, prefix)| (name, Some(prefix.to_uppercase())));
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
        let (name, prefix) = match self {
            Self::Table(prefix) => (prefix.as_str(), &None),
            Self::Samples => ("samples", &None),
            Self::Matrix(prefix) => ("matrix", prefix),
            Self::Long(prefix) => ("long", prefix),
        };
        f.write_str(name)?;
        prefix.iter().try_for_each(|prefix| write!(f, ":{prefix}"))
    }
}

fn arrow_error(error: arrow_schema::ArrowError) -> Error {
    Error::new(ErrorKind::Unwritable, printable(&error.to_string()))
}
