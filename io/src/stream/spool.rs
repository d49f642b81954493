//! Room for bytes that are needed again.

use tempfile::SpooledTempFile;

/// A spool is in memory up to this size, and in an unnamed temporary file beyond.
pub(crate) const SPOOLED_IN_MEMORY: usize = 16 << 20;

pub(crate) fn spool() -> SpooledTempFile {
    let has_no_files = cfg!(all(target_family = "wasm", target_os = "unknown"));
    SpooledTempFile::new(if has_no_files { usize::MAX } else { SPOOLED_IN_MEMORY })
}
