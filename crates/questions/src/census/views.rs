//! A census by self-intersection number.

use std::collections::BTreeMap;
use std::sync::Arc;

use census::Census;
use counting::{BigRational, Formula, TotientForm};

use super::{Filter, Selection, Source, filter_remark};
use crate::{Error, Monitor, convention_remark};

/// All the curves with one self-intersection number.
#[derive(Clone, Debug)]
pub struct Total {
    /// That number.
    pub self_intersection: u32,
    /// How many types they have.
    pub types: usize,
    /// How many there are of each length.
    pub formula: Arc<Formula>,
    /// What the formula counts, such as "the census for k = 3, oriented".
    pub name: String,
    /// The unique form of the formula, if it was asked for.
    pub totients: Option<TotientForm>,
}

/// A self-intersection number that a census covers.
///
/// # Errors
/// If the census does not go so far.
pub fn covered(Selection { least, limit, .. }: Selection, k: u64) -> Result<u32, Error> {
    match u32::try_from(k) {
        Ok(k) if k < least => Err(Error::bad_input(format!(
            "the census starts at {least} self-intersections, not {k}"
        ))),
        Ok(k) if k <= limit => Ok(k),
        _ => Err(Error::bad_input(format!("the census does not go to {k} self-intersections"))),
    }
}

/// The types of an unfiltered census that have at least `least` self-intersections, and pass a filter.
///
/// # Errors
/// If the census does not cover `least`, or the monitor stops the work.
pub fn narrowed(
    census: &Census,
    least: u32,
    filter: Filter,
    monitor: &dyn Monitor,
) -> Result<Census, Error> {
    Ok(census.narrowed(covered(census.selection(), least.into())?, filter, monitor)?)
}

/// Adds up the formulas of the types with exactly k self-intersections.
///
/// # Errors
/// If the census does not go so far, or the monitor stops the work.
pub fn total(census: &Census, k: u32, monitor: &dyn Monitor) -> Result<Total, Error> {
    Ok(Total::new(census.selection(), k, census.type_count(k), census.formula_with(k, monitor)?))
}

impl Total {
    /// The sum of the selected types with k self-intersections, under its name.
    pub fn new(selection: Selection, k: u32, types: usize, formula: Formula) -> Self {
        let remarks = [convention_remark(selection.convention), &filter_remark(selection.filter)];
        let name = format!("the census for k = {k}{}", remarks.concat());
        Self { self_intersection: k, types, formula: Arc::new(formula), name, totients: None }
    }
}

/// The growth of all the curves with each self-intersection number.
#[derive(Clone, Debug)]
pub struct Growths(BTreeMap<u32, BigRational>);

impl Growths {
    pub(super) fn of(totals: &[Total]) -> Self {
        Self(totals.iter().map(|total| (total.self_intersection, total.formula.growth())).collect())
    }

    /// For one self-intersection number of a census. Only a filter makes it search again.
    ///
    /// # Errors
    /// If the census does not go so far, or the monitor stops the work.
    pub fn at(census: &Census, k: u32, monitor: &dyn Monitor) -> Result<Self, Error> {
        let selection = census.selection();
        if selection.filter == Filter::default() {
            return Ok(Self::of(&[total(census, k, monitor)?]));
        }
        Source::search(Selection::up_to(k, selection.convention, selection.scope).with_least(k))
            .growths(monitor)
    }

    /// The share that a formula's curves have among all those with k self-intersections, as the
    /// length grows; `None` if k is not covered. Every k has a type that grows, so no share is 0/0.
    pub fn frequency(&self, k: u32, formula: &Formula) -> Option<BigRational> {
        self.0
            .get(&k)
            .filter(|all| **all != BigRational::default())
            .map(|all| formula.growth() / all)
    }
}
