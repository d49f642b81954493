//! The grammars of values, for code that looks at a cell's text without typing it.
//!
//! Nothing here allocates for well-formed text.
//!
//! ```
//! use mztab_model::text::{ParameterText, split_parameters};
//!
//! let cell = r#"[MS, MS:1001207, Mascot, ]|[,, "a|b", ]"#;
//! let mut names = Vec::new();
//! for item in split_parameters(cell) {
//!     names.push(ParameterText::parse(item)?.name);
//! }
//! assert_eq!(names, ["Mascot", "a|b"]);
//! # Ok::<(), mztab_model::ParseError>(())
//! ```

pub use crate::value::is_null;
pub use crate::value::list::{split_parameters, split_references};
pub use crate::value::modification_text::{
    ModificationText, SiteText, are_plain_modifications, split_modifications,
};
pub use crate::value::parameter_text::ParameterText;
pub use crate::value::reference::{parse_reference, split_spectrum_reference};
