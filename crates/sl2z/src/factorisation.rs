//! M = Sⁱ · M′ · Sᵉ with M′ a positive word in L and R (Lemma 2.4 of the paper).

use std::fmt;

use smallvec::SmallVec;

use crate::{Matrix, Twist};

/// The factorisation Sⁱ · (powers of L and R) · Sᵉ of a matrix. It is unique, given that e = 0 for
/// the four powers of S.
///
/// ```
/// use sl2z::{Factorisation, Matrix};
///
/// let factors = Factorisation::of(Matrix::new([[1, -3], [0, 1]])?);
/// assert_eq!(factors.to_string(), "S^3 R^3 S");
/// # Ok::<(), sl2z::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Factorisation {
    rotation: u8,
    positive: SmallVec<[(Twist, u64); 8]>,
    epsilon: u8,
}

impl Factorisation {
    /// Factorises by Euclid's algorithm, in time logarithmic in the entries.
    pub fn of(matrix: Matrix) -> Self {
        let [[a, b], [c, d]] = matrix.rows();
        let without_s = Matrix([[-b, a], [-d, c]]);
        let (epsilon, rotation, [mut top, mut bottom]) = [(0, matrix), (1, without_s)]
            .into_iter()
            .flat_map(|(e, m)| (0..4).map(move |i| (e, i, m.rotated(4 - i).rows())))
            .find(|(_, _, rows)| rows.as_flattened().iter().all(|&entry| entry >= 0))
            .expect("the columns of a matrix lie in one quadrant or in opposite ones");

        let mut positive = SmallVec::new();
        while [top, bottom] != Matrix::IDENTITY.rows() {
            let (twist, greater, lesser) = if top[0] >= bottom[0] && top[1] >= bottom[1] {
                (Twist::L, &mut top, bottom)
            } else {
                (Twist::R, &mut bottom, top)
            };
            let fits = |i: usize| greater[i].checked_div(lesser[i]).unwrap_or(i64::MAX);
            let power = fits(0).min(fits(1));
            *greater = [0, 1].map(|i| greater[i] - power * lesser[i]);
            positive.push((twist, power.unsigned_abs()));
        }
        Self { rotation, positive, epsilon }
    }

    /// The exponent i of the left factor, from 0 to 3.
    pub fn rotation(&self) -> u8 {
        self.rotation
    }

    /// The middle factor from left to right, as alternating twists with positive powers.
    pub fn positive(&self) -> &[(Twist, u64)] {
        &self.positive
    }

    /// The exponent e of the right factor, 0 or 1.
    pub fn epsilon(&self) -> u8 {
        self.epsilon
    }
}

/// Such as `S^2 L^3 R S`, or `I` for the identity. It reads back as a mapping class.
impl fmt::Display for Factorisation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let twists = self.positive.iter().map(|(twist, power)| (twist.to_string(), *power));
        let factors: Vec<String> = std::iter::once(("S".into(), self.rotation.into()))
            .chain(twists)
            .chain([("S".into(), self.epsilon.into())])
            .filter(|&(_, power)| power > 0)
            .map(|(name, power)| if power == 1 { name } else { format!("{name}^{power}") })
            .collect();
        if factors.is_empty() { f.write_str("I") } else { f.write_str(&factors.join(" ")) }
    }
}
