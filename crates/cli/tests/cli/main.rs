//! The program as a user runs it.

#[cfg(target_os = "linux")]
mod capped;
mod cases;
mod census;
mod commands;
mod each;
mod exports;
mod family;
mod functions;
mod geodesics;
mod guesses;
mod limits;
#[cfg(unix)]
mod manual;
#[cfg(target_os = "linux")]
mod output;
mod run;
mod tally;
