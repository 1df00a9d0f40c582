//! The views that the `curvecount` program and the Python package share.
//!
//! **This API is internal**: it changes whenever the front ends need it to. What it writes is stable.
//!
//! A view prints as text with `Display` and as JSON with `Serialize`; a [`Row`] also fits a table.
//!
//! ```
//! use counting::{Convention, CurveType, Formula};
//!
//! let formula = Formula::of(&CurveType::of(&"aabAB".parse()?, Convention::default()));
//! assert_eq!(render::Notation::Text.formula(&formula), "4 φ[1,1](L−4) for L ≥ 6");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod answers;
pub mod census;
mod crossings;
mod formula;
mod info;
mod json;
pub mod latex;
mod notation;
pub mod picture;
pub mod source;
mod subject;
mod tree;

pub use answers::{Factors, Pushed, Same, Spelled, Verified};
pub use crossings::{Intersection, Predominant, Resolutions};
pub use formula::TypeFormula;
pub use info::{Info, standard_position};
pub use notation::Notation;
pub use subject::{Subject, TRIVIAL, abbreviated, warning};
pub use tree::{Trees, path_text};

/// A view that is one row of a table.
pub trait Row {
    /// The names of its columns.
    const COLUMNS: &[&str];
    /// Its cells.
    fn cells(&self) -> Vec<String>;
}

/// The cell of a value that may be absent.
fn cell(value: Option<impl ToString>) -> String {
    value.map_or_else(String::new, |value| value.to_string())
}

/// Such as "1 letter" and "2 letters".
fn counted<N: std::fmt::Display>(number: N, noun: &str) -> String {
    let number = number.to_string();
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}
