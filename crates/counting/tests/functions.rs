//! Counting functions: their arithmetic, their totient form and their comparison, against plain
//! evaluation.

use std::hash::{BuildHasher, RandomState};

use counting::freegroup::{Budget, Unlimited};
use counting::{BigRational, Convention, CountingFunction, CurveType, Error, EventualClasses};
use counting::{Formula, Multicurve, Point, Ray, Stopped, Term, TotientForm, Witness};
use proptest::prelude::*;
use testkit::{all_curves, config, conventions, curve, families, multicurves, phi};

fn formula(curve: &Multicurve) -> Formula {
    Formula::of(&CurveType::of(curve, Convention::default()))
}

fn function(word: &str) -> CountingFunction {
    (&formula(&curve(word))).into()
}

fn form(function: &CountingFunction) -> TotientForm {
    function.totient_form(&Budget::default()).unwrap()
}

/// The function of some terms (coefficient, P, Q, shift), rays (coefficient, start, step) and points
/// (coefficient, length).
fn sum_of(
    terms: &[(i64, u64, u64, u64)],
    rays: &[(i64, u64, u64)],
    points: &[(i64, u64)],
) -> CountingFunction {
    let terms =
        terms.iter().map(|&(c, p, q, shift)| Term::new(c, p.min(q), p.max(q), shift).unwrap());
    let rays = rays.iter().map(|&(c, start, step)| Ray::new(c, start, step).unwrap());
    let points = points.iter().map(|&(c, length)| Point::new(c, length).unwrap());
    CountingFunction::from_parts(terms.collect(), rays.collect(), points.collect()).unwrap()
}

/// The length of the first difference, and the length from which two functions agree.
fn compare(left: &CountingFunction, right: &CountingFunction) -> (Option<u64>, Option<u64>) {
    let comparison = left.compare(right, &Budget::default()).unwrap();
    assert_eq!(comparison.witness().is_some(), comparison.agree_from().is_none());
    (comparison.first_difference().map(|first| first.length), comparison.agree_from())
}

fn by_definition(function: &CountingFunction, length: u64) -> i128 {
    let term =
        |t: &Term| t.coefficient() * phi(t.p(), t.q(), length.saturating_sub(t.shift())) as i64;
    let is_on = |r: &&Ray| length >= r.start() && (length - r.start()).is_multiple_of(r.step());
    let rays = function.rays().iter().filter(is_on).map(|ray| ray.coefficient());
    let points = function.points().iter().filter(|p| p.length() == length).map(|p| p.coefficient());
    function.terms().iter().map(term).chain(rays).chain(points).sum::<i64>().into()
}

/// The two lengths that [`compare`] gives, from values up to 300. The functions must be so small that a
/// difference past 150 shows that they never agree.
fn compare_plainly(left: &[i128], right: &[i128]) -> (Option<u64>, Option<u64>) {
    let differing = Vec::from_iter((0..=300).filter(|&n| left[n as usize] != right[n as usize]));
    let last = differing.last().copied().unwrap_or(0);
    (differing.first().copied(), (last <= 150).then_some(last + 1))
}

fn values(function: &CountingFunction) -> Vec<i128> {
    (0..=300).map(|length| by_definition(function, length)).collect()
}

/// Any small parts with any signs.
fn small_functions() -> impl Strategy<Value = CountingFunction> {
    let terms = prop::collection::vec((-2..3_i64, 1..7_u64, 1..7_u64, 0..3_u64), 0..3);
    let rays = prop::collection::vec((-2..3_i64, 0..20_u64, 1..7_u64), 0..3);
    let points = prop::collection::vec((-2..3_i64, 0..30_u64), 0..3);
    (terms, rays, points).prop_map(|(terms, rays, points)| sum_of(&terms, &rays, &points))
}

/// Rewrites a function in other parts: each term as its root and two subtrees, and each ray as three.
fn rewritten(function: &CountingFunction) -> CountingFunction {
    let (mut terms, mut rays) = (Vec::new(), Vec::new());
    let mut points =
        Vec::from_iter(function.points().iter().map(|p| (p.coefficient(), p.length())));
    for term in function.terms() {
        let (c, p, q, shift) = (term.coefficient(), term.p(), term.q(), term.shift());
        terms.extend([(c, p, p + q, shift), (c, q, p + q, shift)]);
        points.push((c, p + q + shift));
    }
    for ray in function.rays() {
        rays.extend(
            [0, 1, 2].map(|i| (ray.coefficient(), ray.start() + i * ray.step(), 3 * ray.step())),
        );
    }
    sum_of(&terms, &rays, &points)
}

