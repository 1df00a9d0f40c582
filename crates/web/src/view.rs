//! Answers as the page shows them: JSON of bounded size, with its mathematics in LaTeX.
//!
//! The page's TypeScript types are generated from these. An integer is a `u64` or wider, which both
//! the JSON and those types give as a string.

mod census;
mod curves;
mod family;
mod formulas;
mod geodesics;
mod identify;
mod parts;
mod plots;
mod shown;
mod tally;
mod trees;

pub(crate) use self::shown::Shown;
