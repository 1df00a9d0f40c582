//! What is made of the closed paths that a search finds: lists of types, or sums of their formulas.

pub(crate) mod found;
pub(crate) mod hull;
pub(crate) mod kinds;
pub(crate) mod likeness;
pub(crate) mod list;
pub(crate) mod listing;
pub(crate) mod owner_types;
pub(crate) mod partial_sum;
pub(crate) mod shortest;
pub(crate) mod sign;
pub(crate) mod sums;
