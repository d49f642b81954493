//! Bytes in and out: files and pipes, compression, encodings, and lines.

pub(crate) mod archive;
pub(crate) mod decode;
pub(crate) mod decompress;
pub(crate) mod delimiter;
pub(crate) mod excerpt;
pub(crate) mod input;
pub(crate) mod lines;
pub(crate) mod output;
pub(crate) mod sniff;
pub(crate) mod spool;
mod stored;
pub(crate) mod text;
mod whole;
