//! The counts, against tables, published results, plain enumeration and the census.

use std::collections::HashSet;

use freegroup::{Multicurve, Unlimited};
use sl2z::CurveType;
use tally::census::Census;
use tally::{Convention, Error, MAX_LENGTH, Scope, Shard, Sums};
use testkit::{all_conventions, all_oriented_curves, fixture};

const SCOPES: [Scope; 2] = [Scope::Primitive, Scope::All];

/// The greatest length to test: `slow` if `CURVECOUNT_SLOW` is set, and otherwise `quick`.
fn reach(quick: u64, slow: u64) -> u64 {
    if std::env::var_os("CURVECOUNT_SLOW").is_some() { slow } else { quick }
}

fn oriented() -> Convention {
    Convention::default().with_oriented(true)
}

fn curves(length: u64, convention: Convention, scope: Scope) -> Vec<u64> {
    tally::curves(length, convention, scope, Shard::WHOLE, &Unlimited).unwrap()
}

fn types(length: u64, convention: Convention, scope: Scope) -> Vec<u64> {
    tally::types(length, convention, scope, Shard::WHOLE, &Unlimited).unwrap()
}

/// The oriented curves that are not powers. Unlike [`Scope::Primitive`], the stored table
/// includes the loop round the puncture, which is simple and has two directions.
fn oriented_with_the_puncture(length: u64) -> Vec<u64> {
    let mut counts = curves(length, oriented(), Scope::Primitive);
    if length == 4 {
        counts[0] += 2;
    }
    counts
}

fn sorted(items: impl Iterator<Item = (Multicurve, u64)>) -> Vec<(Multicurve, u64)> {
    let mut items = Vec::from_iter(items);
    items.sort();
    items
}

/// The curves that are in a scope, each with its self-intersection number.
fn listed(curves: &HashSet<Multicurve>, scope: Scope) -> Vec<(Multicurve, u64)> {
    let curves = curves.iter().filter(|curve| is_in(curve, scope));
    sorted(curves.map(|curve| (curve.clone(), intersection::self_intersection(curve))))
}

fn histogram(items: &[(Multicurve, u64)]) -> Vec<u64> {
    let mut counts = Vec::new();
    for &(_, self_intersection) in items {
        let k = usize::try_from(self_intersection).unwrap();
        counts.resize(counts.len().max(k + 1), 0);
        counts[k] += 1;
    }
    counts
}

fn is_in(curve: &Multicurve, scope: Scope) -> bool {
    let is_power = curve.components().any(|word| word.exponent() > 1);
    scope == Scope::All || !(is_power || curve.is_peripheral())
}

#[test]
fn curves_agree_with_the_table() {
    let rows = fixture("tally.tsv");
    assert_eq!(rows.len(), 16);
    for row in rows {
        let length = row[0].parse().unwrap();
        let expected = Vec::from_iter(row[1].split(',').map(|count| count.parse::<u64>().unwrap()));
        assert_eq!(oriented_with_the_puncture(length), expected, "length {length}");
    }
}

/// There are 3ᵈ + 2 + (−1)ᵈ cyclically reduced words of length d. By Burnside's lemma, the number of
/// cyclic words is the mean number that a rotation fixes.
#[test]
fn curves_add_up_to_the_number_of_cyclic_words() {
    for length in 1..=u32::try_from(reach(18, 22)).unwrap() {
        let period = |shift: u32| (1..=length).rfind(|d| shift % d + length % d == 0).unwrap();
        let fixed = |period: u32| 3_u64.pow(period) + if period % 2 == 1 { 1 } else { 3 };
        let expected = (0..length).map(period).map(fixed).sum::<u64>() / u64::from(length);
        let total: u64 = curves(length.into(), oriented(), Scope::All).iter().sum();
        assert_eq!(total, expected, "length {length}");
    }
}

/// The bounds and counts are from the abstract of Chas and Phillips, "Self-intersection numbers of
/// curves on the punctured torus", Experimental Mathematics 19 (2010), 129–148.
#[test]
fn the_most_crossed_curves_are_as_chas_and_phillips_prove() {
    for length in 2..=reach(16, 20) {
        let expected = if length % 2 == 0 {
            ((length - 2).pow(2) / 4, (length - 2).pow(2) + 4)
        } else {
            ((length - 1) * (length - 3) / 4, 2 * (length - 1) * (length - 3) + 8)
        };
        let most_crossed = (0..).zip(curves(length, oriented(), Scope::Primitive)).last();
        assert_eq!(most_crossed, Some(expected), "length {length}");
    }
}

