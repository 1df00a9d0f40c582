//! Members of families, spelled letter by letter and counted one at a time.

use families::counting::sl2z::enumerate_orbit;
use families::counting::{CountingFunction, CurveType, Formula, Ray, Term};
use families::freegroup::{Budget, Unlimited};
use families::{BigInt, BigRational, Convention, Error, Family, FamilyFormula, Names, Part};
use families::{Polynomial, Range, SelfIntersection, Stopped, Values};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use testkit::all_conventions;

use crate::generator::random_family;
use crate::{family, formula};

const NAMED: &str = "a^n b^2; a^n b^3; a^p b^q; a^n b^n; a^n b a^n B; a^n b A^n B; a^n b^n A^n B^n
    a^p b^q A^p B^q; a^p b a^q B; a^n; a^n b; a^n,b^n; a^p,b^q; a^n,A^n; a^n b,a^n B
    a^(2n+1) b^(n-3); a^-n b^(2n+1); a^(n-3) b^2; a^n b a^(n+1) b a^(n-1) b; a^n b^n,A^n B^n
    a^n b^n,b^n A^n; a^n,b^n,(ab)^2; (abAB)^n; (abAB)^n,(baBA)^n; (abAB)^n,(baBA)^5; a(abAB)^n
    a^p(abAB)^q; a^n b^n(abAB)^n; (abAB)^n ba; (abAB)^n baBAb; (ab)^n aB; (aab)^n (ab)^n
    (aab)^p (ab)^q; a^n b a^(n+1) b,a^(n+1) b,a; a^n b,a^(n+1) b,a; a^n b,A,BA^(n+1); a^n b a^n b
    a^n b^2 a^n b^2; a^n b A^n b; a^n b^2 A^7 B^2; a^(p+q) b a^q b; a^p b^q A^r B^s
    a^p b^q,(abAB)^r; a^n b^2,a^9 b^2; a^n b^7; a^n b^5 a^5 B^n; a^n b a^9 B; a^n bAB
    a^n b^n a^n B^n; b(bABa)^(n+1)(ababABBA)^nB^n; a^n b^n,b^n (BA)^2,1; a^101 b^103; z^101 a
    a^n b^2,b^n (BA)^2 aA,aab; a^200 b^2,b^3 A^150; a^p A^q a^q b^2";

fn integer(x: &Polynomial, values: &Values) -> BigInt {
    x.at(values).to_integer().unwrap()
}

fn small(x: &Polynomial, values: &Values) -> i64 {
    integer(x, values).try_into().unwrap()
}

/// Values at the bound, just above it and well above it; and all below it, if those were tried.
fn some_values(family: &Family, range: &Range, rng: &mut ChaCha8Rng) -> Vec<Values> {
    let (parameters, bound) = (family.parameters(), i64::try_from(range.bound()).unwrap());
    let mut past =
        |most: i64| parameters.iter().map(|&p| (p, bound + rng.random_range(0..=most))).collect();
    let mut values = Vec::from([0, 1, 3, 30].map(&mut past));
    if range.exceptions().is_some() {
        values.extend((1..bound + 3).map(|n| Values::from_iter([(parameters[0], n)])));
    }
    values.dedup();
    values
}

/// Three times the terms and the classes of a member, as a function.
fn thrice_eventual(formula: &FamilyFormula, values: &Values) -> CountingFunction {
    let weight = i64::try_from((formula.weight() * BigInt::from(3)).to_integer()).unwrap();
    let size = |x| u64::try_from(small(x, values)).unwrap();
    let (mut terms, mut rays) = (Vec::new(), Vec::new());
    for (c, part) in formula.eventual_parts() {
        let c = weight * small(c, values);
        match part {
            Part::Term { shift, p, q } => terms.push(
                Term::new(c, size(p).min(size(q)), size(p).max(size(q)), size(shift)).unwrap(),
            ),
            Part::Class { modulus, residue } => {
                let start = 1 + (small(residue, values) - 1).rem_euclid(small(modulus, values));
                rays.push(Ray::new(c, start as u64, size(modulus)).unwrap())
            }
            _ => panic!("{part:?} is in the eventual form"),
        }
    }
    CountingFunction::from_parts(terms, rays, Vec::new()).unwrap()
}

