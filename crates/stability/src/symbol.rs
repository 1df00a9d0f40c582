//! The alphabet of the rewriting engine: a, b, z and their inverses, where the commutator z = aBAb
//! counts as a letter of its own. Its inverse is written Z.

use taut::freegroup::Letter;

use crate::Twist;

/// The bit in which a symbol differs from its inverse.
const NEGATIVE: u8 = 4;

/// A letter or a commutator. A capital is the inverse of its small letter, and is *negative*.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
#[allow(non_camel_case_types)]
pub(crate) enum Symbol {
    a = 0,
    b = 1,
    z = 2,
    A = NEGATIVE,
    B = NEGATIVE + 1,
    Z = NEGATIVE + 2,
}

impl Symbol {
    /// The generator that a twist changes: L takes b to ab, and R takes a to ab.
    pub(crate) fn moved_by(twist: Twist) -> Self {
        match twist {
            Twist::L => Self::b,
            Twist::R => Self::a,
        }
    }

    #[inline]
    pub(crate) fn is_positive(self) -> bool {
        self as u8 & NEGATIVE == 0
    }

    /// Whether this is `generator` or its inverse, for a positive `generator`.
    #[inline]
    pub(crate) fn is_power_of(self, generator: Self) -> bool {
        self as u8 & !NEGATIVE == generator as u8
    }

    #[inline]
    pub(crate) fn is_commutator(self) -> bool {
        self.is_power_of(Self::z)
    }

    #[inline]
    pub(crate) fn is_inverse_of(self, other: Self) -> bool {
        self as u8 ^ other as u8 == NEGATIVE
    }

    /// Whether two neighbours cancel. The paper's moves never cancel commutators.
    #[inline]
    pub(crate) fn cancels(self, other: Self) -> bool {
        self.is_inverse_of(other) && !self.is_commutator()
    }

    /// Whether one of the two is positive and the other negative.
    #[inline]
    pub(crate) fn differs_in_sign(self, other: Self) -> bool {
        self.is_positive() != other.is_positive()
    }

    /// The letter that this is, unless it is a commutator.
    pub(crate) fn letter(self) -> Option<Letter> {
        Letter::ALL.into_iter().find(|&letter| Self::from(letter) == self)
    }

    /// The place in the order z < Z < a < b < A < B, by which a cyclic word picks its spelling.
    pub(crate) fn rank(self) -> u8 {
        match self {
            Self::z => 0,
            Self::Z => 1,
            Self::a => 2,
            Self::b => 3,
            Self::A => 4,
            Self::B => 5,
        }
    }

    pub(crate) fn to_ascii(self) -> u8 {
        match self {
            Self::a => b'a',
            Self::b => b'b',
            Self::z => b'z',
            Self::A => b'A',
            Self::B => b'B',
            Self::Z => b'Z',
        }
    }
}

impl From<Letter> for Symbol {
    #[inline]
    fn from(letter: Letter) -> Self {
        match letter {
            Letter::a => Self::a,
            Letter::b => Self::b,
            Letter::A => Self::A,
            Letter::B => Self::B,
        }
    }
}
