//! Intersection numbers as inversions among sorted rays:
//!
//! ```text
//! i = #aa-like digrams × #bb-like digrams + ½ inversions + Σ (p − 1)
//! ```
//!
//! Strands, rays and turns are defined in [`crate::strands`]. The *label* of a ray is the turn that
//! leads into it, and turns are ordered right < straight < left. An *inversion* is a pair of rays
//! with the same first letter, of which the lesser ray has the greater label. The lesser ray then
//! joins their common stretch from the left of the other and leaves it on the right, so they cross.
//! Each such crossing is seen twice, once along each direction of the stretch.
//!
//! For example, `abaB` has the inverse `bABA`. The ray `baBa…` is less than `bABA…`, since it turns
//! right after `b`. Its label is left, and the other's is right, so they are an inversion. The only
//! other inversion is `BAbA…` with `Baba…`, so the curve crosses itself once.
//!
//! Strands can also cross with no letter in common. A *digram* is two consecutive letters of a cyclic
//! word. The torus is a square with its sides glued, which the digrams `aa` and `AA` cross from side
//! to side, and `bb` and `BB` between top and bottom. So each of the first kind crosses each of the
//! second.
//!
//! The last sum is over the components. One that is the p-th power of a primitive curve is drawn as
//! p parallel copies, and joining them up takes p − 1 crossings more. The formula is Theorem 16 of
//! `docs/proofs.md`.

use freegroup::{CyclicWord, Letter, Multicurve, Orientation};

use crate::rays::{WordRay, fold_sorted};
use crate::strands::{Strands, Turn};

/// The least number of crossings in any drawing of a multicurve, within and between its components.
///
/// Linear time for one curve. A multicurve of ℓ letters takes O(ℓ log² ℓ) at worst.
pub fn self_intersection(curve: &Multicurve) -> u64 {
    let roots = Roots::of([curve]);
    roots.self_intersection(&roots.count_inversions(), curve)
}

/// The least number of crossings between two multicurves. A primitive curve crosses a copy of
/// itself twice as often as it crosses itself.
///
/// It costs what [`self_intersection`] does for the two together.
pub fn intersection(first: &Multicurve, second: &Multicurve) -> u64 {
    let counter = Roots::of([first, second]).count_inversions();
    (counter.doubled_crossings(0, 1) + counter.doubled_crossings(1, 0)) / 2
}

/// A run of [`self_intersection`], laid open so that it can be checked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SortedRays {
    /// All rays, from the least to the greatest. Take the distinct primitive roots of the components
    /// of the unoriented multicurve, in increasing order, and write each one followed by its
    /// inverse. A ray is given by the place of its first letter there, counted from 0.
    pub order: Vec<u32>,
    /// The number that was counted from them.
    pub self_intersection: u64,
}

/// Does the work of [`self_intersection`], and keeps the order of the rays.
pub fn sorted_rays(curve: &Multicurve) -> SortedRays {
    let roots = Roots::without_normalising([&curve.normalised(Orientation::Unoriented)]);
    let strands = &roots.strands;
    let rays = strands.indices().map(|strand| strands.length(strand)).sum();
    let fresh = || (InversionCounter::new(), Vec::with_capacity(rays));
    let (counter, order) = fold_sorted(strands, fresh, |(counter, order), ray| {
        counter.add(ray, &roots.weights);
        order.push(strands.letter_number(ray.strand, ray.offset));
    });
    SortedRays { order, self_intersection: roots.self_intersection(&counter, curve) }
}

/// How many times each of `N` multicurves runs round one primitive curve.
type Weights<const N: usize> = [u32; N];

/// The distinct primitive curves that the components of `N` multicurves run round. Powers and copies
/// are drawn side by side, so each curve is sorted once and its rays are counted with a weight. For
/// example, `abab,ab` has the one root `ab`, with the weight 3.
struct Roots<const N: usize> {
    strands: Strands,
    /// One entry for each primitive curve, which is two strands.
    weights: Vec<Weights<N>>,
}

