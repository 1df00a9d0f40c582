//! The value at one length L. For each shift, n = L − shift is factorised, and the terms with that
//! shift add up to Σ μ(d)·Σ coefficient·W(n/d) over the squarefree divisors d of n.
//! W(m) counts the x, y ≥ 1 on a term's line Px + Qy = m, and μ is the Möbius function.

use monitor::{Monitor, Stopped, cost};
use rayon::prelude::*;

use super::group::{Group, Groups};
use crate::arithmetic::divisors::{DistinctPrimes, Quotient};
use crate::arithmetic::factor::{FromFactors, factorise};
use crate::parts::Parts;

/// The least number of values of W for which the threads share the divisors of one group.
const LINES_FOR_THREADS: u64 = 1 << 16;

/// The most divisors that are charged at once. It is small, so that the monitor is asked often.
const DIVISORS_PER_CHARGE: usize = 128;

/// The sum of all parts at one length.
pub(crate) fn value(parts: &Parts, length: u64, monitor: &dyn Monitor) -> Result<i128, Stopped> {
    let mut total = i128::from(parts.rays_and_points_at(length));
    let groups = Groups::up_to(length, &parts.terms);
    let mut quotients = Vec::new();
    for number in 0..groups.count() {
        let group = groups.prepared(number);
        let n = length - group.shift;
        let mut primes = DistinctPrimes::of_one();
        monitor.spend(cost::factorised(n, factorise(n, &mut primes)))?;
        primes.list_quotients(n, group.least_argument(), &mut quotients);
        for quotients in quotients.chunks(DIVISORS_PER_CHARGE) {
            total += signed_sum(&group, quotients, monitor)?;
        }
    }
    Ok(total)
}

/// Σ μ(d)·Σ coefficient·W(n/d) over some of the quotients n/d.
fn signed_sum(
    group: &Group,
    quotients: &[Quotient],
    monitor: &dyn Monitor,
) -> Result<i128, Stopped> {
    let lines_at = |quotient: &Quotient| group.terms_reaching(quotient.value).len() as u64;
    let lines: u64 = quotients.iter().map(lines_at).sum();
    monitor.spend(cost::POINTS_ON_A_LINE * lines)?;
    let summand =
        |quotient: &Quotient| i128::from(quotient.sign) * group.count_on_lines(quotient.value);
    Ok(if lines < LINES_FOR_THREADS {
        quotients.iter().map(summand).sum()
    } else {
        quotients.par_iter().map(summand).sum()
    })
}
