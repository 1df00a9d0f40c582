//! The types of a census, each drawn.

use counting::{BigRational, CurveType, Formula};
use monitor::cost;

use super::source::about_how_many_selected;
use super::{Census, Growths, Selection};
use crate::{Budget, Drawing, Error, Monitor, Subject, draw};

/// One type on a sheet.
#[derive(Clone, Debug)]
pub struct DrawnType {
    /// Its canonical curve.
    pub drawing: Drawing,
    /// Its share of all curves with its self-intersection number, if that was asked for.
    pub frequency: Option<BigRational>,
}

/// Refuses, before the search, a sheet that is sure to have more types than the budget allows.
///
/// # Errors
/// If it is.
pub fn check_sheet(selection: Selection, budget: u64) -> Result<(), Error> {
    /// The greatest k alone has a third of the types, and the estimate is rough.
    const MARGIN: u64 = 10;
    let fewest = about_how_many_selected(selection)? / MARGIN;
    Ok(Budget::new(budget).spend(cost::DRAWN_TYPE.saturating_mul(fewest))?)
}

/// Draws the canonical curve of every type, in order. The `growths` give each its frequency.
///
/// # Errors
/// If there are more types than the budget allows, or the monitor stops the work.
pub fn sheet(
    census: &Census,
    growths: Option<&Growths>,
    budget: u64,
    monitor: &dyn Monitor,
) -> Result<Vec<DrawnType>, Error> {
    let numbers = census.selection().range();
    let total: u64 = numbers.clone().map(|k| census.type_count(k) as u64).sum();
    Budget::new(budget).spend(cost::DRAWN_TYPE.saturating_mul(total))?;
    let mut types = Vec::new();
    for k in numbers {
        for curve in (0..).map_while(|index| census.curve(k, index)) {
            monitor.progress(types.len() as u64, total)?;
            let formula = || Formula::of(&CurveType::of(&curve, census.convention()));
            let frequency = growths.and_then(|growths| growths.frequency(k, &formula()));
            let drawing = draw(&Subject::of(curve), &Budget::new(budget))?;
            types.push(DrawnType { drawing, frequency });
        }
    }
    Ok(types)
}
