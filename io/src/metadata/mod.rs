//! The metadata section as lines: each with its resolved key and its place in the input.

pub(crate) mod bind;
pub mod design;
pub(crate) mod entry;
pub(crate) mod key;
pub(crate) mod links;
pub(crate) mod needs;
pub(crate) mod raw;
mod rebind;
mod renumber;
pub(crate) mod section;
pub(crate) mod version;
