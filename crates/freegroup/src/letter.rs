//! The four letters, and the geometry of a step in the plane that each one stands for.

use std::fmt;

/// The bit in which a lower-case letter of ASCII differs from its capital.
const LOWER_CASE_BIT: u8 = b'a' ^ b'A';

/// A generator or its inverse, ordered `a < b < A < B`.
///
/// In the plane they are steps east, north, west and south, so `letter as u8` counts quarter turns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(u8)]
#[allow(non_camel_case_types)]
pub enum Letter {
    /// The first generator.
    a,
    /// The second generator.
    b,
    /// The inverse of `a`.
    A,
    /// The inverse of `b`.
    B,
}

impl Letter {
    /// The letters in order.
    pub const ALL: [Self; 4] = [Self::a, Self::b, Self::A, Self::B];

    /// The loop round the puncture that the letter `z` abbreviates.
    pub const COMMUTATOR: [Self; 4] = [Self::a, Self::B, Self::A, Self::b];

    /// The bit of `letter as u8` that is set in `b` and `B`.
    const B_BIT: u8 = 0b01;
    /// The bit of `letter as u8` that is set in `A` and `B`.
    const INVERSE_BIT: u8 = 0b10;

    /// Whether the byte is one of `abAB`.
    #[inline]
    pub(crate) const fn is_spelled_by(byte: u8) -> bool {
        matches!(byte | LOWER_CASE_BIT, b'a' | b'b')
    }

    /// The letter for a byte that is one of `abAB`. It has no branch, so that it vectorises.
    #[inline]
    pub(crate) const fn spelled_by(byte: u8) -> Self {
        // The codes of `b` and `B` are even, and those of `a` and `A` are odd.
        let is_b = byte.is_multiple_of(2);
        let is_inverse = byte & LOWER_CASE_BIT == 0;
        Self::from_bits((is_b as u8 * Self::B_BIT) | (is_inverse as u8 * Self::INVERSE_BIT))
    }

    /// The letter that the two lowest bits stand for.
    #[inline]
    pub(crate) const fn from_bits(bits: u8) -> Self {
        match bits % 4 {
            0 => Self::a,
            1 => Self::b,
            2 => Self::A,
            _ => Self::B,
        }
    }

    /// The inverse letter.
    #[inline]
    pub const fn inverse(self) -> Self {
        Self::from_bits(self as u8 ^ Self::INVERSE_BIT)
    }

    /// This letter, turned anticlockwise `quarter_turns` times: a ↦ b ↦ A ↦ B ↦ a.
    #[inline]
    pub const fn rotated(self, quarter_turns: u8) -> Self {
        Self::from_bits(self as u8 + quarter_turns % 4)
    }

    /// The image under the mirror that swaps `a` and `b`.
    #[inline]
    pub const fn mirrored(self) -> Self {
        Self::from_bits(self as u8 ^ Self::B_BIT)
    }

    /// `a` for `a` and `A`; `b` for `b` and `B`.
    #[inline]
    pub const fn generator(self) -> Self {
        Self::from_bits(self as u8 & Self::B_BIT)
    }

    /// Whether this is `a` or `b`.
    #[inline]
    pub const fn is_positive(self) -> bool {
        self as u8 & Self::INVERSE_BIT == 0
    }

    /// The class in homology, a unit vector.
    #[inline]
    pub const fn step(self) -> (i32, i32) {
        [(1, 0), (0, 1), (-1, 0), (0, -1)][self as usize]
    }

    /// How a path turns when `next` follows: 1 left, 0 straight on, −1 right (and 2 back).
    #[inline]
    pub const fn turn_to(self, next: Self) -> i32 {
        // This is the number of quarter turns modulo 4, brought into the range from −1 to 2.
        (next as i32 - self as i32 + 1).rem_euclid(4) - 1
    }

    /// The letter as it is printed.
    #[inline]
    pub const fn to_char(self) -> char {
        b"abAB"[self as usize] as char
    }
}

impl From<Letter> for u8 {
    #[inline]
    fn from(letter: Letter) -> Self {
        letter as Self
    }
}

impl fmt::Display for Letter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_char().fmt(f)
    }
}

/// Writes the letters in chunks, which is many times faster than one at a time.
pub(crate) fn write_letters(letters: &[Letter], out: &mut dyn fmt::Write) -> fmt::Result {
    let mut buffer = [0; 256];
    letters.chunks(buffer.len()).try_for_each(|chunk| {
        for (byte, letter) in buffer.iter_mut().zip(chunk) {
            *byte = letter.to_char() as u8;
        }
        out.write_str(str::from_utf8(&buffer[..chunk.len()]).map_err(|_| fmt::Error)?)
    })
}

/// Replaces a word by its inverse.
pub(crate) fn invert(letters: &mut [Letter]) {
    letters.reverse();
    for letter in letters {
        *letter = letter.inverse();
    }
}
