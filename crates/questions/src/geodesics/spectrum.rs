//! The curves of one type on one torus: counted, plotted, or listed from the shortest.

use std::sync::OnceLock;

use counting::CurveType;
use hyperbolic::Geodesics;
use monitor::cost;

use super::{Bound, Bounds, Geodesic, Listing, ShortestFirst, Torus};
use crate::{Convention, Error, Lengths, Monitor, Subject, memory};

/// The curves of a type on a torus, ready to be counted or listed.
#[derive(Clone, Debug)]
pub struct Spectrum {
    /// Such as "the type of aab".
    pub name: String,
    /// The torus.
    pub torus: Torus,
    geodesics: Geodesics,
    constant: OnceLock<String>,
}

/// How many curves are within one bound.
#[derive(Clone, Debug)]
pub struct CountAtBound {
    /// The bound T.
    pub bound: Bound,
    /// The number of curves.
    pub count: u128,
    /// The c of the asymptote c·T², if it was asked for.
    pub constant: Option<String>,
}

/// Counts at evenly spaced bounds, to be drawn beside their asymptote c·T².
#[derive(Clone, Debug)]
pub struct GrowthPlot {
    /// Such as "the type of aab".
    pub name: String,
    /// The torus.
    pub torus: Torus,
    /// The constant c of the asymptote.
    pub constant: String,
    /// Each bound with its count.
    pub points: Vec<(u64, u128)>,
}

/// What a list is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Items {
    /// Each curve.
    Curves,
    /// Each length once.
    Lengths,
}

/// A length, and how many curves have it exactly.
#[derive(Clone, Copy, Debug)]
pub struct Multiplicity<'a> {
    /// The length, to 20 digits.
    pub length: &'a str,
    /// The number of curves.
    pub curves: usize,
}

/// The shortest curves or lengths of a type, in order.
#[derive(Clone, Debug)]
pub struct Shortest {
    batches: Vec<Listing>,
    /// How many items it has. The last batch may hold more.
    pub count: usize,
}

impl Shortest {
    /// Its items, if they are curves.
    pub fn curves(&self) -> impl Iterator<Item = Geodesic> {
        self.batches.iter().cloned().flatten().take(self.count)
    }

    /// Its items, if they are lengths.
    pub fn multiplicities(&self) -> impl Iterator<Item = Multiplicity<'_>> {
        let all = self.batches.iter().flat_map(Listing::multiplicities);
        all.map(|(length, curves)| Multiplicity { length, curves }).take(self.count)
    }
}

impl Items {
    fn count_in(self, listing: &Listing) -> usize {
        match self {
            Self::Curves => listing.len(),
            Self::Lengths => listing.multiplicities().len(),
        }
    }
}

/// At least `wanted` more curves of a search, or all that are left.
///
/// # Errors
/// If the curves do not fit in memory, the monitor stops the work, or it passes a limit.
pub fn next_batch(
    search: &mut ShortestFirst,
    wanted: u64,
    monitor: &dyn Monitor,
) -> Result<Listing, Error> {
    memory::while_memory_lasts(monitor, |monitor| search.next_batch(wanted, monitor))
}

impl Spectrum {
    /// Prepares the type and the torus.
    ///
    /// # Errors
    /// If the curve is trivial, or the monitor stops the work.
    pub fn new(
        subject: &Subject,
        convention: Convention,
        torus: Torus,
        monitor: &dyn Monitor,
    ) -> Result<Self, Error> {
        let kind = CurveType::of(subject.non_trivial()?, convention);
        let geodesics = Geodesics::on(&kind, &torus, monitor)?;
        Ok(Self {
            name: subject.type_name(convention),
            torus,
            geodesics,
            constant: OnceLock::new(),
        })
    }

    /// The number of curves within a bound.
    ///
    /// # Errors
    /// If the monitor stops the work, or it passes a limit.
    pub fn count(&self, bound: &Bound, monitor: &dyn Monitor) -> Result<u128, Error> {
        Ok(self.geodesics.count(bound.value(), monitor)?)
    }

    /// The number of curves within a bound, and a warning if the bound looks like a rounded length
    /// that falls just short of the true one.
    ///
    /// # Errors
    /// If the monitor stops the work, or it passes a limit.
    pub fn count_and_warning(
        &self,
        bound: &Bound,
        monitor: &dyn Monitor,
    ) -> Result<(u128, Option<String>), Error> {
        let with_unit = |place| Some((place, hyperbolic::read_number(&format!("1e{place}")).ok()?));
        let Some((place, unit)) = bound.last_place.and_then(with_unit) else {
            return Ok((self.count(bound, monitor)?, None));
        };
        let (count, is_near_miss) =
            self.geodesics.count_and_near_miss(bound.value(), &unit, monitor)?;
        Ok((count, is_near_miss.then(|| bound.near_miss_warning(place)).transpose()?))
    }

