//! Runs jobs on several threads and takes their results in order.
//!
//! Each thread reads a job, does it, and hands on whatever results are due. With no thread set
//! apart for reading or writing, a batch stays in one core's cache, and no core idles.

use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use crate::error::{Error, Result};
use crate::limits::{MIB, ensure_memory};

/// What a thread may come to take: its stack, the allocator's arena, and a job with its result.
const BYTES_PER_THREAD: usize = 192 * MIB;

/// The four steps of a piece of work.
pub(crate) struct Stages<N, L, W, T> {
    /// Gives the next job.
    pub(crate) next: N,
    /// No job is read while a large one is at work, which bounds the memory.
    pub(crate) is_large: L,
    pub(crate) work: W,
    /// Is given the results in the order of their jobs.
    pub(crate) take: T,
}

/// The first error in the order of the jobs ends the run, so the outcome is that of one thread.
pub(crate) fn run<J, R, N, L, W, T>(threads: usize, stages: Stages<N, L, W, T>) -> Result<()>
where
    R: Send,
    N: FnMut() -> Result<Option<J>> + Send,
    L: Fn(&J) -> bool + Sync,
    W: Fn(J) -> Result<R> + Sync,
    T: FnMut(R) -> Result<()> + Send,
{
    keep_freed_memory();
    let threads = affordable(threads);
    let jobs = Mutex::new(Jobs { next: stages.next, issued: 0, has_ended: false });
    let results = Results::new(stages.take);
    let work_until_done = || {
        let _guard = StopOnPanic(&results);
        while results.wait_for_room(threads) {
            let mut source = lock(&jobs);
            let Some((number, job)) = source.issue() else { return };
            if job.as_ref().is_ok_and(&stages.is_large) {
                results.hand_in(number, job.and_then(&stages.work));
                results.wait_until_taken(number);
            } else {
                drop(source);
                results.hand_in(number, job.and_then(&stages.work));
            }
        }
    };
    std::thread::scope(|scope| {
        for _ in 1..threads {
            // If the system refuses a thread, the others do its share.
            let _ = std::thread::Builder::new().spawn_scoped(scope, work_until_done);
        }
        work_until_done();
    });
    match lock(&results.queue).error.take() {
        Some(error) => Err(error),
        None => Ok(()),
    }
}

/// glibc gives freed memory back to the system, unless it has seen a larger block freed. Taking the
/// buffers of each job anew from the system cost a tenth of the time.
fn keep_freed_memory() {
    let mut block = Vec::<u8>::new();
    // Without this memory the work is only slower.
    let _ = block.try_reserve_exact(8 * MIB);
    std::hint::black_box(&block);
}

/// As many of the threads as the system has memory for.
fn affordable(mut threads: usize) -> usize {
    while threads > 1 && ensure_memory(threads * BYTES_PER_THREAD).is_err() {
        threads /= 2;
    }
    threads
}

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

struct Jobs<N> {
    next: N,
    issued: usize,
    has_ended: bool,
}

impl<J, N: FnMut() -> Result<Option<J>>> Jobs<N> {
    /// The next job and its number. A failure to read one is the last job.
    fn issue(&mut self) -> Option<(usize, Result<J>)> {
        if self.has_ended {
            return None;
        }
        let job = (self.next)().transpose();
        self.has_ended = !matches!(job, Some(Ok(_)));
        let number = self.issued;
        self.issued += 1;
        Some((number, job?))
    }
}

struct Results<R, T> {
    queue: Mutex<Queue<R>>,
    /// Tells waiting threads that the queue has changed.
    changed: Condvar,
    take: Mutex<T>,
}

struct Queue<R> {
    /// The results that wait for their turn, by the number of their job.
    finished: BTreeMap<usize, Result<R>>,
    /// The number of the result that is to be taken next, or is being taken.
    due: usize,
    is_stopped: bool,
    error: Option<Error>,
}

impl<R, T: FnMut(R) -> Result<()>> Results<R, T> {
    fn new(take: T) -> Self {
        let queue = Queue { finished: BTreeMap::new(), due: 0, is_stopped: false, error: None };
        Self { queue: Mutex::new(queue), changed: Condvar::new(), take: Mutex::new(take) }
    }

    /// Returns false once the run is stopped.
    fn wait_while(&self, must_wait: impl Fn(&Queue<R>) -> bool) -> bool {
        let queue = self
            .changed
            .wait_while(lock(&self.queue), |queue| !queue.is_stopped && must_wait(queue));
        !queue.unwrap_or_else(PoisonError::into_inner).is_stopped
    }

    fn wait_for_room(&self, most_waiting: usize) -> bool {
        self.wait_while(|queue| queue.finished.len() > most_waiting)
    }

    fn wait_until_taken(&self, number: usize) {
        self.wait_while(|queue| queue.due <= number);
    }

    /// Queues a result, and takes all that are due. While one is being taken it is out of the
    /// queue but still due, so no other thread finds one to take.
    fn hand_in(&self, number: usize, result: Result<R>) {
        let mut queue = lock(&self.queue);
        queue.finished.insert(number, result);
        while !queue.is_stopped {
            let due = queue.due;
            let Some(result) = queue.finished.remove(&due) else { return };
            drop(queue);
            let outcome = result.and_then(&mut *lock(&self.take));

            queue = lock(&self.queue);
            queue.due += 1;
            if let Err(error) = outcome {
                queue.error = Some(error);
                queue.is_stopped = true;
            }
            self.changed.notify_all();
        }
    }
}

/// Stops the other threads if this one unwinds, so that none waits for its result.
struct StopOnPanic<'a, R, T>(&'a Results<R, T>);

impl<R, T> Drop for StopOnPanic<'_, R, T> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            lock(&self.0.queue).is_stopped = true;
            self.0.changed.notify_all();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_come_in_order_up_to_the_first_failure() {
        let mut numbers = 0..1000;
        let mut taken = Vec::new();
        let stages = Stages {
            next: || Ok(numbers.next()),
            is_large: |number: &u32| number.is_multiple_of(50),
            work: |number| {
                if number < 700 { Ok(number) } else { Err(Error::usage(format!("{number}"))) }
            },
            take: |number| {
                taken.push(number);
                Ok(())
            },
        };
        assert_eq!(run(4, stages).unwrap_err().to_string(), "700");
        assert!(taken.into_iter().eq(0..700));
    }
}
