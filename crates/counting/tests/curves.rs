//! Listed and sampled curves against enumeration.

use std::collections::BTreeMap;

use counting::freegroup::Unlimited;
use counting::sl2z::enumerate_orbit;
use counting::{Convention, CurveType, Error, Formula, Multicurve, Orbit};
use proptest::prelude::*;
use testkit::{STABILISERS, all_conventions, config, conventions, curve, multicurves};

fn check_list(curve: &Multicurve, convention: Convention) {
    let kind = CurveType::of(curve, convention);
    let (orbit, formula, to) = (Orbit::of(&kind), Formula::of(&kind), kind.canonical().len() + 18);
    let mut listed = Vec::new();
    for length in 0..=to as u64 {
        let mut curves: Vec<_> = orbit.curves(length).unwrap().collect();
        assert_eq!(curves.len() as u128, formula.count(length), "{curve} {convention:?} {length}");
        curves.sort();
        listed.extend(curves);
    }
    assert_eq!(
        Ok(listed),
        enumerate_orbit(curve, to, convention, &Unlimited),
        "{curve} {convention:?}"
    );
}

#[test]
fn the_list_is_what_enumeration_finds_for_every_stabiliser_and_convention() {
    for (word, stabiliser) in STABILISERS {
        assert_eq!(
            CurveType::of(&curve(word), Convention::default()).stabiliser(),
            stabiliser,
            "{word}"
        );
        all_conventions().into_iter().for_each(|convention| check_list(&curve(word), convention));
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn the_list_is_what_enumeration_finds(curve in multicurves(14), convention in conventions()) {
        check_list(&curve, convention);
    }
}

/// Pearson's statistic has mean n − 1 and deviation √(2n − 2); five deviations are allowed.
#[test]
fn samples_are_uniform() {
    for (word, _) in STABILISERS {
        for convention in all_conventions() {
            let kind = CurveType::of(&curve(word), convention);
            let orbit = Orbit::of(&kind);
            let length = Formula::of(&kind).counts(1..=24).max_by_key(|&(_, n)| n).unwrap().0;
            let mut tally: BTreeMap<_, f64> =
                orbit.curves(length).unwrap().map(|c| (c, 0.0)).collect();
            for sample in orbit.samples(length, 1).unwrap().take(60 * tally.len()) {
                *tally.get_mut(&sample).expect("a listed curve") += 1.0;
            }
            let statistic: f64 = tally.values().map(|seen| (seen - 60.0).powi(2) / 60.0).sum();
            let freedom = tally.len() as f64 - 1.0;
            assert!(statistic <= freedom + 5.0 * (2.0 * freedom).sqrt(), "{word} {convention:?}");
        }
    }
}

#[test]
fn a_long_sample_has_the_type_and_follows_its_seed() {
    let kind = CurveType::of(&curve("aabbAAb"), Convention::default());
    let sample = |seed| Orbit::of(&kind).samples(1_000_000, seed).unwrap().next().unwrap();
    assert_eq!(sample(1).len(), 1_000_000);
    assert_eq!(CurveType::of(&sample(1), Convention::default()), kind);
    assert!(sample(1) == sample(1) && sample(1) != sample(2));
}

#[test]
fn lengths_without_curves_are_refused() {
    let orbit = Orbit::of(&CurveType::of(&curve("aa"), Convention::default()));
    assert_eq!(orbit.samples(7, 0).err(), Some(Error::NoCurves(7)));
    assert!(orbit.curves(10_000_001).is_err());
}
