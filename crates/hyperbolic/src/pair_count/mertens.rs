//! A table of the Mertens function M(n) = μ(1) + … + μ(n), where μ is the Möbius function.

use monitor::cost;
use rayon::prelude::*;

use crate::memory::reserve;
use crate::{Error, Monitor, Stopped};

/// M(n) for every n up to a limit.
pub(super) struct MertensTable(Vec<i16>);

impl MertensTable {
    /// Up to here |M| stays below 2¹⁵, and the table has 4 GB.
    const LIMIT: u32 = 2_000_000_000;

    pub(super) fn up_to(last: u64, monitor: &dyn Monitor) -> Result<Self, Error> {
        const PART: usize = 1 << 22;
        monitor.spend(cost::STORED_MERTENS_VALUE.saturating_mul(last))?;
        let last = u32::try_from(last)
            .ok()
            .filter(|&last| last <= Self::LIMIT)
            .ok_or(Error::TableTooLarge)?;
        let mut values = Vec::new();
        reserve(&mut values, u64::from(last) + 1)?;
        // A table of gigabytes takes seconds to clear and to add up, so both are done in parts.
        while values.len() <= last as usize {
            values.resize((values.len() + PART).min(last as usize + 1), 0);
            monitor.checkpoint()?;
        }
        sieve_moebius(last, &mut values[1..], monitor)?;
        let mut running = 0_i16;
        for part in values.chunks_mut(PART) {
            for value in part {
                running = running.checked_add(*value).expect("M is small below the limit");
                *value = running;
            }
            monitor.checkpoint()?;
        }
        Ok(Self(values))
    }

    /// μ(n), for n ≥ 1.
    #[inline]
    pub(super) fn moebius(&self, n: u64) -> i64 {
        self.at(n) - self.at(n - 1)
    }

    /// M(n).
    #[inline]
    pub(super) fn at(&self, n: u64) -> i64 {
        self.0[usize::try_from(n).expect("the table reaches every multiple")].into()
    }
}

/// Writes μ(1) to μ(`last`) into `values`, on all threads.
fn sieve_moebius(last: u32, values: &mut [i16], monitor: &dyn Monitor) -> Result<(), Stopped> {
    /// How many numbers one thread sieves at a time.
    const BLOCK: u32 = 1 << 15;
    let root = last.isqrt();
    let sieve = primal_sieve::Sieve::new(root as usize + 2);
    let primes = sieve.primes_from(0).filter_map(|prime| u32::try_from(prime).ok());
    let primes = Vec::from_iter(primes.take_while(|&prime| prime <= root));
    let firsts = (0..last.div_ceil(BLOCK)).into_par_iter().map(|block| 1 + block * BLOCK);
    values.par_chunks_mut(BLOCK as usize).zip(firsts).try_for_each(|(block, first)| {
        write_moebius(first, block, &primes);
        monitor.checkpoint()
    })
}

/// Writes μ(`first`), μ(`first` + 1), … into a block. The primes must reach their square roots.
fn write_moebius(first: u32, block: &mut [i16], primes: &[u32]) {
    // Each entry becomes the product of −p over its sieved primes p, or 0 if a square divides it.
    let mut products = vec![1_i32; block.len()];
    let offset = |modulus: u32| (first.next_multiple_of(modulus) - first) as usize;
    for &prime in primes {
        for product in products.iter_mut().skip(offset(prime)).step_by(prime as usize) {
            *product *= -prime.cast_signed();
        }
        let square = prime * prime;
        products.iter_mut().skip(offset(square)).step_by(square as usize).for_each(|x| *x = 0);
    }
    // A product that falls short of its number lacks just one prime, which changes the sign.
    for ((moebius, product), number) in block.iter_mut().zip(products).zip(first..) {
        let sign = i16::from(product > 0) - i16::from(product < 0);
        *moebius = if product.unsigned_abs() == number { sign } else { -sign };
    }
}
