//! The least length against a table, against lengths at and around its torus, and under mapping classes.

use hyperbolic::freegroup::{Budget, Unlimited};
use hyperbolic::{BigRational, Error, LeastLength, Multicurve, Stopped, Surface};
use num_traits::Signed;
use proptest::prelude::*;
use testkit::curve;

use crate::oracle::{cases, number, whole};

fn least(curve: &Multicurve) -> LeastLength {
    LeastLength::of(curve, &Budget::default()).unwrap()
}

/// The cusped torus whose traces have the ratios of these.
fn cusped([x, y, z]: [BigRational; 3]) -> Surface {
    let factor = (&x * &x + &y * &y + &z * &z) / (&x * &y * &z);
    Surface::new([x, y, z].map(|trace| trace * &factor)).unwrap()
}

fn length_on(surface: &Surface, curve: &Multicurve) -> BigRational {
    number(&surface.length(curve, &Unlimited).unwrap())
}

/// The curve has its least length where that is said to be attained, and is longer all round.
fn check_minimum(curve: &Multicurve) {
    let found = least(curve);
    let (length, traces) =
        (number(found.length()), found.traces().unwrap().each_ref().map(|text| number(text)));
    let torus = cusped(traces.clone());
    for (exact, printed) in torus.traces().iter().zip(&traces) {
        assert!((exact / printed - whole(1)).abs() < number("2e-11"), "{curve}");
    }
    assert!((length_on(&torus, curve) - &length).abs() <= &length * number("1e-17"), "{curve}");
    for (i, factor) in (0..3).flat_map(|i| [(i, "1.000001"), (i, "0.999999")]) {
        let mut moved = traces.clone();
        moved[i] *= number(factor);
        assert!(length_on(&cusped(moved), curve) > length, "{curve}");
    }
}

#[test]
fn least_lengths_are_those_of_the_table() {
    for row in testkit::fixture("least_length.tsv") {
        let found = least(&curve(&row[0]));
        let traces = Vec::from_iter(row[2..].iter().filter(|trace| *trace != "-"));
        assert_eq!(found.length(), row[1], "{row:?}");
        assert_eq!(Vec::from_iter(found.traces().into_iter().flatten()), traces, "{row:?}");
        assert_eq!(found.is_attained(), !traces.is_empty());
    }
}

#[test]
fn simple_and_peripheral_curves_have_the_infimum_zero() {
    for (word, is_attained) in [("aabab", false), ("a^9,a,abAB", false), ("(abAB)^3", true)] {
        let found = least(&curve(word));
        assert_eq!((found.length(), found.is_attained(), found.traces()), ("0", is_attained, None));
    }
}

#[test]
fn curves_that_barely_fill_or_are_long_have_their_minimum_too() {
    for word in
        ["a^300 b^2", "(abAB)^60 aabb", "(abaB)^40 b", "a^40 b^39", "(aabAb)^20 b", "a^70,b"]
    {
        check_minimum(&curve(word));
    }
}

#[test]
fn a_trace_is_rounded_up_at_a_tie_and_down_just_below_one() {
    // For aⁿ and b, the least length has a and b at right angles, and z = 2n + 2/n.
    // Here that is 2048.001953125.
    assert_eq!(least(&curve("a^1024,b")).traces().unwrap()[2], "2048.00195313");
    // By Newton's method on plain matrices at 400 digits, z = 5166298996995 − 6.84·10⁻⁷⁰.
    let [u, v, w] = ["aBaaBaaBaaBaaBaaBaaBaaBaaBaa", "Baa", "AAbAAbAAbAAbAAbAAbAAbAAbAAbAAbA"];
    let words = format!("({u})^101 ({v})^100, ({v})^100 ({w})^100, ({w})^100 ({u})^99");
    assert_eq!(least(&curve(&words)).traces().unwrap()[2], "5.16629899699e12");
}

#[test]
fn a_long_word_is_charged() {
    let refused = LeastLength::of(&curve("(aabAb)^2000 b"), &Budget::new(1_000_000));
    assert_eq!(refused, Err(Error::Stopped(Stopped::OverBudget(1_000_000))));
}

proptest! {
    #![proptest_config(cases(48))]

    #[test]
    fn the_least_length_is_a_minimum_or_a_limit(curve in testkit::multicurves(16)) {
        let kind = hyperbolic::CurveType::of(&curve, Default::default());
        if kind.is_filling() {
            check_minimum(kind.canonical());
        } else {
            // On this torus a has the length 2·10⁻²⁵.
            let pinched = cusped(["1", "1e25", "1e25"].map(number));
            let gap = length_on(&pinched, kind.canonical()) - number(least(&curve).length());
            prop_assert!(gap.abs() < number("1e-20"));
        }
    }

    #[test]
    fn a_mapping_class_keeps_the_least_length_and_moves_its_torus(
        curve in testkit::multicurves(10), class in testkit::classes(4),
    ) {
        let image = class.apply(&curve).unwrap();
        let (own, moved) = (least(&curve), least(&image));
        prop_assert_eq!((own.length(), own.is_attained()), (moved.length(), moved.is_attained()));
        // The traces of a far-off marking are too large for their 12 digits to tell the torus.
        let traces = moved.traces().map(|traces| traces.each_ref().map(|text| number(text)));
        if let Some(traces) = traces.filter(|traces| traces.iter().all(|trace| *trace < whole(1000))) {
            let gap = length_on(&cusped(traces), &image) - number(own.length());
            prop_assert!(gap.abs() < number("1e-8"));
        }
    }
}
