//! Reads and writes mzTab-M 2.0, 2.1 and mzTab 1.0, as tab and as JSON.
//!
//! ```
//! use mztab_io::{Form, Reader};
//! use mztab_model::v2_1::MzTab;
//!
//! let text = "MTD\tmzTab-version\t2.0.0-M\nMTD\tassay[1]\tblank\n\
//!             SMH\tSML_ID\tabundance_assay[1]\nSML\t1\t12.5\n";
//! let (study, _diagnostics): (MzTab, _) = Reader::new(text.as_bytes())?.into_document()?;
//! assert_eq!(study.molecules[0].abundance_assay.get(1), Some(&12.5));
//!
//! let json = mztab_io::write_to(Vec::new(), &study, Form::Json)?;
//! assert!(json.starts_with(b"{"));
//! # Ok::<(), mztab_io::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | read or write a whole file | [`read`], [`write`](fn@write) |
//! | stream rows in or out | [`Reader`], [`Writer`] |
//! | change form or version, in bounded memory | [`convert`], [`migrate`] |
//! | get tables as Arrow, CSV or Parquet, or make a file of two | `arrow`, with the feature of that name |
//! | change some text of a file, and copy the rest | [`edit`] |
//! | join assays with their samples and factors | [`design`] |
//! | write checks of your own | [`rules`], [`wording`], [`excerpts`] |
//! | see what a file holds, or how two differ | [`FileSummary`], [`diff`] |
//!
//! An invalid file still reads: what cannot be typed is reported as a [`Diagnostic`], kept as
//! text, and written back. An [`Error`] means that the input is not mzTab, or is past a limit.

#[cfg(feature = "arrow")]
pub mod arrow;
mod compression;
mod convert;
mod diagnostic;
mod diff;
mod document;
pub mod edit;
mod error;
#[rustfmt::skip]
#[path = "generated/codes.rs"]
mod generated;
#[doc(hidden)]
pub mod grid;
mod json;
mod limits;
mod line;
mod location;
mod metadata;
mod migrate;
mod names;
mod options;
mod parallel;
mod read;
mod repair;
mod rewrite;
pub mod rules;
mod simd;
mod stream;
mod tab;
mod table;
mod value;
pub mod wording;
mod write;

pub use convert::{Converted, convert};
pub use diagnostic::{Code, Diagnostic, Severity};
pub use diff::{Difference, diff};
pub use document::{read, write, write_to};
pub use error::{Error, ErrorKind, Result, Setting};
pub use limits::ensure_memory;
pub use location::Location;
pub use metadata::design;
pub use metadata::entry::Entry;
pub use metadata::section::MetadataLines;
pub use migrate::{Loss, migrate};
pub use options::{Form, ReadOptions, WriteOptions};
pub use read::reader::Reader;
pub use read::rows::Rows;
pub use read::summary::{FileSummary, FileSummary as Survey};
pub use repair::{Certainty, Edit, Repair};
pub use rewrite::rewrite;
pub use stream::excerpt::{Excerpt, excerpts};
pub use stream::input::Input;
pub use stream::output::{Output, abandon_outputs};
pub use table::block::RecordBlock;
pub use table::column::Column;
pub use table::header::Header;
pub use table::record::Record;
pub use write::writer::Writer;

/// Older paths of items that have public ones. Not covered by version promises.
#[doc(hidden)]
pub mod support {
    #[cfg(feature = "arrow")]
    pub use crate::arrow::{
        ArrowDocument as Frames, ArrowTable as Frame, TextColumn, import_tables as import_frames,
    };
    pub use crate::design::*;
    pub use crate::rules::{Collector as Findings, TablePresence as Tables, *};
    pub use crate::wording::*;
    pub use crate::{Excerpt, RecordBlock as Chunk, excerpts};
}
