//! One bit for each lane, and the transposition that sorts the bits of many numbers into such sets.
//!
//! The operations are short loops over machine words, which the compiler turns into whatever vector
//! instructions it is allowed.

use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Not};

/// The machine words in a set. They fill one register of AVX-512, two of AVX2, or one of NEON.
pub(super) const WIDTH: usize = if cfg!(target_arch = "x86_64") { 8 } else { 2 };

/// The number of lanes.
pub(super) const LANES: usize = 64 * WIDTH;

/// A set of lanes. Lane 64i + j is bit j of machine word i.
#[derive(Clone, Copy)]
#[cfg_attr(target_arch = "x86_64", repr(align(64)))]
pub(super) struct Bits<const N: usize = WIDTH>(pub(super) [u64; N]);

macro_rules! bitwise {
    ($Operator:ident $operator:ident, $Assign:ident $assign:ident) => {
        impl<const N: usize> $Assign for Bits<N> {
            #[inline(always)]
            fn $assign(&mut self, other: Self) {
                for i in 0..N {
                    self.0[i].$assign(other.0[i]);
                }
            }
        }

        impl<const N: usize> $Operator for Bits<N> {
            type Output = Self;

            #[inline(always)]
            fn $operator(mut self, other: Self) -> Self {
                self.$assign(other);
                self
            }
        }
    };
}

bitwise!(BitAnd bitand, BitAndAssign bitand_assign);
bitwise!(BitOr bitor, BitOrAssign bitor_assign);
bitwise!(BitXor bitxor, BitXorAssign bitxor_assign);

impl<const N: usize> Not for Bits<N> {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self ^ Self::ALL
    }
}

impl<const N: usize> Bits<N> {
    pub(super) const NONE: Self = Self([0; N]);
    pub(super) const ALL: Self = Self([u64::MAX; N]);

    #[inline(always)]
    pub(super) fn is_empty(self) -> bool {
        self.0.iter().fold(0, |all, word| all | word) == 0
    }

    /// Takes `inside` in the lanes of this set, and `outside` in the others.
    #[inline(always)]
    pub(super) fn choose(self, inside: Self, outside: Self) -> Self {
        (self & inside) | (!self & outside)
    }

    #[inline(always)]
    pub(super) fn contains(&self, lane: usize) -> bool {
        self.0[lane / 64] >> (lane % 64) & 1 == 1
    }

    pub(super) fn insert(&mut self, lane: usize) {
        self.0[lane / 64] |= 1 << (lane % 64);
    }

    #[inline(always)]
    pub(super) fn for_each_lane(&self, mut visit: impl FnMut(usize)) {
        for (i, mut word) in self.0.iter().copied().enumerate() {
            while word != 0 {
                visit(64 * i + word.trailing_zeros() as usize);
                word &= word - 1;
            }
        }
    }
}

/// Marks a loop over sets that the compiler must leave as it is. Given AVX-512, it would otherwise take
/// eight sets at a time and gather one machine word from each, which is far slower than one set in
/// one register. This makes no instruction.
#[inline(always)]
pub(super) fn one_set_at_a_time() {
    std::hint::black_box(());
}

/// Cuts N rows into squares of N by N bits, and transposes each square. So for r and c less than N,
/// and f a multiple of N, bit f + c of row r changes places with bit f + r of row c. N must be 16 or 64.
///
/// A square is transposed by exchanging two of its quarters, and then transposing all four.
#[inline(always)]
pub(super) fn transpose<const N: usize>(rows: &mut [Bits; N]) {
    exchange_quarters::<N, 32>(rows);
    exchange_quarters::<N, 16>(rows);
    exchange_quarters::<N, 8>(rows);
    exchange_quarters::<N, 4>(rows);
    exchange_quarters::<N, 2>(rows);
    exchange_quarters::<N, 1>(rows);
}

/// Exchanges the two quarters that are off the diagonal, in every square of side 2 · `HALF`.
#[inline(always)]
fn exchange_quarters<const N: usize, const HALF: usize>(rows: &mut [Bits; N]) {
    // This is HALF ones and then HALF zeros, again and again.
    let low_columns = u64::MAX / ((1 << HALF) + 1);
    for square in rows.chunks_exact_mut(2 * HALF) {
        let (upper, lower) = square.split_at_mut(HALF);
        for (upper, lower) in upper.iter_mut().zip(lower) {
            one_set_at_a_time();
            for (upper, lower) in upper.0.iter_mut().zip(&mut lower.0) {
                let difference = ((*upper >> HALF) ^ *lower) & low_columns;
                *upper ^= difference << HALF;
                *lower ^= difference;
            }
        }
    }
}
