//! The crate against tables, enumeration, matrices and classical identities.

mod counts;
mod extremes;
mod identities;
mod input;
mod least;
mod lists;
mod oracle;
mod roots;
mod traces;
