//! Refusing work that cannot fit in memory, before it starts.
//!
//! A Rust program aborts when an allocation fails, and the system kills one that passes the limit of
//! its cgroup. So each question first passes one guard, [`require`], with the size of what it will
//! hold. Work whose size is not known beforehand is checked as it grows.

mod cgroup;

use std::io::{self, Write};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use counting::freegroup::MAX_LETTERS;

use crate::{Error, Kind, Monitor, Stopped};

/// The things that work holds many of, each with the bytes that it was measured to take.
#[derive(Clone, Copy, Debug)]
pub enum Unit {
    /// A byte of text.
    Byte = 1,
    /// A type in a census.
    Type = 19,
    /// A letter of a curve that is worked on. Sorting the curve's rays takes the most.
    Letter = 16,
    /// A fork of a tree, a part of a formula, or a small object of Python's.
    Item = 70,
    /// A type in a census, with its share of the formula of its class.
    ClassifiedType = 215,
}

/// The room that is always kept: enough to read the longest curve, and make a few copies of it.
const HEADROOM: u64 = 4 * MAX_LETTERS as u64;
/// A need of fewer bytes than this is left to the headroom, so that short work pays for no check.
const SMALL: u64 = 1 << 20;

/// Checks that there is room for `count` more things of one kind.
///
/// # Errors
/// If there is not, as under `ulimit -v`, under the limit of Slurm or Docker, or in a browser.
pub fn require(count: impl TryInto<u64>, unit: Unit) -> Result<(), Error> {
    match count.try_into().unwrap_or(u64::MAX).saturating_mul(unit as u64) {
        ..SMALL => Ok(()),
        bytes => require_bytes(bytes),
    }
}

/// Checks that the headroom is left, for a caller that keeps small things one after another.
///
/// # Errors
/// If it is not.
pub fn require_headroom() -> Result<(), Error> {
    require_bytes(0)
}

fn require_bytes(bytes: u64) -> Result<(), Error> {
    let wanted = bytes.saturating_add(HEADROOM);
    // The memory is asked for in a way that may fail, and handed back untouched.
    let mut probe = Vec::<u8>::new();
    let granted = usize::try_from(wanted).is_ok_and(|size| probe.try_reserve_exact(size).is_ok());
    // Without this, the optimiser may drop an allocation that nothing reads.
    std::hint::black_box(&mut probe);
    if granted && cgroup::room().is_none_or(|room| wanted <= room) {
        return Ok(());
    }
    let size = match wanted.div_ceil(1_000_000) {
        megabytes @ ..1000 => format!("{megabytes} MB"),
        megabytes => format!("{}.{} GB", megabytes / 1000, megabytes % 1000 / 100),
    };
    Err(Error::new(Kind::Memory, format!("not enough memory: this needs about {size} more")))
}

/// Runs work under a monitor, and also stops it when memory is about to run out.
///
/// What the work has kept is estimated from its steps, so it must charge two steps or more for each
/// byte that it keeps. There must always be room for about half as much again, which sorting takes.
pub(crate) fn while_memory_lasts<T, E: Into<Error>>(
    monitor: &dyn Monitor,
    work: impl FnOnce(&dyn Monitor) -> Result<T, E>,
) -> Result<T, Error> {
    let gauge = Gauge { monitor, steps: AtomicU64::new(0), refusal: OnceLock::new() };
    work(&gauge).map_err(|error| gauge.refusal.into_inner().unwrap_or_else(|| error.into()))
}

/// Passes each charge on, and now and then checks that memory is left.
struct Gauge<'a> {
    monitor: &'a dyn Monitor,
    steps: AtomicU64,
    /// Why the work was stopped, if it was for want of memory.
    refusal: OnceLock<Error>,
}

impl Monitor for Gauge<'_> {
    fn spend(&self, steps: u64) -> Result<(), Stopped> {
        const STEPS_BETWEEN_CHECKS: u64 = 1 << 25;
        const STEPS_A_SPARE_BYTE: u64 = 12;
        self.monitor.spend(steps)?;
        let before = self.steps.fetch_add(steps, Relaxed);
        let after = before.saturating_add(steps);
        if before / STEPS_BETWEEN_CHECKS == after / STEPS_BETWEEN_CHECKS {
            return Ok(());
        }
        require_bytes(after / STEPS_A_SPARE_BYTE).map_err(|refusal| {
            self.refusal.get_or_init(|| refusal);
            Stopped::Cancelled
        })
    }
}

/// Bytes in memory. Where a plain vector would abort the process, this gives an error.
#[derive(Debug, Default)]
pub struct Buffer(pub Vec<u8>);

impl Write for Buffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let (size, room) = (self.0.len() + bytes.len(), self.0.capacity());
        if size > room && size as u64 > SMALL {
            let more = bytes.len().max(room / 4);
            if require(more, Unit::Byte).is_err() || self.0.try_reserve_exact(more).is_err() {
                let message = format!(
                    "not enough memory: the text exceeds {} MB; the program `curvecount` writes it \
                     to a file without holding it",
                    size / 1_000_000
                );
                return Err(io::Error::new(io::ErrorKind::OutOfMemory, message));
            }
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
