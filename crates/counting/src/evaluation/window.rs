//! The values of one group of terms at consecutive arguments, from a sieve.
//!
//! In general the sieve gives the prime factors of each n, and a Möbius inversion of Σ coefficient·W
//! follows. A few terms with P = Q are Euler's φ, which the sieve gives directly.
//! W(m) counts the x, y ≥ 1 on a term's line Px + Qy = m, and μ is the Möbius function.

use monitor::{Stopped, cost};

use super::group::{Group, PreparedTerm};
use crate::arithmetic::divisors::{DistinctPrimes, EulerPhi};
use crate::arithmetic::index;
use crate::arithmetic::pacer::Pacer;
use crate::arithmetic::sieve::Primes;

/// Adding this many lattice points to a table takes about as long as finding one value of W.
const POINTS_WORTH_A_LINE: u64 = 4;

/// Σ coefficient·W(m) of one group, for the first few m. Most quotients n/d are small, and recur.
#[derive(Default)]
pub(super) struct LineTable(Vec<i64>);

impl LineTable {
    /// The table up to `last`, which is at most 2²². It is empty if the group has no use for it.
    pub(super) fn new(group: &Group, last: u64, pacer: &mut Pacer) -> Result<Self, Stopped> {
        if group.is_sieved_as_euler_phi || group.least_argument() > last {
            return Ok(Self::default());
        }
        let mut table = Self(vec![0; index(last) + 1]);
        for term in group.terms_reaching(last) {
            // About last²/(2PQ) lattice points lie under the last line, or last/(2PQ) on each line.
            if POINTS_WORTH_A_LINE * 2 * term.p * term.q > last {
                table.add_point_by_point(term);
            } else {
                table.add_line_by_line(term);
            }
            pacer.advance(last)?;
        }
        Ok(table)
    }

    fn add_point_by_point(&mut self, term: &PreparedTerm) {
        let (p, q) = (index(term.p), index(term.q));
        for row_start in (p + q..self.0.len()).step_by(q) {
            for entry in self.0[row_start..].iter_mut().step_by(p) {
                *entry += term.coefficient;
            }
        }
    }

    fn add_line_by_line(&mut self, term: &PreparedTerm) {
        for (m, entry) in (0..).zip(&mut self.0) {
            *entry += term.coefficient * term.lines.count_on(m).cast_signed();
        }
    }

    #[inline]
    fn get(&self, m: u64) -> Option<i64> {
        self.0.get(usize::try_from(m).ok()?).copied()
    }
}

/// A sum for each of some consecutive numbers.
pub(super) struct Window<'a> {
    /// The number that the first sum belongs to.
    pub(super) first: u64,
    pub(super) sums: &'a mut [i128],
}

impl Window<'_> {
    /// The part of the window from the number `least` on; `None` if that is empty.
    pub(super) fn starting_at(&mut self, least: u64) -> Option<Window<'_>> {
        // A distance that does not fit in `usize` is past the end of any window.
        let skipped = usize::try_from(least.saturating_sub(self.first)).ok()?;
        let sums = self.sums.get_mut(skipped..).filter(|sums| !sums.is_empty())?;
        Some(Window { first: self.first.max(least), sums })
    }

    /// The last number, of a window that is not empty.
    pub(super) fn last(&self) -> u64 {
        self.first + (self.sums.len() as u64 - 1)
    }

    /// Adds the value of a group at each number, taken as its argument n.
    pub(super) fn add_group(
        &mut self,
        group: &Group,
        table: &LineTable,
        primes: &Primes,
        pacer: &mut Pacer,
    ) -> Result<(), Stopped> {
        let Some(mut window) = self.starting_at(group.least_argument()) else { return Ok(()) };
        if group.is_sieved_as_euler_phi {
            let terms = group.terms_reaching(window.last());
            terms.iter().try_for_each(|term| window.add_euler_term(term, primes, pacer))
        } else {
            window.add_by_inversion(group, table, primes, pacer)
        }
    }

    /// Adds a term φ\[P,P\](n), which is φ(m) at n = Pm for m ≥ 2, and 0 elsewhere.
    fn add_euler_term(
        &mut self,
        term: &PreparedTerm,
        primes: &Primes,
        pacer: &mut Pacer,
    ) -> Result<(), Stopped> {
        let first_m = self.first.div_ceil(term.p).max(2);
        let count = index((self.last() / term.p).saturating_sub(first_m - 1));
        let totients = primes.factorise_window(first_m, count, pacer)?;
        for (offset, EulerPhi(totient)) in totients.into_iter().enumerate() {
            let n = (first_m + offset as u64) * term.p;
            self.sums[index(n - self.first)] += i128::from(term.coefficient) * i128::from(totient);
        }
        Ok(())
    }

    /// Adds Σ μ(d)·Σ coefficient·W(n/d) at each n.
    fn add_by_inversion(
        &mut self,
        group: &Group,
        table: &LineTable,
        primes: &Primes,
        pacer: &mut Pacer,
    ) -> Result<(), Stopped> {
        let factors: Vec<DistinctPrimes> =
            primes.factorise_window(self.first, self.sums.len(), pacer)?;
        let steps_per_quotient = cost::POINTS_ON_A_LINE * group.terms.len() as u64;
        let least = group.least_argument();
        let mut quotients = Vec::new();
        for (offset, (sum, factors)) in self.sums.iter_mut().zip(&factors).enumerate() {
            factors.list_quotients(self.first + offset as u64, least, &mut quotients);
            for quotient in &quotients {
                let value = match table.get(quotient.value) {
                    Some(value) => value.into(),
                    None => {
                        pacer.advance(steps_per_quotient)?;
                        group.count_on_lines(quotient.value)
                    }
                };
                *sum += if quotient.sign > 0 { value } else { -value };
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_window_has_no_part_that_starts_past_its_end() {
        let mut window = Window { first: 10, sums: &mut [0; 5] };
        let mut part = |least| window.starting_at(least).map(|part| (part.first, part.sums.len()));
        assert_eq!([0, 10, 14].map(&mut part), [Some((10, 5)), Some((10, 5)), Some((14, 1))]);
        assert_eq!([15, 10 + (1 << 32), 11 + (1 << 32), u64::MAX].map(part), [None; 4]);
    }
}
