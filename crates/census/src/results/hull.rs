//! The stable tree of a closed path, without its word.
//!
//! The search's position is not the canonical one, but both trees have the same nodes if both roots
//! lie in the *hull*: the Farey triangles between the slopes of the curve. The search's root always does,
//! and the lengths show whether the canonical one does (Proposition 30 of `docs/proofs.md`).
//!
//! The curve crosses the arc of slope s exactly f(s) = ‖s‖ + t(s) times, as in [`ArcCrossings`]. A node
//! of a tree is a Farey edge (u, v), and its length is f(u) + f(v).

use crate::geometry::angle::Slope;
use crate::geometry::passage::{Passage, Side};

/// How a curve crosses the arc of one slope s: f(s) = ‖s‖ + t(s) times.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ArcCrossings {
    /// ‖s‖, the sum of |det| with the slopes of the segments.
    pub(crate) norm: u32,
    /// t(s), which comes from the passages.
    pub(crate) extra: u32,
}

impl ArcCrossings {
    #[inline]
    pub(crate) fn total(self) -> u32 {
        self.norm + self.extra
    }
}

/// A maximal stable subtree: the cone of two vectors u and v, with no slope of the curve inside.
#[derive(Clone, Copy, Debug)]
pub(crate) struct HullLeaf {
    pub(crate) u: ArcCrossings,
    pub(crate) v: ArcCrossings,
    /// The value of t inside the cone.
    pub(crate) extra: u32,
}

impl HullLeaf {
    /// The length of the edge (u, v) itself.
    #[inline]
    pub(crate) fn length(&self) -> u32 {
        self.u.total() + self.v.total()
    }

    /// The lesser length of the edges (u, u + v) and (u + v, v).
    #[inline]
    fn length_of_shorter_child(&self) -> u32 {
        let Self { u, v, extra } = self;
        u.total().min(v.total()) + u.norm + v.norm + extra
    }
}

/// A vector with its crossings: one end of a Farey edge.
#[derive(Clone, Copy)]
struct EdgeEnd {
    vector: Slope,
    crossings: ArcCrossings,
}

/// A segment of the path, with what it adds to t(s) according to the angle of s.
#[derive(Clone, Copy, Debug)]
struct SegmentExtras {
    slope: Slope,
    /// It adds this if s has the same slope.
    extra_along: i32,
    /// It adds this if s has a greater angle in [0, π).
    extra_past: i32,
}

/// The two kinds of tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TreeShape {
    /// The curve fills. The root edge is a node of both its trees, and is to be counted once.
    Filling { root_length: u32 },
    /// All segments are horizontal, so that L fixes the curve.
    TwistFixed,
}

/// The tree of the last path that was walked. Its lists are used again for the next.
#[derive(Debug, Default)]
pub(crate) struct Hull {
    segments: Vec<SegmentExtras>,
    /// The part of t that is the same for all slopes.
    common_extra: i32,
    /// The lengths of the nodes that are not stable.
    pub(crate) inner_lengths: Vec<u32>,
    pub(crate) leaves: Vec<HullLeaf>,
}

impl Hull {
    /// Finds the tree of a closed path, or `None` if it may not be that of the canonical curve.
    pub(crate) fn walk(&mut self, passages: &[Passage]) -> Option<TreeShape> {
        self.read_segments(passages);
        self.inner_lengths.clear();
        self.leaves.clear();
        let (east, north) = (self.end_at(Slope::HORIZONTAL), self.end_at(Slope { x: 0, y: 1 }));
        let root_length = east.crossings.total() + north.crossings.total();
        if east.crossings.norm == 0 {
            // Modulo the twist there is the root, and the cone of (0, 1) and (1, 1).
            let north = north.crossings;
            self.inner_lengths.push(root_length);
            self.leaves.push(HullLeaf { u: north, v: north, extra: north.extra });
            return Some(TreeShape::TwistFixed);
        }
        self.walk_cone(east, north);
        self.walk_cone(north, EdgeEnd { vector: Slope { x: -1, y: 0 }, ..east });
        self.holds_every_shortest_edge().then_some(TreeShape::Filling { root_length })
    }

    /// t(s) counts the lifts of ±s that the path turns through. Each passage adds the same to all
    /// slopes but for its two ends, and those cancel along a segment with both punctures on one side.
    fn read_segments(&mut self, passages: &[Passage]) {
        self.segments.clear();
        self.common_extra = 0;
        let mut side_before = passages[passages.len() - 1].side;
        for passage in passages {
            let (extra_along, extra_past) = match (side_before, passage.side) {
                (Side::Right, Side::Left) => (2, 2),
                (Side::Left, Side::Right) => (0, -2),
                _ => (0, 0),
            };
            self.segments.push(SegmentExtras {
                slope: passage.entry.slope,
                extra_along,
                extra_past,
            });
            self.common_extra += (passage.exit.half_turns() - passage.entry.half_turns()).abs() - 1;
            side_before = passage.side;
        }
    }

    /// The end at a primitive vector whose angle is in [0, π).
    #[inline]
    fn end_at(&self, vector: Slope) -> EdgeEnd {
        let (mut norm, mut extra) = (0, self.common_extra);
        for segment in &self.segments {
            let det = segment.slope.det(vector);
            norm += det.unsigned_abs();
            extra += i32::from(det == 0) * segment.extra_along;
            extra += i32::from(det > 0) * segment.extra_past;
        }
        EdgeEnd { vector, crossings: ArcCrossings { norm, extra: extra.cast_unsigned() } }
    }

    /// Records the node (u, v) and all below it, as far as the leaves, where ‖·‖ is linear.
    /// The depth is at most the sum of the entries of a slope, which is small.
    fn walk_cone(&mut self, u: EdgeEnd, v: EdgeEnd) {
        let middle = self.end_at(Slope { x: u.vector.x + v.vector.x, y: u.vector.y + v.vector.y });
        if middle.crossings.norm == u.crossings.norm + v.crossings.norm {
            self.leaves.push(HullLeaf {
                u: u.crossings,
                v: v.crossings,
                extra: middle.crossings.extra,
            });
        } else {
            self.inner_lengths.push(u.crossings.total() + v.crossings.total());
            self.walk_cone(u, middle);
            self.walk_cone(middle, v);
        }
    }

    /// Whether some node is shorter than both children of every leaf, as Proposition 30 requires.
    fn holds_every_shortest_edge(&self) -> bool {
        let of_leaves = self.leaves.iter().map(HullLeaf::length);
        let shortest = of_leaves.chain(self.inner_lengths.iter().copied()).min().unwrap_or(0);
        self.leaves.iter().all(|leaf| leaf.length_of_shorter_child() > shortest)
    }
}
