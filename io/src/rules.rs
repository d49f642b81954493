//! What checks of a file are built from. `mztab-validate` uses nothing else.
//!
//! A check looks at [`MetadataLines`](crate::MetadataLines) or at the blocks that
//! [`Reader::for_each_block`](crate::Reader::for_each_block) hands out, and reports to a [`Collector`].

pub use crate::diagnostic::causes::{Gap, hold_back_consequences};
pub use crate::diagnostic::collector::{Collector, Note, Scope, fingerprint};
pub use crate::diagnostic::faults::Repairs;
pub use crate::metadata::key::{Step, key_scope, key_templates, key_text};
pub use crate::metadata::needs::{MissingKey, TablePresence};
pub use crate::names::{is_legal_in_name, legal_name, with_indices};
pub use crate::table::column::field_scope;
#[doc(hidden)]
pub use crate::table::glance::Glance;
pub use crate::value::{Unreadable, is_null_spelling};
