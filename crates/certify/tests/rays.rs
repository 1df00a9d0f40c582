//! The certificate of the rays accepts the truth and nothing else.

use std::collections::BTreeSet;

use certify::freegroup::{Letter, Orientation, Unlimited};
use certify::{Fault, Multicurve, check_rays};
use intersection::{self_linking_pairs, sorted_rays};
use proptest::prelude::*;
use proptest::sample::Index;
use testkit::{config, curve, multicurves};

/// The order from its definition, comparing the first `turns` turns of the rays.
fn order_by_turns(curve: &Multicurve, turns: usize) -> Vec<u32> {
    let curve = curve.normalised(Orientation::Unoriented);
    let mut rays = Vec::new();
    for root in BTreeSet::from_iter(curve.components().map(|word| word.root())) {
        let inverse = Vec::from_iter(root.letters().iter().rev().map(|letter| letter.inverse()));
        for word in [root.letters(), &inverse] {
            for start in 0..word.len() {
                let letter = |step: usize| -> Letter { word[(start + step) % word.len()] };
                let turn = |step| letter(step).turn_to(letter(step + 1));
                rays.push((letter(0), Vec::from_iter((0..turns).map(turn))));
            }
        }
    }
    let mut order = Vec::from_iter(0..rays.len() as u32);
    order.sort_by_key(|&ray| &rays[ray as usize]);
    order
}

fn by_linking_pairs(curve: &Multicurve) -> u64 {
    let closing: usize = curve.components().map(|word| word.exponent() - 1).sum();
    (self_linking_pairs(curve, &Unlimited).unwrap().len() + closing) as u64
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn the_order_by_definition_passes_and_is_the_one_found(curve in multicurves(60)) {
        let (order, number) = (order_by_turns(&curve, 2 * curve.len()), by_linking_pairs(&curve));
        prop_assert_eq!(check_rays(&curve, &order, number), Ok(()));
        let found = sorted_rays(&curve);
        prop_assert_eq!((found.order, found.self_intersection), (order, number));
    }

    #[test]
    fn every_exchange_of_neighbours_and_every_other_number_is_rejected(curve in multicurves(40), far: [Index; 2]) {
        let (order, number) = (sorted_rays(&curve).order, by_linking_pairs(&curve));
        let far = far.map(|place| place.index(order.len()));
        for [first, second] in (1..order.len()).map(|place| [place - 1, place]).chain([far]) {
            let mut changed = order.clone();
            changed.swap(first, second);
            let is_caught = matches!(check_rays(&curve, &changed, number), Err(Fault::RayOrder { .. }));
            prop_assert_eq!(is_caught, first != second);
        }
        for wrong in [number + 1, number.wrapping_sub(1)] {
            prop_assert_eq!(check_rays(&curve, &order, wrong), Err(Fault::SelfIntersection { counted: number }));
        }
    }

    #[test]
    fn a_missing_repeated_or_foreign_ray_is_rejected(curve in multicurves(40), at: Index) {
        let (order, number) = (sorted_rays(&curve).order, by_linking_pairs(&curve));
        let at = at.index(order.len());
        let (own, other) = (order[at], order[(at + 1) % order.len()]);
        for instead in [&[][..], &[own, own], &[other], &[order.len() as u32], &[u32::MAX]] {
            let changed = [&order[..at], instead, &order[at + 1..]].concat();
            prop_assert_eq!(check_rays(&curve, &changed, number), Err(Fault::RaySet));
        }
    }
}

/// The rays of `a` and of a long run agree for many periods of `a`.
#[test]
fn a_sort_that_stops_comparing_too_soon_is_rejected() {
    let curve = curve("a, a^30 b, a^40 B");
    let number = by_linking_pairs(&curve);
    assert_eq!(check_rays(&curve, &order_by_turns(&curve, 80), number), Ok(()));
    let hasty = check_rays(&curve, &order_by_turns(&curve, 30), number);
    assert!(matches!(hasty, Err(Fault::RayOrder { .. })));
}