/// Checks the four parts against the values of the function, and that the threshold is sharp.
fn check_form(function: &CountingFunction, value: impl Fn(u64) -> i128) {
    let (form, zero) = (form(function), BigRational::default());
    let from = form.threshold();
    for length in (0..60).chain(from - 1..from + 12) {
        let parts = form.values_at(length);
        let lasting = parts.totient + parts.sawtooth + parts.periodic;
        assert_eq!(lasting + &parts.transient, BigRational::from_integer(value(length).into()));
        if length > 0 && length + 1 >= from {
            assert_eq!(parts.transient == zero, length >= from, "{function} at {length}");
        }
    }
    let has_sawtooth = (1..100).any(|length| form.values_at(length).sawtooth != zero);
    assert_eq!(form.sawtooth_witness().is_some(), has_sawtooth, "{function}");
    let has_periodic = function.rays().iter().any(|ray| {
        let far = ray.start() + 1000 * ray.step();
        let rays = CountingFunction::from_parts(vec![], function.rays().to_vec(), vec![]).unwrap();
        (0..60).any(|i| by_definition(&rays, far + i * ray.step()) != 0)
    });
    assert_eq!(form.periodic_witness().is_some(), has_periodic, "{function}");
}

#[test]
fn the_totient_form_of_aaabbb() {
    let form = form(&function("aaabbb"));
    let totients =
        form.totients().iter().map(|t| (t.coefficient().to_string(), t.shift(), t.divisor()));
    assert_eq!(Vec::from_iter(totients), [("6".into(), 0, 3), ("2/3".into(), 4, 1)]);
    // 4·((1/3)) = −2/3, and the paper's table is 2·[−2, 0, 2].
    assert_eq!(form.sawtooth_witness().unwrap().to_string(), "β[4](1) = −2/3");
    assert_eq!(form.periodic_witness(), Some(&Witness::Periodic { length: 2, value: 4 }));
    assert!(!form.is_totient_sum());
}

#[test]
fn either_small_part_can_be_missing() {
    let has = |word| {
        let form = form(&function(word));
        assert_eq!(form.sawteeth().is_empty(), form.sawtooth_witness().is_none());
        assert_eq!(form.periodic_part().is_empty(), form.periodic_witness().is_none());
        (
            form.sawtooth_witness().is_some(),
            form.periodic_witness().is_some(),
            form.is_totient_sum(),
        )
    };
    assert_eq!(has("aaabAAAb"), (false, true, false));
    assert_eq!(has("aabaBaBAb"), (true, false, false));
    assert_eq!(has("aabAbaBAb"), (false, false, true));
}

#[test]
fn types_that_differ_only_at_short_lengths() {
    assert_eq!(compare(&function("aabAB"), &function("aabbAAB")), (Some(5), Some(8)));
    assert_eq!(compare(&function("aaabAB"), &function("abaBabAB")), (Some(6), Some(9)));
    assert_eq!(compare(&function("aabb"), &function("abaB")), (None, Some(1)));
    let comparison = function("aabAB").compare(&function("aabbAAB"), &Unlimited).unwrap();
    assert_eq!(comparison.first_difference().map(|first| (first.left, first.right)), Some((4, 0)));
}

#[test]
fn each_part_can_be_the_reason_for_never_agreeing() {
    let reason = |function: CountingFunction| {
        let comparison = function.compare(&CountingFunction::default(), &Unlimited).unwrap();
        comparison.witness().unwrap().to_string()
    };
    assert_eq!(reason(function("aaabbb")), "the coefficient of φ(L/3) is not 0");
    // 6φ[2,3] − φ[1,1] has no totient part, and its sawtooth is 6ψ[1/3].
    assert_eq!(reason(sum_of(&[(6, 2, 3, 0), (-1, 1, 1, 0)], &[], &[])), "β[0](1) = −1");
    assert_eq!(reason(sum_of(&[], &[(1, 7, 2), (-1, 9, 4)], &[])), "C(3) = 1");
}

