//! Moving large values between Python and Rust, so that a lack of memory is a `MemoryError`.
//!
//! The usual conversions abort or panic when an allocation fails.

use std::io::{self, Write};

use pyo3::call::PyCallArgs;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString};
use questions::{Error, Lengths, Monitor, memory};

use crate::errors::raise;
use crate::work::{Effort, UNCHARGED, run};

/// The number of objects that Python collects between two checks of the memory that is left.
pub(crate) const OBJECTS_PER_CHECK: usize = 256;

/// The list of `make(*item)` for each item.
///
/// If the number of items is known and the smallest objects could not fit, it is refused at once.
/// Otherwise the memory that is left is checked as the list grows.
pub(crate) fn objects<'py>(
    make: &Bound<'py, PyAny>,
    items: impl Iterator<Item: PyCallArgs<'py>>,
) -> PyResult<Bound<'py, PyList>> {
    memory::require(items.size_hint().0, memory::Unit::Item).map_err(raise)?;
    let list = PyList::empty(make.py());
    for (count, item) in (1_usize..).zip(items) {
        list.append(make.call1(item)?)?;
        if count.is_multiple_of(OBJECTS_PER_CHECK) {
            memory::require_headroom().map_err(raise)?;
        }
    }
    Ok(list)
}

/// A stream that fails once its monitor has stopped, so that Ctrl-C ends the writing of any view.
struct Stoppable<'a>(&'a mut dyn Write, &'a dyn Monitor);

impl Write for Stoppable<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.1.checkpoint().map_err(io::Error::other)?;
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// What a view writes, as a string.
pub(crate) fn written<'py, E: Into<Error>>(
    py: Python<'py>,
    effort: Effort,
    view: impl FnOnce(&mut dyn Write, &dyn Monitor) -> Result<(), E> + Send + 'static,
) -> PyResult<Bound<'py, PyString>> {
    let text = run(py, effort, UNCHARGED, |monitor| {
        render::to_string(|out| view(&mut Stoppable(out, monitor), monitor))
    })?;
    PyString::from_bytes(py, text.as_bytes())
}

/// The first `most` of an iterable of pairs (first, last), which may be endless.
pub(crate) fn ranges(pairs: &Bound<'_, PyAny>, most: u64) -> PyResult<Vec<Lengths>> {
    let mut ranges: Vec<Lengths> = Vec::new();
    for (_, pair) in (0..most).zip(pairs.try_iter()?) {
        if ranges.len() == ranges.capacity() {
            // The vector doubles, and the work that follows keeps a few copies of it.
            memory::require(2 * ranges.len(), memory::Unit::Item).map_err(raise)?;
        }
        let (first, last) = pair?.extract()?;
        ranges.push(first..=last);
    }
    Ok(ranges)
}
