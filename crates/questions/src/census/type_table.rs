//! A census by type.

use std::ops::Range;
use std::sync::Arc;

use census::Census;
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

    /// Every type in order. They are worked out a few thousand at a time. If the monitor stops the
    /// work, its error takes the place of the rows.
    pub fn rows(&self, monitor: &dyn Monitor) -> impl Iterator<Item = Result<TypeRow, Error>> {
        let Self { census, growths, .. } = self;
        let numbers = census.selection().range();
        let total = numbers.clone().map(|k| census.type_count(k) as u64).sum();
        let with =
            move |k| census.map_types(k, move |kind| TypeRow::new(k, kind, growths.as_ref()));
        numbers.flat_map(with).zip(0..).map(move |(mut row, done)| {
            monitor.progress(done, total)?;
            if let Some(budget) = self.totient_budget {
                row.answer = row.answer.with_totients(&Budget::new(budget))?;
            }
            Ok(row)
        })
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
