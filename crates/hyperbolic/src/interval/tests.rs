//! Both kinds of interval against exact fractions, and against digits from PARI/GP.

use proptest::prelude::*;

use super::*;
use crate::BigRational;

fn ends(interval: &Precise) -> [BigRational; 2] {
    interval.fractions().expect("it is known").map(|end| end.in_lowest_terms())
}

fn float_ends(interval: Fast) -> [BigRational; 2] {
    [interval.low, interval.high].map(|end| BigRational::from_float(end).expect("it is finite"))
}

/// Checks every algebraic operation on two numbers, of which the second is positive.
fn check_operations<R: Interval>(
    [x, y]: &[BigRational; 2],
    precision: R::Precision,
    ends: impl Fn(&R) -> [BigRational; 2],
) {
    let [left, right] = [x, y].map(|number| R::enclosing(&number.into(), precision));
    let size = if *x < BigRational::default() { -x } else { x.clone() };
    for (interval, exact) in [
        (left.plus(&right), x + y),
        (left.minus(&right), x - y),
        (left.times(&right), x * y),
        (left.times(&right.negated()), -x * y),
        (left.over(&right), x / y),
        (left.abs(), size),
        (left.power(5), x.pow(5)),
        (right.sqrt().squared(), y.clone()),
    ] {
        let [low, high] = ends(&interval);
        assert!(low <= exact && exact <= high, "{exact} is not from {low} to {high}");
    }
}

proptest! {
    #![proptest_config(testkit::config())]

    #[test]
    fn every_operation_encloses_its_result(x in -999_i32..999, y in 1_i32..999, below in 1_i32..999) {
        let numbers = [x, y].map(|above| BigRational::new(above.into(), below.into()));
        check_operations::<Fast>(&numbers, (), |interval| float_ends(*interval));
        check_operations::<Precise>(&numbers, 12, ends);
    }

    #[test]
    fn a_logarithm_encloses_a_far_better_one(above in 1_u64.., below in 1_u64.., shift in 0_usize..3000) {
        let number = Quotient::new(dashu_int::IBig::from(above) << (shift % 7 * shift), below);
        let [low, high] = ends(&Precise::ln_of(&number, 300));
        for [outer_low, outer_high] in
            [ends(&Precise::ln_of(&number, 20)), float_ends(Fast::ln_of(&number, ()))]
        {
            prop_assert!(outer_low <= high && low <= outer_high);
        }
    }
}

#[test]
fn logarithms_have_the_known_digits() {
    for (above, below, digits) in [
        (2, 1_u8, "0.6931471805599453094172321214581765680755"),
        (10, 1, "2.302585092994045684017991454684364207601"),
        (101, 100, "0.009950330853168082848215357544260741688680"),
    ] {
        let logarithm = Precise::ln_of(&Quotient::new(above, below), 200);
        assert_eq!(logarithm.decimal(40).as_deref(), Some(digits));
    }
}

#[test]
fn digits_are_given_only_where_both_ends_agree() {
    let between = |low, high| Fast { low, high }.decimal(3);
    assert_eq!(between(9.996, 10.04).as_deref(), Some("10.0"));
    assert_eq!(between(9.994, 9.996), None);
    assert_eq!(between(0.001234, 0.001234).as_deref(), Some("0.00123"));
    assert_eq!(between(1236.0, 1237.0).as_deref(), Some("1.24e3"));
    assert_eq!(between(1.5e-200, 1.5e-200).as_deref(), Some("1.50e-200"));
    assert_eq!(between(0.0, 1e-9), None);
}

#[test]
fn what_has_no_enclosure_decides_nothing() {
    fn check<R: Interval>(precision: R::Precision) {
        let third = R::enclosing(&Quotient::new(1, 3_u8), precision);
        let unknown = third.over(&third.minus(&third));
        for result in [unknown.abs(), unknown.sqrt(), unknown.ln(), third.times(&unknown)] {
            assert_eq!((result.is_at_most(&third), third.is_at_most(&result)), (None, None));
        }
    }
    check::<Fast>(());
    check::<Precise>(64);
}

#[test]
fn a_product_that_overflows_is_still_enclosed() {
    let large = Fast::exactly(1e200);
    let root = large.times(&large).sqrt();
    assert!(root.low <= 1e200 && 1e200 <= root.high, "{root:?}");
}
