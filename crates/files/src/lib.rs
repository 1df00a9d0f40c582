#![doc = include_str!("../README.md")]

mod attributes;
mod folder;
mod place;
mod scratch;
mod shards;
mod signals;
mod target;
mod threads;
mod write;

pub use folder::Folder;
pub use scratch::scratch;
pub use shards::find_shards;
pub use signals::HeldSignals;
pub use threads::threads_under_the_cap;
pub use write::{buffered, check_writable, open, would_replace, write};
