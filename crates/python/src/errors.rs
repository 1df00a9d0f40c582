//! A refusal as a Python exception.

use std::io;

use pyo3::exceptions::{PyMemoryError, PyValueError};
use pyo3::prelude::*;
use questions::{Error, Hint, Kind};

pyo3::create_exception!(curvecount, BudgetError, PyValueError, "The work needs a larger `budget`.");

/// The exception for the kind of a refusal, with its hints in Python's terms.
pub(crate) fn raise(error: impl Into<Error>) -> PyErr {
    let error: Error = error.into();
    let message = error.worded(in_arguments);
    match error.kind() {
        Kind::BadInput | Kind::Limit | Kind::Stopped => PyValueError::new_err(message),
        Kind::Budget => BudgetError::new_err(message),
        Kind::Memory => PyMemoryError::new_err(message),
        // This picks the subclass of `OSError`, such as `FileNotFoundError`.
        Kind::Storage | Kind::Output => {
            io::Error::new(error.io_kind().unwrap_or(io::ErrorKind::Other), message).into()
        }
    }
}

fn in_arguments(hint: Hint) -> Option<&'static str> {
    Some(match hint {
        Hint::LargerBudget => "a larger budget allows more",
        Hint::CertificatesAlone => "certify() runs only the checks that take about linear time",
        // Lengths are checked in Python, which gives this advice itself.
        Hint::ExportedFunction => return None,
        Hint::Family => "for exponents with parameters, or very large ones, use a Family",
        Hint::TautEngine => "engine='taut' takes linear time",
        Hint::RewritingEngine => "a trace needs the engine 'rewriting'",
        Hint::PredominantWithoutList => "predominant_resolutions() is much faster",
        // Python's paths are always spelled out, so neither would help.
        Hint::PredominantForDeepTrees | Hint::AbbreviatedPaths => return None,
    })
}
