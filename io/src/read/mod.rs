//! Reading a file of either form.

pub(crate) mod reader;
pub(crate) mod summary;