/// The three terms have the waves of 1/3, of 1/6, and of 1/3 with the divisor 2. The odd functions of
/// period 6 have dimension 2, so some combination has no sawtooth part though no two ends cancel.
#[test]
fn sawteeth_of_different_divisors_can_cancel() {
    let weights =
        (-3..=3).flat_map(|x| (-3..=3).flat_map(move |y| (1..=3).map(move |z| (x, y, z))));
    let mut relations = 0;
    for (x, y, z) in weights {
        let function = sum_of(&[(x, 1, 3, 0), (y, 1, 6, 0), (z, 2, 6, 0)], &[], &[]);
        check_form(&function, |length| by_definition(&function, length));
        relations += u32::from(form(&function).is_totient_sum());
    }
    assert!(relations > 0);
}

#[test]
fn all_short_types_are_classed_as_their_values_say() {
    let mut formulas = Vec::new();
    for curve in (1..=9).flat_map(all_curves) {
        let kind = CurveType::of(&curve, Convention::default());
        formulas.extend((*kind.canonical() == curve).then(|| Formula::of(&kind)));
    }
    let counts =
        |formula: &Formula| Vec::from_iter(formula.counts(0..=300).map(|(_, n)| n as i128));
    let mut classes = EventualClasses::new();
    let mut earlier: Vec<(CountingFunction, Vec<i128>, usize)> = Vec::new();
    for formula in &formulas {
        let (function, counts) = (CountingFunction::from(formula), counts(formula));
        let class = classes.classify(&function, &Unlimited).unwrap();
        assert_eq!(classes.classify(&rewritten(&function), &Unlimited), Ok(class));
        for (other, other_counts, other_class) in &earlier {
            let expected = compare_plainly(&counts, other_counts);
            assert_eq!(compare(&function, other), expected, "{function} and {other}");
            assert_eq!(class == *other_class, expected.1.is_some());
        }
        earlier.push((function, counts, class));
    }
    assert!(50 < classes.count() && classes.count() < formulas.len());
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn the_form_gives_the_count_at_every_length(curve in multicurves(16), convention in conventions(), far: u64) {
        let formula = Formula::of(&CurveType::of(&curve, convention));
        let function = CountingFunction::from(&formula);
        check_form(&function, |length| formula.count(length) as i128);
        let form = form(&function);
        let parts = form.values_at(far);
        let sum = parts.totient + parts.sawtooth + parts.periodic + parts.transient;
        prop_assert_eq!(sum, BigRational::from_integer(formula.count(far).into()));
        if let Some(from) = formula.euler_threshold() {
            prop_assert!(form.is_totient_sum() && form.threshold() == from);
        }
    }

    #[test]
    fn the_form_of_a_signed_function_gives_its_values_and_is_unique(function in small_functions()) {
        check_form(&function, |length| by_definition(&function, length));
        let (ours, other) = (form(&function), form(&rewritten(&function)));
        prop_assert_eq!(ours.totients(), other.totients());
        for length in 0..40 {
            prop_assert_eq!(ours.values_at(length), other.values_at(length));
        }
    }

    #[test]
    fn arithmetic_is_that_of_the_values(f in small_functions(), g in small_functions(), k in -9..9_i64, length in 0..200_u64) {
        let (x, y) = (by_definition(&f, length), by_definition(&g, length));
        let results = [f.plus(&g), f.minus(&g), f.times(k), Ok(-&f)];
        prop_assert_eq!(results.map(|result| result.unwrap().value(length)), [x + y, x - y, i128::from(k) * x, -x]);
    }

    #[test]
    fn comparison_is_that_of_the_values(f in small_functions(), change in small_functions()) {
        let g = rewritten(&f.plus(&change).unwrap());
        let expected = compare_plainly(&values(&f), &values(&g));
        prop_assert_eq!(compare(&f, &g), expected);
        prop_assert_eq!(f == g, expected.0.is_none());
    }

    #[test]
    fn a_function_in_other_parts_is_equal_and_has_the_same_hash(curve in multicurves(40), at in 0..500_u64) {
        let (f, hasher) = (CountingFunction::from(&formula(&curve)), RandomState::new());
        let g = rewritten(&rewritten(&f));
        prop_assert!(f == g && hasher.hash_one(&f) == hasher.hash_one(&g));
        let changed = g.plus(&sum_of(&[], &[], &[(1, at)])).unwrap();
        prop_assert!(f != changed);
        prop_assert_eq!(compare(&f, &changed), (Some(at), Some(at + 1)));
    }
}

