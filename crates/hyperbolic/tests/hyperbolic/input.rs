//! Reading numbers and surfaces, and the refusal of work that is too large.

use hyperbolic::freegroup::{Budget, Unlimited};
use hyperbolic::{Convention, CurveType, Error, Geodesics, Stopped, Surface, read_number};
use testkit::curve;

use crate::oracle::{number, on, whole};

#[test]
fn numbers_are_read_exactly() {
    for (text, value) in [
        ("100", "100"),
        (" 1_000 ", "1000"),
        ("20.5", "41/2"),
        (".1", "1/10"),
        ("3.", "3"),
        ("1e5", "100000"),
        ("-2.5E-3", "-1/400"),
        ("1e+2", "100"),
        ("10^6", "1000000"),
        ("2**-3", "1/8"),
        ("58/24", "29/12"),
        ("1.5 / 1e1", "3/20"),
        ("0e5", "0"),
        ("- 2^+3", "-8"),
        ("1e−2", "1/100"),
        ("1.5^2", "9/4"),
        ("2*10^1", "20"),
        ("10^{2} + 1/3", "301/3"),
        ("2^62 − 2^(2^3)/2^5", "4611686018427387896"),
        ("1^99999999999", "1"),
    ] {
        assert_eq!(number(text).to_string(), value);
    }
}

#[test]
fn what_is_no_number_is_refused_with_its_cause() {
    let malformed = [
        "", ".", "e5", "1e", "1..5", "1,5", "1 000", "_1", "nan", "inf", "1/2/3", "2^0.5", "--1",
        "1/-2", "٣",
    ];
    let others = [
        ("1/0", "zero"),
        ("0^-1", "zero"),
        ("1e100001", "limit"),
        ("9^99999999999999999999", "limit"),
    ];
    for (text, cause) in malformed.map(|text| (text, "not a number")).into_iter().chain(others) {
        let message = read_number(text).unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn what_a_surface_prints_reads_back() {
    let digits = "7".repeat(100_000);
    let longest = format!("{digits}.{digits}e100000/.{}1e-100000", "0".repeat(99_999));
    for trace in ["15^99999", "3^300000", "2*10^1+1/3", &longest] {
        let surface: Surface = [trace; 3].join(",").parse().unwrap();
        assert!(surface.to_string().parse() == Ok(surface));
    }
}

#[test]
fn traces_of_no_torus_are_refused_with_the_condition_that_fails() {
    for (text, cause) in [
        ("3,3", "not three traces"),
        ("3,3,3,3", "not three traces"),
        ("3,x,3", "\"x\" is not a number"),
        ("3,2,3", "y = 2, and each must exceed 2"),
        ("-3,-3,3", "x = -3"),
        ("3,3,7", "x² + y² + z² is greater than xyz"),
        ("3,3,2.9999", "They just miss a cusp"),
        ("2.8,2.8,4", "They just miss a cusp"),
    ] {
        let message = text.parse::<Surface>().unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn a_hole_that_just_misses_a_cusp_is_told_how_to_be_one() {
    let advice = |text: &str| text.parse::<Surface>().unwrap().advice_on_near_cusp();
    let near = advice("(2.4167, 3.625, 4.8333)").unwrap();
    assert!(near.rsplit(' ').next().unwrap().parse::<Surface>().unwrap().has_cusp());
    assert_eq!((advice("4,4,4"), advice("29/12,29/8,29/6")), (None, None));
    // These are far-off markings of wide holes.
    assert_eq!((advice("4.0,12,44"), advice("2.000001,10^6,1001000")), (None, None));
}

#[test]
fn work_that_can_explode_is_charged() {
    const STEPS: u64 = 3_000_000;
    let refusal = Stopped::OverBudget(STEPS);
    let far_off = "2.000001,10^6,1001000".parse().unwrap();
    let kind = CurveType::of(&curve("a"), Convention::default());
    assert_eq!(Geodesics::new(&kind, &far_off, &Budget::new(STEPS)).err(), Some(refusal));
    for (word, traces, bound) in [
        ("aaabbb", "3,3,3", "1e11"),
        ("a", "3,3,3", "1e11"),
        ("a", "2.00000000000000000001,1e11,1e11", "100"),
        ("a^3000 b^3000", "3,3,3", "1e6"),
    ] {
        let (found, bound) = (on(word, traces), number(bound));
        assert_eq!(found.count(&bound, &Budget::new(STEPS)), Err(refusal.into()), "{word}");
        assert_eq!(found.list(&bound, &Budget::new(STEPS)).err(), Some(refusal.into()), "{word}");
    }
}

#[test]
fn bounds_at_the_extremes() {
    assert_eq!(on("a", "3,3,3").count(&number("1e100"), &Unlimited), Err(Error::BoundTooLarge));
    assert_eq!(on("abAB", "4,4,4").count(&number("1e1000"), &Unlimited), Ok(1));
    assert_eq!(on("abAB", "3,3,3").count(&whole(-1), &Unlimited), Ok(0));
    assert_eq!(on("a", "3,3,3").count(&number("1e-1000"), &Unlimited), Ok(0));
    // The collar lemma spares a long word all but linear work.
    assert_eq!(on("a^20000 b^20000", "3,3,3").count(&whole(100), &Budget::new(5_000_000)), Ok(0));
}
