//! The tab form.

pub(crate) mod cells;
pub(crate) mod decimal_comma;
pub(crate) mod dispatch;
pub(crate) mod read;
pub(crate) mod version;
pub(crate) mod write;
