#![doc = include_str!("../README.md")]

mod crossings;
mod funnel;
mod segment;
mod slope_counts;
mod vector;

pub use crossings::{ArcCrossings, Crossings, SlopeCrossings};
pub use funnel::segments;
pub use segment::{Segment, Side};
pub use sl2z::{self, Multicurve, Slope, freegroup};
