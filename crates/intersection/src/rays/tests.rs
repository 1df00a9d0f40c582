//! The padded sort against the definition of the order, and its number of rounds.

use std::cell::Cell;
use std::collections::BTreeSet;

use freegroup::{Multicurve, Orientation};
use proptest::prelude::*;
use testkit::{config, curve, multicurves};

use super::*;

fn strands_of(curve: &Multicurve) -> Strands {
    let curve = curve.normalised(Orientation::Unoriented);
    let roots = BTreeSet::from_iter(curve.components().map(|word| word.root().letters()));
    Strands::of(roots.iter().copied())
}

/// Whether each ray is less than the next. Any two of them differ, so each comparison ends.
fn is_sorted(strands: &Strands, list: &[WordRay]) -> bool {
    let symbols = |ray: &WordRay| strands.ray(ray.strand, ray.offset);
    list.is_sorted_by(|own, next| symbols(own).lt(symbols(next)))
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn with_any_pads_a_list_is_sorted_exactly_when_no_strand_fails(
        curve in multicurves(30), lengths in prop::collection::vec(0..8_u32, 8),
    ) {
        let (strands, mut list) = (strands_of(&curve), Vec::new());
        let pads = Pads { lengths, ..Pads::first(&strands) };
        let doubts = sort_once(&strands, &pads, |ray| list.push(ray));
        prop_assert_eq!(doubts.iter().all(|doubt| !doubt.fails), is_sorted(&strands, &list));
    }

    /// The rays of a word that is nearly a power agree for nearly its whole length.
    #[test]
    fn one_curve_takes_at_most_seven_rounds(root in "[ab]{1,5}", times in 20..400_usize) {
        let (strands, rounds) = (strands_of(&curve(&format!("({root})^{times} aB"))), Cell::new(0));
        fold_sorted(&strands, || rounds.set(rounds.get() + 1), |(), _| ());
        prop_assert!(rounds.get() <= 7, "{rounds:?}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: config().cases.div_ceil(128), ..config() })]

    /// The last rays of the short words are all tied, and a lesser ray of the long word comes after
    /// them. Only the one next to it fails.
    #[test]
    fn pads_that_fail_one_after_another_take_few_rounds(words in 44..48_usize, margin in 1..50_usize) {
        let least = MAX_FIRST_REPEAT + FIRST_MARGIN + margin;
        let short = String::from_iter((least..least + words).map(|run| format!("a^{run} b, ")));
        let curve = curve(&(short + "a^5000 b a^5001 b"));
        let (strands, rounds) = (strands_of(&curve), Cell::new(0));
        let fresh = || {
            rounds.set(rounds.get() + 1);
            Vec::new()
        };
        let list = fold_sorted(&strands, fresh, Vec::push);
        prop_assert!((2..=2 * curve.len().ilog2() + 6).contains(&rounds.get()), "{rounds:?}");

        // Neighbours agree for thousands of symbols, so only the tied rays, at `b`, are compared.
        let at_b = Vec::from_iter(list.into_iter().filter(|ray| ray.first_letter.generator() == Letter::b));
        prop_assert_eq!(at_b.len(), 2 * words + 4);
        prop_assert!(is_sorted(&strands, &at_b));
    }
}
