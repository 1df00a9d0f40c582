//! Integer matrices of determinant 1.

use std::fmt;

use crate::Error;

/// One of the two Dehn twists that generate SL₂(ℤ).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Twist {
    /// b ↦ ab, which fixes a.
    L,
    /// a ↦ ab, which fixes b.
    R,
}

impl Twist {
    /// The matrix of the twist.
    pub const fn matrix(self) -> Matrix {
        self.power(1)
    }

    /// `power` must not be `i64::MIN`.
    pub(crate) const fn power(self, power: i64) -> Matrix {
        match self {
            Self::L => Matrix([[1, power], [0, 1]]),
            Self::R => Matrix([[1, 0], [power, 1]]),
        }
    }
}

impl fmt::Display for Twist {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

/// An element of SL₂(ℤ). Its columns are the images of `a` and `b` in homology.
///
/// Entries lie within ±(2⁶³ − 1), so that every matrix has an inverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Matrix(pub(crate) [[i64; 2]; 2]);

impl Matrix {
    /// The identity.
    pub const IDENTITY: Self = Self([[1, 0], [0, 1]]);
    /// The quarter turn a ↦ b, b ↦ A.
    pub const S: Self = Self([[0, -1], [1, 0]]);
    /// RS, of order 3.
    pub const U: Self = Self([[0, -1], [1, -1]]);

    /// The matrix with these rows.
    ///
    /// # Errors
    /// If the determinant is not 1, or an entry is `i64::MIN`.
    pub fn new(rows: [[i64; 2]; 2]) -> Result<Self, Error> {
        if rows.as_flattened().contains(&i64::MIN) {
            return Err(Error::Overflow);
        }
        let [[a, b], [c, d]] = rows.map(|row| row.map(i128::from));
        match a * d - b * c {
            1 => Ok(Self(rows)),
            -1 => Err(Error::Mirrored),
            other => Err(Error::Determinant(other)),
        }
    }

    /// The rows.
    pub const fn rows(self) -> [[i64; 2]; 2] {
        self.0
    }

    /// The inverse.
    pub const fn inverse(self) -> Self {
        let [[a, b], [c, d]] = self.0;
        Self([[d, -b], [-c, a]])
    }

    /// Sⁱ times this matrix, for i = `quarter_turns`.
    pub fn rotated(self, quarter_turns: u8) -> Self {
        (0..quarter_turns % 4).fold(self, |Self([top, [c, d]]), _| Self([[-c, -d], top]))
    }

    /// The product, in which `right` acts first.
    ///
    /// # Errors
    /// If an entry overflows.
    pub fn times(self, right: Self) -> Result<Self, Error> {
        let entry = |i: usize, j: usize| {
            let part = |k: usize| i128::from(self.0[i][k]) * i128::from(right.0[k][j]);
            i64::try_from(part(0) + part(1)).ok().filter(|&x| x != i64::MIN).ok_or(Error::Overflow)
        };
        Ok(Self([[entry(0, 0)?, entry(0, 1)?], [entry(1, 0)?, entry(1, 1)?]]))
    }
}

/// `[[a,b],[c,d]]`.
impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_rows(self.0, f)
    }
}

pub(crate) fn write_rows(rows: [[i64; 2]; 2], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let [[a, b], [c, d]] = rows;
    write!(f, "[[{a},{b}],[{c},{d}]]")
}
