//! Intersection numbers as inversions among sorted rays:
//!
//! ```text
//! i = #aa-like digrams × #bb-like digrams + ½ inversions + Σ (p − 1)
//! ```
//!
//! Each ray is labelled by the turn that leads into it, and inversions are counted among the rays
//! with one first letter. A component that is a p-th power adds p − 1.

use std::collections::BTreeMap;

use freegroup::{Multicurve, Orientation};

use crate::rays::{Ray, fold_sorted};

/// The least number of crossings in any drawing of a multicurve, within and between its components.
///
/// Linear time for one curve. A multicurve takes a logarithmic factor more at worst.
pub fn self_intersection(curve: &Multicurve) -> u64 {
    let [[crossings]] = form([curve]);
    crossings / 2 + curve.components().map(|word| word.exponent() as u64 - 1).sum::<u64>()
}

/// The least number of crossings between two multicurves. A primitive curve crosses a copy of
/// itself twice as often as it crosses itself.
///
/// It costs what [`self_intersection`] does for the two together.
pub fn intersection(first: &Multicurve, second: &Multicurve) -> u64 {
    let [[_, forward], [backward, _]] = form([first, second]);
    (forward + backward) / 2
}

/// Twice the first two summands, as a bilinear form in some multicurves. All is below 2⁵⁰.
fn form<const N: usize>(curves: [&Multicurve; N]) -> [[u64; N]; N]
where
    [[u64; N]; N]: Default,
    [u64; N]: Default,
{
    // Parallel strands never cross, so powers and copies of one primitive curve become weights.
    let normalised = curves.map(|curve| curve.normalised(Orientation::Unoriented));
    let mut roots = BTreeMap::<_, [u64; N]>::new();
    for (i, curve) in normalised.iter().enumerate() {
        for (word, copies) in curve.multiplicities() {
            let root = word.root();
            let weight = copies * word.letters().len() / root.letters().len();
            roots.entry(root).or_default()[i] += weight as u64;
        }
    }
    let (words, weights): (Vec<_>, Vec<_>) =
        roots.into_iter().map(|(root, weights)| (root.letters(), weights)).unzip();

    type Seen<T> = [[T; 3]; 4];
    let count = |(total, seen): &mut ([[u64; N]; N], Seen<[u64; N]>), ray: Ray| {
        let (seen, weight) = (&mut seen[ray.letter], &weights[ray.word]);
        for i in 0..N {
            let greater =
                u64::from(ray.behind < 1) * seen[1][i] + u64::from(ray.behind < 2) * seen[2][i];
            (0..N).for_each(|j| total[i][j] += greater * weight[j]);
            seen[ray.behind][i] += weight[i];
        }
    };
    let (mut total, seen) = fold_sorted(&words, count);
    // A straight digram of a word is, once, a straight turn into `a` or into `b`.
    for (row, along_a) in total.iter_mut().zip(seen[0][1]) {
        row.iter_mut().zip(seen[1][1]).for_each(|(sum, along_b)| *sum += 2 * along_a * along_b);
    }
    total
}
