//! The certificate of the tree: its leaves' cones tile the slopes, each is clear, and its numbers
//! are right.
//!
//! A node is a pair of vectors (u, v), whose *cone* is the slopes between them. The roots are
//! ((−1,0), (0,1)) and ((0,1), (1,0)), and the children of (u, v) are (u, u + v) under L and
//! (u + v, v) under R. They split their parent's cone in two. So if a list of nodes is two whole
//! binary trees in preorder, then its leaves' cones tile the angles from π down to 0, in that order.
//! A cone is *clear* if no slope of the curve lies strictly inside it. That the check suffices is
//! Proposition 25 of `docs/proofs.md`.
//!
//! Below a leaf the lengths are Px + Qy + 4K, for the coprime x, y ≥ 1. The norm ‖s‖ and the extra
//! crossings t(s) that give P, Q and K are defined in [`crate::slopes`].

use crate::slopes::{SlopeScan, Vector};
use crate::{CheckedForms, Fault, Twist};

/// What is claimed of one node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TreeNode {
    /// The number of twists from the root.
    pub depth: usize,
    /// The twist that leads here from the parent; `None` at a root.
    pub twist: Option<Twist>,
    /// The word length of the node's curve, f(u) + f(v).
    pub length: u64,
    /// `None` if the node has children.
    pub leaf: Option<LeafNumbers>,
}

/// What is claimed of the lengths below a leaf (u, v), with t = t(u + v).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LeafNumbers {
    /// P = ‖u‖.
    pub p: u64,
    /// Q = ‖v‖.
    pub q: u64,
    /// 4K = 2t.
    pub shift: u64,
    /// What stands in for 4K on the boundary ray of L: t + t(u).
    pub left_shift: u64,
    /// What stands in for 4K on the boundary ray of R: t + t(v).
    pub right_shift: u64,
}

/// Checks that some nodes, in preorder with L before R, are the stable tree of the multicurve whose
/// forms were checked. Constant time for each node.
///
/// # Errors
/// The first fault.
pub fn check_tree(
    forms: &CheckedForms,
    nodes: impl IntoIterator<Item = TreeNode>,
) -> Result<(), Fault> {
    let mut check = TreeCheck::new(forms);
    nodes.into_iter().try_for_each(|node| check.next_node(node))?;
    check.finish()
}

/// A node that must still come. Its u is where the last leaf before it ends.
struct Expected {
    v: Vector,
    depth: u32,
    twist: Option<Twist>,
    /// For an R child, f(v) as its parent's length implies it. The sweep has not reached v yet, so the
    /// claim is handed down until a leaf ends at v.
    claimed_at_v: Option<u64>,
}

/// [`check_tree`], one node at a time, for a tree that is too large to keep.
pub(crate) struct TreeCheck<'a> {
    sweep: SlopeScan<'a>,
    /// The next node is last.
    expected: Vec<Expected>,
    nodes_passed: usize,
}

impl<'a> TreeCheck<'a> {
    pub(crate) fn new(forms: &'a CheckedForms) -> Self {
        let root = |v| Expected { v, depth: 0, twist: None, claimed_at_v: None };
        let expected = vec![root(Vector::EAST), root(Vector::NORTH)];
        Self { sweep: SlopeScan::new(forms), expected, nodes_passed: 0 }
    }

    pub(crate) fn next_node(&mut self, claim: TreeNode) -> Result<(), Fault> {
        let node = self.nodes_passed;
        self.nodes_passed += 1;
        let place = self.expected.pop().ok_or(Fault::TreeShape { node })?;
        if (claim.depth, claim.twist) != (place.depth as usize, place.twist) {
            return Err(Fault::TreeShape { node });
        }
        let claimed_at_v = (claim.length.checked_sub(self.sweep.here().total()))
            .filter(|&own| place.claimed_at_v.is_none_or(|parents| own == parents))
            .ok_or(Fault::WrongNumber { node })?;

        match (claim.leaf, self.sweep.is_clear_to(place.v)) {
            (Some(_), false) => return Err(Fault::LeafNotClear { node }),
            (None, true) => return Err(Fault::NeedlessBranch { node }),
            (None, false) => self.expect_children(&place, claimed_at_v),
            (Some(numbers), true) => {
                let true_numbers = self.pass_leaf(place.v);
                if numbers != true_numbers || claimed_at_v != self.sweep.here().total() {
                    return Err(Fault::WrongNumber { node });
                }
            }
        }
        Ok(())
    }

    pub(crate) fn finish(self) -> Result<(), Fault> {
        let node = self.nodes_passed;
        if self.expected.is_empty() { Ok(()) } else { Err(Fault::TreeShape { node }) }
    }

    /// A slope of the curve lies inside the parent's cone, so u + v is no longer than that slope.
    fn expect_children(&mut self, parent: &Expected, claimed_at_v: u64) {
        let depth = parent.depth + 1;
        let child =
            |v, twist, claimed_at_v| Expected { v, depth, twist: Some(twist), claimed_at_v };
        let middle = self.sweep.here().vector.plus(1, parent.v);
        self.expected.push(child(parent.v, Twist::R, Some(claimed_at_v)));
        self.expected.push(child(middle, Twist::L, None));
    }

    /// Sweeps across a clear cone, and returns the true numbers of its leaf.
    fn pass_leaf(&mut self, v: Vector) -> LeafNumbers {
        let (at_u, inside) = (self.sweep.here(), self.sweep.extra_ahead());
        self.sweep.advance_to(v);
        let at_v = self.sweep.here();
        LeafNumbers {
            p: at_u.norm,
            q: at_v.norm,
            shift: 2 * inside,
            left_shift: inside + at_u.extra,
            right_shift: inside + at_v.extra,
        }
    }
}
