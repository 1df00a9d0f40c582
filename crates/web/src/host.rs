//! What the page lends to a command, and what the engine tells the script that runs it.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU32, AtomicU64, Ordering::Relaxed};

use commands::{Files, Host};
use questions::census::{Filter, Selection, Source};
use questions::{Budget, Error, Monitor, Stopped, Subject};
use render::Format;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::kept;
use crate::question::Remarks;

#[wasm_bindgen(js_namespace = engineHost)]
extern "C" {
    /// Says how much of the work is done.
    fn done(millionths: u32);
    /// Says how much of the budget is spent, on work whose size is not known.
    fn spent(millionths: u32);
    fn panicked(message: &str);
}

/// Without this, all that the script learns of a panic is "unreachable".
pub(crate) fn report_panics() {
    std::panic::set_hook(Box::new(|panic| panicked(&panic.to_string())));
}

/// Progress is told in millionths, so this is all of it.
const WHOLE: u32 = 1_000_000;

/// The host of one question. Its budget reports each thousandth. It never cancels: the page ends the
/// worker instead.
pub(crate) struct Page {
    format: Format,
    /// Whether the answer is to be shown, and not copied or saved.
    is_shown: bool,
    remarks: Mutex<Remarks>,
    budget: Budget,
    limit: u64,
    steps_spent: AtomicU64,
    /// The number of spent steps at which the next report is due.
    next_report: AtomicU64,
    /// The millionths of the work that were last reported as done.
    last_done: AtomicU32,
}

impl Page {
    pub(crate) fn new(limit: u64, format: Format, is_shown: bool) -> Self {
        Self {
            format,
            is_shown,
            remarks: Mutex::default(),
            budget: Budget::new(limit),
            limit,
            steps_spent: AtomicU64::new(0),
            next_report: AtomicU64::new(one_thousandth(limit)),
            last_done: AtomicU32::new(0),
        }
    }

    /// The warnings that the command has given.
    pub(crate) fn remarks(&self) -> Remarks {
        self.remarks.lock().expect("there is one thread").clone()
    }

    pub(crate) fn no_files() -> Error {
        Error::bad_input("a page has no files and no standard input")
    }
}

impl Host for Page {
    fn format(&self) -> Format {
        self.format
    }

    fn budget(&self) -> u64 {
        self.limit
    }

    fn warn(&self, argument: &'static str, message: &str) {
        self.remarks.lock().expect("there is one thread").0.insert(argument, message.into());
    }

    /// The only note is of a seed that was not given, and the page always gives one.
    fn note(&self, _: &str) {}

    fn files(&self) -> Result<&dyn Files, Error> {
        Err(Self::no_files())
    }

    /// Most of the page has nothing to show for the identity, so the field says so, once.
    fn accept(&self, subject: &Subject) -> Result<(), Error> {
        if self.is_shown { subject.non_trivial().map(drop) } else { Ok(()) }
    }

    fn search(&self, selection: Selection) -> Rc<RefCell<Source>> {
        let (key, unfiltered) =
            (format!("{selection:?}"), selection.with_filter(Filter::default()));
        // The unfiltered search is looked for each time, so that it stays among the latest.
        let all = (selection != unfiltered).then(|| self.search(unfiltered));
        kept::find(&key, |_| true).unwrap_or_else(|| {
            let source =
                all.map_or(Source::search(selection), |all| Source::picked(selection, all));
            kept::keep(key, source.into())
        })
    }
}

fn one_thousandth(steps: u64) -> u64 {
    steps / 1000
}

fn millionths(part: u64, whole: u64) -> u32 {
    let share = u128::from(WHOLE) * u128::from(part) / u128::from(whole.max(1));
    u32::try_from(share).map_or(WHOLE, |share| share.min(WHOLE))
}

impl Monitor for Page {
    fn spend(&self, steps: u64) -> Result<(), Stopped> {
        self.budget.spend(steps)?;
        let so_far = self.steps_spent.load(Relaxed).saturating_add(steps);
        self.steps_spent.store(so_far, Relaxed);
        if so_far > self.next_report.load(Relaxed) {
            self.next_report.store(so_far.saturating_add(one_thousandth(self.limit)), Relaxed);
            spent(millionths(so_far, self.limit));
        }
        Ok(())
    }

    fn progress(&self, parts: u64, total: u64) -> Result<(), Stopped> {
        let share = millionths(parts, total);
        if self.last_done.swap(share, Relaxed) != share {
            done(share);
        }
        Ok(())
    }
}
