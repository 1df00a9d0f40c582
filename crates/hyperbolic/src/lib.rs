#![doc = include_str!("../README.md")]
// A cast that drops bits where `usize` has 32 of them would give a wrong count there alone.
#![warn(clippy::cast_possible_truncation)]

mod advice;
mod cones;
mod constant;
mod error;
mod exact;
mod form;
mod geodesics;
mod geometry;
mod holonomy;
mod interval;
mod judge;
mod least;
mod length;
mod listing;
mod marking;
mod memory;
mod meter;
mod pair_count;
mod path;
mod pieces;
mod polynomial;
mod powers;
mod read;
mod surface;
mod torus;

pub use error::Error;
pub use exact::Surd;
pub use geodesics::Geodesics;
pub use least::LeastLength;
pub use listing::{Geodesic, Listing, ShortestFirst};
pub use num_bigint::BigInt;
pub use num_rational::BigRational;
#[doc(hidden)]
pub use pair_count::Method;
pub use polynomial::{Polynomial, Term};
pub use read::read_number;
pub use stability::sl2z::{Convention, CurveType};
pub use stability::{Monitor, Multicurve, Stopped, TooLong, freegroup, sl2z};
pub use surface::Surface;
pub use torus::Torus;

/// The greatest bound on the length up to which essential curves are counted.
pub const MAX_BOUND: u64 = 100_000_000_000;

/// The significant digits of every length that is given as a decimal.
const LENGTH_DIGITS: usize = 20;
