//! Tori whose traces are square roots, against plain matrices over enumerated curves.

use hyperbolic::freegroup::Unlimited;
use hyperbolic::sl2z::enumerate_orbit;
use hyperbolic::{BigRational, CurveType, Geodesics, Surd, Torus};
use num_traits::ToPrimitive;
use proptest::prelude::*;
use testkit::curve;

use crate::oracle::{cases, float_trace, whole};

fn surd(text: &str) -> Surd {
    text.parse().unwrap()
}

fn float(number: &Surd) -> f64 {
    number.coefficient().to_f64().unwrap() * number.radicand().to_f64().unwrap().sqrt()
}

/// The four arithmetic cusped tori, a far-off marking of one, and random tori with a cusp or a hole.
fn tori() -> impl Strategy<Value = Torus> {
    let named = ["3,3,3", "√8,√8,4", "√6,√12,√18", "√5,√20,5", "√8,12,14√2"];
    let random = (prop::array::uniform3(2_i64..12), 3_i64..5).prop_map(|([p, q, r], thirds)| {
        // The λ-lengths are the roots of p, q and r.
        let trace =
            |one: i64, other: i64| format!("{}/3/sqrt({})", thirds * (p + q + r), one * other);
        [trace(q, r), trace(p, r), trace(p, q)].join(",")
    });
    prop_oneof![prop::sample::select(named.to_vec()).prop_map(String::from), random]
        .prop_map(|text| text.parse().unwrap())
}

proptest! {
    #![proptest_config(cases(48))]

    #[test]
    fn traces_are_those_of_matrices(word in testkit::multicurves(10), torus in tori()) {
        let traces = torus.traces().each_ref().map(float);
        let expected: f64 = word.components().map(|word| float_trace(word, traces)).product();
        let trace = torus.trace(&word, &Unlimited).unwrap();
        prop_assert!((float(&trace) / expected - 1.0).abs() < 1e-6);
        prop_assert_eq!(surd(&trace.to_string()), trace);
        prop_assert_eq!(torus.to_string().parse(), Ok(torus));
    }

    #[test]
    fn counts_and_multiplicities_are_those_of_enumeration(
        word in testkit::multicurves(7), convention in testkit::conventions(),
        torus in tori().prop_filter("words are enumerated only so far", |torus| float(&torus.traces()[1]) < 10.0),
    ) {
        prop_assume!(word.components().all(|word| !word.is_peripheral()));
        let traces = torus.traces().each_ref().map(float);
        let words = enumerate_orbit(&word, 26, convention, &Unlimited).unwrap();
        let measured = Vec::from_iter(words.iter().map(|word| {
            let lengths = word.components().map(|word| 2.0 * (float_trace(word, traces).abs() / 2.0).acosh());
            (lengths.sum::<f64>(), word.len())
        }));
        let of_long_words = measured.iter().filter(|(_, letters)| *letters > 16).map(|(length, _)| *length);
        let bound = of_long_words.fold(22.0, f64::min) - 1e-3;
        let mut lengths = Vec::from_iter(measured.iter().map(|(length, _)| *length).filter(|length| *length < bound));
        lengths.sort_by(f64::total_cmp);
        let expected = Vec::from_iter(lengths.chunk_by(|x, y| y - x < 1e-10));

        let found = Geodesics::on(&CurveType::of(&word, convention), &torus, &Unlimited).unwrap();
        let bound = BigRational::from_float(bound).unwrap();
        prop_assert_eq!(found.count(&bound, &Unlimited), Ok(lengths.len() as u128));
        let listing = found.list(&bound, &Unlimited).unwrap();
        prop_assert_eq!(listing.multiplicities().len(), expected.len());
        for ((length, curves), tied) in listing.multiplicities().zip(expected) {
            prop_assert!((length.parse::<f64>().unwrap() - tied[0]).abs() < 1e-8);
            prop_assert_eq!(curves, tied.len());
        }
    }

    #[test]
    fn batches_make_up_the_list(
        word in testkit::multicurves(9), convention in testkit::conventions(), torus in tori(),
        wanted in 1_u64..40, has_end: bool,
    ) {
        let found = Geodesics::on(&CurveType::of(&word, convention), &torus, &Unlimited).unwrap();
        let end = whole(30);
        let expected = Vec::from_iter(found.list(&end, &Unlimited).unwrap());
        let (mut search, mut listed) = (found.shortest_first(has_end.then_some(&end)), Vec::new());
        while listed.len() <= expected.len() {
            let batch = search.next_batch(wanted, &Unlimited).unwrap();
            let is_short = (batch.len() as u64) < wanted;
            listed.extend(batch);
            if is_short {
                prop_assert_eq!(search.next_batch(1, &Unlimited).unwrap().len(), 0);
                break;
            }
        }
        prop_assert_eq!(&listed[..expected.len()], &expected[..]);
        prop_assert!(!has_end || listed.len() == expected.len());
        prop_assert!(listed[expected.len()..].iter().all(|one| one.length().parse::<f64>().unwrap() > 30.0));
    }
}

