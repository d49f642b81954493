//! Tables as text: their headers, and their rows on the way to and from typed ones.

pub(crate) mod block;
pub(crate) mod cell_text;
pub(crate) mod header;
pub(crate) mod kept;
pub(crate) mod used;
