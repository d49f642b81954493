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
//! | see what a file holds, or how two differ | [`FileSummary`], [`diff`] |
//!
//! An invalid file still reads: what cannot be typed is reported as a [`Diagnostic`], kept as
//! text, and written back. An [`Error`] means that the input is not mzTab, or is past a limit.

#[cfg(feature = "arrow")]
pub mod arrow;
mod convert;
mod diagnostic;
mod diff;
mod document;
mod error;
#[rustfmt::skip]
#[path = "generated/codes.rs"]
mod generated;
mod json;
mod limits;
mod line;
mod metadata;
mod migrate;
mod names;
mod options;
mod parallel;
mod read;
mod simd;
mod stream;
mod tab;
mod table;
mod value;
mod wording;
mod write;

pub use convert::{Converted, convert};
pub use diagnostic::{Code, Diagnostic, Location, Severity};
pub use diff::{Difference, diff};
pub use document::{read, write, write_to};
pub use error::{Error, ErrorKind, Result};
pub use metadata::{Entry, MetadataLines};
pub use migrate::{Loss, migrate};
pub use options::{Form, ReadOptions, WriteOptions};
pub use read::reader::{Reader, Rows};
pub use read::summary::{FileSummary, FileSummary as Survey};
pub use stream::input::Input;
pub use stream::output::{Output, abandon_outputs};
pub use table::block::Record;
pub use table::header::{Column, Header};
pub use write::writer::Writer;

/// What the other `mztab` crates build on. Not covered by version promises.
#[doc(hidden)]
pub mod support {
    #[cfg(feature = "arrow")]
    pub use crate::arrow::{
        document::{ArrowDocument, ArrowTable},
        import::import_frames,
        text::TextColumn,
    };
    pub use crate::diagnostic::collector::{Collector, Note, fingerprint};
    pub use crate::limits::{ensure_memory, size_in_words};
    pub use crate::metadata::bind::scope;
    pub use crate::metadata::design::{AssayDesign, Design, Factor, assay_abundances};
    pub use crate::metadata::key::{Step, key_text, with_indices};
    pub use crate::metadata::needs::{MissingKey, Tables};
    pub use crate::metadata::raw::{RawEntry, RawMetadata};
    pub use crate::options::Completion;
    pub use crate::read::reader::Foreknown;
    pub use crate::stream::excerpt::{Excerpt, excerpts};
    pub use crate::stream::text::{is_compressed, read_text};
    pub use crate::table::block::RecordBlock;
    pub use crate::table::header::{is_legal_in_name, legal_name};
    pub use crate::value::{Unreadable, check, for_each_item, is_null_spelling, write_canonical};
    pub use crate::wording::{counted, listed, nearest, printable, quoted};
    pub use crate::write::transcribe::{TableJob, Written, write_tables};
}
