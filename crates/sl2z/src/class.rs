//! Mapping classes that may reverse the torus, and their action on curves.

use std::fmt;

use crate::matrix::{self, Rows};
use crate::unsorted::UnsortedCurve;
use crate::{Error, Factorisation, Matrix, Multicurve, Orientation, Slope, TooLong};

/// An element of GL₂(ℤ): a [`Matrix`], perhaps after the mirror J that swaps `a` and `b`.
///
/// It is read from a product such as `L^3 R^-1 (S J)^2`, whose right factor acts first, or from a
/// matrix: `[[a,b],[c,d]]`, or as GAP, Sage, PARI/GP, Magma, Mathematica, Maple, SymPy, NumPy or
/// LaTeX write it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MappingClass {
    /// The class is this matrix M, or the product MJ if it is mirrored.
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

    /// JMJ if this class is mirrored, and else M. Since JM = (JMJ)J, this moves a mirror from the
    /// left of M to its right, where a class keeps it.
    fn conjugate_by_own_mirror(self, matrix: Matrix) -> Matrix {
        let [[a, b], [c, d]] = matrix.0;
        if self.mirrored { Matrix([[d, c], [b, a]]) } else { matrix }
    }

    /// The inverse.
    pub fn inverse(self) -> Self {
        Self { matrix: self.conjugate_by_own_mirror(self.matrix.inverse()), ..self }
    }

    /// The product, in which `right` acts first.
    ///
    /// # Errors
    /// If an entry overflows.
    #[doc(alias = "mul", alias = "product")]
    pub fn times(self, right: Self) -> Result<Self, Error> {
        let matrix = self.matrix.times(self.conjugate_by_own_mirror(right.matrix))?;
        Ok(Self { matrix, mirrored: self.mirrored != right.mirrored })
    }

    /// A power, by repeated squaring.
    ///
    /// # Errors
    /// If an entry overflows.
    #[doc(alias = "pow")]
    pub fn power(self, exponent: i128) -> Result<Self, Error> {
        let base = if exponent < 0 { self.inverse() } else { self };
        matrix::by_squaring(base, exponent.unsigned_abs(), Self::IDENTITY, Self::times)
    }

    /// The sum of the diagonal, which may pass 64 bits.
    pub fn trace(self) -> i128 {
        matrix::trace(self.rows())
    }

    /// The image of a slope: the matrix times its vector as a column.
    ///
    /// # Errors
    /// If an entry overflows.
    pub fn apply_to_slope(self, slope: Slope) -> Result<Slope, Error> {
        matrix::apply_to_slope(self.rows(), slope)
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

    /// The image of a curve, normalised for an orientation. It is faster than
    /// [`apply`](Self::apply) followed by [`Multicurve::normalised`].
    ///
    /// # Errors
    /// If the image has too many letters.
    pub fn apply_as(
        self,
        curve: &Multicurve,
        orientation: Orientation,
    ) -> Result<Multicurve, TooLong> {
        let factors = Factorisation::of(self.matrix);
        // The class is Sⁱ · (powers of L and R) · Sᵉ, perhaps times J, and acts from the right.
        let mut image = UnsortedCurve::of(curve);
        if self.mirrored {
            image.mirror();
        }
        image.rotate(factors.epsilon());
        for &(twist, power) in factors.positive().iter().rev() {
            let power = i64::try_from(power).expect("a power is at most an entry of the matrix");
            image = image.twisted(twist, power)?;
        }
        image.rotate(factors.rotation());
        Ok(image.sorted(orientation))
    }
}

/// Multiplies by J on the right.
fn swap_columns(rows: Rows) -> Rows {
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
        matrix::write_rows(self.rows(), f)
    }
}
