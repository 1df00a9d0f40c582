//! The ways to count a batch, which of them this machine can run, and the sum over all batches.
//!
//! All but the plain one are the code of [`crate::lanes`], compiled for different instructions.
//! `multiversion` compiles a function once for the instructions that are named and once without them,
//! and asks the processor which to call.

use std::sync::atomic::{AtomicU64, Ordering};

use multiversion::target::match_target;
use multiversion::{inherit_target, multiversion};
use rayon::prelude::*;

use crate::division::{Division, Units};
use crate::lanes::Search;
use crate::{Counted, Error, Monitor, Shard, Stopped, Sums};

type AddBatch = fn(&Search, Units, &mut Sums);

/// A way to count. All give the same sums. This is public for the benchmarks alone.
#[derive(Clone, Copy, Debug)]
pub struct Method {
    /// What a table calls it.
    pub name: &'static str,
    pub(crate) add_batch: AddBatch,
}

impl Method {
    /// One word at a time. This is the witness of the others.
    pub(crate) const PLAIN: Self = Self { name: "no lanes", add_batch: add_plainly };

    /// With the vectors that every processor of the target has, such as SSE2 or NEON, or with none.
    const PORTABLE: Self = Self { name: "portable lanes", add_batch: Search::add_in_lanes };

    pub(crate) fn fastest() -> Self {
        avx512().or_else(avx2).unwrap_or(Self::PORTABLE)
    }

    /// Those that this machine can run, with the slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        [Self::PLAIN, Self::PORTABLE].into_iter().chain(avx2()).chain(avx512())
    }

    /// Adds up the classes of a shard, on all threads. The columns of types are 0 unless types
    /// are `counted`.
    ///
    /// # Errors
    /// If `length` is past the limit, or the monitor stops the work.
    pub fn add_up(
        self,
        length: u64,
        counted: Counted,
        shard: Shard,
        monitor: &dyn Monitor,
    ) -> Result<Sums, Error> {
        let length = crate::letters(length)?;
        let division = Division::new(length, shard);
        let (batches, batches_done) = (division.batches(), AtomicU64::new(0));
        if batches == 0 {
            return Ok(Sums::empty(length));
        }
        let search = Search::new(length, division.fixed_turns(), counted);
        let add_batch = |mut sums: Sums, batch| -> Result<Sums, Stopped> {
            (self.add_batch)(&search, division.batch(batch), &mut sums);
            monitor.progress(batches_done.fetch_add(1, Ordering::Relaxed) + 1, batches.into())?;
            Ok(sums)
        };
        // Each batch is a job of its own, so that no thread is left idle while another has many to go.
        let sums = (0..batches)
            .into_par_iter()
            .with_max_len(1)
            .try_fold(|| Sums::empty(length), add_batch)
            .try_reduce(|| Sums::empty(length), |left, right| Ok(left.plus(&right)))?;
        Ok(sums)
    }
}

fn add_plainly(search: &Search, batch: Units, sums: &mut Sums) {
    for prefix in batch {
        prefix.for_each_class(search.length, &mut |class| sums.add_class(class, search.counted));
    }
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+lzcnt+popcnt"))]
fn avx2() -> Option<Method> {
    #[inherit_target]
    #[allow(dead_code, reason = "the copy without these instructions gives no method")]
    fn add_batch(search: &Search, batch: Units, sums: &mut Sums) {
        search.add_in_lanes(batch, sums);
    }
    match_target! {
        "x86_64+avx2" => Some(Method { name: "AVX2", add_batch }),
        _ => None,
    }
}

#[rustversion::since(1.89)]
#[multiversion(targets("x86_64+avx512f+avx512vl+bmi1+bmi2+lzcnt+popcnt"))]
fn avx512() -> Option<Method> {
    #[inherit_target]
    #[allow(dead_code, reason = "the copy without these instructions gives no method")]
    fn add_batch(search: &Search, batch: Units, sums: &mut Sums) {
        search.add_in_lanes(batch, sums);
    }
    match_target! {
        "x86_64+avx512f" => Some(Method { name: "AVX-512", add_batch }),
        _ => None,
    }
}

/// An older compiler cannot use these instructions.
#[rustversion::before(1.89)]
fn avx512() -> Option<Method> {
    None
}
