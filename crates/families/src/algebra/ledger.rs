//! Comparing polynomials as their values compare when all parameters are large.
//!
//! Each answer raises a *bound* until it is proved for all parameters from that bound on. So a run
//! on polynomials is also a run on every member of the family past the final bound. For example,
//! asking whether n − 3 is positive gives yes, and a bound of at least 4.
//!
//! The proof that x ≥ 0 from B on is that x has no negative coefficient when B + p is put for each
//! parameter p. All arithmetic leads to comparisons, so they are also where work is charged.

use std::cmp::Ordering;

use dashu_int::IBig;
use dashu_int::ops::DivEuclid;
use monitor::cost;

use super::Polynomial;
use crate::{Error, Monitor};

/// The assumptions that a run has made so far.
pub(crate) struct Ledger<'a> {
    pub(crate) monitor: &'a dyn Monitor,
    /// Every parameter is at least this.
    pub(crate) bound: IBig,
    /// Each is a list of polynomials that are assumed not to be all 0.
    pub(crate) provisos: Vec<Vec<Polynomial>>,
}

impl<'a> Ledger<'a> {
    pub(crate) fn new(monitor: &'a dyn Monitor) -> Self {
        Self { monitor, bound: IBig::ONE, provisos: Vec::new() }
    }

    /// Charges for having made a polynomial, by a few products.
    pub(crate) fn charge(&self, x: &Polynomial) -> Result<(), Error> {
        Ok(self.monitor.spend(cost::compared_polynomial(x.term_count() as u64, x.bits()))?)
    }

    /// Whether x ≥ 0 is proved for all parameters from `bound` on.
    pub(crate) fn holds_from(&self, x: &Polynomial, bound: &IBig) -> Result<bool, Error> {
        let has_no_negative = |x: &Polynomial| x.coefficients().all(|c| *c >= IBig::ZERO);
        self.charge(x)?;
        if has_no_negative(x) {
            return Ok(true);
        }
        if !x.has_positive_top() {
            return Ok(false);
        }
        let bound = Polynomial::integer(bound.clone());
        let shifted = x.substitute(&|p| Polynomial::variable(p) + &bound);
        self.charge(&shifted)?;
        Ok(has_no_negative(&shifted))
    }

    /// The least bound, not below the present one, from which x ≥ 0 is proved, if there is one.
    fn bound_for(&self, x: &Polynomial) -> Result<Option<IBig>, Error> {
        if self.holds_from(x, &self.bound)? {
            return Ok(Some(self.bound.clone()));
        }
        if !x.has_positive_top() {
            return Ok(None);
        }
        if x.degree() == 1 {
            // Only the constant is negative. This spares a search through every bit of a large one.
            let at_one: IBig = x.coefficients().sum();
            let constant = x.coefficients().last().cloned().unwrap_or_default();
            return Ok(Some(-(&constant).div_euclid(at_one - &constant)));
        }
        let (mut low, mut high) = (self.bound.clone(), &self.bound * 2);
        while !self.holds_from(x, &high)? {
            (low, high) = (high.clone(), high * 2);
        }
        while &high - &low > IBig::ONE {
            let middle = (&low + &high) / 2;
            *(if self.holds_from(x, &middle)? { &mut high } else { &mut low }) = middle.clone();
        }
        Ok(Some(high))
    }

    /// Tries to prove x ≥ 0. If that fails, nothing is claimed.
    pub(crate) fn proves(&mut self, x: &Polynomial) -> Result<bool, Error> {
        Ok(self.bound_for(x)?.map(|bound| self.bound = bound).is_some())
    }

    /// True if `yes` ≥ 0 can be proved, and otherwise false if `no` ≥ 0 can. If neither can, the error
    /// says that the sign of `x` is undecided.
    fn decide(&mut self, x: &Polynomial, yes: &Polynomial, no: &Polynomial) -> Result<bool, Error> {
        if self.proves(yes)? {
            return Ok(true);
        }
        if self.proves(no)? { Ok(false) } else { Err(Error::UndecidedSign(x.primitive())) }
    }

