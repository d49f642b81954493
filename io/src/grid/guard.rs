//! Guards against the decoders of other crates, which panic on some damaged files.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe, catch_unwind};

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

/// Keeps the panics that become errors off standard error. A program calls it once, as it starts.
pub fn keep_quiet_on_damaged_files() {
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if !IS_CATCHING.get() {
            usual(info);
        }
    }));
}
