//! The suites are in `tests/`. This library only runs the manual's Rust example.

#[cfg(doctest)]
#[doc = include_str!("../../docs/architecture.md")]
struct Architecture;
