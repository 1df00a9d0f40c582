//! Which types are sure to have one formula.
//!
//! The 146,918 types with 18 self-intersections have about 5,000 formulas between them. A search sees
//! the tree of each type at almost no cost, so it numbers the trees. A table then works out and writes
//! each formula once, and not once for each type.

use std::num::NonZeroU32;
use std::sync::{PoisonError, RwLock};

use hashbrown::HashMap;

use crate::results::hull::Hull;

/// Types of one census that have the same likeness have the same formula, least length and stabiliser,
/// and are all chiral. The number itself depends on how the threads ran, and means nothing.
pub type Likeness = NonZeroU32;

/// The trees that the threads of one search have met.
#[derive(Debug, Default)]
pub(crate) struct Likenesses(RwLock<HashMap<Box<[u32]>, Likeness>>);

impl Likenesses {
    /// The likeness of the types that have no symmetry and have this tree. `key` is a buffer.
    pub(crate) fn of(&self, hull: &mut Hull, key: &mut Vec<u32>) -> Option<Likeness> {
        hull.describe(key);
        if let Some(&known) = self.0.read().unwrap_or_else(PoisonError::into_inner).get(&key[..]) {
            return Some(known);
        }
        let mut trees = self.0.write().unwrap_or_else(PoisonError::into_inner);
        let next = Likeness::new(u32::try_from(trees.len() + 1).ok()?)?;
        Some(*trees.entry(key[..].into()).or_insert(next))
    }
}
