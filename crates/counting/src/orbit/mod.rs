//! The curves that a formula counts.
//!
//! Each node of a type's trees is a matrix M, and the matrices SⁱM over all nodes are the group,
//! modulo a twist that fixes the curve. Two of them give one curve when they differ by a symmetry of
//! the curve, and of those only the least is kept.

mod nodes;

use std::sync::Arc;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use smallvec::SmallVec;
use stability::Matrix;
use stability::sl2z::{MappingClass, Stabiliser};

use crate::arithmetic::index;
use crate::{CurveType, Error, Monitor, Multicurve, Stopped, TooLong, Unlimited, unstopped};
use nodes::{Candidates, Nodes, product};

/// The curves of a type, ready to be listed or sampled by length. Cloning is cheap.
///
/// ```
/// use counting::{Convention, CurveType, Orbit};
///
/// let orbit = Orbit::of(&CurveType::of(&"a".parse()?, Convention::default()));
/// let mut simple: Vec<_> = orbit.curves(3)?.map(|curve| curve.to_string()).collect();
/// simple.sort();
/// assert_eq!(simple, ["aBB", "aaB", "aab", "abb"]);
/// assert!(orbit.samples(1000, 7)?.take(3).all(|curve| curve.len() == 1000));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Orbit(Arc<Shared>);

/// What the clones of an orbit share.
#[derive(Debug)]
struct Shared {
    kind: CurveType,
    nodes: Nodes,
    /// The moves that each node's curve is taken under, in the order in which curves are listed.
    moves: Vec<SquareSymmetry>,
}

/// A mapping class that keeps the length of every curve: a power of S, and then perhaps the mirror.
#[derive(Clone, Copy, Debug)]
struct SquareSymmetry {
    quarter_turns: u8,
    is_mirrored: bool,
}

impl SquareSymmetry {
    /// The symmetries that can give different curves of a type from one node.
    fn all_for(kind: &CurveType) -> Vec<Self> {
        let turns = if kind.stabiliser() == Stabiliser::Whole { 1 } else { 4 };
        let rotations = (0..turns).map(|quarter_turns| Self { quarter_turns, is_mirrored: false });
        let mut all = Vec::from_iter(rotations.clone());
        if kind.convention().allows_mirror() && kind.is_chiral() {
            all.extend(rotations.map(|rotation| Self { is_mirrored: true, ..rotation }));
        }
        all
    }

    fn class(self) -> MappingClass {
        let rotation = MappingClass::from(Matrix::IDENTITY.rotated(self.quarter_turns));
        if self.is_mirrored {
            MappingClass::J.times(rotation).expect("the entries are 0 and ±1")
        } else {
            rotation
        }
    }
}

impl Orbit {
    /// The curves of a type. Time and memory are linear in the canonical curve, and do not grow with
    /// what is listed.
    pub fn of(kind: &CurveType) -> Self {
        unstopped(Self::new(kind, &Unlimited))
    }

    /// The curves of a type, with their memory charged to a monitor. A word such as aⁿbAⁿb, which very
    /// many twists leave at its least length, takes some 200 bytes a letter.
    ///
    /// # Errors
    /// If the monitor stops the work.
    pub fn new(kind: &CurveType, monitor: &dyn Monitor) -> Result<Self, Stopped> {
        let nodes = Nodes::new(kind, monitor)?;
        let moves = SquareSymmetry::all_for(kind);
        Ok(Self(Arc::new(Shared { kind: kind.clone(), nodes, moves })))
    }

    /// The type whose curves these are.
    #[doc(hidden)]
    pub fn kind(&self) -> &CurveType {
        &self.0.kind
    }

    /// Every curve of one length, once. Each takes time linear in the length, and none is kept.
    ///
    /// They come by subtree, shorter roots first; within one by increasing x; then under S⁰ to S³,
    /// and last as the mirror images of those.
    ///
    /// # Errors
    /// If `length` passes the limit on the letters of a curve.
    pub fn curves(&self, length: u64) -> Result<Curves, TooLong> {
        let candidates = self.candidates(length)?;
        Ok(Curves { orbit: self.clone(), candidates, next_candidate: 0, ready: SmallVec::new() })
    }

