//! Runs jobs on several threads and takes their results in order.
//!
//! Each thread reads a job, does it, and hands on whatever results are due. With no thread set
//! apart for reading or writing, a batch stays in one core's cache, and no core idles.

use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use crate::error::{Error, Result};

struct Source<N> {
    next: N,
    issued: usize,
    ended: bool,
}

struct Queue<T> {
    finished: BTreeMap<usize, Result<T>>,
    /// How many results have been taken, or are being taken.
    taken: usize,
    /// Whether a thread is taking results.
    busy: bool,
    stopped: bool,
    error: Option<Error>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Stops the other threads if this one unwinds, so that none waits for its result.
struct StopOnPanic<'a, T>(&'a Mutex<Queue<T>>, &'a Condvar);

impl<T> Drop for StopOnPanic<'_, T> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            lock(self.0).stopped = true;
            self.1.notify_all();
        }
    }
}

/// The first error in the order of the jobs ends the run, so the outcome is that of one thread.
///
/// No job is read while a large one is at work, which bounds the memory.
pub(crate) fn run<J, T: Send>(
    threads: usize,
    next: impl FnMut() -> Result<Option<J>> + Send,
    is_large: impl Fn(&J) -> bool + Sync,
    work: impl Fn(J) -> Result<T> + Sync,
    take: impl FnMut(T) -> Result<()> + Send,
) -> Result<()> {
    let source = Mutex::new(Source { next, issued: 0, ended: false });
    let queue = Mutex::new(Queue {
        finished: BTreeMap::new(),
        taken: 0,
        busy: false,
        stopped: false,
        error: None,
    });
    let (take, room) = (Mutex::new(take), Condvar::new());
    let worker = || {
        let _guard = StopOnPanic(&queue, &room);
        loop {
            let full = |queue: &mut Queue<T>| !queue.stopped && queue.finished.len() > threads;
            if room.wait_while(lock(&queue), full).unwrap_or_else(PoisonError::into_inner).stopped {
                return;
            }
            let mut source = lock(&source);
            let job = if source.ended { None } else { (source.next)().transpose() };
            source.ended = !matches!(job, Some(Ok(_)));
            let number = source.issued;
            source.issued += 1;
            let Some(job) = job else { return };
            let held_source = job.as_ref().is_ok_and(&is_large).then_some(source);
            let result = job.and_then(&work);
            let mut held = lock(&queue);
            held.finished.insert(number, result);
            while !held.busy && !held.stopped {
                let due = held.taken;
                let Some(result) = held.finished.remove(&due) else { break };
                (held.taken, held.busy) = (due + 1, true);
                drop(held);
                let outcome = result.and_then(&mut *lock(&take));
                held = lock(&queue);
                (held.busy, held.stopped, held.error) =
                    (false, held.stopped || outcome.is_err(), outcome.err());
                room.notify_all();
            }
            if held_source.is_some() {
                let is_due =
                    |queue: &mut Queue<T>| !queue.stopped && (queue.busy || queue.taken <= number);
                drop(room.wait_while(held, is_due));
            }
        }
    };
    std::thread::scope(|scope| {
        // If the system refuses a thread, the others do its share.
        (1..threads).for_each(|_| drop(std::thread::Builder::new().spawn_scoped(scope, worker)));
        worker();
    });
    let error = lock(&queue).error.take();
    error.map_or(Ok(()), Err)
}
