//! The program as a user runs it.

mod census;
mod commands;
mod each;
mod exports;
mod limits;
#[cfg(unix)]
mod manual;
mod run;
