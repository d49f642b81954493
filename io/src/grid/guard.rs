//! Guards against the decoders of other crates, which panic on some damaged files.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::error::{Error, ErrorKind, Result};

thread_local! {
    static IS_CATCHING: Cell<bool> = const { Cell::new(false) };
}

/// Turns a panic into an error on `what`. Nothing that `decode` has touched may be used after that.
pub fn catching_panics<T>(what: &str, decode: impl FnOnce() -> Result<T>) -> Result<T> {
    let before = IS_CATCHING.replace(true);
    let outcome = catch_unwind(AssertUnwindSafe(decode));
    IS_CATCHING.set(before);
    outcome.unwrap_or_else(|_| Err(Error::new(ErrorKind::Corrupt, format!("{what} is damaged"))))
}

/// Whether a panic of this thread would become an error, so that a panic hook need not print it.
pub fn is_catching_panics() -> bool {
    IS_CATCHING.get()
}
