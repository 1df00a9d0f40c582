//! `formula`: the closed formula of a curve's type.

use std::sync::Arc;

use counting::stability::{Node, walk};
use counting::taut::Crossings;
use counting::{CurveType, Formula, Multicurve, TotientForm};
use rayon::prelude::*;

use crate::memory::{self, Unit};
use crate::{Convention, Engine, Error, Hint, Monitor, Subject, Unlimited};

/// A curve with its type and that type's formula.
#[derive(Clone, Debug)]
pub struct TypeFormula {
    /// The curve.
    pub subject: Subject,
    /// Its type.
    pub kind: CurveType,
    /// The number of curves of each length in the type.
    pub formula: Arc<Formula>,
    /// The unique form of those numbers, if it was asked for.
    pub totients: Option<Box<TotientForm>>,
}

/// Finds the formula of a curve's type. Only the rewriting engine is charged.
///
/// # Errors
/// If the curve is trivial, or the monitor stops the work.
pub fn formula(
    subject: &Subject,
    convention: Convention,
    engine: Engine,
    monitor: &dyn Monitor,
) -> Result<TypeFormula, Error> {
    let kind = CurveType::of(subject.non_trivial()?, convention);
    require_memory_for_tree(kind.canonical())?;
    let formula = Formula::new(&kind, engine, monitor)
        .map_err(|stopped| Error::from(stopped).or_cheaper(Hint::TautEngine))?;
    Ok(TypeFormula { subject: subject.clone(), kind, formula: Arc::new(formula), totients: None })
}

/// Checks that there is room for the stable tree of a curve, and so for its formula.
pub(crate) fn require_memory_for_tree(curve: &Multicurve) -> Result<(), Error> {
    // A tree has fewer forks than its curve has letters, and there is usually room for that many.
    memory::require(curve.len(), Unit::Item).or_else(|_| {
        let crossings = Crossings::of(curve);
        let forks: u64 = crossings.slopes().map(|(slope, _)| farey_depth(slope.vector())).sum();
        memory::require(forks.min(curve.len() as u64), Unit::Item)
    })
}

/// A bound on the number of forks above a slope: the sum of the quotients in Euclid's algorithm.
fn farey_depth((x, y): (i64, i64)) -> u64 {
    let (mut larger, mut smaller, mut depth) = (x.unsigned_abs(), y.unsigned_abs(), 0);
    while smaller > 0 {
        depth += larger / smaller;
        (larger, smaller) = (smaller, larger % smaller);
    }
    depth
}

/// Adds up the formulas of some curves' types, which are found a few thousand at a time.
///
/// # Errors
/// If a curve is trivial, the sum is too large, or the monitor stops the work.
pub fn sum_of_formulas(
    subjects: &[Subject],
    convention: Convention,
    monitor: &dyn Monitor,
) -> Result<Arc<Formula>, Error> {
    const AT_A_TIME: usize = 4096;
    let formula_of = |subject| Ok(formula(subject, convention, Engine::Taut, monitor)?.formula);
    let mut failure = None;
    let chunks = subjects.chunks(AT_A_TIME).map_while(|chunk| {
        let formulas = monitor
            .checkpoint()
            .map_err(Error::from)
            .and_then(|()| chunk.par_iter().map(formula_of).collect::<Result<Vec<_>, Error>>());
        formulas.map_err(|error| failure = Some(error)).ok()
    });
    let sum = Formula::sum(chunks.flatten());
    failure.map_or_else(|| Ok(Arc::new(sum?)), Err)
}

impl TypeFormula {
    /// What the formula counts, such as "the type of aab, oriented".
    pub fn name(&self) -> String {
        self.subject.type_name(self.kind.convention())
    }

    /// A warning if Lean may need more than about 2 GB to check the formula.
    ///
    /// Lean twists the word down to a shortest one, and then spells a word at each node of its tree.
    /// The figures are a rough fit to measurements.
    pub fn beyond_lean(&self) -> Option<String> {
        const MOST_WORK: usize = 2600;
        /// The number of twists that take Lean as long as one leaf does.
        const TWISTS_LIKE_A_LEAF: usize = 25;
        let (letters, canonical) = (self.subject.curve().len(), self.kind.canonical());
        let work = || {
            let mut leaves = 0;
            let count = |node: Node| leaves += usize::from(node.leaf().is_some());
            walk(canonical, Engine::Taut, &Unlimited, count).expect("nothing stops it");
            let most_twists = letters - canonical.len();
            letters * (leaves + most_twists / TWISTS_LIKE_A_LEAF)
        };
        (letters > MOST_WORK || work() > MOST_WORK).then(|| {
            format!(
                "Lean may need many minutes and gigabytes for {}; about 200 random letters are \
                 practical, or a^25 b^25, and a shortest curve of the type is the quickest",
                self.subject
            )
        })
    }
}

/// A formula with what a reader wants beside it.
#[derive(Clone, Debug)]
pub struct Overview<'a> {
    /// The formula.
    pub answer: &'a TypeFormula,
    /// Its [`first_counts`].
    pub first_counts: Vec<(u64, u128)>,
    /// The self-intersection number, unless the curve is so long that it would hold up the formula.
    pub self_intersection: Option<u64>,
}

/// Finds what is quick to find beside a formula.
pub fn overview(answer: &TypeFormula) -> Overview<'_> {
    const MOST_LETTERS: usize = 50_000;
    let canonical = answer.kind.canonical();
    let self_intersection =
        (canonical.len() <= MOST_LETTERS).then(|| intersection::self_intersection(canonical));
    Overview { answer, first_counts: first_counts(answer), self_intersection }
}

/// The first dozen lengths that have curves, with their counts, as far as they lie near the least.
pub fn first_counts(answer: &TypeFormula) -> Vec<(u64, u128)> {
    const REACH: u64 = 120;
    const MOST: usize = 12;
    let shortest = answer.kind.canonical().len() as u64;
    let counts = answer.formula.counts(shortest..=shortest + REACH);
    counts.filter(|&(_, count)| count > 0).take(MOST).collect()
}

/// A formula as an integer sequence.
#[derive(Clone, Debug)]
pub struct Sequence {
    /// What is counted, such as "the type of aab".
    pub name: String,
    /// The formula.
    pub formula: Arc<Formula>,
    /// The length of the first term: 1, unless the first few dozen would all be 0.
    pub offset: u64,
    /// The counts from there on, about as many as an entry of the OEIS shows.
    pub first_terms: Vec<u128>,
}

/// Finds the first terms of a formula.
pub fn sequence(name: &str, formula: &Arc<Formula>) -> Sequence {
    const TERMS: u64 = 70;
    // No part of the formula adds anything below this length.
    let terms = formula.terms().iter().map(|term| term.p() + term.q() + term.shift());
    let rays = formula.rays().iter().map(|ray| ray.start());
    let least = terms.chain(rays).chain(formula.points().iter().map(|point| point.length())).min();
    let offset = least.filter(|&least| least > TERMS / 2).unwrap_or(1);
    let first_terms = formula.counts(offset..=offset + TERMS - 1).map(|(_, count)| count).collect();
    Sequence { name: name.into(), formula: formula.clone(), offset, first_terms }
}
