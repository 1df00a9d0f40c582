//! `census`: which types are asked for, where they come from, and its views.

mod assembly;
mod by_length;
mod classes;
mod names;
mod selection;
mod shard_search;
mod sheet;
mod source;
mod type_table;
mod views;
mod work_folder;

pub use census::internal::{Job, Scratch, is_possible_sum};
pub use census::{Census, Filter, Part, Scope, Selection, Shard};

pub use self::assembly::Assembly;
pub use self::by_length::LengthTable;
pub use self::classes::{EventualClass, classes};
pub use self::names::KnownNames;
pub use self::selection::{SelfIntersections, filter_remark, filter_warning};
pub use self::shard_search::{SearchedShard, search_shard};
pub use self::sheet::{DrawnType, check_sheet, sheet};
pub(crate) use self::source::about_how_many_types;
pub use self::source::{Source, require_memory_for_types};
pub use self::type_table::{TypeRow, TypeTable, some_types};
pub use self::views::{Growths, Total, covered, narrowed, total};
pub use self::work_folder::{Resumption, Storage};
use crate::Error;

/// Refuses a census that is past the limit, before any file is touched.
///
/// # Errors
/// If `limit` is too great.
pub fn check_limit(limit: u32) -> Result<(), Error> {
    if limit > census::MAX_SELF_INTERSECTION {
        return Err(census::Error::TooFar(limit).into());
    }
    Ok(())
}

/// A number of shards, if a search can be split into that many.
///
/// # Errors
/// If it cannot.
pub fn shard_count(count: u64) -> Result<u32, Error> {
    let most = Shard::MAX_PARTS;
    let refusal =
        || Error::bad_input(format!("the number of shards is from 1 to {most}, not {count}"));
    u32::try_from(count).ok().filter(|count| (1..=most).contains(count)).ok_or_else(refusal)
}

/// Refuses a search for sums that would be too large, before it begins.
///
/// # Errors
/// If they would be.
pub fn check_sums(selection: Selection) -> Result<(), Error> {
    Ok(census::internal::check_summable(selection)?)
}
