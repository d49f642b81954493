//! Tables as text: their headers, and their rows on the way to and from typed ones.

pub(crate) mod attachments;
pub(crate) mod block;
pub(crate) mod cell_text;
pub(crate) mod column;
pub(crate) mod encoding;
mod fill;
pub(crate) mod glance;
pub(crate) mod header;
pub(crate) mod kept;
pub(crate) mod layout;
pub(crate) mod raw_rows;
mod rearrange;
pub(crate) mod record;
mod unknown_columns;
pub(crate) mod used;
