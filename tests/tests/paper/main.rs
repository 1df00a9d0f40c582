//! The statements of Baroni, Fisac and Liu's paper, each as a test named for what it says.
//!
//! Expected values come from substitution in words, here and in `words`.

mod algorithm;
mod counting_theorems;
mod differences;
mod pushes;
mod resolutions;
mod words;
