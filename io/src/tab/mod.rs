//! The tab form.

pub(crate) mod cells;
mod decimal_comma;
mod dispatch;
pub(crate) mod read;
mod untidy;
mod version;
pub(crate) mod write;
pub(crate) mod write_row;
