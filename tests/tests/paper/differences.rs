//! Each place where the results differ from the paper's printed ones, as docs/method.md lists them.

use counting::freegroup::Unlimited;
use counting::sl2z::enumerate_orbit;
use counting::stability::{StableTree, Twist, is_stable, push};
use counting::{Convention, Formula};
use intersection::full_resolutions;
use proptest::prelude::*;
use testkit::{all_curves, config, curve, multicurves, phi};

use crate::counting_theorems::terminal_list;
use crate::words::*;

/// N(L) for L from 0, by enumeration.
fn enumerated(word: &str, to: usize) -> Vec<i64> {
    let mut tally = vec![0; to + 1];
    for found in enumerate_orbit(&curve(word), to, Convention::default(), &Unlimited).unwrap() {
        tally[found.len()] += 1;
    }
    tally
}

fn term(p: u64, q: u64, n: usize) -> i64 {
    phi(p, q, n as u64) as i64
}

#[test]
fn table_1_lacks_a_factor_4() {
    let counts = enumerated("abaBabAB", 40);
    assert!((10..=40).step_by(2).all(|n| counts[n] == 4 * term(1, 1, (n - 4) / 2)));
}

#[test]
fn table_2_has_a_correction_of_the_wrong_sign() {
    let counts = enumerated("aaabbabb", 40);
    assert_eq!((counts[10], counts[12]), (8, 16));
    assert!(
        (9..=40)
            .all(|n| counts[n]
                == 8 * term(4, 4, n) + 2 * term(2, 2, n - 4) + 4 * [-1, 0, 1, 0][n % 4])
    );
}

#[test]
fn eulers_form_has_its_own_threshold() {
    let formula = Formula::of(&kind(&curve("aabAbaBAb")));
    assert_eq!((enumerated("aabAbaBAb", 9)[9], 4 * term(1, 1, 5) + 4 * term(1, 1, 1)), (16, 16));
    assert_eq!((formula.threshold(), formula.euler_threshold()), (9, Some(10)));
}

#[test]
fn the_example_of_section_3_lacks_its_m() {
    let counts = enumerated("aabbAAbbAb", 70);
    let shifted = |n| term(3, 5, n - 4) + term(3, 6, n - 4) + term(4, 5, n - 4);
    let printed = |n| {
        shifted(n) + term(4, 5, n) + term(5, 6, n) + [0, 0, 0, 1, 0, -2, 0, 2, 0, -1, 0, 0][n % 12]
    };
    assert!((12..=70).all(|n| counts[n] == 4 * printed(n)));
}

#[test]
fn a_rewriting_can_leave_a_letter_beside_its_inverse() {
    assert!(rewritings("aabAB").iter().any(|word| contains(word, &["Aa", "aA"])));
    assert_eq!(push(&curve("aabAB")).to_string(), "ZZa");
}

#[test]
fn pushing_again_can_cancel_commutators_and_the_order_matters() {
    assert!(all_pushes("aabAAb").contains(&reduced("AzabZb")));
    assert!(all_pushes(&twisted("AzabZb", "L")).contains(&reduced("bZzaabZ")));
    assert!(!contains(&push(&image(&curve("aabAAb"), "L")).to_string(), &["zZ", "Zz"]));
    let complexities = std::collections::BTreeSet::from_iter(
        all_pushes("aaBaBAbAb").iter().map(|form| complexity(form)),
    );
    assert_eq!(complexities, [4, 5].into());
}

#[test]
fn the_second_tree_starts_from_the_word_without_commutators() {
    let turned = |word: &str| -> String {
        word.chars().map(|x| "abAB".find(x).map_or(x, |i| char::from(b"bABa"[i]))).collect()
    };
    assert_eq!(curve("bZAba"), curve("aabAAb"));
    assert_eq!((curve(&turned("bZAba")).len(), curve(&turned("aabAAb")).len()), (8, 6));
    let tree = StableTree::new(&curve("aabAAb"), counting::Engine::Rewriting, &Unlimited).unwrap();
    assert!(tree.nodes().iter().filter(|node| node.depth() == 0).all(|root| root.length() == 6));
}

