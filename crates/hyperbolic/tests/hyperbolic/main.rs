//! The crate against tables, enumeration, matrices and classical identities.

mod counts;
mod extremes;
mod identities;
mod input;
mod lists;
mod oracle;
mod traces;
