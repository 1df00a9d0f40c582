//! The members for which an answer holds, and how that range is widened.

use dashu_int::IBig;
use dashu_int::ops::Abs;

use crate::algebra::{Ledger, to_big_int};
use crate::{BigInt, Error, Family, Polynomial, Values};

/// The members below the bound are tried one by one only if none can have more letters than this.
const MAX_TRIED_LETTERS: u32 = 400;

/// The members of a family for which an answer is proved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Range {
    parameters: Vec<char>,
    bound: IBig,
    provisos: Vec<Vec<Polynomial>>,
    exceptions: Option<Vec<u32>>,
}

impl Range {
    /// The range that the ledger has proved. With one parameter and short members, `holds` is then
    /// asked of each member below the bound, and the bound is lowered to just past the last failure.
    pub(crate) fn new(
        family: &Family,
        ledger: &Ledger<'_>,
        holds: &dyn Fn(&Values) -> Result<bool, Error>,
    ) -> Result<Self, Error> {
        let (parameters, provisos) = (family.parameters(), ledger.provisos.clone());
        let mut range =
            Self { parameters, bound: ledger.bound.clone(), provisos, exceptions: None };
        if let ([parameter], Ok(bound)) = (&range.parameters[..], u32::try_from(&range.bound))
            && (bound == 1 || most_letters(family, bound) <= MAX_TRIED_LETTERS.into())
        {
            let mut exceptions = Vec::new();
            for value in 1..bound {
                if !holds(&Values::from_iter([(*parameter, value)]))? {
                    exceptions.push(value);
                }
            }
            range.bound = exceptions.last().map_or(1, |last| last + 1).into();
            range.exceptions = Some(exceptions);
        }
        Ok(range)
    }

    /// The answer holds whenever every parameter is at least this, and no proviso applies.
    pub fn bound(&self) -> BigInt {
        to_big_int(&self.bound)
    }

    /// Conditions such as "unless p = q", which leave out members that may have more symmetry. Each is
    /// a list of polynomials, and applies to the members at which they are all 0. Only a family with
    /// several parameters has any.
    pub fn provisos(&self) -> &[Vec<Polynomial>] {
        &self.provisos
    }

    /// All the positive values of the one parameter for which the answer fails. It is `None` if
    /// the members below the bound were not tried, since they are long or have several parameters.
    pub fn exceptions(&self) -> Option<&[u32]> {
        self.exceptions.as_deref()
    }

    /// Whether the answer is proved for a member.
    ///
    /// # Errors
    /// Unless the values are integers, for exactly the parameters of the family.
    pub fn contains(&self, values: &Values) -> Result<bool, Error> {
        values.check_known(&self.parameters)?;
        let mut is_inside = true;
        for &name in &self.parameters {
            let value = values.get(name).and_then(Polynomial::as_constant);
            let value = value.ok_or(Error::MissingValue(name))?;
            is_inside &= *value >= self.bound
                || (self.exceptions.as_ref().zip(u32::try_from(value).ok()))
                    .is_some_and(|(exceptions, value)| value > 0 && !exceptions.contains(&value));
        }
        let applies = |proviso: &Vec<Polynomial>| proviso.iter().all(|x| x.at(values).is_zero());
        Ok(is_inside && !self.provisos.iter().any(applies))
    }

    /// The least value of a parameter at which the answer is known to hold.
    pub(crate) fn least(&self) -> IBig {
        let Some(exceptions) = &self.exceptions else { return self.bound.clone() };
        let leading = exceptions.iter().zip(1..).take_while(|&(&value, n)| value == n).count();
        (leading + 1).into()
    }
}

/// A bound on the letters of each member whose one parameter is between 1 and `value`.
fn most_letters(family: &Family, value: u32) -> IBig {
    let at = |exponent: &Polynomial, n: i64| {
        exponent.substitute(&|_| n.into()).as_constant().cloned().unwrap_or_default()
    };
    let size = |exponent: &Polynomial| {
        (at(exponent, value.into()) - at(exponent, 0)).abs() + at(exponent, 0).abs()
    };
    family.powers().map(|power| size(&power.exponent) * power.block.len()).sum()
}
