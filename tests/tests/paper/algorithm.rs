//! Sections 3 and 5: cancellation numbers, and why the algorithm ends.

use counting::freegroup::Unlimited;
use counting::stability::{Derivation, Rule, Twist};
use proptest::prelude::*;
use testkit::{config, curves, multicurves};

use crate::words::{cancelling_pairs, contains, is_mixed, reduced, stretches, subtrees, twisted};

/// μ from its definition.
fn mu(words: &str) -> u64 {
    mu_of(words, Twist::L) + mu_of(words, Twist::R)
}

/// μ_L or μ_R.
fn mu_of(words: &str, twist: Twist) -> u64 {
    let of_word = |word: &str| -> usize {
        let (n, at) = (word.len(), |i: usize| word.as_bytes()[i % word.len()]);
        let weight = |i: usize| match (twist, &[at(i), at(i + 1)]) {
            (Twist::L, b"Ba") | (Twist::R, b"aB") => {
                (1..=n).take_while(|j| at(i + j) == at(i + 1)).count()
            }
            (Twist::L, b"Ab") | (Twist::R, b"bA") => {
                (0..n).take_while(|j| at(n + i - j) == at(i)).count()
            }
            _ => 0,
        };
        (0..n).map(weight).sum()
    };
    words.split(',').map(of_word).sum::<usize>() as u64
}

/// The paper defines μ for reduced words alone. No curve of under three letters shows why.
#[test]
fn a_cancellation_can_raise_mu() {
    assert_eq!((mu(&twisted("Abb", "R")), mu(&reduced(&twisted("Abb", "R")))), (1, 2));
    let raises = |curve: counting::Multicurve| {
        let run = Derivation::traced(&curve, &Unlimited).unwrap();
        run.steps().iter().flat_map(|step| step.moves()).any(|change| change.mu().0 < change.mu().1)
    };
    assert!(raises(testkit::curve("Abb")) && !(1..=2).flat_map(testkit::all_curves).any(raises));
}

proptest! {
    #![proptest_config(config())]

    /// Lemma 3.1, for the nodes below the root.
    #[test]
    fn the_cancellation_numbers_are_constant_on_the_interior_and_on_each_ray(curve in multicurves(16), path in "[LR]{1,5}") {
        for (_, step, _) in subtrees(&curve) {
            let (word, numbers) = (step.word().to_string(), step.terminal().unwrap());
            let expected = match (path.contains('L'), path.contains('R')) {
                (true, true) => numbers.interior_cancellations(),
                (true, false) => numbers.ray_cancellations(Twist::L),
                _ => numbers.ray_cancellations(Twist::R),
            };
            prop_assert_eq!(cancelling_pairs(&twisted(&word, &path)), expected, "{}", word);
        }
    }

    /// Lemma 4.3.
    #[test]
    fn c_int_is_even(curve in multicurves(30)) {
        for (_, step, _) in subtrees(&curve) {
            prop_assert_eq!(cancelling_pairs(&twisted(&step.word().to_string(), "LR")) % 2, 0);
        }
    }

    /// Lemmas 5.2 and 5.3.
    #[test]
    fn mu_falls_at_every_commutator_move(curve in curves(30)) {
        for step in Derivation::traced(&curve, &Unlimited).unwrap().steps() {
            let mut before = mu(&step.start().unwrap().to_string());
            for change in step.moves() {
                let after = mu(&change.word().to_string());
                prop_assert_eq!(change.mu(), (before, after));
                prop_assert!(after < before || matches!(change.rule(), Rule::Cancellation(_)));
                before = after;
            }
        }
    }

    /// Propositions 5.4 and 5.5, parts 1 and 2.
    #[test]
    fn a_twist_lowers_its_own_part_of_mu_and_does_not_raise_the_other(curve in curves(30)) {
        let run = Derivation::new(&curve, &Unlimited).unwrap();
        for word in run.steps().iter().filter(|step| step.terminal().is_none()).map(|step| step.word().to_string()) {
            let cyclic = format!("{word}{}", &word[..1]);
            for (twist, other, digrams) in [(Twist::L, Twist::R, ["Ab", "Ba"]), (Twist::R, Twist::L, ["aB", "bA"])] {
                let child = reduced(&twisted(&word, &twist.to_string()));
                let fall: usize = digrams.iter().map(|digram| cyclic.matches(digram).count()).sum();
                prop_assert_eq!(mu_of(&child, twist) + fall as u64, mu_of(&word, twist));
                prop_assert!(mu_of(&child, other) <= mu_of(&word, other));
            }
        }
    }

    /// Propositions 5.4 and 5.5, part 3.
    #[test]
    fn mu_falls_at_every_branch(curve in multicurves(40)) {
        let (run, mut above) = (Derivation::new(&curve, &Unlimited).unwrap(), Vec::new());
        for (node, step) in run.tree().nodes().iter().zip(run.steps()) {
            above.truncate(node.depth());
            let own = mu(&step.word().to_string());
            prop_assert!(above.last().is_none_or(|&parent| own < parent));
            above.push(own);
        }
    }

    /// Corollary 5.6, and with it Propositions 1.5 and 5.1(1).
    #[test]
    fn the_depth_is_at_most_mu_which_is_at_most_the_length(curve in multicurves(40)) {
        let (run, mut bound) = (Derivation::traced(&curve, &Unlimited).unwrap(), 0);
        for (node, step) in run.tree().nodes().iter().zip(run.steps()) {
            if node.depth() == 0 {
                bound = mu(&step.start().unwrap().to_string());
            }
            prop_assert!(node.depth() as u64 <= bound && bound <= curve.len() as u64);
        }
    }

    /// Proposition 5.7.
    #[test]
    fn no_forbidden_subword_appears(curve in multicurves(30)) {
        for step in Derivation::traced(&curve, &Unlimited).unwrap().steps() {
            let moves = step.moves().iter().filter(|change| !matches!(change.rule(), Rule::Cancellation(_)));
            for word in moves.map(|change| change.word()).chain([step.word()]) {
                prop_assert!(!contains(&word.to_string(), &["zZ", "Zz", "zBa", "ZaB", "bAz", "AbZ"]), "{}", word);
            }
        }
    }

    /// Proposition 5.1(2).
    #[test]
    fn a_terminal_word_is_a_stable_word(curve in multicurves(30)) {
        for (_, step, _) in subtrees(&curve) {
            prop_assert!(!step.word().to_string().split(',').flat_map(stretches).any(|w| is_mixed(&w)));
        }
    }
}
