#![doc = include_str!("../README.md")]

mod attributes;
mod folder;
mod parts;
mod place;
mod scratch;
mod signals;
mod target;
mod threads;
mod write;

pub use folder::Folder;
pub use parts::find_parts;
pub use scratch::scratch;
pub use signals::HeldSignals;
pub use threads::threads_under_the_cap;
pub use write::{buffered, check_writable, open, would_replace, write};
