//! The native half of the Python package. It is private: the classes that users see are written in
//! Python over it, and `_curvecount.pyi` states its types.

mod assembly;
mod census;
mod classes;
mod convert;
mod errors;
mod family;
mod formula;
mod function;
mod geodesics;
mod identify;
mod options;
mod orbit;
mod pictures;
mod tally;
mod totals;
mod trees;
mod words;
mod work;

#[pyo3::pymodule]
mod _curvecount {
    #[pymodule_export]
    use crate::assembly::{Assembly, census_shard, shard_count};
    #[pymodule_export]
    use crate::census::Types;
    #[pymodule_export]
    use crate::classes::{factor, multiply, power, read_class};
    #[pymodule_export]
    use crate::errors::BudgetError;
    #[pymodule_export]
    use crate::family::{FamilyForm, Powers};
    #[pymodule_export]
    use crate::formula::{ClosedForm, CountStream};
    #[pymodule_export]
    use crate::function::{Function, TypedFormula};
    #[pymodule_export]
    use crate::geodesics::{GeodesicSearch, GeodesicStream, Torus, fricke};
    #[pymodule_export]
    use crate::identify::identify;
    #[pymodule_export]
    use crate::orbit::{CurveStream, Orbit};
    #[pymodule_export]
    use crate::pictures::Medium;
    #[pymodule_export]
    use crate::tally::{TallyStream, Tallying, tally_shard};
    #[pymodule_export]
    use crate::totals::Totals;
    #[pymodule_export]
    use crate::trees::{Trees, predominant};
    #[pymodule_export]
    use crate::words::Words;
    #[pymodule_export]
    use crate::work::{end_idle_threads, set_threads};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const DEFAULT_BUDGET: u64 = questions::Budget::DEFAULT_STEPS;
    #[pymodule_export]
    const IDENTIFIED_TO: u32 = questions::identify::DEFAULT_LIMIT;
    #[pymodule_export]
    const MAX_LETTERS: usize = counting::freegroup::MAX_LETTERS;
}
