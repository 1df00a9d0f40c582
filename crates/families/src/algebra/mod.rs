//! Polynomials, and how they are compared. Nothing here knows of curves.

mod fraction;
mod ledger;
mod polynomial;
mod vector;

pub use fraction::Fraction;
pub(crate) use ledger::{Ledger, search};
pub use polynomial::Polynomial;
pub(crate) use polynomial::to_big_int;
pub(crate) use vector::{Vector, det};
