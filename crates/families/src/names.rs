//! Letters for the polynomials that a formula repeats, as in "where d = pq − p − q".

use crate::{FamilyFormula, Fraction, Part, Polynomial};

/// The letters that are given, in order. None is a generator or a parameter.
const LETTERS: &[u8] = b"defhuvw";

/// How often a polynomial must occur to be named.
const LEAST_USES: usize = 3;

/// An integer of up to this many bits is short enough to repeat.
const SHORT_BITS: u64 = 40;

/// Names for the polynomials and long integers that are often a P, a Q or a modulus of a formula.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Names(Vec<(char, Polynomial)>);

impl Names {
    /// The names that shorten a formula most.
    pub fn of(formula: &FamilyFormula) -> Self {
        let mut uses: Vec<&Polynomial> = Vec::new();
        for (_, part) in formula.eventual_parts() {
            match part {
                Part::Term { p, q, .. } => {
                    uses.extend([p].into_iter().chain((p != q).then_some(q)))
                }
                Part::Class { modulus, .. } => uses.push(modulus),
                _ => {}
            }
        }
        uses.retain(|x| x.term_count() > 1 || x.degree() > 1 || x.bits() > SHORT_BITS);
        uses.sort_unstable();
        let mut often =
            Vec::from_iter(uses.chunk_by(|x, y| x == y).filter(|run| run.len() >= LEAST_USES));
        let mut names = Self::default();
        for &letter in LETTERS {
            // What is a short step from an earlier name needs none of its own.
            often.retain(|run| {
                let short = names.shorten(run[0]);
                short == *run[0] || short.term_count() > 2
            });
            let Some(best) = often.iter().max_by_key(|run| run.len() * width(run[0])) else {
                break;
            };
            names.0.push((letter.into(), best[0].clone()));
        }
        names
    }

    /// Each letter, with what it stands for.
    pub fn definitions(&self) -> &[(char, Polynomial)] {
        &self.0
    }

    /// Each letter as a polynomial, with what it stands for.
    fn variables(&self) -> impl Iterator<Item = (Polynomial, &Polynomial)> {
        LETTERS
            .iter()
            .zip(&self.0)
            .map(|(&letter, (_, value))| (Polynomial::variable(letter), value))
    }

    /// A polynomial in terms of one of the names, if that is shorter, and otherwise as it is.
    pub fn shorten(&self, polynomial: &Polynomial) -> Polynomial {
        let mut best = polynomial.clone();
        for (name, value) in self.variables() {
            let quotient = polynomial.divide(value).0;
            if quotient.degree() > 0 {
                continue;
            }
            for quotient in [quotient.plus(1), quotient] {
                let named = polynomial + quotient * (&name - value);
                // One character less is not worth looking a name up.
                if width(&named) + 1 < width(&best) {
                    best = named;
                }
            }
        }
        best
    }

    /// A fraction in terms of the names, such as 4/d in place of 4/(n(n − 2)).
    pub fn shorten_fraction(&self, fraction: &Fraction) -> Fraction {
        /// The square of a name has no more factors than this, with an integer among them.
        const MOST_FACTORS: usize = 5;
        let (one, factors) = (Polynomial::from(1), fraction.denominator());
        let denominator = factors.iter().take(MOST_FACTORS).fold(one, |product, x| product * x);
        for (name, value) in self.variables().filter(|_| factors.len() <= MOST_FACTORS) {
            for (power, exponent) in [(value.clone(), 1), (value * value, 2)] {
                // The fraction times that power, if it is an integer.
                let whole = (fraction.numerator() * power).over(&denominator);
                if let Some(whole) = whole.filter(|x| x.degree() == 0 && x.bits() <= SHORT_BITS) {
                    return Fraction::unreduced(whole, vec![name; exponent]);
                }
            }
        }
        // A factor stays one letter, or else as it is.
        let factor = |x: &Polynomial| {
            self.variables().find(|&(_, value)| value == x).map_or(x.clone(), |(name, _)| name)
        };
        let mut factors = Vec::from_iter(factors.iter().map(factor));
        factors.sort_by_key(|x| (x.degree().min(1), x.term_count()));
        Fraction::unreduced(self.shorten(fraction.numerator()), factors)
    }
}

/// About how many characters a polynomial takes in print, with spaces round its signs.
fn width(x: &Polynomial) -> usize {
    if x.bits() > 4 * SHORT_BITS {
        return usize::try_from(x.bits() / 3).unwrap_or(usize::MAX);
    }
    x.to_string().replace(['*', '^'], "").len() + 2 * x.term_count()
}