    /// Whether x ≥ 0.
    pub(crate) fn is_nonnegative(&mut self, x: &Polynomial) -> Result<bool, Error> {
        self.decide(x, x, &(-x).plus(-1))
    }

    /// True if x ≥ 0, or false if x ≤ 0. Where either answer will do for 0, this raises the bound
    /// less than a strict comparison does.
    pub(crate) fn weak_sign(&mut self, x: &Polynomial) -> Result<bool, Error> {
        self.decide(x, x, &-x)
    }

    /// How x compares with 0.
    pub(crate) fn sign(&mut self, x: &Polynomial) -> Result<Ordering, Error> {
        if x.is_zero() {
            return self.charge(x).map(|()| Ordering::Equal);
        }
        let is_positive = self.decide(x, &x.plus(-1), &(-x).plus(-1))?;
        Ok(if is_positive { Ordering::Greater } else { Ordering::Less })
    }

    /// The floor of x/y, for y > 0. Long division guesses it, and two signs prove it.
    pub(crate) fn floor(&mut self, x: &Polynomial, y: &Polynomial) -> Result<Polynomial, Error> {
        let (mut quotient, mut rest) = x.divide(y);
        if !self.is_nonnegative(&rest)? {
            (quotient, rest) = (quotient.plus(-1), rest + y);
        }
        if self.is_nonnegative(&rest)? && !self.is_nonnegative(&(rest - y))? {
            Ok(quotient)
        } else {
            Err(Error::UndecidedFloor(x.clone(), y.clone()))
        }
    }

    /// Whether x ≠ 0 is proved already, with no greater bound.
    pub(crate) fn knows_nonzero(&self, x: &Polynomial) -> Result<bool, Error> {
        Ok(self.holds_from(&x.plus(-1), &self.bound)?
            || self.holds_from(&(-x).plus(-1), &self.bound)?)
    }

    /// Makes sure that some polynomials, none of which is identically 0, do not all vanish: by the
    /// least rise of the bound that proves it, or else by a proviso.
    pub(crate) fn assume_some_nonzero(&mut self, gaps: &[Polynomial]) -> Result<(), Error> {
        // Dividing each by those before it changes no common zero, and shortens the proviso.
        let mut proviso: Vec<Polynomial> = Vec::new();
        for gap in gaps {
            self.monitor.spend(cost::integer_gcd(gap.bits(), gap.bits()))?;
            let mut rest = gap.primitive();
            for earlier in &proviso {
                self.charge(&rest)?;
                rest = rest.divide(earlier).1;
            }
            proviso.extend((!rest.is_zero()).then(|| rest.primitive()));
        }
        let mut least: Option<IBig> = None;
        for gap in gaps.iter().chain(&proviso) {
            for strictly in [gap.plus(-1), (-gap).plus(-1)] {
                least = least.into_iter().chain(self.bound_for(&strictly)?).min();
            }
        }
        let includes =
            |all: &[Polynomial], some: &[Polynomial]| some.iter().all(|x| all.contains(x));
        self.monitor.spend(cost::COMPARED_PROVISO * self.provisos.len() as u64)?;
        if let Some(bound) = least {
            self.bound = bound;
        } else if !self.provisos.iter().any(|earlier| includes(&proviso, earlier)) {
            self.provisos.retain(|earlier| !includes(earlier, &proviso));
            self.provisos.push(proviso);
        }
        Ok(())
    }
}

/// A binary search whose comparisons may fail. `compare(i)` says how what is sought compares with
/// the item i. The answer is the place of an equal item, or else the place where one would go.
pub(crate) fn search(
    mut places: std::ops::Range<usize>,
    compare: &mut dyn FnMut(usize) -> Result<Ordering, Error>,
) -> Result<Result<usize, usize>, Error> {
    while !places.is_empty() {
        let middle = places.start.midpoint(places.end);
        match compare(middle)? {
            Ordering::Less => places.end = middle,
            Ordering::Equal => return Ok(Ok(middle)),
            Ordering::Greater => places.start = middle + 1,
        }
    }
    Ok(Err(places.start))
}
