//! The stable tree of a closed path, without its word, or of a stored curve.
//!
//! The search's position is not the canonical one, but both trees have the same nodes if both roots
//! lie in the *hull*: the Farey triangles between the slopes of the curve. The search's root always does,
//! and the lengths show whether the canonical one does (Proposition 30 of `docs/proofs.md`). If it does
//! not, then the canonical tree is this one with the leaves split that hold its root.
//!
//! The curve crosses the arc of slope s exactly f(s) = ‖s‖ + t(s) times, as in [`ArcCrossings`]. A node
//! of a tree is a Farey edge (u, v), and its length is f(u) + f(v).

use counting::freegroup::CyclicWord;
use counting::taut;

use crate::geometry::angle::Slope;
use crate::geometry::passage::{Passage, Side};

/// How a curve crosses the arc of one slope s: f(s) = ‖s‖ + t(s) times.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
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

impl SegmentExtras {
    /// For a segment that has the punctures at its start and its end on these sides.
    #[inline]
    fn of(slope: Slope, start: Side, end: Side) -> Self {
        let (extra_along, extra_past) = match (start, end) {
            (Side::Right, Side::Left) => (2, 2),
            (Side::Left, Side::Right) => (0, -2),
            _ => (0, 0),
        };
        Self { slope, extra_along, extra_past }
    }
}

/// The tree of the last path that was walked. Its lists are used again for the next.
#[derive(Debug, Default)]
pub(crate) struct Hull {
    segments: Vec<SegmentExtras>,
    /// The part of t that is the same for all slopes.
    common_extra: i32,
    /// The length of the root if the curve fills. It is then a node of both trees, and is to be
    /// counted once. Otherwise all segments are horizontal, and L fixes the curve.
    pub(crate) doubled_root: Option<u32>,
    /// The lengths of the nodes that are not stable.
    pub(crate) inner_lengths: Vec<u32>,
    pub(crate) leaves: Vec<HullLeaf>,
}

impl Hull {
    /// Finds the tree of a closed path, and says whether it is sure to be that of the canonical curve.
    pub(crate) fn walk(&mut self, passages: &[Passage]) -> bool {
        self.read_segments(passages);
        self.walk_to([Slope::HORIZONTAL, Slope::VERTICAL]);
        self.doubled_root.is_none() || self.holds_every_shortest_edge()
    }

    /// Finds the tree of a canonical curve that is primitive and essential, and has few crossings.
    pub(crate) fn walk_curve(&mut self, word: CyclicWord<'_>) {
        let (segments, letters) = (taut::segments(word), word.letters());
        let turns = letters.windows(2).map(|pair| pair[0].turn_to(pair[1]));
        let half_turns = (turns.sum::<i32>() + letters[letters.len() - 1].turn_to(letters[0])) / 2;
        let side = |segment: &taut::Segment| {
            if segment.side() == taut::Side::Left { Side::Left } else { Side::Right }
        };

        let last = &segments[segments.len() - 1];
        let (mut side_before, mut half_turns_before) = (side(last), last.half_turns() - half_turns);
        self.segments.clear();
        self.common_extra = 0;
        for segment in &segments {
            let (x, y) = segment.vector();
            let slope =
                if segment.half_turns() % 2 == 0 { Slope { x, y } } else { Slope { x: -x, y: -y } };
            self.segments.push(SegmentExtras::of(slope, side_before, side(segment)));
            self.common_extra += (segment.half_turns() - half_turns_before).abs();
            (side_before, half_turns_before) = (side(segment), segment.half_turns());
        }
        self.walk_to([Slope::HORIZONTAL, Slope::VERTICAL]);
    }

    /// Finds the tree that the last path has if its root is this edge.
    pub(crate) fn walk_to(&mut self, root: [Slope; 2]) {
        self.inner_lengths.clear();
        self.leaves.clear();
        let (east, north) = (self.end_at(Slope::HORIZONTAL), self.end_at(Slope::VERTICAL));
        let root_length = east.crossings.total() + north.crossings.total();
        self.doubled_root = (east.crossings.norm > 0).then_some(root_length);
        if self.doubled_root.is_none() {
            // Modulo the twist there is the root, and the cone of (0, 1) and (1, 1).
            let north = north.crossings;
            self.inner_lengths.push(root_length);
            self.leaves.push(HullLeaf { u: north, v: north, extra: north.extra });
            return;
        }
        self.walk_cone(east, north, root);
        self.walk_cone(north, EdgeEnd { vector: Slope { x: -1, y: 0 }, ..east }, root);
    }

    /// Replaces `key` by numbers that say all that the formula depends on. They do not say which node
    /// is the root, or in what order the leaves come.
    pub(crate) fn describe(&mut self, key: &mut Vec<u32>) {
        for leaf in &mut self.leaves {
            (leaf.u, leaf.v) = (leaf.u.min(leaf.v), leaf.u.max(leaf.v));
        }
        self.leaves.sort_unstable();
        key.clear();
        key.extend(&self.inner_lengths);
        // The root is an inner node of one tree at least, unless it is a leaf of both.
        let root = key.iter().position(|&length| Some(length) == self.doubled_root);
        if let Some(place) = root {
            key.swap_remove(place);
        }
        key.sort_unstable();
        // No length is 0, so this ends the list.
        key.extend([0, if root.is_some() { 1 } else { self.doubled_root.map_or(0, |n| n + 2) }]);
        for HullLeaf { u, v, extra } in &self.leaves {
            key.extend([u.norm, u.extra, v.norm, v.extra, *extra]);
        }
    }

    /// t(s) counts the lifts of ±s that the path turns through. Each passage adds the same to all
    /// slopes but for its two ends, and those cancel along a segment with both punctures on one side.
    fn read_segments(&mut self, passages: &[Passage]) {
        self.segments.clear();
        self.common_extra = 0;
        let mut side_before = passages[passages.len() - 1].side;
        for passage in passages {
            self.segments.push(SegmentExtras::of(passage.entry.slope, side_before, passage.side));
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

    /// Records the node (u, v) and all below it, as far as the leaves, where ‖·‖ is linear and no
    /// end of the root lies inside. The depth is at most the sum of the entries of a slope, which is small.
    fn walk_cone(&mut self, u: EdgeEnd, v: EdgeEnd, root: [Slope; 2]) {
        let middle = self.end_at(Slope { x: u.vector.x + v.vector.x, y: u.vector.y + v.vector.y });
        let is_inside = |end: &Slope| u.vector.det(*end) * end.det(v.vector) > 0;
        let is_linear = middle.crossings.norm == u.crossings.norm + v.crossings.norm;
        if is_linear && !root.iter().any(is_inside) {
            self.leaves.push(HullLeaf {
                u: u.crossings,
                v: v.crossings,
                extra: middle.crossings.extra,
            });
        } else {
            self.inner_lengths.push(u.crossings.total() + v.crossings.total());
            self.walk_cone(u, middle, root);
            self.walk_cone(middle, v, root);
        }
    }

    /// Whether some node is shorter than both children of every leaf, as Proposition 30 requires.
    fn holds_every_shortest_edge(&self) -> bool {
        let of_leaves = self.leaves.iter().map(HullLeaf::length);
        let shortest = of_leaves.chain(self.inner_lengths.iter().copied()).min().unwrap_or(0);
        self.leaves.iter().all(|leaf| leaf.length_of_shorter_child() > shortest)
    }
}
