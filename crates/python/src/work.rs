//! Running long work without the GIL, so that other threads go on and Ctrl-C stops it.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::{error::Error, time::Duration};

use counting::freegroup::Budget;
use counting::{Monitor, Stopped};
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;

pyo3::create_exception!(curvecount, BudgetError, PyValueError, "The work needs a larger `budget`.");

pub(crate) type Outcome<T> = Result<T, Box<dyn Error + Send + Sync>>;

/// The most threads; 0 for one a core.
static THREADS: AtomicUsize = AtomicUsize::new(0);

#[pyfunction]
pub(crate) fn set_threads(limit: usize) {
    THREADS.store(limit.min(std::thread::available_parallelism().map_or(1, usize::from)), Relaxed);
}

pub(crate) fn refused(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}

struct Control {
    budget: Budget,
    cancelled: AtomicBool,
    exhausted: AtomicBool,
}

impl Monitor for Control {
    fn spend(&self, steps: u64) -> Result<(), Stopped> {
        if self.cancelled.load(Relaxed) {
            return Err(Stopped::Cancelled);
        }
        self.budget.spend(steps).inspect_err(|_| self.exhausted.store(true, Relaxed))
    }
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
    /// Of linear work on so many letters.
    pub(crate) fn of(letters: usize) -> Self {
        if letters < 10_000 { Self::Brief } else { Self::Serial }
    }
}

/// At Ctrl-C this returns at once, and the work ends when it next reports to its monitor.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    effort: Effort,
    budget: u64,
    work: impl FnOnce(&dyn Monitor) -> Outcome<T> + Send + 'static,
) -> PyResult<T> {
    let control = Arc::new(Control {
        budget: Budget::new(budget),
        cancelled: false.into(),
        exhausted: false.into(),
    });
    let explain = |error: Box<dyn Error + Send + Sync>| match control.exhausted.load(Relaxed) {
        true => BudgetError::new_err(format!(
            "{error}, so no result is given; a larger budget allows more"
        )),
        false => refused(error),
    };
    if effort == Effort::Brief {
        return work(&*control).map_err(explain);
    }
    // Each call has its own pool. A shared one would hang in a process that Python has forked.
    let threads = if effort == Effort::Serial { 1 } else { THREADS.load(Relaxed) };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).panic_handler(drop).build();
    let ((sender, receiver), monitor) = (mpsc::channel(), control.clone());
    pool.map_err(|error| PyRuntimeError::new_err(error.to_string()))?
        .spawn(move || drop(sender.send(work(&*monitor))));
    let receiver = Mutex::new(receiver);
    loop {
        let wait = || {
            receiver
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .recv_timeout(Duration::from_millis(50))
        };
        match py.detach(wait) {
            Ok(outcome) => return outcome.map_err(explain),
            Err(mpsc::RecvTimeoutError::Timeout) => {
                py.check_signals().inspect_err(|_| control.cancelled.store(true, Relaxed))?
            }
            Err(_) => {
                return Err(PyRuntimeError::new_err(
                    "the work failed; this is a fault in curvecount",
                ));
            }
        }
    }
}