fn check_member(family: &Family, convention: Convention, formula: &FamilyFormula, values: &Values) {
    let context = format!("{family} at {values:?} in {convention:?}");
    if !formula.range().contains(values).unwrap() {
        return assert_eq!(formula.member(values, &Unlimited), Err(Error::OutOfRange));
    }
    let spelled =
        Formula::of(&CurveType::of(&family.at(values).unwrap().curve().unwrap(), convention));
    let count = CountingFunction::from(&spelled);
    assert_eq!(formula.member(values, &Unlimited).as_ref(), Ok(&count), "{context}");

    let comparison = thrice_eventual(formula, values).compare(&count.times(3).unwrap(), &Unlimited);
    let threshold = formula.threshold().iter().map(|x| small(x, values)).max().unwrap();
    assert!(comparison.unwrap().agree_from().unwrap() <= threshold as u64, "{context}");

    // The names must change no value.
    let names = Names::of(formula);
    let named = names.definitions().iter().map(|(name, x)| (*name, integer(x, values)));
    let named = Values::from_iter(named);
    let value = |x: &Polynomial| integer(&x.at(&named), values);
    let fractions = formula.growth().iter().map(|fraction| {
        let short = names.shorten_fraction(fraction);
        BigRational::new(value(short.numerator()), short.denominator().iter().map(value).product())
    });
    assert_eq!(fractions.sum::<BigRational>(), spelled.growth(), "{context}");
    for x in formula.threshold() {
        assert_eq!(value(&names.shorten(x)), integer(x, values));
    }
}

/// Checks a family in some conventions, and says whether it was accepted.
fn check(text: &str, conventions: &[Convention], rng: &mut ChaCha8Rng) -> bool {
    let family = family(text);
    assert_eq!(crate::family(&family.to_string()).to_string(), family.to_string());
    let may_refuse = |error: &Error| match error {
        Error::UndecidedSign(_) | Error::UndecidedFloor(..) => family.parameters().len() > 1,
        Error::UnrelatedBlocks | Error::Trivial => true,
        _ => ["z", "(abAB)", "(BabA)", "(bABa)"].iter().any(|spiral| text.contains(spiral)),
    };
    for &convention in conventions {
        match FamilyFormula::new(&family, convention, &Budget::default()) {
            Ok(formula) => {
                for values in some_values(&family, formula.range(), rng) {
                    check_member(&family, convention, &formula, &values);
                }
            }
            Err(error) if may_refuse(&error) => return false,
            Err(error) => panic!("{text}: {error}"),
        }
    }
    match SelfIntersection::new(&family, &Budget::default()) {
        Ok(number) => {
            for values in some_values(&family, number.range(), rng) {
                let curve = family.at(&values).unwrap().curve().unwrap();
                let expected = BigInt::from(intersection::self_intersection(&curve));
                let holds = !curve.is_empty() && integer(number.value(), &values) == expected;
                assert_eq!(number.range().contains(&values), Ok(holds), "{text} at {values:?}");
            }
        }
        Err(error) => assert!(may_refuse(&error), "{text}: {error}"),
    }
    true
}

#[test]
fn named_families_count_their_members_at_every_length() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for text in NAMED.split([';', '\n']) {
        assert!(check(text, &all_conventions(), rng), "{text} is refused");
    }
}

#[test]
fn random_families_count_their_members_at_every_length() {
    let cases = std::env::var("PROPTEST_CASES").map_or(400, |cases| cases.parse().unwrap());
    let rng = &mut ChaCha8Rng::seed_from_u64(2);
    let mut accepted = 0;
    for case in 0..cases {
        let text = random_family(rng);
        accepted += usize::from(check(&text, &[all_conventions()[case % 4]], rng));
    }
    assert!(accepted > cases * 2 / 3, "only {accepted} of {cases} are accepted");
}

