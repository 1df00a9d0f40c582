//! `identify`: the types, and the sums over one self-intersection number, that have some counts.

mod reading;
mod sieve;

use std::collections::HashMap;
use std::sync::Arc;

use counting::{CountingFunction, CurveType, Evaluator, Formula, Multicurve};
use monitor::cost;

pub use self::reading::GivenCounts;
use self::sieve::Sieve;
use crate::census::{Scope, Selection, Source, Total};
use crate::{Convention, Error, Kind, Monitor};

/// The greatest self-intersection number that is searched, unless another is asked for.
pub const DEFAULT_LIMIT: u32 = 10;
/// Where no start is given, the first count that is not 0 is tried at each length up to this.
pub const LAST_TRIED: u64 = 200;
/// How many further counts are found, to tell the matches apart.
pub const LOOKED_AHEAD: u64 = 100;

/// A type, or the sum over all primitive essential types with one self-intersection number.
#[derive(Clone, Debug)]
pub struct Match {
    /// The canonical curve of the type, or `None` for the sum.
    pub curve: Option<Multicurve>,
    /// The self-intersection number.
    pub self_intersection: u32,
    /// The convention under which it has the counts.
    pub convention: Convention,
}

/// The matches that have the same counting function, and whose counts start at the same length.
#[derive(Clone, Debug)]
pub struct Group {
    /// The length of the first count.
    pub start: u64,
    /// The formula of the first match.
    pub formula: Arc<Formula>,
    /// The [`LOOKED_AHEAD`] counts that would come next.
    pub next: Vec<u128>,
    /// The matches, by convention and then by self-intersection number.
    pub matches: Vec<Match>,
}

/// The types and sums that have the given counts.
#[derive(Clone, Debug)]
pub struct Identified {
    /// The greatest self-intersection number that was searched.
    pub limit: u32,
    /// The length of the first count, if it was given.
    pub start: Option<u64>,
    /// The groups, those with the fewest self-intersections first.
    pub groups: Vec<Group>,
}

impl Identified {
    /// The number of further counts that would tell the groups apart, and whether that tells all of them
    /// apart. Groups that agree on the next [`LOOKED_AHEAD`] counts are not told apart.
    pub fn counts_to_tell_apart(&self) -> (usize, bool) {
        let mut next_counts = Vec::from_iter(self.groups.iter().map(|group| &group.next));
        next_counts.sort_unstable();
        let first_difference =
            |pair: &[&Vec<u128>]| pair[0].iter().zip(pair[1]).position(|(x, y)| x != y);
        let places = Vec::from_iter(next_counts.windows(2).map(first_difference));
        (places.iter().flatten().max().map_or(0, |place| place + 1), !places.contains(&None))
    }
}

/// Searches all four conventions, up to `limit` self-intersections. Powers and peripheral curves
/// are among the types, but not in the sums.
///
/// # Errors
/// If no count is positive, a limit is passed, or the monitor stops the work.
pub fn identify(
    counted: &GivenCounts,
    start: Option<u64>,
    limit: u32,
    monitor: &dyn Monitor,
) -> Result<Identified, Error> {
    /// How many counts each formula is tested on at first.
    const SIEVED: usize = 16;
    let counts = &counted.counts;
    let Some(zeros) = counts.iter().position(|&count| count > 0) else {
        return Err(Error::bad_input("give a count that is not 0").in_argument("counts"));
    };
    let sieved = counts[zeros..].iter().take(SIEVED);
    // No formula has a value as large as the greatest `i128`.
    let sieved = Vec::from_iter(sieved.map(|&count| i128::try_from(count).unwrap_or(i128::MAX)));
    let zeros = zeros as u64;

    let given = start.or(counted.first_index);
    if given.is_some_and(|start| start.checked_add(counts.len() as u64 + LOOKED_AHEAD).is_none()) {
        let message = format!("the lengths, with {LOOKED_AHEAD} more, exceed the limit of 2^64-1");
        return Err(Error::new(Kind::Limit, message).in_argument("start"));
    }
    // A sieve looks for the first count that is not 0: at each length up to `LAST_TRIED` if no start is
    // given, and at the length that the start or the b-file gives.
    let searched = start.is_none().then_some(zeros..=LAST_TRIED).filter(|range| !range.is_empty());
    let is_new = |length: &u64| !searched.as_ref().is_some_and(|range| range.contains(length));
    let given = given.map(|start| start + zeros).filter(is_new).map(|length| length..=length);
    let sieves = searched.into_iter().chain(given).map(|starts| Sieve::new(&sieved, starts));

    let (groups, places) = (Vec::new(), HashMap::new());
    let mut search = Search { counts, zeros, sieves: sieves.collect(), groups, places, monitor };
    // The whole search is charged before it starts.
    crate::census::check_limit(limit).map_err(|error| error.in_argument("to"))?;
    monitor
        .spend(crate::census::about_how_many_types(limit).saturating_mul(cost::IDENTIFIED_TYPE))?;
    for oriented in [false, true] {
        let convention = Convention::default().with_oriented(oriented);
        // A sum counts all the curves with one k, so it is the same with mirror images as without.
        let sums = Source::search(Selection::up_to(limit, convention, Scope::Primitive))
            .totals(monitor)?;
        for mirror in [false, true] {
            search.try_convention(convention.with_mirror(mirror), limit, &sums)?;
        }
    }
    let mut groups = search.groups;
    groups.sort_by_key(|group| group.matches.iter().map(|one| one.self_intersection).min());
    Ok(Identified { limit, start, groups })
}

