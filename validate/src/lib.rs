//! Checks mzTab files against every rule of the standard, offline, and repairs what needs no guess.
//!
//! ```
//! use mztab_io::{Code, Input};
//! use mztab_validate::Validator;
//!
//! let text = "MTD\tmzTab-version\t2.0.0-M\nSMH\tSML_ID\nSML\t1\nSML\t1\n";
//! let report = Validator::default().validate(&Input::bytes("study", text))?;
//! assert!(!report.is_valid());
//! let duplicate = report.diagnostics.iter().find(|found| found.code == Code::DuplicateId).unwrap();
//! assert_eq!(duplicate.location.line, Some(4));
//! # Ok::<(), mztab_io::Error>(())
//! ```
//!
//! The same rules serve tab input, JSON input and documents in memory. [`Code`](mztab_io::Code)
//! lists and explains them.

mod chemistry;
mod columns;
mod facts;
mod fix;
mod formats;
#[rustfmt::skip]
#[path = "generated/mappings.rs"]
mod generated;
mod links;
mod metadata;
mod report;
mod reporter;
mod rows;
mod run;
mod tables;
mod validator;
mod value;
mod vocabulary;

pub use fix::Fixed;
pub use report::{Counts, Report};
pub use validator::Validator;
pub use vocabulary::mapping::Mapping;
pub use vocabulary::ontology::Ontology;
