//! The curves that a formula counts.
//!
//! A coprime (x, y) in a stable subtree is a node, so a matrix M. The matrices SⁱM over all nodes
//! are the group, modulo a twist that fixes the curve. Two of them give one curve when they differ
//! by a symmetry, and of those only the least is kept.

use std::sync::Arc;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use smallvec::SmallVec;
use stability::freegroup::{MAX_LETTERS, Unlimited};
use stability::sl2z::{MappingClass, Stabiliser};
use stability::{Matrix, Place, Root, Twist, walk};

use crate::line::{Lines, Solutions, gcd_and_inverse};
use crate::{CurveType, Engine, Error, Leaf, Multicurve, TooLong, unstopped};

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
pub struct Orbit(Arc<Nodes>);

#[derive(Debug)]
struct Nodes {
    kind: CurveType,
    /// The images of a node are under so many powers of S, and perhaps the mirror images of those.
    turns: u64,
    images: u64,
    /// By increasing length, below which no descendant falls.
    nodes: Vec<Node>,
}

#[derive(Debug)]
struct Node {
    length: u64,
    matrix: Matrix,
    leaf: Option<Leaf>,
}

/// The lattice points of one length below a node, coprime or not.
#[derive(Clone, Copy, Debug)]
struct Run {
    matrix: Matrix,
    points: Solutions,
}

impl Orbit {
    /// Time and memory are linear in the canonical curve, and do not grow with what is listed.
    pub fn of(kind: &CurveType) -> Self {
        let (curve, stabiliser) = (kind.canonical(), kind.stabiliser());
        let root = Node { length: curve.len() as u64, matrix: Matrix::IDENTITY, leaf: None };
        let (mut nodes, mut place) = (Vec::new(), Place::default());
        nodes.extend((!kind.is_filling()).then_some(root));
        unstopped(walk(curve, Engine::Taut, &Unlimited, |node| {
            // No curve may be so long, and none below this node is shorter.
            if node.length() > MAX_LETTERS as u64 {
                return;
            }
            place.enter(&node);
            let (matrix, leaf) = (place.matrix(), node.leaf());
            match (stabiliser, place.root()) {
                (Stabiliser::Finite(_), _) => {
                    nodes.push(Node { length: node.length(), matrix, leaf })
                }
                (Stabiliser::Twist(_), Root::Rotated) => {
                    let below = leaf.map(Leaf::past_fixing_twist);
                    let matrix = product(Twist::L.matrix(), matrix);
                    nodes.extend(below.map(|leaf| Node {
                        length: leaf.length(),
                        matrix,
                        leaf: below,
                    }));
                }
                _ => {}
            }
        }));
        nodes.sort_by_key(|node| node.length);
        let turns = if stabiliser == Stabiliser::Whole { 1 } else { 4 };
        let images = turns << u8::from(kind.convention().allows_mirror() && kind.is_chiral());
        Self(Arc::new(Nodes { kind: kind.clone(), turns, images, nodes }))
    }

    /// Every curve of one length, once. Each takes time linear in the length, and none is kept.
    ///
    /// They come by subtree, shorter roots first; within one by increasing x; then under S⁰ to S³,
    /// and last as the mirror images of those.
    ///
    /// # Errors
    /// If a curve may not have so many letters.
    pub fn curves(&self, length: u64) -> Result<Curves, TooLong> {
        let runs = self.runs(length)?;
        Ok(Curves { orbit: self.clone(), runs, next: 0, ready: SmallVec::new() })
    }

    /// Endless independent curves of one length, each exactly uniform given a fair generator. One
    /// seed gives one sequence, on any machine.
    ///
    /// # Errors
    /// If the type has no curve of that length, or a curve may not have so many letters.
    pub fn samples(&self, length: u64, seed: u64) -> Result<Samples, Error> {
        let runs = self.runs(length)?;
        if (0..runs.total()).all(|i| runs.matrix(i).is_none()) {
            return Err(Error::NoCurves(length));
        }
        Ok(Samples { orbit: self.clone(), runs, rng: ChaCha8Rng::seed_from_u64(seed) })
    }

