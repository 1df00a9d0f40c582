//! A quick test of very many formulas against some counts.
//!
//! The formulas of a census share few distinct terms, so the values of each term are found once.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use counting::{Evaluator, Formula, Term};

use crate::{Error, Lengths, Monitor};

/// Finds where in a short range of lengths a formula has some counts.
pub(super) struct Sieve<'a> {
    wanted: &'a [i128],
    first: u64,
    /// The values of a formula, from the length `first` on.
    values: Vec<i128>,
    /// Those values for each P, Q and shift.
    of_term: HashMap<[u64; 3], Vec<i128>>,
}

impl<'a> Sieve<'a> {
    /// For counts that may start at any of these lengths. They must end below 2⁶⁴.
    pub(super) fn new(wanted: &'a [i128], starts: Lengths) -> Self {
        let first = *starts.start();
        let values = vec![0; starts.count() + wanted.len() - 1];
        Self { wanted, first, values, of_term: HashMap::new() }
    }

    /// The lengths from which a formula has the counts.
    pub(super) fn starts(
        &mut self,
        formula: &Formula,
        monitor: &dyn Monitor,
    ) -> Result<Vec<u64>, Error> {
        let (first, last) = (self.first, self.first + (self.values.len() as u64 - 1));
        self.values.fill(0);
        for term in formula.terms() {
            let own = match self.of_term.entry([term.p(), term.q(), term.shift()]) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => new.insert(values_of(term, first..=last, monitor)?),
            };
            for (value, own) in self.values.iter_mut().zip(own) {
                *value += i128::from(term.coefficient()) * *own;
            }
        }
        let place = |length: u64| usize::try_from(length.checked_sub(first)?).ok();
        for ray in formula.rays() {
            let steps_to_first = first.saturating_sub(ray.start()).div_ceil(ray.step());
            let lengths = (steps_to_first..)
                .map_while(|steps| steps.checked_mul(ray.step())?.checked_add(ray.start()));
            for place in lengths.take_while(|&length| length <= last).filter_map(place) {
                self.values[place] += i128::from(ray.coefficient());
            }
        }
        for point in formula.points() {
            if let Some(value) = place(point.length()).and_then(|place| self.values.get_mut(place))
            {
                *value += i128::from(point.coefficient());
            }
        }
        let windows = (first..=last).zip(self.values.windows(self.wanted.len()));
        Ok(windows.filter(|(_, values)| *values == self.wanted).map(|(start, _)| start).collect())
    }
}

/// The values of a term without its coefficient.
fn values_of(term: &Term, lengths: Lengths, monitor: &dyn Monitor) -> Result<Vec<i128>, Error> {
    let alone = Term::new(1, term.p(), term.q(), term.shift()).expect("it is from a term");
    let formula = Formula::from_added_parts(vec![alone], Vec::new(), Vec::new())?;
    let values = Evaluator::new(&formula, monitor).counts(lengths);
    values.map(|row| Ok(i128::try_from(row?.1).expect("a term is at most its length"))).collect()
}
