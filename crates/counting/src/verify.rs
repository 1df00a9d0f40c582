//! A formula against its witnesses: the other engine, and enumeration.

use std::sync::atomic::{AtomicU64, Ordering};

use monitor::cost;
use stability::StableTree;
use stability::sl2z::{self, MappingClass, enumerate_orbit};

use crate::arithmetic::index;
use crate::{Convention, CurveType, Engine, Error, Evaluator, Formula};
use crate::{Monitor, Multicurve, Stopped, TooLong};

/// The most steps that enumeration takes, unless it is told how far to go: about half a second.
const QUICK_STEPS: u64 = 100_000_000;

/// Unless told how far to go, enumeration aims for at least this length.
const LEAST_DEFAULT_LENGTH: u64 = 40;

/// The formula of a word with more letters than this takes much memory.
const LONG_WORD: usize = 1 << 20;

/// What [`verify`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict {
    checked_to: u64,
    threshold: u64,
    curves: u64,
    disagreement: Option<Disagreement>,
}

/// The first check that failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Disagreement {
    /// The mapping class that should lead to the canonical curve does not.
    #[error("the mapping class that was found does not lead to the canonical curve")]
    Witness,
    /// The two engines made different trees.
    #[error("the two engines give different trees")]
    Engines,
    /// At this length, the formula gives the first number and enumeration the second.
    #[error("at length {0} the formula gives {1} and enumeration gives {2}")]
    Count(u64, u128, u128),
}

impl Verdict {
    /// The lengths from 1 to this were compared with enumeration.
    pub fn checked_to(&self) -> u64 {
        self.checked_to
    }

    /// The threshold of the formula that was checked.
    pub fn threshold(&self) -> u64 {
        self.threshold
    }

    /// How many curves enumeration found.
    pub fn curves(&self) -> u64 {
        self.curves
    }

    /// `None` if everything agrees.
    pub fn disagreement(&self) -> Option<Disagreement> {
        self.disagreement
    }
}

/// Checks that the two engines give one tree for the canonical curve, and that the formula counts
/// the curves that enumeration finds, at every length up to `to`.
///
/// Without `to`, it goes to twice the threshold and at least to 40, as far as about half a second
/// allows, and always to the length of the canonical curve.
///
/// # Errors
/// If the monitor stops the work, or `to` is more letters than a curve may have.
pub fn verify(
    curve: &Multicurve,
    convention: Convention,
    to: Option<u64>,
    monitor: &dyn Monitor,
) -> Result<Verdict, Error> {
    Methods::OURS.verify(curve, convention, to, monitor)
}

/// The methods that are on trial. The tests put faulty ones in their place.
struct Methods {
    find_type: fn(&Multicurve, Convention) -> (CurveType, MappingClass),
    find_tree: fn(&Multicurve, &dyn Monitor) -> Result<StableTree, Stopped>,
    find_formula: fn(&CurveType, &dyn Monitor) -> Result<Formula, Stopped>,
}

impl Methods {
    const OURS: Self = Self {
        find_type: CurveType::with_witness,
        find_tree: |curve, monitor| StableTree::new(curve, Engine::Taut, monitor),
        find_formula: |kind, monitor| Formula::new(kind, Engine::Taut, monitor),
    };

    fn verify(
        &self,
        curve: &Multicurve,
        convention: Convention,
        to: Option<u64>,
        monitor: &dyn Monitor,
    ) -> Result<Verdict, Error> {
        TooLong::check(to.unwrap_or(0).into())?;
        monitor.spend(cost::VERIFIED_COMPONENT * curve.components().len() as u64)?;
        let (kind, witness) = (self.find_type)(curve, convention);
        let canonical = kind.canonical();

        // Whatever is likelier to be refused comes first. A long word is refused for rewriting
        // before its formula can fill the memory; a short one for enumeration, before any rewriting.
        let compare_engines = || self.engines_agree(canonical, monitor);
        let early_comparison = (canonical.len() > LONG_WORD).then(compare_engines).transpose()?;
        let formula = (self.find_formula)(&kind, monitor)?;
        let threshold = formula.threshold();
        let enumeration = Enumeration::plan(&formula, canonical, threshold, to, monitor)?;
        let engines_agree = early_comparison.map_or_else(compare_engines, Ok)?;
        let curves = enumeration.run(canonical, convention, monitor)?;

        let checked_to = enumeration.last_length;
        let disagreement = if witness.apply_as(curve, convention.orientation())? != *canonical {
            Some(Disagreement::Witness)
        } else if !engines_agree {
            Some(Disagreement::Engines)
        } else {
            first_wrong_count(&formula, &curves, checked_to)
        };
        Ok(Verdict { checked_to, threshold, curves: curves.len() as u64, disagreement })
    }

