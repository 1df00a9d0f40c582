//! `formula --totients` and `compare`: the count of a type as a function, and not as a form.

use counting::{Comparison, CountingFunction, Formula, TotientForm};

use crate::{Convention, Engine, Error, Monitor, Subject, TypeFormula, formula};

/// The unique form of a formula's values at large lengths.
///
/// # Errors
/// If the monitor stops the work.
pub fn totients(formula: &Formula, monitor: &dyn Monitor) -> Result<TotientForm, Error> {
    Ok(CountingFunction::from(formula).totient_form(monitor)?)
}

impl TypeFormula {
    /// Adds the totient form, which the views then show.
    ///
    /// # Errors
    /// If the monitor stops the work.
    pub fn with_totients(self, monitor: &dyn Monitor) -> Result<Self, Error> {
        Ok(Self { totients: Some(Box::new(totients(&self.formula, monitor)?)), ..self })
    }
}

/// Where the counts of two types agree.
#[derive(Clone, Debug)]
pub struct Compared {
    /// A curve of each type.
    pub subjects: [Subject; 2],
    /// The convention.
    pub convention: Convention,
    /// Where they first differ, and from where they agree or why they never do.
    pub comparison: Comparison,
}

/// Compares the counting functions of two curves' types.
///
/// # Errors
/// If a curve is trivial, or the monitor stops the work.
pub fn compare(
    first: &Subject,
    second: &Subject,
    convention: Convention,
    monitor: &dyn Monitor,
) -> Result<Compared, Error> {
    first.non_trivial().map_err(|error| error.about("in the first curve"))?;
    second
        .non_trivial()
        .map_err(|error| error.about("in the second curve").in_argument("other"))?;
    let function = |subject| -> Result<_, Error> {
        Ok(CountingFunction::from(&*formula(subject, convention, Engine::Taut, monitor)?.formula))
    };
    let comparison = function(first)?.compare(&function(second)?, monitor)?;
    Ok(Compared { subjects: [first.clone(), second.clone()], convention, comparison })
}
