#![doc = include_str!("../README.md")]
// A cast that drops bits where `usize` has 32 of them would give a wrong count there alone.
#![warn(clippy::cast_possible_truncation)]

mod algebra;
mod count;
mod error;
mod family;
mod formula;
mod member;
mod names;
mod range;
mod read;
mod self_intersection;
mod syllables;
mod values;

pub use algebra::{Fraction, Polynomial};
pub use count::Part;
pub use counting::{self, BigRational, Convention, Monitor, Multicurve, Stopped, freegroup};
pub use error::Error;
pub use family::Family;
#[doc(hidden)]
pub use family::Power;
pub use formula::FamilyFormula;
#[doc(hidden)]
pub use names::Names;
pub use num_bigint::BigInt;
pub use range::Range;
pub use self_intersection::SelfIntersection;
pub use values::Values;