/// This is OEIS A224073, from Cooper and Rowland, "Classification of automorphic conjugacy classes in
/// the free group on two generators". It starts at length 0 with the identity, which is no curve.
#[test]
fn types_add_up_to_cooper_and_rowlands_numbers() {
    const AUTOMORPHIC_CLASSES: [u64; 21] = [
        1, 1, 1, 1, 3, 4, 10, 16, 43, 101, 340, 911, 2544, 7224, 22616, 65376, 187754, 545743,
        1653966, 4832057, 14027794,
    ];
    for (length, expected) in (0..=reach(16, 20)).zip(AUTOMORPHIC_CLASSES).skip(1) {
        let counts = types(length, oriented().with_mirror(true), Scope::All);
        assert_eq!(counts.iter().sum::<u64>(), expected, "length {length}");
    }
}

#[test]
fn curves_and_types_agree_with_plain_enumeration() {
    for length in 1..=reach(10, 12) {
        let words = all_oriented_curves(usize::try_from(length).unwrap());
        let sums = tally::sums(length, Shard::WHOLE, &Unlimited).unwrap();
        for convention in all_conventions() {
            let all_curves: HashSet<_> =
                words.iter().map(|word| word.normalised(convention.orientation())).collect();
            let all_types: HashSet<_> = (words.iter())
                .map(|word| CurveType::of(word, convention).canonical().clone())
                .filter(|canonical| canonical.len() as u64 == length)
                .collect();
            for scope in SCOPES {
                let case = format!("length {length}, {convention:?}, {scope:?}");
                let lists = [tally::list_curves, tally::list_types]
                    .map(|list| list(length, convention, scope, Shard::WHOLE).unwrap());
                let expected = [&all_curves, &all_types].map(|all| listed(all, scope));
                assert_eq!(lists.map(sorted), expected, "{case}");

                let expected = expected.map(|items| histogram(&items));
                let counts = [curves(length, convention, scope), types(length, convention, scope)];
                assert_eq!(counts, expected, "{case}");
                let counts = [sums.curves(convention, scope), sums.types(convention, scope)];
                assert_eq!(counts, expected, "{case}");
            }
        }
    }
}

#[test]
fn curves_and_types_agree_with_the_census() {
    let limit = u32::try_from(reach(9, 14)).unwrap();
    for (convention, scope) in all_conventions().into_iter().flat_map(|c| SCOPES.map(|s| (c, s))) {
        let census = Census::new(limit, convention, scope, &Unlimited).unwrap();
        let formulas = Vec::from_iter((0..=limit).map(|k| census.formula(k).unwrap()));
        for length in 0..=reach(13, 16) {
            let curves = curves(length, convention, scope);
            let types = types(length, convention, scope);
            for (k, formula) in (0..).zip(&formulas) {
                let entry = |counts: &[u64]| counts.get(k as usize).copied().unwrap_or(0);
                let shortest = census.types(k).iter().filter(|curve| curve.len() as u64 == length);
                let case = format!("length {length}, k = {k}, {convention:?}, {scope:?}");
                assert_eq!(u128::from(entry(&curves)), formula.count(length), "{case}");
                assert_eq!(entry(&types), shortest.count() as u64, "{case}");
            }
        }
    }
}

#[test]
fn the_list_of_a_shard_is_what_the_shard_counts() {
    for (length, index, shards) in [(0, 1, 1), (3, 1, 50), (11, 2, 3), (19, 5, 100_000)] {
        let shard = Shard::new(index, shards).unwrap();
        let sums = tally::sums(length, shard, &Unlimited).unwrap();
        let lists = [tally::list_curves, tally::list_types]
            .map(|list| Vec::from_iter(list(length, oriented(), Scope::All, shard).unwrap()));
        let counts = [sums.curves(oriented(), Scope::All), sums.types(oriented(), Scope::All)];
        assert_eq!(lists.map(|items| histogram(&items)), counts, "length {length}");
    }
}

#[test]
fn lengths_past_the_limit_are_refused() {
    for length in [MAX_LENGTH + 1, 1 << 32, (1 << 32) + 5, u64::MAX] {
        for count in [tally::curves, tally::types] {
            let outcome = count(length, oriented(), Scope::All, Shard::WHOLE, &Unlimited);
            assert_eq!(outcome, Err(Error::TooLong(length)));
        }
        let list = tally::list_types(length, oriented(), Scope::All, Shard::WHOLE);
        assert_eq!(list.err(), Some(Error::TooLong(length)));
        assert_eq!(Sums::from_rows(length, Vec::new()), Err(Error::TooLong(length)));
    }
    let message = Error::TooLong(33).to_string();
    assert_eq!(message, "a tally of length 33 was asked for, and the limit is 32");
}
