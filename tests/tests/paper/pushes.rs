//! Section 2: stability and admissible forms.

use counting::stability::{StableTree, is_stable, push};
use proptest::prelude::*;
use testkit::{all_oriented_curves, config, curves, multicurves};

use crate::words::{all_pushes, complexity, contains, image, is_admissible, reduced, twisted};

proptest! {
    #![proptest_config(config())]

    /// Lemma 2.1.
    #[test]
    fn stability_passes_to_children(curve in multicurves(10), path in "[LR]{0,4}") {
        let node = image(&curve, &path);
        for child in ["L", "R"].map(|twist| image(&node, twist)) {
            prop_assert!(!is_stable(&node) || is_stable(&child));
        }
    }

    /// Lemma 2.2.
    #[test]
    fn an_admissible_push_keeps_the_curve(curve in multicurves(60)) {
        let (form, text) = (push(&curve), push(&curve).to_string());
        prop_assert_eq!(&testkit::curve(&text), &curve);
        prop_assert!(text.split(',').all(is_admissible) && !contains(&text, &["zZ", "Zz", "aA", "Aa", "bB", "Bb"]));
        prop_assert_eq!(form.complexity() as usize, text.split(',').map(complexity).sum::<usize>());
    }

    #[test]
    fn a_push_is_made_of_the_eight_rewritings(curve in curves(10)) {
        prop_assert!(all_pushes(&curve.to_string()).contains(&reduced(&push(&curve).to_string())));
    }

    #[test]
    fn the_stable_curves_are_those_of_complexity_0(curve in multicurves(12), path in "[LR]{0,3}") {
        let curve = image(&curve, &path);
        prop_assert_eq!(push(&curve).complexity() == 0, is_stable(&curve));
        prop_assert_eq!(StableTree::of(&curve).nodes()[0].leaf().is_some(), is_stable(&curve));
    }

    /// The claim in the proof of Proposition 1.5, for the push that the library makes.
    #[test]
    fn the_complexity_falls_under_l_and_r(curve in multicurves(40)) {
        let before = push(&curve).complexity();
        for twist in ["L", "R"] {
            prop_assert!(push(&testkit::curve(&twisted(&curve.to_string(), twist))).complexity() < before.max(1));
        }
    }
}

/// The claim in the proof of Proposition 1.5 as the paper makes it: for the least complexity that any
/// order of rewriting gives.
#[test]
fn the_least_complexity_falls_under_l_and_r() {
    let least = |word: &str| all_pushes(word).iter().map(|form| complexity(form)).min().unwrap();
    for word in (1..=7).flat_map(all_oriented_curves).map(|curve| curve.to_string()) {
        assert!(
            ["L", "R"].iter().all(|twist| least(&twisted(&word, twist)) < least(&word).max(1)),
            "{word}"
        );
    }
}
