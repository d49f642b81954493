//! The tab form.

pub(crate) mod cells;
mod decimal_comma;
pub(crate) mod line;
pub(crate) mod read;
mod sort;
pub(crate) mod write;