    /// The c of the asymptote c·T². It is found once.
    ///
    /// # Errors
    /// If the monitor stops the work.
    pub fn constant(&self, monitor: &dyn Monitor) -> Result<String, Error> {
        if let Some(constant) = self.constant.get() {
            return Ok(constant.clone());
        }
        let constant = self.geodesics.constant(monitor)?;
        Ok(self.constant.get_or_init(|| constant).clone())
    }

    /// The count at each bound. Their warnings go to `warn`.
    ///
    /// # Errors
    /// If the monitor stops the work, or it passes a limit.
    pub fn counts(
        &self,
        bounds: &Bounds,
        warn: impl Fn(String),
        monitor: &dyn Monitor,
    ) -> Result<Vec<(Bound, u128)>, Error> {
        let (all, mut counts) = (bounds.count(), Vec::new());
        monitor.spend(cost::COUNTED_BOUND.saturating_mul(all.saturating_sub(1)))?;
        for (done, bound) in (0..).zip(bounds.iter()) {
            if done > 0 {
                monitor.progress(done, all)?;
            }
            let (count, warning) = self.count_and_warning(&bound, monitor)?;
            warning.map(&warn);
            counts.push((bound, count));
        }
        Ok(counts)
    }

    /// The counts at both ends of a span, and at evenly spaced bounds between them.
    ///
    /// # Errors
    /// If the span has no width, the monitor stops the work, or it passes a limit.
    pub fn plot(&self, span: Lengths, monitor: &dyn Monitor) -> Result<GrowthPlot, Error> {
        /// Up to this bound a count takes milliseconds. Past it, fewer are plotted.
        const QUICK: u64 = 20_000;
        let (first, last) = span.into_inner();
        if first >= last {
            return Err(
                Error::bad_input("a plot needs a bound of at least 1").in_argument("bounds")
            );
        }
        let step = (last - first).div_ceil(if last <= QUICK { 100 } else { 10 });
        // The greatest count comes first, since it is the likeliest to be refused.
        let bounds =
            (0..(last - first).div_ceil(step)).map(|index| first + index * step).chain([last]);
        let point = |bound: u64| Ok((bound, self.count(&bound.into(), monitor)?));
        let mut points = bounds.rev().map(point).collect::<Result<Vec<_>, Error>>()?;
        points.reverse();
        Ok(GrowthPlot {
            name: self.name.clone(),
            torus: self.torus.clone(),
            constant: self.constant(monitor)?,
            points,
        })
    }

    /// The warning that the [count](Self::count_and_warning) at a bound has.
    ///
    /// # Errors
    /// If the monitor stops the work, or it passes a limit.
    pub fn warning(&self, bound: &Bound, monitor: &dyn Monitor) -> Result<Option<String>, Error> {
        match bound.last_place {
            Some(_) => Ok(self.count_and_warning(bound, monitor)?.1),
            None => Ok(None),
        }
    }

    /// A search for the curves from the shortest on, which ends at the bound if there is one.
    pub fn search(&self, bound: Option<&Bound>) -> ShortestFirst {
        self.geodesics.shortest_first(bound.map(Bound::value))
    }

    /// The curves or lengths in increasing order. The list ends at `bound` or after `first` items,
    /// whichever comes sooner.
    ///
    /// # Errors
    /// If they do not fit in memory, the monitor stops the work, or it passes a limit.
    pub fn shortest(
        &self,
        items: Items,
        bound: Option<&Bound>,
        first: Option<u64>,
        monitor: &dyn Monitor,
    ) -> Result<Shortest, Error> {
        if let (Some(bound), None) = (bound, first) {
            let listing = memory::while_memory_lasts(monitor, |monitor| {
                self.geodesics.list(bound.value(), monitor)
            })?;
            return Ok(Shortest { count: items.count_in(&listing), batches: vec![listing] });
        }
        let first = first.unwrap_or(u64::MAX);
        let (mut search, mut batches) = (self.search(bound), Vec::new());
        let (mut found, mut curves_per_item) = (0, 1);
        while (found as u64) < first {
            let batch = next_batch(
                &mut search,
                (first - found as u64).saturating_mul(curves_per_item),
                monitor,
            )?;
            let more @ 1.. = items.count_in(&batch) else { break };
            (found, curves_per_item) = (found + more, batch.len().div_ceil(more) as u64);
            batches.push(batch);
        }
        Ok(Shortest {
            batches,
            count: usize::try_from(first).map_or(found, |first| first.min(found)),
        })
    }
}
