//! One member of a family's formula, as a function that the crate `counting` can evaluate.

use counting::{CountingFunction, Point, Ray, Term};

use crate::algebra::Ledger;
use crate::count::Sum;
use crate::{Error, Monitor, Part, Polynomial, Values};

/// Terms, rays and points whose data are integers. Each ray and point starts at a positive length.
pub(crate) struct Member(Sum);

impl Member {
    /// Some parts with integers for all their parameters. It is `None` if they then mean nothing:
    /// if a P, a Q or a step is not positive, or a shift is negative.
    pub(crate) fn new(
        parts: &[(Polynomial, Part)],
        values: &Values,
        monitor: &dyn Monitor,
    ) -> Result<Option<Self>, Error> {
        let (ledger, mut sum, zero) = (Ledger::new(monitor), Sum::default(), Polynomial::default());
        let at = |x: &Polynomial| {
            let value = x.at(values);
            ledger.charge(&value).map(|()| value)
        };
        for (coefficient, part) in parts {
            let part = match part {
                Part::Term { shift, p, q } => Part::term(&at(p)?, &at(q)?, &at(shift)?),
                Part::Ray { step, start } => Part::ray(at(start)?, &at(step)?),
                Part::Point { length } => Part::point(at(length)?),
                Part::Class { .. } => return Ok(None),
            };
            match part {
                Part::Term { shift, p, .. } if shift < zero || p <= zero => return Ok(None),
                Part::Ray { step, .. } if step <= zero => return Ok(None),
                Part::Ray { step, start } if start <= zero => {
                    let first = start.plus(-1).divide(&step).1.plus(1);
                    sum.add(at(coefficient)?, Part::ray(first, &step));
                }
                Part::Point { length } if length <= zero => {}
                part => sum.add(at(coefficient)?, part),
            }
        }
        Ok(Some(Self(sum)))
    }

    /// An equal sum in which the coefficient of each ray is a multiple of `unit`.
    ///
    /// Under a symmetry of order 3, each long progression of lengths comes three times. But the
    /// three may start a few steps apart, since the root of the tree is not symmetric. Those few
    /// lengths become points.
    fn with_rays_in(&self, unit: &Polynomial) -> Sum {
        const MOST_STEPS: usize = 64;
        let mut sum = self.0.clone();
        // The rays of one step are listed by their starts, so each passes its remainder to a later one.
        for (_, part) in self.0.list() {
            let Part::Ray { step, mut start } = part else { continue };
            for _ in 0..MOST_STEPS {
                let rest = sum.coefficient(&Part::ray(start.clone(), &step)).divide(unit).1;
                if rest.is_zero() {
                    break;
                }
                sum.add(-&rest, Part::ray(start.clone(), &step));
                sum.add(rest.clone(), Part::point(start.clone()));
                start = start + &step;
                sum.add(rest, Part::ray(start.clone(), &step));
            }
        }
        sum
    }

    /// The function times a fraction that makes its values integers.
    pub(crate) fn times(
        &self,
        (numerator, denominator): (i64, i64),
    ) -> Result<CountingFunction, Error> {
        let (mut terms, mut rays, mut points) = (Vec::new(), Vec::new(), Vec::new());
        let size = |x: &Polynomial| u64::try_from(x.to_i64()?).ok();
        let mut push = |(c, part): &(Polynomial, Part)| {
            let c = c.times(numerator).over(&denominator.into())?.to_i64()?;
            match part {
                Part::Term { shift, p, q } => {
                    terms.push(Term::new(c, size(p)?, size(q)?, size(shift)?)?)
                }
                Part::Ray { step, start } => rays.push(Ray::new(c, size(start)?, size(step)?)?),
                Part::Point { length } => points.push(Point::new(c, size(length)?)?),
                Part::Class { .. } => return None,
            }
            Some(())
        };
        let parts = self.with_rays_in(&denominator.into()).list();
        parts.iter().try_for_each(&mut push).ok_or(Error::MemberTooLarge)?;
        CountingFunction::from_parts(terms, rays, points).or(Err(Error::MemberTooLarge))
    }
}
