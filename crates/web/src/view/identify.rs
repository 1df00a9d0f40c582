//! The types and sums that have some counts.

use commands::identify::Identify;
use counting::freegroup::Orientation;
use questions::Error;
use questions::identify::{Group, Match};
use render::identify::{self as wording, SHOWN_COUNTS, SHOWN_GROUPS, SHOWN_MATCHES};
use serde::Serialize;
use ts_rs::TS;

use super::formulas::Formula;
use super::shown::Shown;
use crate::host::Page;

#[derive(Serialize, TS)]
pub(crate) struct Identified {
    summary: String,
    groups: Vec<Explanation>,
    left_out: Option<String>,
}

/// One counting function, with the length from which it has the counts.
#[derive(Serialize, TS)]
struct Explanation {
    start: u64,
    next: Vec<u128>,
    formula: Formula,
    conventions: Vec<Matches>,
}

/// The first matches under one convention, each as its curve (none for a sum) and its k.
#[derive(Serialize, TS)]
struct Matches {
    name: String,
    oriented: bool,
    mirror: bool,
    first: Vec<(Option<String>, u64)>,
    more: Option<u64>,
}

fn explanation(group: &Group) -> Explanation {
    let one =
        |one: &Match| (one.curve.as_ref().map(ToString::to_string), one.self_intersection.into());
    let matches = |(name, list): (String, &[Match])| Matches {
        name,
        oriented: list[0].convention.orientation() == Orientation::Oriented,
        mirror: list[0].convention.allows_mirror(),
        first: list.iter().take(SHOWN_MATCHES).map(one).collect(),
        more: (list.len() > SHOWN_MATCHES).then(|| (list.len() - SHOWN_MATCHES) as u64),
    };
    Explanation {
        start: group.start,
        next: group.next[..SHOWN_COUNTS].into(),
        formula: Formula::of(&group.formula),
        conventions: wording::by_convention(group).into_iter().map(matches).collect(),
    }
}

impl Shown for Identify {
    type View = Identified;

    fn view(&self, found: &Self::Answer, _: u64, _: &Page) -> Result<Identified, Error> {
        Ok(Identified {
            summary: wording::summary(found),
            groups: found.groups.iter().take(SHOWN_GROUPS).map(explanation).collect(),
            left_out: wording::left_out(found),
        })
    }
}
