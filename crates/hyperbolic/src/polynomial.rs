//! The Fricke polynomial: the trace of a word as a polynomial in x = tr a, y = tr b and z = tr ab.

use std::cmp::Reverse;
use std::fmt;

use dashu_int::IBig;
use monitor::cost;

use crate::exact::fricke::{self, TraceRing};
use crate::exact::{bits, to_public};
use crate::memory::check_available;
use crate::meter::{StepMeter, metered};
use crate::{BigInt, Error, Monitor, Multicurve};

/// A polynomial in x, y and z with integer coefficients.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polynomial(Vec<Term>);

/// A coefficient that is not zero, times powers of x, y and z.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    coefficient: BigInt,
    exponents: [u32; 3],
}

impl Term {
    /// The coefficient.
    pub fn coefficient(&self) -> &BigInt {
        &self.coefficient
    }

    /// The exponents of x, y and z.
    pub fn exponents(&self) -> [u32; 3] {
        self.exponents
    }
}

impl Polynomial {
    /// The Fricke polynomial of a curve, and of a multicurve the product over its components.
    ///
    /// A word of n letters has O(n³) terms, which take O(n⁴) operations to find.
    ///
    /// # Errors
    /// If the monitor stops the work, or the terms do not fit in memory.
    pub fn of(curve: &Multicurve, monitor: &dyn Monitor) -> Result<Self, Error> {
        metered(monitor, |meter| {
            let variables = [[1, 0, 0], [0, 1, 0], [0, 0, 1]].map(|powers| monomial(1, powers));
            let product = fricke::product_of_traces(&PolynomialRing { meter }, &variables, curve)?;
            let product = product.unwrap_or_else(|| monomial(1, [0; 3]));
            let mut terms = Vec::from_iter(product.into_iter().map(|term| Term {
                coefficient: to_public(&term.coefficient),
                exponents: term.exponents,
            }));
            terms.sort_unstable_by_key(|term| {
                Reverse((term.exponents.iter().sum::<u32>(), term.exponents))
            });
            Ok(Self(terms))
        })
    }

    /// The terms, by falling degree, and then by falling exponents of x and of y.
    pub fn terms(&self) -> &[Term] {
        &self.0
    }
}

/// Such as `x*y*z - x^2 - y^2 + 2`, which PARI/GP, Sage and Magma read.
impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (place, Term { coefficient, exponents }) in self.0.iter().enumerate() {
            f.write_str(match (place, *coefficient < BigInt::ZERO) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            })?;
            let mut factors = Vec::new();
            if coefficient.bits() > 1 || *exponents == [0; 3] {
                factors.push(coefficient.magnitude().to_string());
            }
            for (variable, &exponent) in ["x", "y", "z"].into_iter().zip(exponents) {
                match exponent {
                    0 => {}
                    1 => factors.push(variable.into()),
                    _ => factors.push(format!("{variable}^{exponent}")),
                }
            }
            f.write_str(&factors.join("*"))?;
        }
        Ok(())
    }
}

/// A [`Term`] in the integers that the arithmetic is done in.
#[derive(Clone)]
struct Monomial {
    exponents: [u32; 3],
    coefficient: IBig,
}

impl Monomial {
    fn negated(&self) -> Self {
        Self { exponents: self.exponents, coefficient: -&self.coefficient }
    }

    fn times(&self, other: &Self) -> Self {
        Self {
            exponents: [0, 1, 2].map(|i| self.exponents[i] + other.exponents[i]),
            coefficient: &self.coefficient * &other.coefficient,
        }
    }
}

/// A polynomial as its monomials, sorted by their exponents.
type Sparse = Vec<Monomial>;

fn monomial(coefficient: i32, exponents: [u32; 3]) -> Sparse {
    vec![Monomial { exponents, coefficient: coefficient.into() }]
}

struct PolynomialRing<'a> {
    meter: &'a StepMeter<'a>,
}

impl PolynomialRing<'_> {
    /// Adds up `count` terms, whose coefficients have up to `bits` bits. They come as a few sorted
    /// runs, which the stable sort merges.
    fn sum(
        &self,
        count: u64,
        bits: u64,
        terms: impl Iterator<Item = Monomial>,
    ) -> Result<Sparse, Error> {
        /// From this many bytes on, a sum is charged for its memory.
        const LARGE: u64 = 1 << 24;
        /// About how many polynomials are held at once.
        const COPIES: u64 = 12;
        let bytes = count.saturating_mul(size_of::<Monomial>() as u64 + bits / 8);
        self.meter.charge(count.saturating_mul(cost::polynomial_term(bits, bytes > LARGE)))?;
        if bytes > LARGE {
            check_available(bytes.saturating_mul(COPIES))?;
        }
        let mut sum = Vec::from_iter(terms);
        sum.sort_by_key(|term| term.exponents);
        sum.dedup_by(|next, kept| {
            let is_like = next.exponents == kept.exponents;
            if is_like {
                kept.coefficient += &next.coefficient;
            }
            is_like
        });
        sum.retain(|term| !term.coefficient.is_zero());
        Ok(sum)
    }
}

fn coefficient_bits(polynomial: &Sparse) -> u64 {
    polynomial.iter().map(|term| bits(&term.coefficient)).max().unwrap_or(0)
}

impl TraceRing for PolynomialRing<'_> {
    type Element = Sparse;
    type Error = Error;

    fn two(&self) -> Sparse {
        monomial(2, [0; 3])
    }

    fn plus(&self, left: &Sparse, right: &Sparse) -> Result<Sparse, Error> {
        let count = (left.len() + right.len()) as u64;
        self.sum(count, coefficient_bits(left), left.iter().chain(right).cloned())
    }

    fn minus(&self, left: &Sparse, right: &Sparse) -> Result<Sparse, Error> {
        let count = (left.len() + right.len()) as u64;
        let negated = right.iter().map(Monomial::negated);
        self.sum(count, coefficient_bits(left), left.iter().cloned().chain(negated))
    }

    fn times(&self, left: &Sparse, right: &Sparse) -> Result<Sparse, Error> {
        let count = left.len() as u64 * right.len() as u64;
        let (left_bits, right_bits) = (coefficient_bits(left), coefficient_bits(right));
        if left_bits.min(right_bits) > u64::from(u64::BITS) {
            self.meter
                .charge(count.saturating_mul(cost::integer_product(left_bits, right_bits)))?;
        }
        let products = left.iter().flat_map(|term| right.iter().map(|other| term.times(other)));
        self.sum(count, left_bits + right_bits, products)
    }
}
