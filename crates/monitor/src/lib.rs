#![doc = include_str!("../README.md")]

#[doc(hidden)]
pub mod cost;

use std::sync::atomic::{AtomicU64, Ordering};

/// What long work reports to as it goes, from any thread. An error from any method stops the
/// work, which then returns that error and no partial result.
pub trait Monitor: Sync {
    /// Called by work whose cost can explode, for `steps` more steps. A step is a few nanoseconds.
    /// A computation spends the same total whatever the machine and the number of threads.
    ///
    /// # Errors
    /// To stop the work.
    fn spend(&self, steps: u64) -> Result<(), Stopped>;

    /// Called now and then by long work that is not charged, to ask whether it should go on.
    ///
    /// # Errors
    /// To stop the work.
    fn checkpoint(&self) -> Result<(), Stopped> {
        self.spend(0)
    }

    /// Called by work that knows its size, when `done` of `total` parts are finished.
    ///
    /// # Errors
    /// To stop the work.
    fn progress(&self, done: u64, total: u64) -> Result<(), Stopped> {
        let _ = (done, total);
        self.checkpoint()
    }
}

/// Why a [`Monitor`] stopped the work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stopped {
    /// The work needs more than this many steps.
    #[error("the work needs more than the budget of {0} steps")]
    OverBudget(u64),
    /// The caller no longer wants the result.
    #[error("the work was cancelled")]
    Cancelled,
}

/// The monitor that never stops anything.
#[derive(Clone, Copy, Debug, Default)]
pub struct Unlimited;

impl Monitor for Unlimited {
    fn spend(&self, _: u64) -> Result<(), Stopped> {
        Ok(())
    }
}

/// Reports the progress of one stage of some work as progress through all of it.
#[doc(hidden)]
pub struct Stage<'a> {
    /// The monitor of all the work.
    pub monitor: &'a dyn Monitor,
    /// The work before this stage, in any unit.
    pub before: u64,
    /// The work of this stage.
    pub own: u64,
    /// The work of all stages.
    pub whole: u64,
}

impl Stage<'_> {
    /// Ends this stage, and begins the next, which has this much work.
    pub fn begin(&mut self, own: u64) {
        (self.before, self.own) = (self.before.saturating_add(self.own), own);
    }
}

impl Monitor for Stage<'_> {
    fn spend(&self, steps: u64) -> Result<(), Stopped> {
        self.monitor.spend(steps)
    }

    fn progress(&self, done: u64, total: u64) -> Result<(), Stopped> {
        let own_done = u128::from(self.own) * u128::from(done) / u128::from(total.max(1));
        let own_done = u64::try_from(own_done).map_or(self.own, |part| part.min(self.own));
        self.monitor.progress(self.before.saturating_add(own_done), self.whole)
    }
}

/// A monitor that allows a fixed number of steps.
#[derive(Debug)]
pub struct Budget {
    limit: u64,
    spent: AtomicU64,
}

impl Budget {
    /// About ten seconds' work.
    pub const DEFAULT_STEPS: u64 = 2_000_000_000;

    /// A budget of `limit` steps.
    pub fn new(limit: u64) -> Self {
        Self { limit, spent: AtomicU64::new(0) }
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(Self::DEFAULT_STEPS)
    }
}

impl Monitor for Budget {
    fn spend(&self, steps: u64) -> Result<(), Stopped> {
        let add = |spent: u64| Some(spent.saturating_add(steps));
        let (Ok(before) | Err(before)) =
            self.spent.fetch_update(Ordering::Relaxed, Ordering::Relaxed, add);
        if before.saturating_add(steps) > self.limit {
            return Err(Stopped::OverBudget(self.limit));
        }
        Ok(())
    }
}