    fn runs(&self, length: u64) -> Result<Runs, TooLong> {
        TooLong::check(length.into())?;
        let mut runs = Runs::default();
        let single = |x, y| Solutions { first: (x, y), step: (0, 0), count: 1 };
        for node in self.0.nodes.iter().take_while(|node| node.length <= length) {
            let mut add = |points| runs.push(Run { matrix: node.matrix, points });
            // The second root is the first, turned.
            if node.length == length && node.matrix != Matrix::S {
                add(single(1, 1));
            }
            let Some(leaf) = node.leaf else { continue };
            for twist in [Twist::L, Twist::R] {
                let (start, _, step) = leaf.ray(twist);
                if let Some(past) = length.checked_sub(start).filter(|past| past % step == 0) {
                    let n = 2 + past / step;
                    add(if twist == Twist::L { single(n, 1) } else { single(1, n) });
                }
            }
            // The interior has x, y ≥ 2.
            let rest = length.saturating_sub(leaf.p() + leaf.q() + leaf.shift());
            let points = Lines::new(leaf.p(), leaf.q()).solutions(rest);
            add(Solutions { first: (points.first.0 + 1, points.first.1 + 1), ..points });
        }
        Ok(runs)
    }

    /// Whether the image with this number is the one that stands for its curve.
    fn keeps(&self, matrix: Matrix, image: u64) -> bool {
        let turned = matrix.rotated(image as u8);
        self.0.kind.symmetries().iter().all(|&symmetry| turned <= product(turned, symmetry))
    }

    fn apply(&self, class: MappingClass, curve: &Multicurve) -> Multicurve {
        let image = class.apply_as(curve, self.0.kind.convention().orientation());
        image.expect("the length was checked against the limit")
    }

    /// One of the images of a node's curve under S and J.
    fn image(&self, curve: &Multicurve, image: u64) -> Multicurve {
        let turn = MappingClass::from(Matrix::IDENTITY.rotated(image as u8));
        let mirrored = MappingClass::J.times(turn).ok().filter(|_| image >= self.0.turns);
        self.apply(mirrored.unwrap_or(turn), curve)
    }
}

fn product(left: Matrix, right: Matrix) -> Matrix {
    left.times(right).expect("the entries are at most a product of two lengths")
}

/// Runs, each with the number of lattice points up to its end.
#[derive(Clone, Debug, Default)]
struct Runs(Vec<(u64, Run)>);

impl Runs {
    fn push(&mut self, run: Run) {
        self.0.extend((run.points.count > 0).then_some((self.total() + run.points.count, run)));
    }

    fn total(&self) -> u64 {
        self.0.last().map_or(0, |&(end, _)| end)
    }

    /// The node at a lattice point, if that is coprime: the positive matrix whose columns add up to
    /// y and x, after the matrix of the subtree's root.
    fn matrix(&self, point: u64) -> Option<Matrix> {
        let (end, run) = self.0[self.0.partition_point(|&(end, _)| end <= point)];
        let (x, y) = run.points.get(run.points.count - (end - point));
        let (1, a) = gcd_and_inverse(x, y) else { return None };
        let b = (a * x - 1) / y;
        let positive = Matrix::new([[a, b], [y - a, x - b]].map(|row| row.map(|n| n as i64)));
        Some(product(positive.expect("ax − by = 1"), run.matrix))
    }
}

/// The curves of one type and length. See [`Orbit::curves`].
#[derive(Clone, Debug)]
pub struct Curves {
    orbit: Orbit,
    runs: Runs,
    next: u64,
    /// The images of the last node that are still to come, last first.
    ready: SmallVec<[Multicurve; 4]>,
}

impl Iterator for Curves {
    type Item = Multicurve;

    fn next(&mut self) -> Option<Multicurve> {
        let Self { orbit, runs, next, ready } = self;
        while ready.is_empty() && *next < runs.total() {
            *next += 1;
            let Some(matrix) = runs.matrix(*next - 1) else { continue };
            let mut curve = None;
            for image in (0..orbit.0.images).rev().filter(|&image| orbit.keeps(matrix, image)) {
                let at_node = || orbit.apply(matrix.into(), orbit.0.kind.canonical());
                ready.push(orbit.image(curve.get_or_insert_with(at_node), image));
            }
        }
        ready.pop()
    }
}

/// Random curves of one type and length. See [`Orbit::samples`].
#[derive(Clone, Debug)]
pub struct Samples {
    orbit: Orbit,
    runs: Runs,
    rng: ChaCha8Rng,
}

impl Samples {
    /// A uniform number below `bound`, by rejection, which leaves no bias.
    fn below(&mut self, bound: u64) -> u64 {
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

    /// Each curve is exactly one of the equally likely pairs of a lattice point and an image.
    fn next(&mut self) -> Option<Multicurve> {
        loop {
            let (point, image) = (self.below(self.runs.total()), self.below(self.orbit.0.images));
            let Self { orbit, runs, .. } = self;
            if let Some(matrix) = runs.matrix(point).filter(|&matrix| orbit.keeps(matrix, image)) {
                return Some(
                    orbit.image(&orbit.apply(matrix.into(), orbit.0.kind.canonical()), image),
                );
            }
        }
    }
}
