//! The views of a census: one row for each self-intersection number, type, count or length.

mod by_length;
mod classes;
mod totals;
mod type_tables;
mod types;

pub use self::by_length::by_length;
pub use self::classes::classes;
pub use self::totals::totals;
pub use self::types::types;
