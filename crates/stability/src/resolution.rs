//! Simple multicurves, held as three numbers.

use num_integer::Integer;
use taut::freegroup::{Letter, Orientation};

use crate::{Multicurve, TooLong};

/// A simple multicurve: parallel copies of one simple curve, and loops round the puncture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Resolution {
    pub(crate) a: i64,
    pub(crate) b: i64,
    pub(crate) loops: u64,
}

impl Resolution {
    /// The exponent sums of `a` and of `b` over the parallel copies, up to a common sign.
    pub fn homology(self) -> (i64, i64) {
        (self.a, self.b)
    }

    /// The number of loops round the puncture.
    pub fn loops(self) -> u64 {
        self.loops
    }

    /// The word length.
    pub fn length(self) -> u64 {
        self.a.unsigned_abs() + self.b.unsigned_abs() + 4 * self.loops
    }

    /// The unoriented multicurve, spelled out. Linear time.
    ///
    /// # Errors
    /// If it has too many letters.
    pub fn curve(self) -> Result<Multicurve, TooLong> {
        TooLong::check(self.length().into())?;
        let copies = self.a.gcd(&self.b);
        let (x, y) = (self.a.abs() / copies.max(1), self.b.abs() / copies.max(1));
        let up = if self.a.signum() * self.b.signum() < 0 { Letter::B } else { Letter::b };
        // The Christoffel word: the lattice path just below the straight line to (x, y).
        let letter = |i: i64| if (i + 1) * y / (x + y) > i * y / (x + y) { up } else { Letter::a };
        let word: Vec<_> = (0..x + y).map(letter).collect();
        let loops = std::iter::repeat_n(&Letter::COMMUTATOR[..], self.loops as usize);
        let words = std::iter::repeat_n(&word[..], copies as usize).chain(loops);
        Multicurve::new(words, Orientation::Unoriented)
    }
}
