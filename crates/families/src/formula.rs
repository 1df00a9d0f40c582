//! The formula of a family: the steps of `count/` in order, its growth, and its threshold.

use counting::{CountingFunction, CurveType, Engine, Formula};
use monitor::cost;

use crate::algebra::Ledger;
use crate::count::{Lengths, Symmetries, TautForm, count_edges};
use crate::member::Member;
use crate::syllables::Components;
use crate::{BigRational, Convention, Error, Family, Fraction, Monitor, Part};
use crate::{Polynomial, Range, Values};

/// The number N(L) of curves of each length L in the type of each member of a family.
///
/// For every member in its [range](Self::range) and every L ≥ 1, N(L) is the
/// [weight](Self::weight) times the sum of the [parts](Self::parts). A component that reduces to the
/// identity is dropped, as it is from a [`Multicurve`](crate::Multicurve).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FamilyFormula {
    range: Range,
    /// A numerator, and a denominator that is 1 or 3.
    weight: (i64, i64),
    parts: Vec<(Polynomial, Part)>,
    eventual_parts: Vec<(Polynomial, Part)>,
    threshold: Vec<Polynomial>,
    growth: Vec<Fraction>,
    trivial_components: Vec<usize>,
}

impl FamilyFormula {
    /// Finds and proves the formula. The time depends on the number of syllables, and not of letters.
    ///
    /// # Errors
    /// If the family is not of a kind that is accepted, if the formula may depend on how several
    /// parameters compare, or if the monitor stops the work.
    pub fn new(
        family: &Family,
        convention: Convention,
        monitor: &dyn Monitor,
    ) -> Result<Self, Error> {
        let ledger = &mut Ledger::new(monitor);
        let components = Components::of(family, ledger)?;
        let trivial_components = components.trivial.clone();
        let form = TautForm::new(components, ledger)?;
        let symmetries = Symmetries::new(&form, convention.orientation(), ledger)?;
        let order = symmetries.order(ledger)?;
        let is_doubled = convention.allows_mirror() && symmetries.is_chiral(ledger)?;
        // An edge stands for four mapping classes, which all fix a peripheral curve (Theorem 14).
        let curves = if form.slopes().is_empty() { 1 } else { 4 } * (1 + i64::from(is_doubled));
        let weight = if order % 3 == 0 { (3 * curves / order, 3) } else { (curves / order, 1) };

        let lengths = Lengths::new(&form);
        let sum = count_edges(&lengths, order, ledger)?;
        // A weight in thirds becomes an integer if 3 divides every coefficient.
        let (area_weight, whole) = (weight, sum.over(weight.1));
        let (weight, sum) = whole.map_or((weight, sum), |whole| ((weight.0, 1), whole));
        let (parts, areas) = (sum.list(), lengths.areas());
        let range = Range::new(family, ledger, &|values| {
            let is_positive = |norm: &Polynomial| norm.at(values) > 0.into();
            let member = Member::new(&parts, values, monitor)?;
            match member.filter(|_| areas.iter().all(|area| is_positive(&area[1]))) {
                Some(member) => is_count(&member, weight, &family.at(values)?, convention, monitor),
                None => Ok(false),
            }
        })?;

        let mut fractions = Vec::new();
        for [area, p, q] in areas {
            let denominator = vec![area_weight.1.into(), p, q];
            fractions.push(Fraction::charged(area.times(area_weight.0), denominator, ledger)?);
        }
        let growth = Fraction::add_if_short(fractions, ledger)?;
        let (eventual, tops) = sum.eventually();
        let threshold = threshold(tops, &range, ledger)?;
        let eventual_parts = eventual.list();
        Ok(Self { range, weight, parts, eventual_parts, threshold, growth, trivial_components })
    }

    /// The members for which the formula, its threshold and its growth are proved.
    pub fn range(&self) -> &Range {
        &self.range
    }

    /// The number that every part is multiplied by. It is a positive integer, or a third of one.
    pub fn weight(&self) -> BigRational {
        BigRational::new_raw(self.weight.0.into(), self.weight.1.into())
    }

    /// A coefficient times the weight, in lowest terms.
    #[doc(hidden)]
    pub fn weighted(&self, coefficient: &Polynomial) -> Fraction {
        let (numerator, denominator) = (coefficient.times(self.weight.0), self.weight.1.into());
        match numerator.over(&denominator) {
            Some(whole) => Fraction::unreduced(whole, Vec::new()),
            None => Fraction::unreduced(numerator, vec![denominator]),
        }
    }

    /// Terms, rays and points with their coefficients, which may be negative. This sum is exact at
    /// every length.
    pub fn parts(&self) -> &[(Polynomial, Part)] {
        &self.parts
    }

    /// Terms and residue classes with their coefficients. This sum is exact from the threshold on.
    pub fn eventual_parts(&self) -> &[(Polynomial, Part)] {
        &self.eventual_parts
    }

    /// One or more polynomials, the greatest of which is the *threshold*: the length from which the
    /// [eventual parts](Self::eventual_parts) are exact. They may be exact sooner for some members.
    pub fn threshold(&self) -> &[Polynomial] {
        &self.threshold
    }

    /// Fractions whose sum is the growth g: about g·3L²/π² curves have length at most L. There is
    /// just one, unless that would be too long to read. The weight is included.
    pub fn growth(&self) -> &[Fraction] {
        &self.growth
    }

    /// The places, from 0, of the components that reduce to the identity and so were dropped.
    #[doc(hidden)]
    pub fn trivial_components(&self) -> &[usize] {
        &self.trivial_components
    }

    /// The counting function of one member, in a time that does not depend on its length.
    ///
    /// # Errors
    /// If the values are not those of a member in the range, if its numbers are too large for a
    /// counting function, or if the monitor stops the work.
    pub fn member(
        &self,
        values: &Values,
        monitor: &dyn Monitor,
    ) -> Result<CountingFunction, Error> {
        if !self.range.contains(values)? {
            return Err(Error::OutOfRange);
        }
        let member = Member::new(&self.parts, values, monitor)?.ok_or(Error::OutOfRange)?;
        member.times(self.weight)
    }
}

/// Whether some parts count the type of a short multicurve at every length.
fn is_count(
    member: &Member,
    (numerator, denominator): (i64, i64),
    curve: &Family,
    convention: Convention,
    monitor: &dyn Monitor,
) -> Result<bool, Error> {
    let curve = curve.curve()?;
    if curve.is_empty() {
        return Ok(false);
    }
    monitor.spend(cost::tried_member(curve.len() as u64))?;
    let formula = Formula::new(&CurveType::of(&curve, convention), Engine::Taut, monitor)?;
    let count =
        CountingFunction::from(&formula).times(denominator).or(Err(Error::MemberTooLarge))?;
    Ok(member.times((numerator, 1))?.equals(&count, monitor)?)
}

/// The polynomials whose maximum is the threshold. Each is 1 more than one of the `tops`, past which
/// the eventual parts are exact. One is dropped if another is proved to be at least as great.
fn threshold(
    tops: Vec<Polynomial>,
    range: &Range,
    ledger: &Ledger<'_>,
) -> Result<Vec<Polynomial>, Error> {
    let least = range.least();
    let mut kept = vec![Polynomial::from(1)];
    'tops: for new in tops.iter().rev().map(|top| top.plus(1)) {
        let mut still = Vec::new();
        for old in &kept {
            if ledger.holds_from(&(old - &new), &least)? {
                continue 'tops;
            }
            if !ledger.holds_from(&(&new - old), &least)? {
                still.push(old.clone());
            }
        }
        kept = [vec![new], still].concat();
    }
    Ok(kept)
}
