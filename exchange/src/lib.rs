//! The formats of other programs that go with mzTab: feature tables, sample sheets, workbooks and ISA-Tab.
//!
//! `Importer` and the exports of single tables need the feature `arrow`.
//!
//! ```
//! use mztab_exchange::SampleSheet;
//! use mztab_io::{FileSummary, Form, Input, Output};
//! use mztab_validate::{Changes, Validator};
//!
//! let study = Input::bytes("study", "MTD\tmzTab-version\t2.1.0-M\nMTD\tassay[1]\tleaf_1\n");
//! let sheet = SampleSheet::read(&Input::bytes("sheet", "assay,tissue\nleaf_1,leaf\n"))?;
//! let mut changes = Changes::default();
//! sheet.add_changes(FileSummary::of(&study)?.metadata(), &mut changes)?;
//!
//! let mut text = Vec::new();
//! Validator::default().edit(&study, Output::stream("out", &mut text), Form::Tab, &changes)?;
//! assert!(String::from_utf8_lossy(&text).contains("sample[1]-tissue[1]\t[BTO, BTO:0000713, leaf, ]"));
//! # Ok::<(), mztab_io::Error>(())
//! ```

mod export;
#[cfg(feature = "arrow")]
mod import;
mod read;
mod sheet;
mod study;

pub use export::{IsaTab, IsaTabStudy};
#[cfg(feature = "arrow")]
pub use export::{export_for_metaboanalyst, export_workbook};
#[cfg(feature = "arrow")]
pub use import::{ColumnUse, Imported, Importer};
pub use sheet::SampleSheet;
