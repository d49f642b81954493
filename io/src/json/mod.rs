//! The JSON form. Reading turns it into the same text cells and metadata lines as the tab form.

mod metadata;
mod object;
pub(crate) mod read;
pub(crate) mod rows;
mod scan;
pub(crate) mod syntax;
mod value;
pub(crate) mod write;
pub(crate) mod write_row;