    /// Endless independent curves of one length, each exactly uniform given a fair generator. One
    /// seed gives one sequence, on any machine.
    ///
    /// # Errors
    /// If the type has no curve of that length, or it passes the limit on a curve's letters.
    pub fn samples(&self, length: u64, seed: u64) -> Result<Samples, Error> {
        let candidates = self.candidates(length)?;
        if (0..candidates.count()).all(|number| candidates.matrix(number).is_none()) {
            return Err(Error::NoCurves(length));
        }
        Ok(Samples { orbit: self.clone(), candidates, rng: ChaCha8Rng::seed_from_u64(seed) })
    }

    fn candidates(&self, length: u64) -> Result<Candidates, TooLong> {
        TooLong::check(length.into())?;
        Ok(self.0.nodes.candidates(length))
    }

    /// Whether a node and a move give the least of all the matrices that give their curve.
    fn is_representative(&self, node: Matrix, movement: SquareSymmetry) -> bool {
        let matrix = node.rotated(movement.quarter_turns);
        self.0.kind.symmetries().iter().all(|&symmetry| matrix <= product(matrix, symmetry))
    }

    fn curve_at(&self, node: Matrix) -> Multicurve {
        self.apply(node.into(), self.0.kind.canonical())
    }

    fn apply(&self, class: MappingClass, curve: &Multicurve) -> Multicurve {
        let image = class.apply_as(curve, self.0.kind.convention().orientation());
        image.expect("the length was checked against the limit")
    }
}

/// The curves of one type and length. See [`Orbit::curves`].
#[derive(Clone, Debug)]
pub struct Curves {
    orbit: Orbit,
    candidates: Candidates,
    next_candidate: u64,
    /// The curves of the last node that are still to come, last first.
    ready: SmallVec<[Multicurve; 4]>,
}

impl Curves {
    /// Makes the curves that a node represents. Its own curve is spelt only if there are any.
    fn make_ready(&mut self, node: Matrix) {
        let orbit = &self.orbit;
        let mut node_curve = None;
        for &movement in orbit.0.moves.iter().rev() {
            if orbit.is_representative(node, movement) {
                let curve = node_curve.get_or_insert_with(|| orbit.curve_at(node));
                self.ready.push(orbit.apply(movement.class(), curve));
            }
        }
    }
}

impl Iterator for Curves {
    type Item = Multicurve;

    fn next(&mut self) -> Option<Multicurve> {
        while self.ready.is_empty() && self.next_candidate < self.candidates.count() {
            if let Some(node) = self.candidates.matrix(self.next_candidate) {
                self.make_ready(node);
            }
            self.next_candidate += 1;
        }
        self.ready.pop()
    }
}

/// Random curves of one type and length. See [`Orbit::samples`].
#[derive(Clone, Debug)]
pub struct Samples {
    orbit: Orbit,
    candidates: Candidates,
    rng: ChaCha8Rng,
}

impl Samples {
    /// A uniform number below `bound`, by rejection, which leaves no bias.
    fn random_below(&mut self, bound: u64) -> u64 {
        let mask = bound.next_power_of_two() - 1;
        loop {
            let number = self.rng.random::<u64>() & mask;
            if number < bound {
                return number;
            }
        }
    }
}

impl Iterator for Samples {
    type Item = Multicurve;

    /// Each curve is exactly one of the equally likely pairs of a lattice point and a move. A pair
    /// that represents no curve is drawn again.
    fn next(&mut self) -> Option<Multicurve> {
        loop {
            let candidate = self.random_below(self.candidates.count());
            let move_number = self.random_below(self.orbit.0.moves.len() as u64);
            let (orbit, movement) = (&self.orbit, self.orbit.0.moves[index(move_number)]);
            if let Some(node) = self.candidates.matrix(candidate)
                && orbit.is_representative(node, movement)
            {
                return Some(orbit.apply(movement.class(), &orbit.curve_at(node)));
            }
        }
    }
}
