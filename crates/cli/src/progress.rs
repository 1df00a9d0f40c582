//! Standard error: messages, and a bar for work that lasts over a second, on a terminal only.

use std::fmt::Display;
use std::io::{IsTerminal, Write, stderr};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{HumanDuration, ProgressBar, ProgressStyle};

/// The bar, while it is shown.
static BAR: Mutex<Option<ProgressBar>> = Mutex::new(None);
static STOPPED: AtomicBool = AtomicBool::new(false);
/// How much of the work is done.
static THOUSANDTHS: AtomicU64 = AtomicU64::new(UNKNOWN);
/// Stands there while the size of the work is not known.
const UNKNOWN: u64 = u64::MAX;

fn with_bar<T>(action: impl FnOnce(&mut Option<ProgressBar>) -> T) -> T {
    action(&mut BAR.lock().unwrap_or_else(PoisonError::into_inner))
}

/// Starts the thread that draws the bar, if there is a terminal to draw it on.
pub(crate) fn start() {
    const DELAY: Duration = Duration::from_secs(1);
    const INTERVAL: Duration = Duration::from_millis(120);
    if !stderr().is_terminal() {
        return;
    }
    let began = Instant::now();
    // Without the thread there is no bar, and the work goes on.
    let _ = std::thread::Builder::new().spawn(move || {
        std::thread::sleep(DELAY);
        while with_bar(|bar| redraw(bar, began)) {
            std::thread::sleep(INTERVAL);
        }
    });
}

/// Returns whether the bar is still wanted.
fn redraw(bar: &mut Option<ProgressBar>, began: Instant) -> bool {
    if STOPPED.load(Relaxed) {
        return false;
    }
    let bar = bar.get_or_insert_with(|| ProgressBar::new(1000).with_elapsed(began.elapsed()));
    let (template, done) = match THOUSANDTHS.load(Relaxed) {
        UNKNOWN => ("{spinner} {elapsed}", 0),
        done => ("{spinner} {elapsed} [{bar:40}] {percent}%{msg}", done),
    };
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| bar.style());
    bar.set_style(style.progress_chars("=> "));
    bar.set_position(done);
    bar.set_message(time_left(began.elapsed(), done));
    bar.tick();
    true
}

/// What is said of the time that is left, if the work goes on as it has. Early on it is nothing.
fn time_left(elapsed: Duration, thousandths: u64) -> String {
    match u32::try_from(thousandths) {
        Ok(done @ 2..1000) => {
            format!(", about {} left", HumanDuration(elapsed * (1000 - done) / done))
        }
        _ => String::new(),
    }
}

/// Clears the bar for good.
pub(crate) fn stop() {
    if !STOPPED.swap(true, Relaxed) {
        with_bar(|bar| bar.take().inspect(ProgressBar::finish_and_clear));
    }
}

/// Moves the bar.
pub(crate) fn show(done: u64, total: u64) {
    let thousandths = 1000 * u128::from(done) / u128::from(total.max(1));
    THOUSANDTHS.store(u64::try_from(thousandths).unwrap_or(UNKNOWN), Relaxed);
}

/// Writes a line. If standard error is closed, there is nobody to tell.
pub(crate) fn say(message: &str) {
    let write = || drop(writeln!(stderr(), "{message}"));
    with_bar(|bar| bar.as_ref().map_or_else(write, |bar| bar.suspend(write)));
}

/// Writes a line that is marked as a warning.
pub(crate) fn warn(message: impl Display) {
    say(&format!("warning: {message}"));
}