    fn engines_agree(&self, curve: &Multicurve, monitor: &dyn Monitor) -> Result<bool, Stopped> {
        let by_rewriting = StableTree::new(curve, Engine::Rewriting, monitor)?;
        Ok(by_rewriting == (self.find_tree)(curve, monitor)?)
    }
}

/// An enumeration of an orbit that has been paid for.
struct Enumeration {
    last_length: u64,
    steps_paid: u64,
}

impl Enumeration {
    /// Chooses the last length, and charges for the curves that the formula foretells up to it. So
    /// too much work is refused at once.
    fn plan(
        formula: &Formula,
        canonical: &Multicurve,
        threshold: u64,
        to: Option<u64>,
        monitor: &dyn Monitor,
    ) -> Result<Self, Stopped> {
        let shortest = canonical.len() as u64;
        let aim = to.unwrap_or((2 * threshold).max(LEAST_DEFAULT_LENGTH));
        let mut plan = Self { last_length: to.unwrap_or(shortest), steps_paid: 0 };
        for row in Evaluator::new(formula, monitor).counts(shortest..=aim) {
            let (length, count) = row?;
            let steps = count * u128::from(cost::enumerated_curve(length)) + 1;
            let steps = u64::try_from(steps).unwrap_or(u64::MAX);
            let total = plan.steps_paid.saturating_add(steps);
            if to.is_none() && length > shortest && total > QUICK_STEPS {
                break;
            }
            monitor.spend(steps)?;
            plan = Self { last_length: length, steps_paid: total };
        }
        Ok(plan)
    }

    /// The curves up to the last length, sorted by length.
    fn run(
        &self,
        canonical: &Multicurve,
        convention: Convention,
        monitor: &dyn Monitor,
    ) -> Result<Vec<Multicurve>, Error> {
        let prepaid = Prepaid { monitor, credit: self.steps_paid.into() };
        let curves = enumerate_orbit(canonical, index(self.last_length), convention, &prepaid);
        curves.map_err(|error| match error {
            sl2z::Error::Stopped(stopped) => stopped.into(),
            other => Error::Enumeration(other),
        })
    }
}

/// The least length up to `to` at which the formula miscounts `curves`, which are sorted by length.
fn first_wrong_count(formula: &Formula, curves: &[Multicurve], to: u64) -> Option<Disagreement> {
    let shorter_than = |length: u64| curves.partition_point(|curve| (curve.len() as u64) < length);
    formula.counts(1..=to).find_map(|(length, count)| {
        let found = (shorter_than(length + 1) - shorter_than(length)) as u128;
        (count != found).then_some(Disagreement::Count(length, count, found))
    })
}

/// A monitor that passes on only the steps beyond those already charged.
struct Prepaid<'a> {
    monitor: &'a dyn Monitor,
    credit: AtomicU64,
}

impl Monitor for Prepaid<'_> {
    fn spend(&self, steps: u64) -> Result<(), Stopped> {
        let take = |credit: u64| Some(credit.saturating_sub(steps));
        let (Ok(credit) | Err(credit)) =
            self.credit.fetch_update(Ordering::Relaxed, Ordering::Relaxed, take);
        self.monitor.spend(steps.saturating_sub(credit))
    }
}

#[cfg(test)]
mod tests {
    use testkit::curve;

    use super::*;
    use crate::Unlimited;

    /// What some methods are found to get wrong about a curve of the type of `aaabb`.
    fn disagreement(methods: &Methods) -> Option<Disagreement> {
        let verdict = methods.verify(&curve("aaaabab"), Convention::default(), Some(9), &Unlimited);
        verdict.unwrap().disagreement()
    }

    #[test]
    fn our_methods_pass() {
        assert_eq!(disagreement(&Methods::OURS), None);
    }

    #[test]
    fn a_wrong_witness_is_caught() {
        let find_type = |curve: &_, convention| (CurveType::of(curve, convention), MappingClass::J);
        let faulty = Methods { find_type, ..Methods::OURS };
        assert_eq!(disagreement(&faulty), Some(Disagreement::Witness));
    }

    #[test]
    fn a_wrong_engine_is_caught() {
        let faulty =
            Methods { find_tree: |_, _| Ok(StableTree::of(&curve("aabaB"))), ..Methods::OURS };
        assert_eq!(disagreement(&faulty), Some(Disagreement::Engines));
    }

    #[test]
    fn the_formula_of_another_type_is_caught() {
        let faulty = Methods {
            find_formula: |kind, _| {
                Ok(Formula::of(&CurveType::of(&curve("aabaB"), kind.convention())))
            },
            ..Methods::OURS
        };
        assert_eq!(disagreement(&faulty), Some(Disagreement::Count(5, 4, 8)));
    }
}