/// The root of the tree is not symmetric, so the parts of these have thirds in them.
#[test]
fn a_symmetry_of_order_three_gives_whole_members() {
    let rng = &mut ChaCha8Rng::seed_from_u64(4);
    let mut with_thirds = 0;
    for (i, j) in [(2, 2), (5, 2), (7, 3), (9, 8), (12, 1), (3, 11)] {
        // The map a ↦ b ↦ BA has order 3, and b ↦ aⁿb then hides it.
        let text = format!("a^{i} (a^n b)^{j}, (a^n b)^{i} (B A^(n+1))^{j}, (B A^(n+1))^{i} a^{j}");
        assert!(check(&text, &all_conventions(), rng));
        with_thirds += usize::from(!formula(&text).unwrap().weight().is_integer());
    }
    assert!(with_thirds > 0);
}

#[test]
fn members_agree_with_enumeration() {
    const LONGEST: usize = 22;
    let texts = ["a^n b^2", "a^n b^3", "a^n b A^n B", "a(abAB)^n", "a^n b,a^(n+1) b,a", "a^n,b^n"];
    for (text, convention) in texts.iter().flat_map(|text| all_conventions().map(|c| (text, c))) {
        let formula = FamilyFormula::new(&family(text), convention, &Unlimited).unwrap();
        for n in [formula.range().bound(), formula.range().bound() + 1] {
            let values = Values::from_iter([('n', n)]);
            let curve = family(text).at(&values).unwrap().curve().unwrap();
            let curves = enumerate_orbit(&curve, LONGEST, convention, &Unlimited).unwrap();
            let member = formula.member(&values, &Unlimited).unwrap();
            for length in 1..=LONGEST {
                let count = curves.iter().filter(|curve| curve.len() == length).count();
                assert_eq!(member.value(length as u64), count as i128, "{text} at {length}");
            }
        }
    }
}

#[test]
fn exponents_of_a_thousand_digits_give_the_member_of_the_family() {
    let values: Values = "p=10^1000+7, q=3*10^999".parse().unwrap();
    for text in ["a^p b^q", "a^p b^q A^p B^q", "a^p b^2 A^3 b^q, z^p", "(aab)^p (ab)^q"] {
        let general = formula(text).unwrap();
        let member = family(text).at(&values).unwrap();
        let single = FamilyFormula::new(&member, Convention::default(), &Budget::new(20_000_000));
        let growth = |formula: &FamilyFormula| {
            let value = |x| integer(x, &values);
            let fractions = formula.growth().iter().map(|x| {
                (value(x.numerator()), x.denominator().iter().map(value).product::<BigInt>())
            });
            fractions.reduce(|(p, q), (r, s)| (p * &s + r * &q, q * s)).unwrap()
        };
        let ((p, q), (r, s)) = (growth(&single.unwrap()), growth(&general));
        assert_eq!(p * s, r * q, "{text}");
        assert_eq!(general.member(&values, &Unlimited), Err(Error::MemberTooLarge));
    }
}

#[test]
fn refusals_give_their_reason() {
    let message = |text| formula(text).unwrap_err().to_string();
    assert!(message("a^p b a^q b").starts_with("the answer may depend on the sign of p-q"));
    assert_eq!(formula("a^n (ab)^n b^n"), Err(Error::UnrelatedBlocks));
    assert_eq!(formula("(abAB)^n (baBA)^17"), Err(Error::CancellingCommutators));
    assert_eq!(formula("a^n A^n, 1"), Err(Error::Trivial));
    let number = |text| SelfIntersection::new(&family(text), &Unlimited);
    assert_eq!(number("a(abAB)^n"), Err(Error::CommutatorPowerInWord));
    assert!(matches!(number("a^p b a^q b"), Err(Error::UndecidedSign(_))));

    let member =
        |text: &str| formula("a^p b^q").unwrap().member(&text.parse().unwrap(), &Unlimited);
    assert_eq!(member("p=3"), Err(Error::MissingValue('q')));
    assert_eq!(member("p=3,q=3,n=3"), Err(Error::UnknownParameter('n')));
    assert_eq!(member("p=3,q=-3"), Err(Error::OutOfRange));
}

#[test]
fn work_that_explodes_is_stopped() {
    let long = "a^n b^2 A^3 b^n ".repeat(5000);
    for text in [&long, "((a^100)^400 b)^n b^2", "a^n b^n a^(10^90000) b^3"] {
        let budget = Budget::new(5_000_000);
        let stopped = FamilyFormula::new(&family(text), Convention::default(), &budget);
        assert_eq!(stopped, Err(Stopped::OverBudget(5_000_000).into()));
    }
}
