//! The formats of other programs that go with mzTab: sample sheets.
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

mod design;
mod grid;
mod matching;
mod samples;
mod sheet;
mod study;

pub use sheet::SampleSheet;
