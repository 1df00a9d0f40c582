//! Where a marking is in the two trees below the reduced one.
//!
//! A node is a positive product G of the twists L and R, which multiply it on the right. Its path is
//! not stored, since Euclid's algorithm reads it off the image of any vector.

use num_integer::Integer;
use stability::{Matrix, Twist};

/// One of the two markings at which the trees start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RootMarking {
    /// The reduced marking (x, y, z).
    Reduced,
    /// Its image (y, x, xy − z) under S.
    Turned,
}

impl RootMarking {
    pub(crate) const BOTH: [Self; 2] = [Self::Reduced, Self::Turned];

    /// Its image under S, as −I changes no length.
    pub(crate) fn other(self) -> Self {
        match self {
            Self::Reduced => Self::Turned,
            Self::Turned => Self::Reduced,
        }
    }

    pub(crate) fn matrix(self) -> Matrix {
        match self {
            Self::Reduced => Matrix::IDENTITY,
            Self::Turned => Matrix::S,
        }
    }
}

/// A class in homology in the first quadrant, by its numbers of a-letters and b-letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Homology {
    pub(crate) a: u64,
    pub(crate) b: u64,
}

impl Homology {
    pub(crate) const AB: Self = Self { a: 1, b: 1 };

    #[inline]
    fn plus(self, other: Self) -> Self {
        Self { a: self.a + other.a, b: self.b + other.b }
    }

    pub(crate) fn swapped(self) -> Self {
        Self { a: self.b, b: self.a }
    }

    /// How many times a primitive class this one is.
    pub(crate) fn multiplicity(self) -> u64 {
        self.a.gcd(&self.b)
    }

    /// That primitive class, with the lesser entry first.
    pub(crate) fn primitive_pair(self) -> Self {
        let multiplicity = self.multiplicity();
        let primitive = Self { a: self.a / multiplicity, b: self.b / multiplicity };
        primitive.min(primitive.swapped())
    }

    /// The positive product H that carries `start` to this class, from its left factor on. There
    /// must be one.
    pub(crate) fn path_from(mut self, start: Self) -> Vec<TwistRun> {
        // Twists are undone until the larger entry is the smaller, or the start is reached.
        let undo = |larger: &mut u64, smaller: u64, least: u64| {
            let times = (*larger - least) / smaller;
            assert!(times > 0, "the class is an image of the start");
            *larger -= times * smaller;
            times
        };
        let mut path = Vec::new();
        while self != start {
            path.push(if self.a > self.b {
                TwistRun { twist: Twist::L, times: undo(&mut self.a, self.b, start.a) }
            } else {
                TwistRun { twist: Twist::R, times: undo(&mut self.b, self.a, start.b) }
            });
        }
        path
    }
}

/// A power of one twist.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TwistRun {
    pub(crate) twist: Twist,
    pub(crate) times: u64,
}

/// A node G below a root, by the classes of Ga and Gb.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Address {
    pub(crate) root: RootMarking,
    of_a: Homology,
    of_b: Homology,
}

impl Address {
    pub(crate) fn at(root: RootMarking) -> Self {
        Self { root, of_a: Homology { a: 1, b: 0 }, of_b: Homology { a: 0, b: 1 } }
    }

    #[inline]
    pub(crate) fn child(self, twist: Twist) -> Self {
        let of_ab = self.of_a.plus(self.of_b);
        match twist {
            Twist::L => Self { of_b: of_ab, ..self },
            Twist::R => Self { of_a: of_ab, ..self },
        }
    }

    /// The node further down a path.
    pub(crate) fn after(self, path: &[TwistRun]) -> Self {
        path.iter().fold(self, |place, &TwistRun { twist, times }| {
            let multiple = |class: Homology| Homology { a: times * class.a, b: times * class.b };
            match twist {
                Twist::L => Self { of_b: place.of_b.plus(multiple(place.of_a)), ..place },
                Twist::R => Self { of_a: place.of_a.plus(multiple(place.of_b)), ..place },
            }
        })
    }

    /// The twist that leads here from the parent. At a root it is R.
    #[inline]
    pub(crate) fn last_twist(self) -> Twist {
        let size = |class: Homology| class.a + class.b;
        if size(self.of_b) > size(self.of_a) { Twist::L } else { Twist::R }
    }

    /// The letters of the longer of Ga and Gb.
    pub(crate) fn letters(self) -> u64 {
        (self.of_a.a + self.of_a.b).max(self.of_b.a + self.of_b.b)
    }

    /// The path from the root.
    pub(crate) fn path(self) -> Vec<TwistRun> {
        self.of_a.plus(self.of_b).path_from(Homology::AB)
    }

    /// The matrix that carries the reduced marking here, if its entries fit.
    pub(crate) fn matrix(self) -> Option<Matrix> {
        let entry = |entry: u64| i64::try_from(entry).ok();
        let top = [entry(self.of_a.a)?, entry(self.of_b.a)?];
        let bottom = [entry(self.of_a.b)?, entry(self.of_b.b)?];
        self.root.matrix().times(Matrix::new([top, bottom]).ok()?).ok()
    }
}

/// The two twists, the one that goes on along a node's ray first. A stack that takes the children in
/// this order finishes what hangs from a ray before it goes on, and so stays short.
#[inline]
pub(crate) fn straight_on_then_turning(place: Address) -> [Twist; 2] {
    match place.last_twist() {
        Twist::L => [Twist::L, Twist::R],
        Twist::R => [Twist::R, Twist::L],
    }
}
