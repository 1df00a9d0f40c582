//! The native half of the Python package. It is private: the classes that users see are written in
//! Python over it, and `_curvecount.pyi` states its types.

mod classes;
mod counts;
mod parts;
mod words;
mod work;

#[pyo3::pymodule]
mod _curvecount {
    #[pymodule_export]
    use crate::classes::{factor, multiply, power, read_class};
    #[pymodule_export]
    use crate::counts::{Counts, length_tables};
    #[pymodule_export]
    use crate::parts::{Gathering, folder_parts, search_part, type_tables};
    #[pymodule_export]
    use crate::words::{Orbit, Stream, Words};
    #[pymodule_export]
    use crate::work::{BudgetError, set_threads};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const DEFAULT_BUDGET: u64 = counting::freegroup::Budget::DEFAULT_STEPS;
    #[pymodule_export]
    const MAX_CUMULATIVE: u64 = counting::MAX_CUMULATIVE;
    #[pymodule_export]
    const MAX_LETTERS: usize = counting::freegroup::MAX_LETTERS;
    #[pymodule_export]
    const MAX_PARTS: u32 = census::Shard::MAX_PARTS;
}
