//! The nodes of a type's trees that have one length, each as a matrix.
//!
//! The nodes of a stable subtree are the coprime pairs x, y ≥ 1. Those of one length are among the
//! lattice points of a few rows, so they can be numbered without being listed. Away from the
//! root and the boundary rays, the node (x, y) has the length Px + Qy + 4K, with P, Q and K of its leaf.

use monitor::cost;
use stability::freegroup::MAX_LETTERS;
use stability::sl2z::Stabiliser;
use stability::{Matrix, Place, Root, Twist, walk};

use crate::arithmetic::lines::{LatticePoint, Lines, PointRow, gcd_and_inverse};
use crate::long_lists::push_sparingly;
use crate::{CurveType, Engine, Leaf, Monitor, Stopped};

/// The product of two matrices of an orbit.
pub(super) fn product(left: Matrix, right: Matrix) -> Matrix {
    left.times(right).expect("the entries are at most a product of two lengths")
}

/// An unstable node, or a stable one with its subtree.
#[derive(Debug)]
struct NodeOrSubtree {
    length: u64,
    /// It carries the canonical curve to the node's curve.
    matrix: Matrix,
    leaf: Option<Leaf>,
}

/// The nodes of a type's stable tree, modulo a twist that fixes the curve, by increasing length.
/// No descendant of a node is shorter than it.
#[derive(Debug)]
pub(super) struct Nodes(Vec<NodeOrSubtree>);

impl Nodes {
    pub(super) fn new(kind: &CurveType, monitor: &dyn Monitor) -> Result<Self, Stopped> {
        let curve = kind.canonical();
        let mut nodes = Vec::new();
        if !kind.is_filling() {
            nodes.push(NodeOrSubtree {
                length: curve.len() as u64,
                matrix: Matrix::IDENTITY,
                leaf: None,
            });
        }
        let mut place = Place::default();
        let mut charged = Ok(());
        walk(curve, Engine::Taut, monitor, |node| {
            // No curve may have more letters, and none below this node is shorter.
            if node.length() > MAX_LETTERS as u64 || charged.is_err() {
                return;
            }
            charged = monitor.spend(cost::ORBIT_NODE);
            place.enter(&node);
            if let Some(node) = Self::to_keep(kind.stabiliser(), &node, &place) {
                push_sparingly(&mut nodes, node);
            }
        })?;
        charged?;
        nodes.sort_by_key(|node| node.length);
        Ok(Self(nodes))
    }

    /// What is kept for one node of the walk.
    fn to_keep(
        stabiliser: Stabiliser,
        node: &stability::Node,
        place: &Place,
    ) -> Option<NodeOrSubtree> {
        match (stabiliser, place.root()) {
            (Stabiliser::Finite(_), _) => Some(NodeOrSubtree {
                length: node.length(),
                matrix: place.matrix(),
                leaf: node.leaf(),
            }),
            // Modulo the twist, all curves but the root's are in one subtree below the second root.
            (Stabiliser::Twist(_), Root::Rotated) => {
                let leaf = node.leaf()?.past_fixing_twist();
                let matrix = product(Twist::L.matrix(), place.matrix());
                Some(NodeOrSubtree { length: leaf.length(), matrix, leaf: Some(leaf) })
            }
            _ => None,
        }
    }

    /// The lattice points that have one length.
    pub(super) fn candidates(&self, length: u64) -> Candidates {
        let mut candidates = Candidates::default();
        for node in self.0.iter().take_while(|node| node.length <= length) {
            // The second root is the first one turned by S, so it gives no new curves.
            if node.length == length && node.matrix != Matrix::S {
                candidates.push(node.matrix, PointRow::single(1, 1));
            }
            if let Some(leaf) = node.leaf {
                candidates.push(node.matrix, on_boundary_ray(leaf, Twist::L, length));
                candidates.push(node.matrix, on_boundary_ray(leaf, Twist::R, length));
                candidates.push(node.matrix, in_interior(leaf, length));
            }
        }
        candidates
    }
}

/// The point of one length, if any, among (n, 1) for L or (1, n) for R, with n ≥ 2.
fn on_boundary_ray(leaf: Leaf, twist: Twist, length: u64) -> PointRow {
    let ray = leaf.boundary_ray(twist);
    let n = match length.checked_sub(ray.start()) {
        Some(past_start) if past_start.is_multiple_of(ray.step()) => 2 + past_start / ray.step(),
        _ => return PointRow::default(),
    };
    match twist {
        Twist::L => PointRow::single(n, 1),
        Twist::R => PointRow::single(1, n),
    }
}

/// The points of one length with x, y ≥ 2. They have P(x − 1) + Q(y − 1) = L − P − Q − 4K.
fn in_interior(leaf: Leaf, length: u64) -> PointRow {
    let rest = length.saturating_sub(leaf.p() + leaf.q() + leaf.shift());
    Lines::new(leaf.p(), leaf.q()).points_on(rest).moved_diagonally()
}

/// The lattice points of one length, numbered from 0. Those that are coprime are nodes.
#[derive(Clone, Debug, Default)]
pub(super) struct Candidates {
    rows: Vec<NumberedRow>,
    count: u64,
}

#[derive(Clone, Copy, Debug)]
struct NumberedRow {
    /// The number of its first point.
    first_number: u64,
    /// The matrix of the node that is (1, 1) for these points.
    root: Matrix,
    points: PointRow,
}

impl Candidates {
    fn push(&mut self, root: Matrix, points: PointRow) {
        if points.count() > 0 {
            push_sparingly(&mut self.rows, NumberedRow { first_number: self.count, root, points });
            self.count += points.count();
        }
    }

    pub(super) fn count(&self) -> u64 {
        self.count
    }

    /// The matrix of the node at the point with this number; `None` if the point is not coprime.
    pub(super) fn matrix(&self, number: u64) -> Option<Matrix> {
        let row = self.rows[self.rows.partition_point(|row| row.first_number <= number) - 1];
        let below_root = positive_matrix(row.points.get(number - row.first_number))?;
        Some(product(below_root, row.root))
    }
}

/// The product of twists L and R whose columns add up to y and x; `None` unless those are coprime.
fn positive_matrix(LatticePoint { x, y }: LatticePoint) -> Option<Matrix> {
    let (1, a) = gcd_and_inverse(x, y) else { return None };
    let b = (a * x - 1) / y;
    let rows = [[a, b], [y - a, x - b]].map(|row| row.map(u64::cast_signed));
    Some(Matrix::new(rows).expect("the determinant is ax − by = 1"))
}
