//! The formula of a type: N(L) = (4 / order of the stabiliser) × #{nodes of length L}.
//!
//! N(L) is the number of curves of length L in the type. The nodes are those of the canonical curve's
//! two trees, whose roots count as one. Each stands for four mapping classes, which differ by a power
//! of S and so give curves of one length. That this is exact at every length is Theorem 14 of
//! `docs/proofs.md`.

use std::borrow::Borrow;
use std::sync::Arc;

use hashbrown::HashMap;
use num_rational::{BigRational, Rational64};
use stability::sl2z::Stabiliser;
use stability::walk;

use crate::growth::Growth;
use crate::normal_form::normalise;
use crate::parts::{FormulaPart, Parts, check_total_coefficient};
use crate::tree_sum::TreeSum;
use crate::{CurveType, Engine, Error, Leaf, Monitor, Point, Ray, Stopped, Term};
use crate::{Unlimited, unstopped};

/// The most fractions in a growth that counts as quick to find.
const FEW_FRACTIONS: usize = 256;

/// The number of curves of each length in a type, or in a union of types.
///
/// Its terms, rays and points add up to the count at every length. The form is deterministic, but
/// two different forms can be the same function; `==` compares forms. To compare functions, make
/// each a [`CountingFunction`](crate::CountingFunction).
#[derive(Clone, Debug)]
pub struct Formula {
    parts: Arc<Parts>,
    growth: Growth,
}

impl Formula {
    /// The formula of a type, in time about linear in its canonical curve.
    pub fn of(kind: &CurveType) -> Self {
        unstopped(Self::new(kind, Engine::Taut, &Unlimited))
    }

    /// The formula of a type, found under a monitor. It does not depend on the engine.
    ///
    /// # Errors
    /// If the monitor stops the work.
    pub fn new(kind: &CurveType, engine: Engine, monitor: &dyn Monitor) -> Result<Self, Stopped> {
        let curve = kind.canonical();
        let root_length = curve.len() as u64;
        let mut sum = TreeSum::new(curves_per_node(kind));
        match kind.stabiliser() {
            Stabiliser::Finite(_) => {
                walk(curve, engine, monitor, |node| sum.add_node(node))?;
                // The two roots were both counted.
                sum.add_point(-1, root_length);
            }
            Stabiliser::Twist(_) => {
                // Modulo the twist there is the root, and one subtree below the second root.
                let mut second_root = None;
                walk(curve, engine, monitor, |node| second_root = node.leaf())?;
                if let Some(leaf) = second_root {
                    sum.add_subtree(leaf.past_fixing_twist());
                }
                sum.add_point(1, root_length);
            }
            Stabiliser::Whole => sum.add_point(1, root_length),
        }
        Ok(Self::from_tree_sum(sum))
    }

    /// The number of nodes of each length in one stable subtree (Theorem 1.7 of the paper); `None`
    /// if a twist fixes its root, so that infinitely many nodes have one length.
    pub fn of_leaf(leaf: Leaf) -> Option<Self> {
        if leaf.p() == 0 || leaf.q() == 0 {
            return None;
        }
        let mut sum = TreeSum::new(Rational64::ONE);
        sum.add_subtree(leaf);
        Some(Self::from_tree_sum(sum))
    }

    fn from_tree_sum(sum: TreeSum) -> Self {
        let (mut parts, growth) = sum.finish();
        normalise(&mut parts);
        Self { parts: Arc::new(parts), growth }
    }

