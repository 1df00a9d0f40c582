//! Geometric intersection numbers of curves on the once-punctured torus, in linear time, and the
//! resolutions of their crossings (Section 4 of the paper of Baroni, Fisac and Liu).
//!
//! ```
//! use intersection::{freegroup::Unlimited, full_resolutions, intersection, self_intersection};
//!
//! let curve = "aabaB".parse()?;
//! assert_eq!(self_intersection(&curve), 2);
//! assert_eq!(intersection(&curve, &"b".parse()?), 3);
//!
//! let list = full_resolutions(&curve, &Unlimited)?;
//! let list: Vec<_> = list.iter().map(|(simple, _)| simple.to_string()).collect();
//! assert_eq!(list, ["a", "a,a,a", "a,abAB"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`LinkingPair`]s are Cohen and Lustig's definition, which takes quadratic time. The linear method
//! is checked against them by computation, not proved.

mod diagram;
mod linking;
mod number;
mod rays;
mod resolution;

pub use diagram::{Diagram, Gate};
pub use freegroup::{self, Monitor, Multicurve, Stopped};
pub use linking::{LinkingPair, Position, linking_pairs, self_linking_pairs};
pub use num_bigint::BigUint;
pub use number::{intersection, self_intersection};
pub use resolution::{full_resolutions, resolve_crossing};

/// What can go wrong in this crate.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Two positions were given as a crossing, and the curve does not cross itself there.
    #[error("the curve has no crossing at these two positions")]
    NoCrossing,
}
