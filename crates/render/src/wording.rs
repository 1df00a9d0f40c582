//! The words that several views share.

pub mod trees;

use questions::census::{Scope, Selection, Shard, filter_remark};
use questions::{TallyRequest, convention_remark};

/// Such as "1 letter" and "2 letters".
pub(crate) fn counted(number: impl std::fmt::Display, noun: &str) -> String {
    let number = number.to_string();
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}

/// A curve's name for a file of source code. Only the ellipsis in a long one is not ASCII.
pub(crate) fn ascii_name(name: &str) -> String {
    name.replace('…', "...")
}

pub(crate) fn yes_or_no(answer: bool) -> &'static str {
    if answer { "yes" } else { "no" }
}

pub(crate) fn census_objects(scope: Scope) -> &'static str {
    match scope {
        Scope::Primitive => "Primitive essential curves",
        Scope::All => "All curves",
    }
}

/// What a census counts, in words.
pub fn population(selection: Selection) -> String {
    let Selection { scope, convention, filter, .. } = selection;
    format!("{}{}{}", census_objects(scope), convention_remark(convention), filter_remark(filter))
}

/// What a tally counts, such as "Primitive essential curves, oriented".
pub fn tally_population(request: TallyRequest) -> String {
    format!("{}{}", tally_objects(request), convention_remark(request.convention))
}

pub(crate) fn tally_objects(request: TallyRequest) -> String {
    let counted = match (request.types, request.scope) {
        (false, Scope::Primitive) => "Primitive essential curves",
        (false, Scope::All) => "All curves",
        (true, Scope::Primitive) => "Primitive essential types",
        (true, Scope::All) => "All types",
    };
    format!("{counted}{}", of_shard(request))
}

/// Such as ", shard 1/4", unless the tally is whole.
pub(crate) fn of_shard(request: TallyRequest) -> String {
    match request.shard {
        Shard::WHOLE => String::new(),
        shard => format!(", shard {shard}"),
    }
}

/// Which length a tally means.
pub fn length_name(request: TallyRequest) -> &'static str {
    if request.types { "least length" } else { "length" }
}
