//! One number for each lane, with the arithmetic of an adding circuit.

use super::bits::{Bits, one_set_at_a_time};

/// The binary digits of a number. Every number here counts pairs of the at most 32 letters of a word,
/// or single letters, so it is at most 496 and no carry is lost.
pub(super) const DIGITS: usize = 9;

/// A number for each lane.
///
/// Loops run over the digits in use. That saves work, and since their count is not a constant, the
/// compiler does not unroll the loops and take the vectors apart.
pub(super) struct Number {
    /// Entry d is the set of the lanes whose digit d is 1.
    pub(super) digits: [Bits; DIGITS],
    /// The digits from this one on are 0 in every lane.
    used: usize,
}

/// The lanes in which one number is less than another, and those in which they are equal.
#[derive(Clone, Copy)]
pub(super) struct Comparison {
    pub(super) less: Bits,
    pub(super) equal: Bits,
}

impl Number {
    const ZERO: Self = Self { digits: [Bits::NONE; DIGITS], used: 0 };

    /// Adds the product of two numbers, by long multiplication.
    #[inline(always)]
    pub(super) fn add_product(&mut self, left: &Self, right: &Self) {
        for (shift, &factor) in left.digits[..left.used].iter().enumerate() {
            let mut carry = Bits::NONE;
            for (sum, &digit) in self.digits[shift..].iter_mut().zip(&right.digits) {
                carry = add_bits(sum, factor & digit, carry);
            }
        }
        self.used = DIGITS;
    }

    #[inline(always)]
    pub(super) fn compared_with(&self, other: &Self) -> Comparison {
        let (mut less, mut equal) = (Bits::NONE, Bits::ALL);
        for d in (0..self.used.max(other.used)).rev() {
            less |= equal & !self.digits[d] & other.digits[d];
            equal &= !(self.digits[d] ^ other.digits[d]);
        }
        Comparison { less, equal }
    }
}

/// Counts, for each lane, how many of some sets hold it.
#[derive(Default)]
pub(super) struct Counter {
    /// The first `len` are to be counted. The list never shrinks, so it is seldom filled anew.
    sets: Vec<Bits>,
    len: usize,
}

impl Counter {
    /// Room for more sets, which the caller must fill.
    #[inline(always)]
    pub(super) fn room_for(&mut self, sets: usize) -> &mut [Bits] {
        let room = self.len..self.len + sets;
        if room.end > self.sets.len() {
            self.sets.resize(2 * room.end, Bits::NONE);
        }
        self.len = room.end;
        &mut self.sets[room]
    }

    /// The count, after which the counter is empty again.
    ///
    /// The sets are added two at a time to the lowest digit. That leaves half as many carries, which
    /// are counted in the same way for the next digit. So each set costs one addition of three bits.
    #[inline(always)]
    pub(super) fn take(&mut self) -> Number {
        let mut number = Number::ZERO;
        let mut sets = &mut self.sets[..std::mem::take(&mut self.len)];
        while !sets.is_empty() && number.used < DIGITS {
            let pairs = sets.len() / 2;
            let mut sum = if sets.len() % 2 == 1 { sets[2 * pairs] } else { Bits::NONE };
            for pair in 0..pairs {
                sets[pair] = add_bits(&mut sum, sets[2 * pair], sets[2 * pair + 1]);
            }
            number.digits[number.used] = sum;
            number.used += 1;
            sets = &mut sets[..pairs];
        }
        number
    }

    /// The count of one set for each item.
    #[inline(always)]
    pub(super) fn count<T>(&mut self, items: &[T], set: impl Fn(&T) -> Bits) -> Number {
        for (room, item) in self.room_for(items.len()).iter_mut().zip(items) {
            one_set_at_a_time();
            *room = set(item);
        }
        self.take()
    }
}

/// Adds two bits to a digit, and gives the carry.
#[inline(always)]
fn add_bits(digit: &mut Bits, first: Bits, second: Bits) -> Bits {
    let just_one = first ^ second;
    let carry = (first & second) | (just_one & *digit);
    *digit ^= just_one;
    carry
}
