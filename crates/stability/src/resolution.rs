//! Simple multicurves, held as three numbers.

use num_integer::Integer;
use taut::freegroup::{Letter, Orientation};

use crate::{Multicurve, TooLong};

/// A simple multicurve: parallel copies of one simple curve, and loops round the puncture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Resolution {
    /// The exponent sum of `a` over the parallel copies.
    pub(crate) a: i64,
    /// The exponent sum of `b` over the parallel copies.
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
        let word = simple_word(self.a / copies.max(1), self.b / copies.max(1));
        let loops = std::iter::repeat_n(&Letter::COMMUTATOR[..], self.loops as usize);
        let words = std::iter::repeat_n(&word[..], copies as usize).chain(loops);
        Multicurve::new(words, Orientation::Unoriented)
    }
}

/// The simple curve of slope ±(x, y), for coprime x and y. It is the Christoffel word: the lattice
/// path that keeps just below the straight line to that point.
fn simple_word(x: i64, y: i64) -> Vec<Letter> {
    let vertical = if x.signum() * y.signum() < 0 { Letter::B } else { Letter::b };
    let (rise, length) = (y.abs(), x.abs() + y.abs());
    let height_after = |steps: i64| steps * rise / length;
    let letter = |i| if height_after(i + 1) > height_after(i) { vertical } else { Letter::a };
    (0..length).map(letter).collect()
}