    /// The sum of some formulas, in normal form. It does not depend on their order.
    ///
    /// # Errors
    /// If the coefficients add up to more than 2³⁶, which takes about a billion types.
    pub fn sum(formulas: impl IntoIterator<Item: Borrow<Self>>) -> Result<Self, Error> {
        let (mut terms, mut rays, mut points) = (HashMap::new(), HashMap::new(), HashMap::new());
        let mut total_coefficient = 0;
        for formula in formulas {
            let parts = formula.borrow().parts();
            total_coefficient += parts.total_coefficient();
            check_total_coefficient(total_coefficient)?;
            add_to_like(&mut terms, &parts.terms);
            add_to_like(&mut rays, &parts.rays);
            add_to_like(&mut points, &parts.points);
        }
        let (terms, rays) = (terms.into_values().collect(), rays.into_values().collect());
        Self::from_added_parts(terms, rays, points.into_values().collect())
    }

    /// The sum of some formulas, from all their parts in any order, with like ones added up or not.
    /// The parts are taken on trust to count curves.
    ///
    /// # Errors
    /// If the coefficients add up to more than 2³⁶.
    #[doc(hidden)]
    pub fn from_added_parts(
        terms: Vec<Term>,
        rays: Vec<Ray>,
        points: Vec<Point>,
    ) -> Result<Self, Error> {
        let mut parts = Parts { terms, rays, points };
        check_total_coefficient(parts.total_coefficient())?;
        normalise(&mut parts);
        let mut growth = Growth::new(Rational64::ONE);
        for term in &parts.terms {
            growth.add(term.coefficient.unsigned_abs(), term.p, term.q);
        }
        Ok(Self { parts: Arc::new(parts), growth })
    }

    /// Any parts as a formula that is fit only to be printed: its values may be negative, and its
    /// growth is not kept.
    pub(crate) fn for_printing(parts: Arc<Parts>) -> Self {
        Self { parts, growth: Growth::new(Rational64::ONE) }
    }

    pub(crate) fn parts(&self) -> &Arc<Parts> {
        &self.parts
    }

    /// The terms, sorted by P, Q and shift.
    pub fn terms(&self) -> &[Term] {
        &self.parts.terms
    }

    /// The rays, sorted by start and step.
    pub fn rays(&self) -> &[Ray] {
        &self.parts.rays
    }

    /// The points, sorted by length.
    pub fn points(&self) -> &[Point] {
        &self.parts.points
    }

    /// The growth g: about g·3L²/π² curves have length at most L (Corollary 1.3 of the paper).
    /// For a curve that fills it is 4 times the area of a unit ball, over the order of the
    /// stabiliser (Corollary 15 of `docs/proofs.md`).
    ///
    /// For a long word it can have 10⁵ digits, and take seconds.
    pub fn growth(&self) -> BigRational {
        self.growth.exact()
    }

    /// The growth, if it is quick to find and its denominator has at most `bits` bits.
    pub fn short_growth(&self, bits: u64) -> Option<BigRational> {
        let growth = (self.growth.fraction_count() <= FEW_FRACTIONS).then(|| self.growth());
        growth.filter(|growth| growth.denom().bits() <= bits)
    }

    /// The growth to about twelve digits, at once.
    pub fn approximate_growth(&self) -> f64 {
        self.growth.estimate()
    }
}

/// How many curves of a type there are for each node, on average.
fn curves_per_node(kind: &CurveType) -> Rational64 {
    const POWERS_OF_S: u8 = 4;
    let mirror_images = if kind.convention().allows_mirror() && kind.is_chiral() { 2 } else { 1 };
    // The whole group fixes a peripheral curve, so all four powers of S give that one curve.
    let classes_per_curve = kind.stabiliser().order().unwrap_or(POWERS_OF_S);
    Rational64::new((POWERS_OF_S * mirror_images).into(), classes_per_curve.into())
}

/// Adds each part to the like one in `sum`.
fn add_to_like<P: FormulaPart>(sum: &mut HashMap<P::Key, P>, parts: &[P]) {
    for mut part in parts.iter().copied() {
        let coefficient = *part.coefficient_mut();
        let entry = sum.entry(part.key());
        entry.and_modify(|like| *like.coefficient_mut() += coefficient).or_insert(part);
    }
}

impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        self.parts == other.parts
    }
}

impl Eq for Formula {}
