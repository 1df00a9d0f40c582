#![doc = include_str!("../README.md")]

pub mod census;
mod classes;
mod comparison;
mod counts;
mod crossings;
pub mod family;
mod format;
pub mod formula;
pub mod geodesics;
pub mod growth;
pub mod guess;
pub mod identify;
pub mod info;
pub mod json;
pub mod latex;
pub mod lean;
pub mod list;
pub mod notation;
pub mod oeis;
pub mod picture;
mod push;
pub mod resolutions;
mod sink;
pub mod source;
pub mod tally;
pub mod totients;
pub mod tree;
pub mod verify;
pub mod wording;

pub use counts::{COUNT_COLUMNS, counts};
pub use format::{Format, Style};
pub use formula::{formula, formula_rows, formula_table, overview};
pub use notation::{Basis, Extent, Notation};
pub use sink::{Origin, Record, Row, Sink, View, in_style, to_string};
