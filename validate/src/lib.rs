//! Checks mzTab files against every rule of the standard, offline. Repairs them, and edits their metadata.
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

mod changes;
mod chemistry;
mod columns;
mod edit;
mod facts;
mod fix;
mod formats;
#[rustfmt::skip]
#[path = "generated/mappings.rs"]
mod generated;
mod links;
mod mending;
mod metadata;
#[doc(hidden)]
pub mod notation;
mod peptides;
mod questions;
mod recipient;
#[doc(hidden)]
pub mod reliability;
mod remedies;
mod report;
mod reporter;
mod rows;
mod run;
mod spectrum_ids;
mod spelling;
mod structures;
#[doc(hidden)]
pub mod submission;
mod tables;
mod validator;
mod value;
mod vocabulary;

pub use changes::Changes;
pub use edit::Edited;
pub use fix::{FixOptions, Fixed};
pub use questions::{Question, template};
pub use recipient::{JmztabMessage, Recipient};
pub use report::{Counts, Report};
pub use validator::Validator;
pub use vocabulary::mapping::Mapping;
pub use vocabulary::ontology::Ontology;
pub use vocabulary::search::FoundTerms;
