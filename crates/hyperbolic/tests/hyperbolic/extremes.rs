//! Long words, huge holes and long bounds, which must all fit in a small budget.

use hyperbolic::freegroup::{Budget, Unlimited};
use hyperbolic::{BigInt, BigRational, Method, Polynomial, Surface};
use testkit::{curve, families};

use crate::oracle::{number, on, whole};

/// A tenth of the default.
fn budget() -> Budget {
    Budget::new(Budget::DEFAULT_STEPS / 10)
}

fn count(word: &str, traces: &str, bound: &str) -> u128 {
    on(word, traces).count(&number(bound), &budget()).unwrap()
}

#[test]
fn a_curve_may_wind_round_a_hole_any_number_of_times() {
    assert_eq!(count("(abAB)^246 a", "4,4,4", "1452"), 276);
    // Once a curve winds often, each further loop adds the boundary's length, 5.77454190071524137.
    let longer = number("1452") + number("5.77454190071524137") * whole(2000 - 246);
    assert_eq!(on("(abAB)^2000 a", "4,4,4").count(&longer, &budget()), Ok(276));
}

#[test]
fn a_power_has_the_count_of_its_root_at_a_share_of_the_bound() {
    assert_eq!(count("a^5000000", "3,3,3", "1e8"), 108);
    assert_eq!(count("(aabb)^500000", "3,4,5", "2e7"), count("aabb", "3,4,5", "40"));
}

#[test]
fn a_bound_far_below_every_geodesic_takes_almost_no_steps() {
    for (word, traces) in [("a", "1e9000,1e9000,1e9000"), ("aabbAAb", "1e300,1e400,1e500")] {
        assert_eq!(on(word, traces).count(&whole(10), &Budget::new(1_000_000)), Ok(0));
    }
}

#[test]
fn a_huge_hole_has_the_counts_of_word_length() {
    // With three equal traces x, a simple curve of slope (p, q) has about the length 2 log x times
    // max(|p|, |q|, |p − q|). Here 2 log x is 41446.5, and 3 + 3 + 6 slopes have a norm up to 3.
    let counts =
        ["41446", "41447", "1e5", "13e4"].map(|bound| count("a", "1e9000,1e9000,1e9000", bound));
    assert_eq!(counts, [0, 3, 6, 12]);
}

#[test]
fn a_long_word_is_found_at_its_own_length() {
    let word = families::random(3000, 1);
    for traces in ["3,3,3", "3,4,5"] {
        let length = traces.parse::<Surface>().unwrap().length(&curve(&word), &Unlimited).unwrap();
        let [below, above] =
            ["-", "+"].map(|sign| count(&word, traces, &format!("{length}{sign}1e-12")));
        assert!(below < above, "{traces}");
    }
}

/// The length of `a` on the modular torus is 4 artanh(1/√5) = (4/√5)(1 + 1/(3·5) + 1/(5·5²) + …).
/// This is too low, by less than 10⁻ᵈⁱᵍⁱᵗˢ.
fn shortest_length(digits: u32) -> BigRational {
    let unit = BigInt::from(10).pow(digits + 10);
    let (mut power, mut sum, mut odd) = ((&unit * &unit / 5_u8).sqrt() * 4_u8, BigInt::ZERO, 1_u32);
    while power > BigInt::ZERO {
        sum += &power / odd;
        (power, odd) = (power / 5, odd + 2);
    }
    BigRational::new_raw(sum, unit)
}

#[test]
fn a_bound_may_agree_with_a_length_in_thousands_of_digits() {
    for digits in [30, 100, 1000, 5000] {
        let (below, step) = (shortest_length(digits), number(&format!("1e-{digits}")));
        let simple = on("a", "3,3,3");
        assert_eq!(simple.count_and_near_miss(&below, &step, &budget()), Ok((0, true)));
        assert_eq!(simple.count_and_near_miss(&(&below + &step), &step, &budget()), Ok((3, false)));
        assert_eq!(simple.count_and_near_miss(&(&below - &step), &step, &budget()), Ok((0, false)));
    }
}

#[test]
fn a_near_miss_is_a_curve_that_the_margin_adds() {
    let margin = number("1e-4");
    for (word, traces, first) in
        [("aaabb", "3,4,5", 1000), ("a", "3,3,3", 500), ("abAB", "4,4,4", 0)]
    {
        let (found, mut seen) = (on(word, traces), [false; 2]);
        for step in 0..60 {
            let bound = whole(first) + number("5.774") + &margin * whole(step);
            let walked = |bound| found.count_by(Method::Walk, &bound, &Unlimited).unwrap();
            let (within, further) = (walked(bound.clone()), walked(&bound + &margin));
            assert_eq!(
                found.count_and_near_miss(&bound, &margin, &Unlimited),
                Ok((within, within < further))
            );
            seen[usize::from(within < further)] = true;
        }
        assert_eq!(seen, [true; 2], "{word}");
    }
}

#[test]
fn the_polynomial_of_two_long_powers_has_their_trace() {
    let polynomial = Polynomial::of(&curve("a^100 b^100"), &budget()).unwrap();
    let terms = polynomial.terms().iter();
    let value: BigInt = terms
        .map(|term| term.coefficient() * BigInt::from(3).pow(term.exponents().iter().sum()))
        .sum();
    let expected = crate::oracle::matrix_trace(
        curve("a^100 b^100").components().next().unwrap(),
        &Surface::default(),
    );
    assert_eq!(BigRational::from_integer(value), expected);
}
