//! Typed formulas against the definitions of their symbols.

use counting::BigRational;
use num_integer::Integer;
use proptest::prelude::*;
use questions::{Budget, Guess, Unlimited};

fn ratio(numerator: i64, denominator: i64) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

/// f(n/d), or 0 unless that is a positive integer.
fn at(n: i64, d: i64, f: impl Fn(i64) -> BigRational) -> BigRational {
    if n > 0 && n % d == 0 { f(n / d) } else { ratio(0, 1) }
}

fn totient(n: i64) -> BigRational {
    ratio((1..=n).filter(|x| x.gcd(&n) == 1).count() as i64, 1)
}

fn term(p: i64, q: i64, n: i64) -> BigRational {
    let is_solution = |x: &i64| n > p * x && (n - p * x) % q == 0 && x.gcd(&((n - p * x) / q)) == 1;
    ratio((1..=n).filter(is_solution).count() as i64, 1)
}

fn moebius(n: i64) -> i64 {
    if n == 1 { 1 } else { -(1..n).filter(|d| n % d == 0).map(moebius).sum::<i64>() }
}

fn sawtooth(a: i64, q: i64, n: i64) -> BigRational {
    let wave =
        |x: i64| if x % q == 0 { ratio(0, 1) } else { ratio(x.mod_floor(&q), q) - ratio(1, 2) };
    (1..=n).filter(|d| n % d == 0).map(|d| wave(a * n / d) * ratio(moebius(d), 1)).sum()
}

fn values(text: &str) -> Vec<BigRational> {
    let guess = Guess::read(text, &Unlimited).unwrap_or_else(|error| panic!("{error}"));
    (1..=40).map(|length| guess.value(length, &Unlimited).unwrap()).collect()
}

proptest! {
    #![proptest_config(testkit::config())]

    #[test]
    fn a_typed_sum_has_the_values_of_its_symbols(
        (p, q, a, m) in (1..6_i64, 1..6_i64, -20..20_i64, 1..30_i64),
        shifts in prop::array::uniform3(-9..9_i64),
        divisors in prop::array::uniform3(1..4_i64),
    ) {
        let ([s, t, u], [d, e, f]) = (shifts, divisors);
        let text = format!("2/3 phi((L + {s})/{d}) - φ[{p},{q}]((L + {t})/{e}) + ψ[{a}/{m}]((L + {u})/{f})/2");
        let expected = (1..=40).map(|n| {
            at(n + s, d, totient) * ratio(2, 3) - at(n + t, e, |n| term(p, q, n))
                + at(n + u, f, |n| sawtooth(a, m, n)) / ratio(2, 1)
        });
        prop_assert_eq!(values(&text), Vec::from_iter(expected));
    }

    #[test]
    fn any_text_is_read_or_refused(pieces in prop::collection::vec(prop::sample::select(&[
        "phi", "psi", "(", ")", "[", "]", "L", "n", "2", "0", "10^15", "/", "-", "+", ",", "=", "≥", "|",
        " mod ", "^", " for ", "(L)", "[1,2]", "φ(L)", r"\frac", "_", "N(L)",
    ][..]), 0..9)) {
        let text = pieces.concat();
        if let Err(error) = Guess::read(&text, &Budget::default()) {
            prop_assert!(error.span().is_some() || error.message().contains("limit"), "{error}");
        }
    }
}

#[test]
fn conditions_and_lists_are_one_where_they_hold() {
    type Condition = fn(i64) -> bool;
    let conditions: [(&str, Condition); 8] = [
        (
            "[L ≡ 2 mod 5]; [n = 7 (mod 5)]; [L % 5 == 2]; [5 | L+3]; [L ≡ 2 (5)]; ρ[2,5](L); [0,0,1,0,0]",
            |n| n % 5 == 2,
        ),
        (r"[0,1,0,0,0](L-1 mod 5); [L \equiv 2 \pmod{5}]; [2 = L mod 5]", |n| n % 5 == 2),
        (
            "(1 + (-1)^L)/2; 0.5 - 0.5(-1)^(n+1); [1,0](L); [L even]; [L-1 is odd]; [1,0][L%2]",
            |n| n % 2 == 0,
        ),
        ("[L = 7]; [L - 4 = 3]; [7 = L]; [phi[L-6] - phi_{1,1}(L-6)]", |n| n == 7),
        ("[L >= 7]; [L > 6]; [7 ≤ L]; [6 < L]", |n| n >= 7),
        ("[L <= 7]; [L < 8]; [7 ≥ L]; [8 > L]", |n| n <= 7),
        (r"1; [L ≥ -3]; N(L)/2 = \tfrac{1}{2}; = 2^3/8.; a(n) = 1, if n > 3; 1, L>2", |_| true),
        ("0; [L = -3]; L - L; phi(L+5) - eulerphi(5+L)", |_| false),
    ];
    for (spellings, holds) in conditions {
        for text in spellings.split("; ") {
            assert_eq!(
                values(text),
                Vec::from_iter((1..=40).map(|n| ratio(holds(n).into(), 1))),
                "{text}"
            );
        }
    }
}

#[test]
fn a_mistake_is_marked_where_it_is() {
    let deep = format!("{}1", "(".repeat(100_000));
    for (text, marked, cause) in [
        ("4*phi(L-4", "", "`)` is expected"),
        ("4*Phi(L)", "Phi", "is not known"),
        ("φ(L) + … (9 more terms)", "…", "a summary"),
        ("phi(2L)", "2L", "of the form (L+s)/d"),
        ("phi(L-1/2)", "L-1/2", "of the form (L+s)/d"),
        ("phi(L+10^6)", "(L+10^6)", "at most 10000"),
        ("phi[0,1](L)", "0", "from 1 to"),
        ("1 + phi(L)*phi(L)", "phi(L)*phi(L)", "only one factor"),
        ("phi(L)/(1-1)", "(1-1)", "not 0"),
        ("phi(L) + 2L", "phi(L) + 2L", "may appear only inside"),
        ("phi(L) - phi(n)", "n", "was called `L`"),
        ("[1,2](L mod 3)", "mod 3", "has 2 entries"),
        ("[L mod 3 = 5]", "L mod 3 = 5", "a condition"),
        ("phi(L) for L = 5", "L = 5", "a range"),
        ("4 8", "8", "the end of the formula"),
        ("2N(L) = 1", "N", "on the left"),
        ("[L ≡ 2]", "L ≡ 2", "a condition"),
        ("9^9^9", "9^9^9", "a power"),
        ("1.2.3", "1.2.3", "not a number"),
        (&deep, "(", "too deeply"),
    ] {
        let error = Guess::read(text, &Unlimited).unwrap_err();
        assert_eq!(&text[error.span().unwrap()], marked, "{error}");
        assert!(error.message().contains(cause), "{error}");
    }
    assert!(Guess::read("10^11 phi(L)", &Unlimited).unwrap_err().message().contains("2^36"));
}
