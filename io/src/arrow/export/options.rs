//! What can be asked of an export.

use std::path::Path;

use crate::compression::inner_extension;

/// The form of an exported table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TableFormat {
    /// Separated by tabs.
    #[default]
    Tsv,
    /// Separated by commas.
    Csv,
    /// Parquet, compressed with Snappy.
    Parquet,
}

impl TableFormat {
    /// The format that a file's extension stands for, looking past `.gz`.
    pub fn of_path(path: impl AsRef<Path>) -> Option<Self> {
        let extension = inner_extension(path.as_ref())?;
        [Self::Tsv, Self::Csv, Self::Parquet]
            .into_iter()
            .find(|format| format.extension() == extension)
    }

    /// Its extension, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Tsv => "tsv",
            Self::Csv => "csv",
            Self::Parquet => "parquet",
        }
    }
}

/// How to export.
#[derive(Clone, Debug, Default)]
pub struct ExportOptions {
    pub(super) format: TableFormat,
    pub(super) raw: bool,
}

impl ExportOptions {
    /// Leaves out the apostrophe that CSV and TSV have before text that a spreadsheet would run
    /// as a formula.
    #[must_use]
    pub fn with_raw(self, raw: bool) -> Self {
        Self { raw, ..self }
    }
}

impl From<TableFormat> for ExportOptions {
    fn from(format: TableFormat) -> Self {
        Self { format, raw: false }
    }
}
