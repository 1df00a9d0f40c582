#![doc = include_str!("../README.md")]

mod arguments;
mod command;
mod host;
mod invocation;
mod protocol;

pub use self::command::*;
pub use self::host::{Files, Host};
pub use self::invocation::{Invocation, Options, syntax};
pub use self::protocol::{Asked, Command, Question};
