//! The taut form of a curve, which gives the word length of every image of the curve at once.
//!
//! Draw a word as a path through the unit squares of the plane, `a` east and `b` north, with a
//! puncture at every lattice point, and pull it tight. It becomes a cyclic sequence of
//! [`Segment`]s between punctures, on which a mapping class acts linearly. From these,
//! [`Crossings`] finds how often the curve crosses the arc of any slope, and the length of Mγ is
//! the sum of that for the two columns of M⁻¹.
//!
//! ```
//! use taut::{Crossings, sl2z::MappingClass};
//!
//! let curve = "aabbAAb".parse()?;
//! let crossings = Crossings::of(&curve);
//! let class: MappingClass = "[[5,2],[7,3]]".parse()?; // its inverse is [[3,-2],[-7,5]]
//! let length = crossings.at((3, -7)).total() + crossings.at((-2, 5)).total();
//! assert_eq!(length, class.apply(&curve)?.len() as u64);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! This goes beyond the paper of Baroni, Fisac and Liu. It is checked by computation, not proved.

mod crossings;
mod funnel;

pub use crossings::{ArcCrossings, Crossings};
pub use funnel::{Segment, Side, segments};
pub use sl2z::{self, Multicurve, Slope, freegroup};