#[test]
fn on_the_square_torus_the_diagonals_have_one_length() {
    let square: Torus = "sqrt(8),sqrt(8),4".parse().unwrap();
    let kind = CurveType::of(&curve("a"), Default::default());
    let listing =
        Geodesics::on(&kind, &square, &Unlimited).unwrap().list(&whole(5), &Unlimited).unwrap();
    // The traces are √8, 4 and √72.
    assert_eq!(Vec::from_iter(listing.multiplicities().map(|(_, curves)| curves)), [2, 2, 4]);
    let trace = |word| square.trace(&curve(word), &Unlimited).unwrap().to_string();
    assert_eq!(["ab", "aB", "aab", "abAB"].map(trace), ["4", "4", "6*sqrt(2)", "-2"]);
}

#[test]
fn roots_are_read_as_people_and_programs_write_them() {
    for text in [
        "sqrt(18)",
        "3*sqrt(2)",
        "3√2",
        " 3 √2 ",
        "√18",
        "√(18)",
        "Sqrt(18)",
        "3 Sqrt[2]",
        "3\\sqrt{2}",
        "6/sqrt(2)",
        "sqrt(72)/2",
        "3/2*sqrt(8)",
        "sqrt(2)*3",
        "2*sqrt(9/2)",
        "3e-1*sqrt(2*10^2)",
        "2√4.5",
    ] {
        assert_eq!(surd(text).to_string(), "3*sqrt(2)", "{text}");
    }
    assert_eq!(surd("sqrt(9/4)").to_string(), "3/2");
    assert_eq!(surd("sqrt(2*10007^2)"), surd("10007*sqrt(2)"));
    for (text, cause) in [
        ("1+sqrt(2)", "one square root"),
        ("1+2*sqrt(2)", "one square root"),
        ("sqrt(2)+1", "one square root"),
        ("sqrt(2)*2-1", "one square root"),
        ("sqrt(2)^3", "one square root"),
        ("sqrt(2)**3", "one square root"),
        ("sqrt(2)3", "one square root"),
        ("2^√2", "one square root"),
        ("sqrt(2)*sqrt(3)", "one square root"),
        ("sqrt(8", "one square root"),
        ("√", "one square root"),
        ("9/2√2", "may multiply or divide"),
        ("sqrt(-8)", "not a real number"),
        ("3/sqrt(0)", "divides by zero"),
        ("sqrt(2*10^20000)", "limit"),
    ] {
        let message = text.parse::<Surd>().unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn bad_roots_are_refused_with_the_condition_that_fails() {
    for (text, cause) in [
        ("sqrt(3),5,5√3", "x = sqrt(3), and each must exceed 2"),
        ("-sqrt(8),sqrt(8),4", "x = -2*sqrt(2), and each must exceed 2"),
        ("sqrt(8),4,4", "xyz = 32*sqrt(2), and it must be rational"),
        ("sqrt(7),sqrt(7),4", "x² + y² + z² is greater than xyz"),
    ] {
        let message = text.parse::<Torus>().unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn decimals_that_just_miss_square_roots_are_told_how_to_write_them() {
    let told = |text: &str| match text.parse::<Torus>() {
        Ok(torus) => torus.warning_of_rounding().unwrap_or_default(),
        Err(error) => error.to_string(),
    };
    for (text, exact) in [
        ("2.8,2.8,4", "2*sqrt(2),2*sqrt(2),4"),
        ("2.83,2.83,4", "2*sqrt(2),2*sqrt(2),4"),
        ("2.8284271247461903,2.8284271247461903,4", "2*sqrt(2),2*sqrt(2),4"),
        ("sqrt(8),2.828,4", "2*sqrt(2),2*sqrt(2),4"),
        ("2.44948974278,3.46410161514,4.24264068712", "sqrt(6),2*sqrt(3),3*sqrt(2)"),
        ("2.236,4.472,5", "sqrt(5),2*sqrt(5),5"),
        ("2.886751,2.886751,3.333333", "5/3*sqrt(3),5/3*sqrt(3),10/3"),
        ("3.16228,3.16228,5", "sqrt(10),sqrt(10),5"),
    ] {
        assert!(told(text).ends_with(&format!("\"{exact}\"")), "{text}: {}", told(text));
    }
    for text in ["4,4,4", "3.5,4.5,6", "sqrt(10),sqrt(10),5", "2.25,4.5,4.5"] {
        assert_eq!(told(text), "");
    }
}
