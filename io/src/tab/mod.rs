//! The tab form.

pub(crate) mod cells;
mod decimal_comma;
pub(crate) mod kept;
pub(crate) mod line;
pub(crate) mod read;
mod sort;
mod version;
pub(crate) mod write;
