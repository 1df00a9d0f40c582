//! The steps from syllables to a formula. Each is written once, for integers and polynomials alike.

mod lengths;
mod sum;
mod symmetries;
mod taut_form;
mod tree;

pub(crate) use lengths::Lengths;
pub use sum::Part;
pub(crate) use sum::Sum;
pub(crate) use symmetries::Symmetries;
pub(crate) use taut_form::TautForm;
pub(crate) use tree::count_edges;
