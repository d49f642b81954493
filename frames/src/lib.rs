//! What the packages for Python and R share, so that each only converts values.
//!
//! A [`Study`] is a file in memory, and [`Changed`] is one with the user's changes. The [`jobs`]
//! take their options as JSON and give their results as JSON. This crate is no API of its own.

mod changed;
mod hints;
mod import;
pub mod jobs;
mod source;
mod study;
mod text;
pub mod typed;

pub use changed::{Changed, Lines, Tables};
pub use hints::described;
pub use import::{Import, facts_for_import};
pub use source::{Source, Target};
pub use study::Study;