impl<const N: usize> Roots<N> {
    fn of(curves: [&Multicurve; N]) -> Self {
        // A word and its inverse must count as one root, so each component is normalised to a
        // standard direction. With only one component there is nothing to match it with.
        if curves.iter().map(|curve| curve.components().len()).sum::<usize>() <= 1 {
            return Self::without_normalising(curves);
        }
        Self::without_normalising(
            curves.map(|curve| curve.normalised(Orientation::Unoriented)).each_ref(),
        )
    }

    /// The roots of the components in the directions given. No root may be the inverse of another.
    fn without_normalising(curves: [&Multicurve; N]) -> Self {
        let mut roots: Vec<(CyclicWord<'_>, Weights<N>)> = Vec::new();
        for (index, curve) in curves.iter().enumerate() {
            for (word, copies) in curve.multiplicities() {
                let (root, mut weights) = (word.root(), [0; N]);
                weights[index] = (copies * (word.letters().len() / root.letters().len())) as u32;
                roots.push((root, weights));
            }
        }
        roots.sort_by_key(|&(root, _)| root);
        roots.dedup_by(|(root, weights), (kept_root, kept_weights)| {
            let is_repeat = root == kept_root;
            if is_repeat {
                kept_weights.iter_mut().zip(weights).for_each(|(sum, weight)| *sum += *weight);
            }
            is_repeat
        });
        Self {
            strands: Strands::of(roots.iter().map(|(root, _)| root.letters())),
            weights: roots.iter().map(|&(_, weights)| weights).collect(),
        }
    }

    fn count_inversions(&self) -> InversionCounter<N> {
        fold_sorted(&self.strands, InversionCounter::new, |counter, ray| {
            counter.add(ray, &self.weights)
        })
    }
}

impl Roots<1> {
    /// The whole formula, for the multicurve whose roots these are.
    fn self_intersection(&self, counter: &InversionCounter<1>, curve: &Multicurve) -> u64 {
        let exponents: u64 = self.weights.iter().map(|&[weight]| u64::from(weight)).sum();
        let closing_up = exponents - curve.components().len() as u64;
        counter.doubled_crossings(0, 0) / 2 + closing_up
    }
}

/// Counts inversions between `N` multicurves as the rays go by in order. All numbers are below 2⁵⁰.
struct InversionCounter<const N: usize> {
    /// The rays so far, with their weights: by first letter, by label and by multicurve.
    seen: [[[u64; N]; Turn::COUNT as usize]; Letter::ALL.len()],
    /// Entry (i, j) counts the inversions with the lesser ray in multicurve i and the greater in j.
    inversions: [[u64; N]; N],
}

impl<const N: usize> InversionCounter<N> {
    fn new() -> Self {
        Self { seen: [[[0; N]; Turn::COUNT as usize]; Letter::ALL.len()], inversions: [[0; N]; N] }
    }

    /// Takes in a ray that is greater than all so far.
    #[inline]
    fn add(&mut self, ray: WordRay, weights_by_root: &[Weights<N>]) {
        let weights = weights_by_root[ray.word()].map(u64::from);
        let seen = &mut self.seen[ray.first_letter as usize];
        for (curve, inversions) in self.inversions.iter_mut().enumerate() {
            let [_, straight, left] = seen.map(|by_curve| by_curve[curve]);
            let with_greater_label = [straight + left, left, 0][ray.label as usize];
            for (sum, weight) in inversions.iter_mut().zip(weights) {
                *sum += with_greater_label * weight;
            }
            seen[ray.label as usize][curve] += weights[curve];
        }
    }

    /// Twice the first two summands of the formula, as a bilinear form in two of the multicurves.
    ///
    /// It is not symmetric: `first` gives the aa-like digrams and the lesser rays, and `second` the
    /// bb-like digrams and the greater rays. So an intersection number needs both orders.
    fn doubled_crossings(&self, first: usize, second: usize) -> u64 {
        // A digram `aa` or `AA` is a straight turn into `a` on one of the word's two strands.
        let straight_into = |letter: Letter| self.seen[letter as usize][Turn::Straight as usize];
        let transverse = straight_into(Letter::a)[first] * straight_into(Letter::b)[second];
        2 * transverse + self.inversions[first][second]
    }
}
