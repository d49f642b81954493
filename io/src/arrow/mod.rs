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

mod array_builder;
mod batches;
mod derived;
mod design_columns;
mod document;
mod errors;
mod experiment;
mod export;
mod grids;
mod groups;
mod import;
mod read;
mod record_batch;
mod schema;
mod selection;
mod table;
mod text;
mod traits;

pub use arrow_array::RecordBatch;
pub use arrow_schema::SchemaRef;
pub use batches::Batches;
pub use document::ArrowDocument;
pub use experiment::Experiment;
pub use export::{ExportOptions, Exported, TableFormat, export, export_table, export_tables};
pub use import::numbers::DecimalSeparator;
pub use import::options::{ColumnRole, ImportOptions, Polarity, TimeUnit};
pub use import::{Imported, import, import_tables};
pub use selection::Selection;
pub use table::ArrowTable;
pub use text::TextColumn;
