//! What a text means, and what is said of one that is refused.

use families::freegroup::Reading;
use families::{Family, Values};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::family;

#[test]
fn spellings_are_read() {
    for (text, meaning) in [
        ("a^nb^2", "a^n b^2"),
        ("aⁿ⁺¹b⁻²", "a^(n+1) b^(-2)"),
        ("x**(2*n+1) * y**-n", "a^(2n+1) b^(-n)"),
        (r"$a^{2n−1} \cdot \left(ab\right)^{k}$", "a^(2n-1) (ab)^k"),
        ("a^2n b^(3(n-1) - n)", "a^(2n) b^(2n-3)"),
        ("a^(2*10^20+p-q)", "a^(p-q+200000000000000000000)"),
        ("{z^n, abAB}", "(aBAb)^n, abAB"),
        ("(a^n b)^-2", "B a^(-n) B a^(-n)"),
        ("(a^2 b)^n (a^n)^3", "(aab)^n a^(3n)"),
        ("([a^p, b^q])", "a^p b^q a^(-p) b^(-q)"),
        ("f1^2*f2^-1", "aaB"),
    ] {
        assert_eq!(family(text).to_string(), meaning);
    }
}

#[test]
fn mistakes_are_marked_at_their_column() {
    let deep = "(".repeat(100_000);
    for (text, column, cause) in [
        ("", 1, "a word is expected"),
        ("a^n c", 5, "`c` is not a generator"),
        ("a^j b", 3, "`j` is not a parameter"),
        ("a^n+1 b", 4, "outside an exponent"),
        ("a^n1", 4, "outside an exponent"),
        ("a^2 n", 5, "outside an exponent"),
        ("a^(pq)", 5, "multiplies two parameters"),
        ("a^(n^2)", 5, "has a parameter"),
        ("a^(n/2)", 5, "not expected"),
        ("a^(2^(-1)) b^n", 5, "not an integer"),
        ("(a^n b)^m", 8, "raised to a parameter"),
        ("a^n^2", 4, "ambiguous"),
        ("[a^n,b]", 1, "commutator or a list"),
        ("a^n y", 5, "mixes"),
        ("(a^n b", 1, "not closed"),
        ("a^(10^(10^10))", 6, "digits"),
        ("(a^n b)^(10^30)", 8, "100000 letters"),
        (&deep, 258, "too deeply"),
    ] {
        let error = text.parse::<Family>().unwrap_err();
        assert!(error.cause().contains(cause), "{error}");
        assert_eq!(error.position(), (1, column), "{error}");
    }
    for (text, column) in [("", 1), ("n", 2), ("n=", 3), ("n=3,n=4", 5), ("x=3", 1), ("n=3 4", 5)] {
        assert_eq!(text.parse::<Values>().unwrap_err().position(), (1, column));
    }
}

/// No text may be one curve as a family and another as a word.
#[test]
fn plain_words_mean_what_they_mean_elsewhere() {
    let pieces =
        Vec::from_iter("a b A B z x 1 2 0 - ^ ^ ** * ( ) ( ) [ ] { } , ² ⁻ $ \u{a0}".split(' '));
    let rng = &mut ChaCha8Rng::seed_from_u64(3);
    for _ in 0..60_000 {
        let text: String =
            (0..rng.random_range(1..9)).map(|_| *pieces.choose(rng).unwrap()).collect();
        if let (Ok(family), Ok(reading)) = (text.parse::<Family>(), text.parse::<Reading>()) {
            assert_eq!(family.curve(), Ok(reading.curve()), "{text}");
        }
    }
}
