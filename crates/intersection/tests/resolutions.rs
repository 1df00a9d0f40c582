//! Resolutions, with the lemmas of the paper's Section 4.

use intersection::freegroup::{Budget, Orientation, Unlimited};
use intersection::{Error, Multicurve, Position, Stopped, full_resolutions, resolve_crossing};
use intersection::{self_intersection, self_linking_pairs};
use proptest::prelude::*;
use testkit::{classes, config, curve, families, multicurves};

/// The two resolutions of each linking pair.
fn resolved(curve: &Multicurve) -> Vec<[Multicurve; 2]> {
    let pairs = self_linking_pairs(curve, &Unlimited).unwrap();
    pairs.iter().map(|pair| resolve_crossing(curve, pair.positions()).unwrap()).collect()
}

fn list(word: &str) -> Vec<String> {
    let list = full_resolutions(&curve(word), &Budget::default()).unwrap();
    list.iter().map(|(curve, ways)| format!("{ways} {curve}")).collect()
}

#[test]
fn the_lists_of_the_paper_and_of_powers() {
    assert_eq!(list("aabaB"), ["1 a", "1 a,a,a", "1 a,abAB"]);
    // The recurrence of the Chebyshev polynomials: aᵖ gives {a, aᵖ⁻¹} and aᵖ⁻².
    assert_eq!(list("a^4"), ["1 1", "3 a,a", "1 a,a,a,a"]);
    assert_eq!(list("ab"), ["1 ab"]);
    let figure = ["ab,aab", "aabAB"].map(|word| curve(word).normalised(Orientation::Unoriented));
    assert!(resolved(&curve("aaabb")).contains(&figure));
}

#[test]
fn thirty_crossings_are_routine_and_thousands_are_refused() {
    assert_eq!(self_intersection(&curve("a^6 b^7")), 30);
    assert!(!list("a^6 b^7").is_empty());
    let refusal = full_resolutions(&curve(&families::random(200, 1)), &Budget::new(1 << 22));
    assert_eq!(refusal, Err(Stopped::OverBudget(1 << 22)));
}

/// Before its first crossing, aⁿbⁿ has n²/2 letters to compare: 5·10¹¹ here.
#[test]
fn the_search_along_a_long_run_is_charged() {
    let refusal = full_resolutions(&curve("a^1000000 b^1000000"), &Budget::new(1 << 28));
    assert_eq!(refusal, Err(Stopped::OverBudget(1 << 28)));
}

#[test]
fn only_crossings_are_resolved() {
    let at =
        |word, i, j| resolve_crossing(&curve(word), (Position::new(0, i), Position::new(0, j)));
    assert_eq!(at("aab", 0, 1), Err(Error::NoCrossing));
    assert_eq!(at("aa", 0, 0), Err(Error::NoCrossing));
    assert_eq!(at("aa", 0, 2), Err(Error::NoCrossing));
    assert_eq!(at("aa", 0, 1), Ok([curve("a,a"), curve("1")]));
}

proptest! {
    #![proptest_config(config())]

    /// Lemma 4.1. The crossings of the two curves are matched by their resolutions.
    #[test]
    fn resolving_commutes_with_mapping_classes(curve in multicurves(12), class in classes(4)) {
        let sorted = |mut pairs: Vec<[Multicurve; 2]>| {
            pairs.iter_mut().for_each(|pair| pair.sort());
            pairs.sort();
            pairs
        };
        let moved = |pair: [Multicurve; 2]| pair.map(|r| class.apply_as(&r, Orientation::Unoriented).unwrap());
        let after = resolved(&curve).into_iter().map(moved).collect();
        prop_assert_eq!(sorted(after), sorted(resolved(&class.apply(&curve).unwrap())));
    }

    /// Lemma 4.2.
    #[test]
    fn the_length_is_the_larger_of_the_two_resolutions(curve in multicurves(20)) {
        for [kept, reversed] in resolved(&curve) {
            prop_assert_eq!(kept.len().max(reversed.len()), curve.len());
            prop_assert!(self_intersection(&kept).max(self_intersection(&reversed)) < self_intersection(&curve));
        }
    }

    #[test]
    fn every_member_of_a_class_has_the_same_resolutions(curve in multicurves(16)) {
        for pair in self_linking_pairs(&curve, &Unlimited).unwrap() {
            let first = resolve_crossing(&curve, pair.positions());
            prop_assert!(pair.members().all(|member| resolve_crossing(&curve, member) == first));
        }
    }

    #[test]
    fn a_list_is_the_sum_of_the_two_lists_of_its_first_crossing(curve in multicurves(12)) {
        let tally = |curves: &[Multicurve]| {
            let mut all = std::collections::BTreeMap::<_, intersection::BigUint>::new();
            for (simple, ways) in curves.iter().flat_map(|c| full_resolutions(c, &Unlimited).unwrap()) {
                *all.entry(simple).or_default() += ways;
            }
            all
        };
        let curve = curve.normalised(Orientation::Unoriented);
        if let Some(pair) = resolved(&curve).first() {
            prop_assert_eq!(tally(pair), tally(&[curve]));
        }
    }

    #[test]
    fn a_full_list_is_simple_and_gives_every_length(curve in multicurves(12), class in classes(6)) {
        let list = full_resolutions(&curve, &Unlimited).unwrap();
        prop_assert!(list.iter().all(|(simple, _)| self_intersection(simple) == 0));
        let longest = list.iter().map(|(simple, _)| class.apply(simple).unwrap().len()).max();
        prop_assert_eq!(longest, Some(class.apply(&curve).unwrap().len()));
        let ways: intersection::BigUint = list.iter().map(|(_, ways)| ways).sum();
        prop_assert!(ways <= intersection::BigUint::from(1_u8) << self_intersection(&curve));
    }
}
