//! The tab form.

pub(crate) mod cells;
pub(crate) mod decimal_comma;
pub(crate) mod line;
pub(crate) mod read;
mod sort;
pub(crate) mod write;
