//! The sum of φ\[P,Q\](n) over n ≤ X, which is Σ μ(d)·T(⌊X/d⌋). With s = ⌊√X⌋ it splits as
//!
//! ```text
//! Σ μ(d)·T(⌊X/d⌋) over d ≤ s  +  Σ W(m)·(M(⌊X/m⌋) − M(s)) over m ≤ X/(s+1)
//! ```
//!
//! One table of M serves all nearby shifts: the few values between them are sieved and taken off.

use rayon::prelude::*;

use crate::evaluator::Group;
use crate::mertens::{Mertens, two_thirds};
use crate::range::{add_group, primes_for};
use crate::{Monitor, Stopped};

/// The sum of all terms over the lengths up to `length`. The whole cost is charged first.
pub(crate) fn sum(
    groups: &[Group],
    length: u64,
    block: u64,
    monitor: &dyn Monitor,
) -> Result<i128, Stopped> {
    let mut bases = Vec::<u64>::new();
    for group in groups {
        let n = length - group.shift;
        let near =
            |&&x: &&u64| (x - n).saturating_mul(64 * group.terms.len() as u64) <= two_thirds(x);
        let x = bases.last().filter(near).copied().unwrap_or(n);
        let table = if bases.last() == Some(&x) { 0 } else { two_thirds(x) };
        let points = group.terms.iter().map(|term| x.isqrt().min(x / (term.p + term.q)) + x - n);
        monitor.spend(table + 8 * points.sum::<u64>())?;
        bases.push(x);
    }
    let (mut total, mut kept) = (0, None::<Mertens>);
    for (group, x) in groups.iter().zip(bases) {
        let table = match kept.take().filter(|table| table.x == x) {
            Some(table) => table,
            None => Mertens::new(x, block, monitor)?,
        };
        total += up_to(group, &table, monitor)?;
        let n = length - group.shift;
        let primes = primes_for(x, block.min(x - n));
        for first in (n + 1..=x).step_by(block as usize) {
            let mut past = vec![0; block.min(x - first + 1) as usize];
            add_group(group, &[], &primes, first, &mut past);
            total -= past.into_iter().sum::<i128>();
        }
        kept = Some(table);
    }
    Ok(total)
}

fn up_to(group: &Group, table: &Mertens, monitor: &dyn Monitor) -> Result<i128, Stopped> {
    let x = table.x;
    let of_term = |term: &crate::evaluator::Summand| {
        monitor.spend(0)?;
        let least = term.p + term.q;
        let [plus, minus] = table.squarefree.each_ref().map(|list| {
            let list = &list[..list.partition_point(|&d| u64::from(d) <= x / least)];
            let under =
                list.par_iter().with_min_len(1 << 12).map(|&d| term.lines.under(x / u64::from(d)));
            under.sum::<u128>() as i128
        });
        let large = table.large.iter().zip(0..).skip(least.min(1 << 31) as usize);
        let rest = large
            .map(|(value, m)| i128::from(value - table.at_root()) * i128::from(term.lines.on(m)));
        Ok(term.coefficient * (plus - minus + rest.sum::<i128>()))
    };
    group.terms.par_iter().map(of_term).sum()
}
