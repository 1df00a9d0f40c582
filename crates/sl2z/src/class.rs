//! Mapping classes that may reverse the torus, and their action on curves.

use std::fmt;

use freegroup::Letter;

use crate::draft::Draft;
use crate::matrix::write_rows;
use crate::{Error, Factorisation, Matrix, Multicurve, Orientation, TooLong};

/// An element of GL₂(ℤ): a [`Matrix`], perhaps after the mirror J that swaps `a` and `b`.
///
/// It is read from a matrix `[[a,b],[c,d]]` or from a product such as `L^3 R^-1 (S J)^2`, whose
/// right factor acts first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MappingClass {
    matrix: Matrix,
    mirrored: bool,
}

impl MappingClass {
    /// The identity.
    pub const IDENTITY: Self = Self { matrix: Matrix::IDENTITY, mirrored: false };
    /// The mirror, a ↔ b.
    pub const J: Self = Self { matrix: Matrix::IDENTITY, mirrored: true };

    /// The class with these rows.
    ///
    /// # Errors
    /// If the determinant is not ±1, or an entry is `i64::MIN`.
    pub fn new(rows: [[i64; 2]; 2]) -> Result<Self, Error> {
        match Matrix::new(rows) {
            Err(Error::Mirrored) => Ok(Self { matrix: Matrix(swap_columns(rows)), mirrored: true }),
            other => other.map(Self::from),
        }
    }

    /// The rows, of determinant ±1.
    pub fn rows(self) -> [[i64; 2]; 2] {
        if self.mirrored { swap_columns(self.matrix.0) } else { self.matrix.0 }
    }

    /// Whether the determinant is −1.
    pub fn is_mirrored(self) -> bool {
        self.mirrored
    }

    /// The class as an element of SL₂(ℤ).
    ///
    /// # Errors
    /// If it is mirrored.
    pub fn matrix(self) -> Result<Matrix, Error> {
        if self.mirrored { Err(Error::Mirrored) } else { Ok(self.matrix) }
    }

    /// JMJ if this class is mirrored, else M: what M becomes as this class's mirror passes it.
    fn pass(self, matrix: Matrix) -> Matrix {
        let [[a, b], [c, d]] = matrix.0;
        if self.mirrored { Matrix([[d, c], [b, a]]) } else { matrix }
    }

    /// The inverse.
    pub fn inverse(self) -> Self {
        Self { matrix: self.pass(self.matrix.inverse()), ..self }
    }

    /// The product, in which `right` acts first.
    ///
    /// # Errors
    /// If an entry overflows.
    pub fn times(self, right: Self) -> Result<Self, Error> {
        let matrix = self.matrix.times(self.pass(right.matrix))?;
        Ok(Self { matrix, mirrored: self.mirrored != right.mirrored })
    }

    /// A power, by repeated squaring.
    ///
    /// # Errors
    /// If an entry overflows.
    pub fn power(self, exponent: i128) -> Result<Self, Error> {
        let base = if exponent < 0 { self.inverse() } else { self };
        let bits = exponent.unsigned_abs();
        (0..u128::BITS - bits.leading_zeros()).rev().try_fold(Self::IDENTITY, |power, bit| {
            let square = power.times(power)?;
            if bits >> bit & 1 == 1 { square.times(base) } else { Ok(square) }
        })
    }

    /// The class as a product of S, L, R and J, which reads back as the same class.
    pub fn to_product(self) -> String {
        match (Factorisation::of(self.matrix).to_string(), self.mirrored) {
            (factors, false) => factors,
            (factors, true) if factors == "I" => "J".into(),
            (factors, true) => factors + " J",
        }
    }

    /// The image of a multicurve, which keeps its orientation.
    ///
    /// One pass for each power of a twist in the factorisation, over words no longer than the
    /// curve or its image. An image that is too long is refused before it is written.
    ///
    /// # Errors
    /// If the image has too many letters.
    pub fn apply(self, curve: &Multicurve) -> Result<Multicurve, TooLong> {
        self.apply_as(curve, Orientation::Oriented)
    }

    /// The same as [`apply`](Self::apply) followed by [`Multicurve::normalised`], and faster.
    ///
    /// # Errors
    /// If the image has too many letters.
    pub fn apply_as(
        self,
        curve: &Multicurve,
        orientation: Orientation,
    ) -> Result<Multicurve, TooLong> {
        let factors = Factorisation::of(self.matrix);
        let mut draft = Draft::of(curve);
        if self.mirrored {
            draft.rename(Letter::mirrored);
        }
        draft.rotate(factors.epsilon());
        for &(twist, power) in factors.positive().iter().rev() {
            // A power is at most an entry of the matrix.
            draft = draft.twisted(twist, power as i64)?;
        }
        draft.rotate(factors.rotation());
        Ok(draft.curve(orientation))
    }
}

fn swap_columns(rows: [[i64; 2]; 2]) -> [[i64; 2]; 2] {
    rows.map(|[left, right]| [right, left])
}

impl From<Matrix> for MappingClass {
    fn from(matrix: Matrix) -> Self {
        Self { matrix, mirrored: false }
    }
}

/// `[[a,b],[c,d]]`.
impl fmt::Display for MappingClass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_rows(self.rows(), f)
    }
}
