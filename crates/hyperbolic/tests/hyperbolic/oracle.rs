//! What the tests share: surfaces, and lengths from products of matrices. The matrices know nothing
//! of trace identities, taut forms or trees.

use hyperbolic::freegroup::{CyclicWord, Letter, Unlimited};
use hyperbolic::{BigRational, Convention, CurveType, Geodesics, Multicurve, Surface, read_number};
use num_traits::{One, Signed, ToPrimitive, Zero};
use proptest::prelude::*;

pub(crate) fn number(text: &str) -> BigRational {
    read_number(text).unwrap()
}

pub(crate) fn whole(number: i64) -> BigRational {
    BigRational::from_integer(number.into())
}

pub(crate) fn geodesics(
    curve: &Multicurve,
    convention: Convention,
    surface: &Surface,
) -> Geodesics {
    Geodesics::new(&CurveType::of(curve, convention), surface, &Unlimited).unwrap()
}

/// The curves of a literal's type on a literal surface, in the default convention.
pub(crate) fn on(curve: &str, surface: &str) -> Geodesics {
    geodesics(&testkit::curve(curve), Convention::default(), &surface.parse().unwrap())
}

pub(crate) fn cases(cases: u32) -> ProptestConfig {
    let config = testkit::config();
    // `PROPTEST_CASES` is read as a multiple of the default of 256.
    ProptestConfig { cases: config.cases * cases / 256, ..config }
}

/// Cusped tori, and those with the same ratios of traces that have a tiny, small or large hole.
pub(crate) fn surfaces() -> impl Strategy<Value = Surface> {
    let scales = prop::sample::select(&["1", "1", "1", "1.000000001", "1.01", "4/3", "5"][..]);
    (prop::array::uniform3(3_i64..8), scales).prop_map(|([p, q, r], scale)| {
        let factor = whole(p * p + q * q + r * r) / whole(p * q * r) * number(scale);
        Surface::new([p, q, r].map(|ratio| whole(ratio) * &factor)).unwrap()
    })
}

/// u + vs, in the ring ℚ\[s\] with s² = zs − 1.
#[derive(Clone)]
struct Entry(BigRational, BigRational);

/// The trace of a word in a = [[x, −1], [1, 0]] and b = [[0, s], [−1/s, y]], where s + 1/s = z.
pub(crate) fn matrix_trace(word: CyclicWord<'_>, surface: &Surface) -> BigRational {
    let [x, y, z] = surface.traces();
    let rational = |value: &BigRational| Entry(value.clone(), BigRational::zero());
    let (zero, one) = (rational(&whole(0)), rational(&whole(1)));
    let times =
        |Entry(u, v): &Entry, Entry(p, q): &Entry| Entry(u * p - v * q, u * q + v * p + v * q * z);
    let plus = |Entry(u, v): Entry, Entry(p, q): Entry| Entry(u + p, v + q);
    let minus = |Entry(u, v): &Entry| Entry(-u, -v);
    let (s, inverse_s) = (Entry(whole(0), whole(1)), Entry(z.clone(), whole(-1)));
    let generators = [
        [[rational(x), minus(&one)], [one.clone(), zero.clone()]],
        [[zero.clone(), s], [minus(&inverse_s), rational(y)]],
    ];
    let mut product = [[one.clone(), zero.clone()], [zero, one]];
    for letter in word.letters() {
        let [[a, b], [c, d]] = generators[usize::from(letter.generator() == Letter::b)].clone();
        let [top, bottom] =
            if letter.is_positive() { [[a, b], [c, d]] } else { [[d, minus(&b)], [minus(&c), a]] };
        product =
            product.map(|[p, q]| [0, 1].map(|j| plus(times(&p, &top[j]), times(&q, &bottom[j]))));
    }
    let [[a, _], [_, d]] = product;
    let Entry(trace, irrational) = plus(a, d);
    assert!(irrational.is_zero());
    trace
}

/// The length of a geodesic with an exact trace, in floats.
pub(crate) fn length_of_trace(trace: &BigRational) -> f64 {
    let excess = (trace.abs() / whole(2) - BigRational::one()).to_f64().unwrap();
    2.0 * (excess + (excess * (excess + 2.0)).sqrt()).ln_1p()
}

/// The trace of a word from the same matrices in floats, which are good for short words.
pub(crate) fn float_trace(word: CyclicWord<'_>, [x, y, z]: [f64; 3]) -> f64 {
    let s = (z + (z * z - 4.0).sqrt()) / 2.0;
    let matrices =
        [[x, -1.0, 1.0, 0.0], [0.0, s, -1.0 / s, y], [0.0, 1.0, -1.0, x], [y, -s, 1.0 / s, 0.0]];
    let [a, _, _, d] = word.letters().iter().fold([1.0, 0.0, 0.0, 1.0], |[a, b, c, d], &letter| {
        let [e, f, g, h] = matrices[letter as usize];
        [a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h]
    });
    a + d
}

/// The length of a multicurve from those matrices.
pub(crate) fn matrix_length(curve: &Multicurve, surface: &Surface) -> f64 {
    let traces = surface.traces().each_ref().map(|trace| trace.to_f64().unwrap());
    let length = |word: CyclicWord<'_>| {
        if word.is_peripheral() {
            return length_of_trace(&matrix_trace(word, surface));
        }
        2.0 * (float_trace(word, traces).abs() / 2.0).acosh()
    };
    curve.components().map(length).sum()
}
