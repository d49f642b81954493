//! Does a job while other Python threads run, and lets Ctrl-C interrupt it.

use std::panic;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use mztab_io::ReadOptions;
use pyo3::prelude::*;

use crate::errors::exception;

const BETWEEN_CHECKS: Duration = Duration::from_millis(50);
/// How long a job that was stopped may take to remove its temporary files. One that waits for a
/// pipe takes longer, and is left to end on its own.
const TO_CLEAN_UP: Duration = Duration::from_secs(1);
/// That of a main thread.
const STACK_BYTES: usize = 8 << 20;

/// Python handles a signal only on its main thread, so the job gets another. It must read with the
/// options that it is given, which have the flag that stops it.
pub fn interruptible<T: Send + 'static>(
    py: Python<'_>,
    job: impl FnOnce(&ReadOptions) -> mztab_io::Result<T> + Send + 'static,
) -> PyResult<T> {
    let stop = Arc::new(AtomicBool::new(false));
    let options = ReadOptions::default().with_stop_flag(Arc::clone(&stop));
    let (still_working, watch) = mpsc::channel::<()>();
    let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
        let outcome = job(&options);
        drop(still_working);
        outcome
    })?;
    py.detach(move || {
        while watch.recv_timeout(BETWEEN_CHECKS) == Err(RecvTimeoutError::Timeout) {
            if let Err(interrupt) = Python::attach(|py| py.check_signals()) {
                stop.store(true, Ordering::Relaxed);
                let _ = watch.recv_timeout(TO_CLEAN_UP);
                return Err(interrupt);
            }
        }
        match worker.join() {
            Ok(outcome) => outcome.map_err(exception),
            Err(cause) => panic::resume_unwind(cause),
        }
    })
}

/// For work that is short, or that cannot be stopped half way.
pub fn detached<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> mztab_io::Result<T> + Send,
) -> PyResult<T> {
    py.detach(work).map_err(exception)
}
