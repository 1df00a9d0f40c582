//! Sharing jobs among all threads, each of which keeps a state of its own.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use crate::{Error, Monitor, Stopped};

/// Does `work` on each job, and reports the progress. Returns the state of each thread.
///
/// Jobs differ widely in size, so a thread takes only one at a time.
pub(crate) fn share<J: Sync, S: Send>(
    jobs: &[J],
    monitor: &dyn Monitor,
    start: impl Fn() -> S + Sync,
    work: impl Fn(&mut S, &J) -> Result<(), Stopped> + Sync,
) -> Result<Vec<S>, Stopped> {
    let (next, done) = (AtomicUsize::new(0), AtomicU64::new(0));
    let do_jobs = |_| {
        let mut state = start();
        while let Some(job) = jobs.get(next.fetch_add(1, Relaxed)) {
            let report = |()| monitor.progress(done.fetch_add(1, Relaxed) + 1, jobs.len() as u64);
            // Once one thread is stopped, the others find no more jobs.
            work(&mut state, job)
                .and_then(report)
                .inspect_err(|_| next.store(jobs.len(), Relaxed))?;
        }
        Ok(state)
    };
    (0..rayon::current_num_threads()).into_par_iter().with_max_len(1).map(do_jobs).collect()
}

/// Does `work` on each of many small jobs, of which only a few thousand are held at a time. Returns
/// the state of each thread.
pub(crate) fn share_stream<J, S: Send>(
    jobs: impl Iterator<Item = Result<J, Error>> + Send,
    start: impl Fn() -> S + Sync,
    work: impl Fn(&mut S, &J) + Sync,
) -> Result<Vec<S>, Error> {
    const JOBS_AT_A_TIME: usize = 2048;
    let jobs = Mutex::new(Some(jobs.fuse()));
    let next_batch = || {
        let mut jobs = jobs.lock().unwrap_or_else(PoisonError::into_inner);
        let batch: Result<Vec<J>, _> = jobs.iter_mut().flatten().take(JOBS_AT_A_TIME).collect();
        // After an error, the other threads find no more jobs.
        batch.inspect_err(|_| *jobs = None)
    };
    let do_jobs = |_| {
        let mut state = start();
        loop {
            let batch = next_batch()?;
            if batch.is_empty() {
                return Ok(state);
            }
            batch.iter().for_each(|job| work(&mut state, job));
        }
    };
    (0..rayon::current_num_threads()).into_par_iter().with_max_len(1).map(do_jobs).collect()
}
