//! The types of a census, grouped by their counts at large lengths.

use std::sync::Arc;

use census::Census;
use counting::{CountingFunction, CurveType, EventualClasses, Formula, Multicurve, TotientForm};

use crate::memory::{self, Unit};
use crate::{Budget, Error, Monitor, totients};

/// The types that have one count at all large lengths.
#[derive(Clone, Debug)]
pub struct EventualClass {
    /// The canonical curve of each, in the order of the census.
    pub curves: Vec<Multicurve>,
    /// The self-intersection number of each.
    pub self_intersections: Vec<u32>,
    /// The formula of the first.
    pub formula: Arc<Formula>,
    /// The form that they share. Its threshold is that of the first.
    pub form: TotientForm,
}

/// Groups the types, in the order in which the census first meets each count.
///
/// A census has no limit on its size, so each type gets a `budget` of its own. The monitor is
/// charged nothing.
///
/// # Errors
/// If one type needs more than the budget, the classes would not fit in memory, or the monitor stops the work.
pub fn classes(
    census: &Census,
    budget: u64,
    monitor: &dyn Monitor,
) -> Result<Vec<EventualClass>, Error> {
    let (mut numbering, mut classes) = (EventualClasses::new(), Vec::new());
    let types: usize = census.selection().range().map(|k| census.type_count(k)).sum();
    memory::require(types, Unit::ClassifiedType)?;
    for k in census.selection().range() {
        let with_formula = |kind: &CurveType| (kind.canonical().clone(), Formula::of(kind));
        for (curve, formula) in census.map_types(k, with_formula) {
            monitor.checkpoint()?;
            let budget = Budget::new(budget);
            let number = numbering.classify(&CountingFunction::from(&formula), &budget)?;
            if number == classes.len() {
                let form = totients(&formula, &budget)?;
                let (curves, self_intersections) = (Vec::new(), Vec::new());
                classes.push(EventualClass {
                    curves,
                    self_intersections,
                    formula: Arc::new(formula),
                    form,
                });
            }
            classes[number].curves.push(curve);
            classes[number].self_intersections.push(k);
        }
    }
    Ok(classes)
}