struct Search<'a> {
    counts: &'a [u128],
    /// How many counts come before those that the sieves look for.
    zeros: u64,
    sieves: Vec<Sieve<'a>>,
    groups: Vec<Group>,
    /// The place among the groups of each function and start, or `None` if it has other counts.
    places: HashMap<(CountingFunction, u64), Option<usize>>,
    monitor: &'a dyn Monitor,
}

impl Search<'_> {
    fn try_convention(
        &mut self,
        convention: Convention,
        limit: u32,
        sums: &[Total],
    ) -> Result<(), Error> {
        let types =
            Source::search(Selection::up_to(limit, convention, Scope::All)).census(self.monitor)?;
        for (self_intersection, sum) in (0..=limit).zip(sums) {
            let with_formula =
                |kind: &CurveType| (Some(kind.canonical().clone()), Arc::new(Formula::of(kind)));
            for (curve, formula) in types
                .map_types(self_intersection, with_formula)
                .chain([(None, sum.formula.clone())])
            {
                self.try_formula(&formula, Match { curve, self_intersection, convention })?;
            }
        }
        Ok(())
    }

    fn try_formula(&mut self, formula: &Arc<Formula>, candidate: Match) -> Result<(), Error> {
        self.monitor.checkpoint()?;
        let mut starts = Vec::new();
        for sieve in &mut self.sieves {
            starts.extend(sieve.starts(formula, self.monitor)?);
        }
        for start in starts {
            self.monitor.spend(cost::IDENTIFIED_MATCH)?;
            let key = (CountingFunction::from(&**formula), start - self.zeros);
            let place = match self.places.get(&key) {
                Some(&place) => place,
                None => self.new_group(formula, key.1)?,
            };
            self.places.insert(key, place);
            if let Some(place) = place {
                self.groups[place].matches.push(candidate.clone());
            }
        }
        Ok(())
    }

    /// Adds an empty group and gives its place, if a formula has all the counts from this start.
    fn new_group(&mut self, formula: &Arc<Formula>, start: u64) -> Result<Option<usize>, Error> {
        let lengths = start..=start + (self.counts.len() as u64 + LOOKED_AHEAD - 1);
        self.monitor.spend(cost::IDENTIFIED_GROUP + formula.range_cost(&lengths))?;
        let values = Evaluator::new(formula, self.monitor).counts(lengths).map(|row| Ok(row?.1));
        let values = values.collect::<Result<Vec<_>, Error>>()?;
        let Some(next) = values.strip_prefix(self.counts) else { return Ok(None) };
        self.groups.push(Group {
            start,
            formula: formula.clone(),
            next: next.into(),
            matches: Vec::new(),
        });
        Ok(Some(self.groups.len() - 1))
    }
}
