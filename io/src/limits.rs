//! The limits on input that no option changes, and the guard on memory.

use crate::error::{Error, ErrorKind, Result};

pub(crate) const MIB: usize = 1 << 20;
/// Cells in one line.
pub(crate) const MAX_COLUMNS: usize = 250_000;
/// Bars and commas in one line or row. Each can stand for an item that is held.
const MAX_SEPARATORS: usize = 1_000_000;
/// Levels of JSON arrays and objects.
pub(crate) const MAX_JSON_NESTING: usize = 64;
/// Rows are handed out in batches of about this size. It must not depend on the number of
/// threads, or diagnostics would.
pub(crate) const BATCH_BYTES: usize = 256 << 10;
/// The most cells in a batch, however short its lines are.
pub(crate) const BATCH_CELLS: usize = 1 << 18;

/// What holding a line counts against the limit on metadata.
///
/// Reading and writing take some three times this, whether for many short lines, a few long ones,
/// or long lists.
pub(crate) fn cost_of_line(text: &str) -> usize {
    const PER_LINE: usize = 768;
    const PER_BYTE: usize = 3;
    const PER_ITEM: usize = 256;
    /// The commas of a parameter or of a sentence start no items.
    const FREE_SEPARATORS: usize = 8;
    let separators = memchr::memchr2_iter(b',', b'|', text.as_bytes()).count();
    PER_LINE + PER_BYTE * text.len() + PER_ITEM * separators.saturating_sub(FREE_SEPARATORS)
}

/// What JSON outside the tables counts against the limit on metadata. Each comma may start a
/// member that becomes a line, though it takes several for most.
pub(crate) fn cost_of_json(text: &str) -> usize {
    const PER_VALUE: usize = 64;
    const PER_SEPARATOR: usize = 160;
    let separators = memchr::memchr2_iter(b',', b'|', text.as_bytes()).count();
    PER_VALUE + text.len() + PER_SEPARATOR * separators
}

/// What the columns of a header count against the limit on metadata, besides their names.
pub(crate) fn cost_of_columns(count: usize) -> usize {
    const PER_COLUMN: usize = 384;
    PER_COLUMN * count
}

pub(crate) fn too_many_columns() -> Error {
    Error::new(ErrorKind::Limit, format!("there are more cells than the limit of {MAX_COLUMNS}"))
}

#[inline]
pub(crate) fn check_items(text: &str) -> Result<()> {
    if text.len() > MAX_SEPARATORS
        && memchr::memchr2_iter(b'|', b',', text.as_bytes()).nth(MAX_SEPARATORS).is_some()
    {
        let message = format!("there are more items than the limit of {MAX_SEPARATORS}");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    Ok(())
}

/// Fails unless the system would still give this many bytes, and a reserve for all else.
///
/// Rust aborts when an allocation fails. So work whose memory grows with the input asks first.
/// The bytes are given back untouched, which costs two system calls.
///
/// # Errors
/// Of the kind [`ErrorKind::Limit`].
pub fn ensure_memory(bytes: usize) -> Result<()> {
    /// Less than this is never the cause of a shortage.
    const NEGLIGIBLE: usize = MIB;
    const RESERVE: usize = 64 * MIB;
    if bytes < NEGLIGIBLE {
        return Ok(());
    }
    let mut probe = Vec::<u8>::new();
    if probe.try_reserve_exact(bytes.saturating_add(RESERVE)).is_err() {
        let message = "the work needs more memory than the limit that the system sets";
        return Err(Error::new(ErrorKind::Limit, message));
    }
    // An allocation that nothing uses may be optimised away.
    std::hint::black_box(&probe);
    Ok(())
}
