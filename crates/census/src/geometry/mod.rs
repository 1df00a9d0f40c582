//! Taut paths on the torus, and their crossings. Nothing here knows of a search.

pub(crate) mod angle;
pub(crate) mod closing;
pub(crate) mod passage;
pub(crate) mod path;
pub(crate) mod spelling;
