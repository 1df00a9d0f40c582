//! Every type of curve on the once-punctured torus with at most k self-intersections, and with that
//! the number of all curves of each length and self-intersection.
//!
//! ```
//! use census::{Census, Convention, Scope, freegroup::Unlimited};
//!
//! let census = Census::new(3, Convention::default(), Scope::Primitive, &Unlimited)?;
//! let types: Vec<_> = (0..=3).map(|k| census.types(k).len()).collect();
//! assert_eq!(types, [1, 2, 6, 15]);
//! assert_eq!(census.formula(2)?.growth().to_string(), "197/18");
//! # Ok::<(), census::Error>(())
//! ```
//!
//! A large census is split into [`Shard`]s that share nothing. Each one's [`Part`] can be stored,
//! and a [`Gathering`] joins them.
//!
//! The search goes beyond the paper of Baroni, Fisac and Liu. That it misses no type is checked
//! against tallies of words and published tables, not proved.

mod format;
mod gathering;
mod part;
mod passage;
mod path;
mod types;

pub use counting::{self, Convention, CurveType, Formula, Monitor, Multicurve, Stopped, freegroup};
pub use gathering::Gathering;
pub use intersection;
pub use part::{Part, Shard};
pub use types::{Census, Scope};

/// The greatest self-intersection number that a census may go to. The work grows by more than half
/// with each one, so this is years on one machine.
pub const MAX_SELF_INTERSECTION: u32 = 50;

/// What can go wrong in this crate.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A census was asked up to this number, which is past [`MAX_SELF_INTERSECTION`].
    #[error(
        "a census to {0} self-intersections was asked for, and the limit is {MAX_SELF_INTERSECTION}"
    )]
    TooFar(u32),
    /// A census was asked about this self-intersection number, which is past its own limit.
    #[error("the census does not go to {0} self-intersections")]
    NotCovered(u32),
    /// This text does not name a shard.
    #[error("`{0}` is not a shard: write I/N with 1 ≤ I ≤ N ≤ {max}, such as 3/16", max = Shard::MAX_PARTS)]
    BadShard(String),
    /// A stored part is not valid at this line, for this reason.
    #[error("line {0}: {1}")]
    Malformed(u64, String),
    /// A stored part ends before its end record.
    #[error("the part is truncated: it has no end record")]
    Truncated,
    /// This part was added twice.
    #[error("part {0} is repeated")]
    Repeated(Shard),
    /// This part belongs to another census, in this way.
    #[error("part {0} is mismatched: {1}")]
    Mismatched(Shard, String),
    /// The stored parts are of a search that was divided otherwise than [`Part::search`] divides it.
    #[error(
        "another version of the program divided this search, and only that one can finish it; \
         this one needs a new folder"
    )]
    Outdated,
    /// These parts were not added.
    #[error("{}", missing(.0))]
    Missing(Vec<Shard>),
    /// A part could not be read.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The formulas could not be added up.
    #[error(transparent)]
    Counting(#[from] counting::Error),
    /// The monitor stopped the work.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

fn missing(shards: &[Shard]) -> String {
    const NAMED: usize = 12;
    let names: Vec<_> = shards.iter().take(NAMED).map(Shard::to_string).collect();
    match shards.len() {
        1 => format!("part {} is missing", names[0]),
        ..=NAMED => format!("parts {} are missing", names.join(", ")),
        all => format!("parts {} and {} more are missing", names.join(", "), all - NAMED),
    }
}
