//! SL₂(ℤ), the mapping class group of the once-punctured torus, and its action on curves.
//!
//! The generators are the twists L (b ↦ ab) and R (a ↦ ab), the rotation S (a ↦ b, b ↦ A) and,
//! outside SL₂(ℤ), the mirror J (a ↔ b). The *type* of a curve is its orbit.
//!
//! ```
//! use sl2z::{Convention, CurveType, MappingClass, Multicurve};
//!
//! let curve: Multicurve = "aabAB".parse()?;
//! let image = "L^30 R^-7 S".parse::<MappingClass>()?.apply(&curve)?;
//! assert_eq!(image.len(), 35);
//!
//! // The type is found again, with a mapping class that leads back.
//! let (kind, back) = CurveType::with_witness(&image, Convention::default());
//! assert_eq!(kind.canonical(), &curve);
//! assert_eq!(kind, CurveType::of(&back.apply(&image)?, Convention::default()));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod class;
mod curve_type;
mod descent;
mod draft;
mod factorisation;
mod matrix;
mod orbit;
mod read;
mod slope;

pub use class::MappingClass;
pub use curve_type::{Convention, CurveType, Stabiliser, carrying, stabiliser_generators};
pub use factorisation::Factorisation;
pub use freegroup::{self, Monitor, Multicurve, Orientation, ParseError, Stopped, TooLong};
pub use matrix::{Matrix, Twist};
pub use orbit::enumerate_orbit;
pub use slope::Slope;

/// What can go wrong in this crate.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A matrix has this determinant, which is not ±1.
    #[error("the matrix has determinant {0}, and a mapping class has determinant 1 or -1")]
    Determinant(i128),
    /// A matrix has determinant −1, where SL₂(ℤ) is wanted.
    #[error("the matrix has determinant -1, and only determinant 1 is accepted here")]
    Mirrored,
    /// A matrix entry would not fit.
    #[error("a matrix entry overflows 64 bits: the limit is ±{}", i64::MAX)]
    Overflow,
    /// An image would be too long.
    #[error(transparent)]
    TooLong(#[from] TooLong),
    /// The monitor stopped the work.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}
