//! Standard error: messages, and a bar for work that lasts over a second, on a terminal only.

use std::io::{IsTerminal, Write, stderr};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use counting::freegroup::Budget;
use counting::{Monitor, Stopped};
use indicatif::{ProgressBar, ProgressStyle};

/// The bar, while it is shown.
static BAR: Mutex<Option<ProgressBar>> = Mutex::new(None);
static STOPPED: AtomicBool = AtomicBool::new(false);
/// Thousandths of the work that are done, plus 1; or 0 if its size is not known.
static DONE: AtomicU64 = AtomicU64::new(0);

fn with_bar<T>(action: impl FnOnce(&mut Option<ProgressBar>) -> T) -> T {
    action(&mut BAR.lock().unwrap_or_else(PoisonError::into_inner))
}

pub(crate) fn start() {
    if !stderr().is_terminal() {
        return;
    }
    let began = Instant::now();
    let tick = move |bar: &mut Option<ProgressBar>| {
        let running = !STOPPED.load(Relaxed);
        if running {
            let bar =
                bar.get_or_insert_with(|| ProgressBar::new(1000).with_elapsed(began.elapsed()));
            let done = DONE.load(Relaxed).checked_sub(1);
            let template =
                done.map_or("{spinner} {elapsed}", |_| "{spinner} {elapsed} [{bar:40}] {percent}%");
            let style = ProgressStyle::with_template(template).unwrap_or_else(|_| bar.style());
            bar.set_style(style.progress_chars("=> "));
            bar.set_position(done.unwrap_or(0));
            bar.tick();
        }
        running
    };
    // Without the thread there is no bar, and the work goes on.
    let _ = std::thread::Builder::new().spawn(move || {
        std::thread::sleep(Duration::from_secs(1));
        while with_bar(tick) {
            std::thread::sleep(Duration::from_millis(120));
        }
    });
}

/// Clears the bar for good.
pub(crate) fn stop() {
    if !STOPPED.swap(true, Relaxed) {
        with_bar(|bar| bar.take().inspect(ProgressBar::finish_and_clear));
    }
}

pub(crate) fn show(done: u64, total: u64) {
    DONE.store(1 + (1000 * u128::from(done) / u128::from(total.max(1))) as u64, Relaxed);
}

/// The size of the work that is left is not known.
pub(crate) fn spin() {
    DONE.store(0, Relaxed);
}

/// Writes a line. If standard error is closed, there is nobody to tell.
pub(crate) fn say(message: &str) {
    let write = || drop(writeln!(stderr(), "{message}"));
    with_bar(|bar| bar.as_ref().map_or_else(write, |bar| bar.suspend(write)));
}

/// The monitor of one piece of work: its budget, and its share of the bar.
pub(crate) struct Watch {
    budget: Budget,
    /// This is piece i of n, if it moves the bar.
    share: Option<(u64, u64)>,
}

impl Watch {
    pub(crate) fn new(steps: u64) -> Self {
        Self::piece(steps, Some((0, 1)))
    }

    pub(crate) fn piece(steps: u64, share: Option<(u64, u64)>) -> Self {
        Self { budget: Budget::new(steps), share }
    }
}

impl Monitor for Watch {
    fn spend(&self, steps: u64) -> Result<(), Stopped> {
        self.budget.spend(steps)
    }

    fn progress(&self, done: u64, total: u64) -> Result<(), Stopped> {
        if let Some((i, n)) = self.share {
            show(1000 * i + (1000 * u128::from(done) / u128::from(total.max(1))) as u64, 1000 * n);
        }
        Ok(())
    }
}