#[test]
fn the_correction_of_section_5_is_misprinted() {
    let (kind, counts) = (kind(&curve("aabbAAbbAb")), enumerated("aabbAAbbAb", 50));
    let sum = |n: usize, printed: bool| -> i64 {
        let on = |residue: u64, modulus: u64| i64::from(n as u64 % modulus == residue % modulus);
        let of_leaf = |leaf: &counting::Leaf| {
            let (p, q, shift) = (leaf.p(), leaf.q(), leaf.shift());
            let [left, right] = [Twist::L, Twist::R].map(|twist| leaf.ray_shift(twist));
            term(p, q, n - shift as usize)
                + match printed {
                    true => on(right, p) - on(shift, p) + on(left, q) - on(shift, q),
                    false => {
                        on(q + left, p) - on(q + shift, p) + on(p + right, q) - on(p + shift, q)
                    }
                }
        };
        4 * terminal_list(&kind).iter().map(of_leaf).sum::<i64>()
    };
    assert!((20..=50).all(|n| sum(n, false) == counts[n]));
    assert!((20..=50).any(|n| sum(n, true) != counts[n]));
}

#[test]
fn the_longest_terminal_word_can_be_below_the_threshold() {
    let kind = kind(&curve("AAABBAbab"));
    assert_eq!(terminal_list(&kind).iter().map(|leaf| leaf.length()).max(), Some(10));
    assert_eq!(Formula::of(&kind).threshold(), 11);
}

#[test]
fn no_stabiliser_is_generated_by_minus_l() {
    for curve in (1..=9).flat_map(all_curves) {
        assert_eq!(image(&curve, "LL") == curve, image(&curve, "L") == curve, "{curve}");
    }
}

/// A simple curve is its own resolution, which keeps the length on the whole of its tree.
#[test]
fn a_resolution_can_keep_the_length_beyond_a_maximal_stable_subtree() {
    let unstable = (1..=2).flat_map(all_curves).filter(|curve| !is_stable(curve));
    assert_eq!(Vec::from_iter(unstable), [curve("aB")]);
    assert_eq!(full_resolutions(&curve("aB"), &Unlimited), Ok(vec![(curve("aB"), 1_u8.into())]));
}

/// The paper's figure has `abb` three times here, with the letters exchanged.
#[test]
fn two_predominant_resolutions_of_the_example_are_mirrored() {
    let all = subtrees(&curve("aabbAAbbAb"));
    for (i, right, printed) in
        [(1, "aabababab,abAB", "abbababab,abAB"), (3, "aab,aab,aab,abAB", "abb,abb,abb,abAB")]
    {
        let (leaf, step, _) = &all[i];
        assert_eq!(leaf.predominant().curve(), Ok(curve(right)));
        let [own, right, printed] = [step.word().curve().unwrap(), curve(right), curve(printed)]
            .map(|c| image(&c, "LR").len());
        assert!(own == right && own != printed);
    }
}

/// The paper asks for the root's 5 `b`-letters and its length, which leaves two multicurves.
#[test]
fn the_resolution_of_a_ray_can_be_shorter_than_the_root() {
    let (leaf, step, _) = &subtrees(&curve("aabbAAbbAb"))[0];
    let (root, found) = (step.word().curve().unwrap(), curve("ababababb"));
    assert_eq!(leaf.predominant_on_ray(Twist::L).curve(), Ok(found.clone()));
    let lengths = |curve| ["", "L", "LL"].map(|path| image(curve, path).len());
    assert_eq!((lengths(&root), lengths(&found)), ([11, 14, 19], [9, 14, 19]));
    let asked = ["aababababab", "abbabbb,abAB"].map(curve);
    assert!(asked.iter().all(|curve| lengths(curve) == [11, 16, 21]));
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn the_root_has_a_cancellation_number_of_its_own(curve in multicurves(20)) {
        for (_, step, _) in subtrees(&curve) {
            let [root, left, right, interior] = ["", "L", "R", "LR"].map(|path| cancelling_pairs(&twisted(&step.word().to_string(), path)));
            prop_assert_eq!(root + interior, left + right);
        }
    }

    #[test]
    fn the_terminal_words_are_linearly_many(curve in multicurves(300)) {
        prop_assert!(StableTree::of(&curve).leaves().count() <= curve.len() + 2);
    }
}
