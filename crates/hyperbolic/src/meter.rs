//! Charges from loops whose turns are too short to tell the monitor of each.

use std::cell::Cell;

use crate::{Monitor, Stopped};

/// The most steps that are held back from the monitor.
const BATCH: u64 = 1 << 16;

/// Adds up the steps of one thread, and passes them on in batches.
///
/// The last batch is passed on when the meter is dropped, where a refusal cannot be returned. So
/// whoever starts some meters ends with a checkpoint, as [`metered`] does.
pub(crate) struct StepMeter<'a> {
    monitor: &'a dyn Monitor,
    held_back: Cell<u64>,
}

impl<'a> StepMeter<'a> {
    pub(crate) fn new(monitor: &'a dyn Monitor) -> Self {
        Self { monitor, held_back: Cell::new(0) }
    }

    /// The monitor, for the meter of another thread.
    pub(crate) fn monitor(&self) -> &'a dyn Monitor {
        self.monitor
    }

    #[inline]
    pub(crate) fn charge(&self, steps: u64) -> Result<(), Stopped> {
        let total = self.held_back.get().saturating_add(steps);
        if total < BATCH {
            self.held_back.set(total);
            return Ok(());
        }
        self.held_back.set(0);
        self.monitor.spend(total)
    }
}

impl Drop for StepMeter<'_> {
    fn drop(&mut self) {
        // A monitor that refuses now refuses the next checkpoint too.
        let _ = self.monitor.spend(self.held_back.get());
    }
}

/// Runs some work with a meter, and gives its result only if the monitor allows all its steps.
pub(crate) fn metered<T, E: From<Stopped>>(
    monitor: &dyn Monitor,
    work: impl FnOnce(&StepMeter) -> Result<T, E>,
) -> Result<T, E> {
    let meter = StepMeter::new(monitor);
    let result = work(&meter)?;
    monitor.spend(meter.held_back.take())?;
    Ok(result)
}
