//! Running long work without the GIL, so that other threads go on and Ctrl-C stops it.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle, available_parallelism};
use std::time::Duration;
use std::{mem, process};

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
    end_idle_threads();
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

/// The threads that do one call's work. Starting them takes far longer than a small question, so
/// those of a finished call are kept for the next. Calls that run at once never share them.
struct Workers {
    pool: rayon::ThreadPool,
    threads: Vec<JoinHandle<()>>,
    /// The number of threads that was asked for, as [`most_threads`] gives it.
    size: usize,
    /// The process that started them. A fork of it has none of its threads.
    process: u32,
}

/// The workers of the last call. Only a thread that holds the GIL locks this, so no fork finds it locked.
static IDLE: Mutex<Option<Workers>> = Mutex::new(None);

impl Workers {
    fn start(size: usize) -> PyResult<Self> {
        let mut threads = Vec::new();
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(size)
            .panic_handler(drop)
            .spawn_handler(|worker| {
                thread::Builder::new().spawn(|| worker.run()).map(|thread| threads.push(thread))
            })
            .build()
            .map_err(|error| PyRuntimeError::new_err(error.to_string()))?;
        Ok(Self { pool, threads, size, process: process::id() })
    }

    fn take_idle() -> Option<Self> {
        let workers = lock(&IDLE).take()?;
        if workers.process == process::id() {
            return Some(workers);
        }
        // Dropping them would wait for a lock that a thread of the other process may have held.
        mem::forget(workers);
        None
    }
}

/// Ends the threads that were kept for the next call, and waits until they have gone.
#[pyfunction]
pub(crate) fn end_idle_threads() {
    if let Some(Workers { pool, threads, .. }) = Workers::take_idle() {
        drop(pool);
        threads.into_iter().for_each(|thread| drop(thread.join()));
    }
}

/// Where a piece of work runs.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Effort {
    /// On the calling thread. It must be brief, and must not use rayon.
    Brief,
    /// On another thread. One is enough.
    Serial,
    /// On all threads.
    Parallel,
}

impl Effort {
    /// The effort of work that is linear in `size` letters or terms.
    pub(crate) fn linear(size: usize) -> Self {
        const BRIEF_SIZE: usize = 10_000;
        if size < BRIEF_SIZE { Self::Brief } else { Self::Serial }
    }

    /// The effort of one value of a sum of `terms` terms. A small one takes less time than waking
    /// a thread.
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
        self.checkpoint().and_then(|()| self.budget.spend(steps))
    }

    fn checkpoint(&self) -> Result<(), Stopped> {
        if self.is_cancelled.load(Relaxed) { Err(Stopped::Cancelled) } else { Ok(()) }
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
    let size = match effort {
        Effort::Brief => return work(&*monitor).map_err(raise),
        Effort::Serial => 1,
        Effort::Parallel => most_threads(),
    };
    let idle = Workers::take_idle().filter(|idle| effort == Effort::Serial || idle.size == size);
    let workers = idle.map_or_else(|| Workers::start(size), Ok)?;
    let (sender, receiver) = mpsc::channel();
    let workers_monitor = monitor.clone();
    workers.pool.spawn(move || drop(sender.send(work(&*workers_monitor))));
    // Workers that were interrupted may still be busy. They are not kept, and end when they are done.
    let outcome = wait(py, receiver).inspect_err(|_| monitor.is_cancelled.store(true, Relaxed))?;
    *lock(&IDLE) = Some(workers);
    outcome.map_err(raise)
}

/// Runs work that is linear in a number of letters, if there is memory for it.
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
