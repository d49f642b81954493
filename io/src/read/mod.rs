//! Reading a file of either form.

pub(crate) mod reader;
pub(crate) mod row_facts;
pub(crate) mod rows;
mod source;
pub(crate) mod summary;
