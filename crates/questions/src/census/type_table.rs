//! A census by type.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use census::Census;
use census::internal::Likeness;
use counting::freegroup::Letter;
use counting::{BigRational, CurveType, Formula};
use rayon::prelude::*;

use super::{Growths, KnownNames};
use crate::{Budget, Error, Monitor, Subject, TypeFormula};

/// One type of a census.
#[derive(Clone, Debug)]
pub struct TypeRow {
    /// Its self-intersection number.
    pub self_intersection: u32,
    /// Its canonical curve and its formula.
    pub answer: TypeFormula,
    /// Whether its mirror image has another type under SL₂(ℤ).
    pub is_chiral: bool,
    /// Its share of all curves with its self-intersection number, if that was asked for.
    pub frequency: Option<BigRational>,
}

impl TypeRow {
    fn new(self_intersection: u32, kind: &CurveType, growths: Option<&Growths>) -> Self {
        let subject = Subject::of(kind.canonical().clone());
        let formula = Arc::new(Formula::of(kind));
        Self {
            self_intersection,
            is_chiral: kind.is_chiral(),
            frequency: growths.and_then(|growths| growths.frequency(self_intersection, &formula)),
            answer: TypeFormula { subject, kind: kind.clone(), formula, totients: None },
        }
    }
}

/// The types of a census. Their formulas are worked out as the rows are read.
#[derive(Debug)]
pub struct TypeTable {
    /// The types.
    pub census: Arc<Census>,
    /// What gives the rows their frequencies, if they have any.
    pub growths: Option<Growths>,
    /// The steps allowed to the totient form of each row, if the rows have one.
    pub totient_budget: Option<u64>,
    /// The other words by which some of the types are known.
    pub names: KnownNames,
}

impl TypeTable {
    /// The table of a census, with the columns that are asked for.
    pub fn new(census: Arc<Census>, growths: Option<Growths>, totient_budget: Option<u64>) -> Self {
        let names = KnownNames::up_to(census.limit(), census.convention());
        Self { census, growths, totient_budget, names }
    }

    /// Whether it has no type.
    pub fn is_empty(&self) -> bool {
        self.census.selection().range().all(|k| self.census.type_count(k) == 0)
    }

    /// Every type in order, one at a time. If the monitor stops the work, its error takes the place of
    /// the rows.
    pub fn rows(&self, monitor: &dyn Monitor) -> impl Iterator<Item = Result<TypeRow, Error>> {
        let places = |k| (0..self.census.type_count(k)).map(move |place| (k, place));
        self.census
            .selection()
            .range()
            .flat_map(places)
            .map(|(k, place)| self.row(k, place, monitor))
    }

    /// Shows `write` the canonical word of every type in order, with what `view` makes of its row.
    ///
    /// Most rows equal an earlier one in all but their words, which have one length. Such rows share
    /// one result of `view`. The rest are worked out on all threads, a few thousand at a time.
    ///
    /// # Errors
    /// If `view` or `write` fails, a totient form passes its budget, or the monitor stops the work.
    pub fn for_each<T: Send>(
        &self,
        monitor: &dyn Monitor,
        view: impl Fn(&TypeRow) -> Result<T, Error> + Sync,
        mut write: impl FnMut(&T, &str) -> Result<(), Error>,
    ) -> Result<(), Error> {
        const ROWS_AT_A_TIME: usize = 1 << 13;
        const MOST_VIEWS_KEPT: usize = 1 << 13;
        let numbers = self.census.selection().range();
        let total = numbers.clone().map(|k| self.census.type_count(k) as u64).sum();
        let (mut done, mut letters, mut word) = (0, Vec::new(), String::new());
        for k in numbers {
            let (count, mut views, mut known) = (self.census.type_count(k), vec![], HashMap::new());
            for first in (0..count).step_by(ROWS_AT_A_TIME) {
                monitor.progress(done, total)?;
                if views.len() > MOST_VIEWS_KEPT {
                    (views, known) = Default::default();
                }
                let places = first..count.min(first + ROWS_AT_A_TIME);
                let (numbers, new) = self.number_views(k, places.clone(), views.len(), &mut known);
                let view_at = |place| view(&self.row(k, place, monitor)?);
                views.par_extend(new.into_par_iter().map(view_at));
                for (place, number) in places.zip(numbers) {
                    self.census.spell(k, place, &mut letters);
                    word.clear();
                    word.extend(letters.iter().copied().map(Letter::to_char));
                    write(views[number].as_ref().map_err(Error::clone)?, &word)?;
                    done += 1;
                }
            }
        }
        Ok(())
    }

    /// The number of the view of each place, and the places whose views are new. Those are numbered
    /// from `first_new` on.
    fn number_views(
        &self,
        k: u32,
        places: Range<usize>,
        first_new: usize,
        known: &mut HashMap<Likeness, usize>,
    ) -> (Vec<usize>, Vec<usize>) {
        let mut new = Vec::new();
        let numbers = Vec::from_iter(places.map(|place| {
            let mut add = || {
                new.push(place);
                first_new + new.len() - 1
            };
            match self.census.likeness(k, place) {
                Some(likeness) => *known.entry(likeness).or_insert_with(add),
                None => add(),
            }
        }));
        (numbers, new)
    }

    fn row(&self, k: u32, place: usize, monitor: &dyn Monitor) -> Result<TypeRow, Error> {
        monitor.checkpoint()?;
        let curve = self.census.curve(k, place).expect("the place is within the list");
        let kind = CurveType::of(&curve, self.census.convention());
        let mut row = TypeRow::new(k, &kind, self.growths.as_ref());
        if let Some(budget) = self.totient_budget {
            row.answer = row.answer.with_totients(&Budget::new(budget))?;
        }
        Ok(row)
    }
}

/// The rows at some places among the types with k self-intersections, as far as there are any.
pub fn some_types(
    census: &Census,
    k: u32,
    places: Range<usize>,
    growths: Option<&Growths>,
) -> Vec<TypeRow> {
    let curves = places.into_par_iter().filter_map(|place| census.curve(k, place));
    curves
        .map(|curve| TypeRow::new(k, &CurveType::of(&curve, census.convention()), growths))
        .collect()
}
