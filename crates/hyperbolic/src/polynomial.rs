//! The Fricke polynomial: the trace of a word as a polynomial in x = tr a, y = tr b and z = tr ab.

use std::cell::Cell;
use std::cmp::Reverse;
use std::fmt;

use dashu_int::{IBig, Sign};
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
            let ring = PolynomialRing { meter, most_bytes: Cell::new(0) };
            let product = fricke::product_of_traces(&ring, &variables, curve)?;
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
    /// The memory of the largest polynomial that has been charged for it.
    most_bytes: Cell<u64>,
}

impl PolynomialRing<'_> {
    /// Charges for a polynomial that was made from `count` terms, and checks that there is memory for
    /// the next ones.
    fn charge(&self, count: u64, made: &Sparse) -> Result<(), Error> {
        /// The bytes up to which a polynomial is not checked or charged for its memory.
        const SMALL: u64 = 1 << 24;
        /// About how many polynomials are held at once.
        const COPIES: u64 = 12;
        let bits = coefficient_bits(made);
        self.meter.charge(count * cost::polynomial_term(bits))?;
        let bytes = made.len() as u64 * (size_of::<Monomial>() as u64 + bits / 8);
        if bytes > self.most_bytes.get().max(SMALL) {
            self.meter.charge(cost::POLYNOMIAL_BYTE * (bytes - self.most_bytes.replace(bytes)))?;
            check_available(bytes * COPIES)?;
        }
        Ok(())
    }

    /// Adds a polynomial to some sorted terms, or subtracts it, by merging the two.
    fn merge(
        &self,
        left: impl ExactSizeIterator<Item = Monomial>,
        sign: Sign,
        right: &Sparse,
    ) -> Result<Sparse, Error> {
        let count = left.len() + right.len();
        let mut sum = Vec::with_capacity(count);
        let mut right = right.iter().peekable();
        let signed =
            |term: &Monomial| Monomial { coefficient: term.coefficient.clone() * sign, ..*term };
        for mut term in left {
            while let Some(earlier) = right.next_if(|other| other.exponents < term.exponents) {
                sum.push(signed(earlier));
            }
            match (right.next_if(|other| other.exponents == term.exponents), sign) {
                (Some(like), Sign::Positive) => term.coefficient += &like.coefficient,
                (Some(like), Sign::Negative) => term.coefficient -= &like.coefficient,
                (None, _) => {}
            }
            if !term.coefficient.is_zero() {
                sum.push(term);
            }
        }
        sum.extend(right.map(signed));
        self.charge(count as u64, &sum)?;
        Ok(sum)
    }

    /// A product, by halving the first factor down to single terms. Like terms are gathered at each
    /// level, so the products of all pairs are never held at once.
    fn product(&self, left: &[Monomial], right: &Sparse) -> Result<Sparse, Error> {
        match left {
            [] => Ok(Vec::new()),
            [factor] => {
                let product = right.iter().map(|term| factor.times(term)).collect();
                self.charge(right.len() as u64, &product)?;
                Ok(product)
            }
            _ => {
                let (first, second) = left.split_at(left.len() / 2);
                let first = self.product(first, right)?;
                self.merge(first.into_iter(), Sign::Positive, &self.product(second, right)?)
            }
        }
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
        self.merge(left.iter().cloned(), Sign::Positive, right)
    }

    fn minus(&self, left: &Sparse, right: &Sparse) -> Result<Sparse, Error> {
        self.merge(left.iter().cloned(), Sign::Negative, right)
    }

    fn times(&self, left: &Sparse, right: &Sparse) -> Result<Sparse, Error> {
        let count = left.len() as u64 * right.len() as u64;
        let (left_bits, right_bits) = (coefficient_bits(left), coefficient_bits(right));
        if left_bits.min(right_bits) > u64::from(u64::BITS) {
            self.meter
                .charge(count.saturating_mul(cost::integer_product(left_bits, right_bits)))?;
        }
        if left.len() <= right.len() {
            self.product(left, right)
        } else {
            self.product(right, left)
        }
    }

    fn times_minus(&self, left: &Sparse, right: &Sparse, less: &Sparse) -> Result<Sparse, Error> {
        match &left[..] {
            // Multiplying by one term keeps the order, so the product need not be stored.
            [factor] => {
                self.merge(right.iter().map(|term| factor.times(term)), Sign::Negative, less)
            }
            _ => self.minus(&self.times(left, right)?, less),
        }
    }
}
