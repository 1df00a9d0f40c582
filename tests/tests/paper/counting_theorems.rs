//! The counting theorems of Section 1.

use std::collections::{BTreeMap, BTreeSet};
use std::f64::consts::PI;

use counting::freegroup::{Orientation, Unlimited};
use counting::sl2z::{MappingClass, enumerate_orbit, stabiliser_generators};
use counting::stability::{Leaf, Matrix, Twist};
use counting::{Convention, CurveType, Formula, Multicurve};
use num_integer::lcm;
use proptest::prelude::*;
use testkit::{STABILISERS, all_curves, class, config, curve, essential_curves, phi};

use crate::words::{image, kind, subtrees, types};

fn moved(class: MappingClass, curve: &Multicurve) -> Multicurve {
    class.apply_as(curve, Orientation::Unoriented).unwrap()
}

/// The curves of T_γ ∪ T_Sγ up to a length, as a set. No length falls below a shortest curve.
fn two_trees(root: &Multicurve, to: usize) -> BTreeSet<Multicurve> {
    let (mut todo, mut found) = (vec![root.clone(), moved(class("S"), root)], BTreeSet::new());
    while let Some(curve) = todo.pop() {
        if curve.len() <= to && found.insert(curve.clone()) {
            todo.extend(["L", "R"].map(|twist| image(&curve, twist)));
        }
    }
    found
}

/// The paper's list of terminal words, after steps 5 and 6 of its algorithm.
pub(crate) fn terminal_list(kind: &CurveType) -> Vec<Leaf> {
    let (root, mut list) = (kind.standard_position().0, BTreeMap::new());
    for (leaf, _, matrix) in subtrees(&root) {
        let step = if leaf.p() == 0 {
            "R"
        } else if leaf.q() == 0 {
            "L"
        } else {
            ""
        };
        list.insert(image(&moved(matrix.into(), &root), step), leaf.past_fixing_twist());
    }
    list.into_values().collect()
}

fn correction(leaf: Leaf, length: u64) -> i64 {
    let on = |start: u64, step: u64| i64::from(length % step == start % step);
    [Twist::L, Twist::R]
        .map(|twist| leaf.ray(twist))
        .iter()
        .map(|&(start, expected, step)| on(start, step) - on(expected, step))
        .sum()
}

/// Proposition 1.4.
fn check_two_trees(kind: &CurveType) {
    let (root, m) = (kind.standard_position().0, kind.stabiliser().tree_multiplicity().unwrap());
    let to = root.len() + 14;
    let (trees, orbit) = (
        two_trees(&root, to),
        enumerate_orbit(&root, to, Convention::default(), &Unlimited).unwrap(),
    );
    for curve in &orbit {
        assert!(
            (0..4).any(|k| trees.contains(&moved(Matrix::IDENTITY.rotated(k).into(), curve))),
            "{curve}"
        );
    }
    for length in root.len() + 1..=to {
        let [all, own] = [
            orbit.iter().filter(|c| c.len() == length).count(),
            trees.iter().filter(|c| c.len() == length).count(),
        ];
        assert_eq!(all, usize::from(m) * own, "{root} at {length}");
    }
}

#[test]
fn the_two_trees_count_the_orbit_m_fold() {
    let symmetric = STABILISERS[..7].iter().map(|(word, _)| kind(&curve(word)));
    types(9).into_iter().chain(symmetric).for_each(|kind| check_two_trees(&kind));
}

/// Theorem 1.1, with its bounds on C and on the period, and Lemma 3.3.
#[test]
fn the_count_is_m_times_the_terms_and_a_bounded_periodic_correction() {
    for kind in types(10) {
        let (list, formula, word) = (terminal_list(&kind), Formula::of(&kind), kind.canonical());
        let m = i64::from(kind.stabiliser().tree_multiplicity().unwrap());
        let from = list.iter().map(|leaf| leaf.length() + 4).max().unwrap();
        for (length, count) in formula.counts(from..=from + 60) {
            let terms: u64 =
                list.iter().map(|leaf| phi(leaf.p(), leaf.q(), length - leaf.shift())).sum();
            let periodic: i64 = list.iter().map(|&leaf| correction(leaf, length)).sum();
            assert_eq!(count as i64, m * (terms as i64 + periodic), "{word} at {length}");
        }
        let table = formula.period_table().unwrap();
        assert!(
            table.iter().all(|c| c % m == 0 && (c / m).unsigned_abs() <= 2 * list.len() as u64),
            "{word}"
        );
        assert!(
            table.len() as f64 <= list.iter().map(|leaf| lcm(leaf.p(), leaf.q()) as f64).product(),
            "{word}"
        );
        assert!(formula.threshold() <= 1 + ((word.len() as u64) << (1 + word.len())), "{word}");
    }
}

/// Lemma 2.5.
#[test]
fn a_symmetric_curve_in_standard_position_is_a_shortest_one() {
    let standard = ["S", "R S", "S^2 R S", "L"].map(class);
    let mut met = 0;
    for curve in (1..=10)
        .flat_map(all_curves)
        .filter(|curve| standard.iter().any(|&c| moved(c, curve) == *curve))
    {
        assert_eq!(curve.len(), kind(&curve).canonical().len(), "{curve}");
        assert!(!stabiliser_generators(&curve, Convention::default()).is_empty());
        met += 1;
    }
    assert!(met > 50);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: config().cases / 4, ..config() })]

    /// Theorem 1.7.
    #[test]
    fn a_stable_subtree_is_one_term_and_a_correction_of_at_most_2(curve in essential_curves(12)) {
        for (leaf, _, matrix) in subtrees(&curve) {
            let Some(formula) = Formula::of_leaf(leaf) else { continue };
            let to = leaf.length() + 40;
            let (mut todo, mut tally) = (vec![moved(matrix.into(), &curve)], vec![0; to as usize + 1]);
            while let Some(node) = todo.pop() {
                if let Some(count) = tally.get_mut(node.len()) {
                    *count += 1;
                    todo.extend(["L", "R"].map(|twist| image(&node, twist)));
                }
            }
            prop_assert_eq!(Vec::from_iter(formula.counts(0..=to).map(|(_, count)| count)), tally);
            let table = formula.period_table().unwrap();
            prop_assert!(table.iter().all(|c| c.abs() <= 2) && table.len() as u64 <= lcm(leaf.p(), leaf.q()));
        }
    }

    /// Corollary 1.3.
    #[test]
    fn the_total_grows_by_the_asymptotic_constant(curve in essential_curves(16)) {
        let (kind, length) = (kind(&curve), 10_000_000);
        let sum: f64 = terminal_list(&kind).iter().map(|leaf| 1.0 / (leaf.p() * leaf.q()) as f64).sum();
        let constant = 3.0 * f64::from(kind.stabiliser().tree_multiplicity().unwrap()) / (PI * PI) * sum;
        let total = Formula::of(&kind).cumulative(length).unwrap() as f64;
        prop_assert!((total / (constant * (length * length) as f64) - 1.0).abs() < 1e-4);
    }
}
