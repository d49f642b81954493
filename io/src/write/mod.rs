//! Writing a file of either form.

mod encoder;
mod file;
mod json_frame;
pub(crate) mod pipeline;
mod readback;
mod tab_frame;
pub(crate) mod table;
pub(crate) mod writer;
