//! Running long work without the GIL, so that other threads go on and Ctrl-C stops it.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::available_parallelism;
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use questions::{Budget, Error, Monitor, Stopped, memory};

use crate::errors::raise;

/// The budget of work that is never charged.
pub(crate) const UNCHARGED: u64 = 0;

/// The most threads; 0 for one a core.
static THREADS: AtomicUsize = AtomicUsize::new(0);

fn cores() -> usize {
    available_parallelism().map_or(1, usize::from)
}

#[pyfunction]
pub(crate) fn set_threads(limit: usize) {
    THREADS.store(limit.min(cores()), Relaxed);
}

/// The number that was set, unless a cap on memory leaves room for fewer. For rayon, 0 is one a core.
fn most_threads() -> usize {
    let wanted = THREADS.load(Relaxed);
    match files::threads_under_the_cap() {
        Some(room) => room.get().min(if wanted == 0 { cores() } else { wanted }),
        None => wanted,
    }
}

/// Locks a value, even if a thread has panicked while it held it. That panic was reported already.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Where a piece of work runs.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Effort {
    /// On the calling thread. It must be brief, and must not use rayon.
    Brief,
    /// On one other thread.
    Serial,
    /// On all threads.
    Parallel,
}

impl Effort {
    /// Of linear work on so many letters or terms.
    pub(crate) fn linear(size: usize) -> Self {
        const BRIEF_SIZE: usize = 10_000;
        if size < BRIEF_SIZE { Self::Brief } else { Self::Serial }
    }

    /// Of one value of a sum of so many terms. A small one takes microseconds, which is less than
    /// starting a thread.
    pub(crate) fn of_value(length: u64, terms: usize) -> Self {
        const BRIEF_LENGTH: u64 = 1 << 28;
        const BRIEF_TERMS: usize = 128;
        if length < BRIEF_LENGTH && terms < BRIEF_TERMS { Self::Brief } else { Self::Parallel }
    }
}

/// A budget that Ctrl-C cancels.
struct Interruptible {
    budget: Budget,
    is_cancelled: AtomicBool,
}

impl Monitor for Interruptible {
    fn spend(&self, steps: u64) -> Result<(), Stopped> {
        if self.is_cancelled.load(Relaxed) {
            return Err(Stopped::Cancelled);
        }
        self.budget.spend(steps)
    }
}

/// Runs work within a budget of steps, and raises its refusal in Python. At Ctrl-C this returns at
/// once, and the work ends when it next reports to its monitor.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    effort: Effort,
    budget: u64,
    work: impl FnOnce(&dyn Monitor) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    let monitor =
        Arc::new(Interruptible { budget: Budget::new(budget), is_cancelled: false.into() });
    let threads = match effort {
        Effort::Brief => return work(&*monitor).map_err(raise),
        Effort::Serial => 1,
        Effort::Parallel => most_threads(),
    };
    // Each call has its own pool. A shared one would hang in a process that Python has forked.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).panic_handler(drop).build();
    let (sender, receiver) = mpsc::channel();
    let workers_monitor = monitor.clone();
    pool.map_err(|error| PyRuntimeError::new_err(error.to_string()))?
        .spawn(move || drop(sender.send(work(&*workers_monitor))));
    let outcome = wait(py, receiver).inspect_err(|_| monitor.is_cancelled.store(true, Relaxed))?;
    outcome.map_err(raise)
}

/// Runs work that is linear in so many letters, if there is memory for it.
pub(crate) fn run_on_letters<T: Send + 'static>(
    py: Python<'_>,
    letters: usize,
    work: impl FnOnce() -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    run(py, Effort::linear(letters), UNCHARGED, move |_| {
        memory::require(letters, memory::Unit::Letter)?;
        work()
    })
}

/// Waits without the GIL, and now and then lets Python handle its signals.
fn wait<T: Send>(py: Python<'_>, receiver: Receiver<T>) -> PyResult<T> {
    const BETWEEN_CHECKS: Duration = Duration::from_millis(50);
    let receiver = Mutex::new(receiver);
    loop {
        match py.detach(|| lock(&receiver).recv_timeout(BETWEEN_CHECKS)) {
            Ok(outcome) => return Ok(outcome),
            Err(RecvTimeoutError::Timeout) => py.check_signals()?,
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err(
                    "the work failed; this is a fault in curvecount",
                ));
            }
        }
    }
}