#[test]
fn long_words_are_compared_for_a_few_steps_a_part() {
    let [first, second] = [1, 2].map(|seed| formula(&curve(&families::random(100_000, seed))));
    let deep = ["a^50000 b^49999", "a^50001 b^49998"].map(|word| formula(&curve(word)));
    for ([left, right], steps) in [([first, second], 1_000_000), (deep, 200_000_000)] {
        let (f, g) = (CountingFunction::from(&left), CountingFunction::from(&right));
        let comparison = f.compare(&g, &Budget::new(steps)).unwrap();
        let first = comparison.first_difference().unwrap();
        let mut rows = left.counts(0..=first.length).zip(right.counts(0..=first.length));
        let plain = rows.find(|(x, y)| x != y).map(|((at, x), (_, y))| (at, x as i128, y as i128));
        assert_eq!(plain, Some((first.length, first.left, first.right)));
        assert_eq!(comparison.agree_from(), None);
        assert_eq!(f.equals(&f.clone(), &Budget::new(0)), Ok(true));
    }
}

/// Each totient adds its coefficient over the square of its divisor to the growth.
#[test]
fn the_totients_of_long_words_add_up_to_their_growth() {
    for (name, word) in families::ALL {
        let formula = formula(&curve(&word(20_000)));
        let form = form(&(&formula).into());
        let square = |divisor: u64| BigRational::from_integer(u128::from(divisor).pow(2).into());
        let shares = form.totients().iter().map(|t| t.coefficient() / square(t.divisor()));
        assert_eq!(shares.sum::<BigRational>(), formula.growth(), "{name}");
    }
}

#[test]
fn huge_periods_are_not_walked() {
    let (p, q, zero) = (1_000_000_000_039, 1_000_000_000_061, CountingFunction::default());
    let cancelling = [(1, 0, 2), (-1, 0, 4), (-1, 2, 4)];
    let far = sum_of(&[], &[&cancelling[..], &[(1, p - 1, p), (1, q - 1, q)]].concat(), &[]);
    assert_eq!(far.equals(&zero, &Budget::new(10_000)), Ok(false));
    let late = sum_of(&[(1, p, q, 0)], &[(1, 5, p), (-1, 5 + 3 * p, p)], &[]);
    let same_terms = rewritten(&sum_of(&[(1, p, q, 0)], &[], &[]));
    assert_eq!(compare(&late, &same_terms), (Some(5), Some(6 + 2 * p)));
    // Here the small periods must be followed all the way, so the budget stops the work.
    assert_eq!(far.compare(&zero, &Budget::new(10_000)), Err(Stopped::OverBudget(10_000)));
}

#[test]
fn nothing_too_large_is_made() {
    let simple = function("a");
    let largest = sum_of(&[(-(1 << 36), 1, 1, 0)], &[], &[]);
    assert_eq!(largest.value(u64::MAX - 58), -(i128::from(u64::MAX - 59) << 36));
    assert_eq!(compare(&largest, &-&largest), (Some(2), None));
    for refused in [largest.minus(&simple), largest.plus(&largest), simple.times(i64::MIN)] {
        assert_eq!(refused.err(), Some(Error::SumTooLarge));
    }
    let points = vec![Point::new(i64::MAX, 1).unwrap(); 3];
    assert_eq!(
        CountingFunction::from_parts(vec![], vec![], points).err(),
        Some(Error::SumTooLarge)
    );
    let huge = (1 << 50) + 1;
    let terms = [(0, 1, 0), (3, 2, 0), (1, huge, 0), (1, 1, huge)];
    assert_eq!(terms.map(|(p, q, shift)| Term::new(1, p, q, shift)), [None; 4]);
    assert_eq!([Ray::new(1, 1, 0), Ray::new(1, 1, huge), Ray::new(1, u64::MAX, 1)], [None; 3]);
    assert_eq!(Point::new(1, u64::MAX), None);
}

#[test]
fn signed_functions_and_their_forms_print() {
    let function = sum_of(&[(-1, 2, 6, 4), (1, 1, 1, 0)], &[(-3, 0, 1)], &[]);
    assert_eq!(function.to_string(), "φ[1,1](L) − φ[2,6](L−4) − 3 for L ≥ 1");
    let printed = "φ(L) − (1/3) φ((L−4)/2) + ψ[1/3]((L−4)/2) − 3 for L ≥ 11";
    assert_eq!(form(&function).to_string(), printed);
    let zero = CountingFunction::default();
    assert_eq!(format!("{zero:>12}|{:12}|", form(&zero)), " 0 for L ≥ 1|0 for L ≥ 1 |");
}
