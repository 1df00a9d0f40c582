//! The stable tree from the taut form, without building a word.
//!
//! A node is a Farey edge (u, v), the columns of M⁻¹ up to sign. L leads to (u, u + v) and R to
//! (u + v, v). The node is stable when no slope of the curve lies strictly between u and v, and then
//!
//! ```text
//! P = ‖u‖    Q = ‖v‖    4K = 2t(u + v)
//! 4E − 2c_L = t(u + v) + t(u)    4E − 2c_R = t(u + v) + t(v)
//! ```
//!
//! This is Theorem 11 of `docs/proofs.md`. M is the matrix that leads to the node. The numbers on the
//! left are those of a [`Leaf`], and ‖s‖ and t(s) are those of [`taut::Crossings`].
//!
//! Edges are taken in the upper half plane, with u at the greater angle. So T_γ starts at
//! ((−1,0), (0,1)) and T_Sγ at ((0,1), (1,0)), and in preorder the leaves sweep the angles from π down
//! to 0. The u of each node is therefore the v of the last leaf before it.

use taut::Crossings;

use crate::{Leaf, Monitor, Multicurve, Node, Stopped, Twist};

/// The number of nodes that are visited before the monitor is asked again whether to go on.
const NODES_PER_CHECKPOINT: u32 = 1 << 16;

/// The end u or v of an edge, with how the curve crosses the arc of that slope.
#[derive(Clone, Copy)]
struct EdgeEnd {
    /// Its entries are at most the number of letters.
    vector: (i32, i32),
    /// ‖s‖, for the slope s of `vector`.
    norm: u64,
    /// t(s).
    extra: u64,
    /// How many slopes of the curve are at a lesser angle.
    slopes_below: usize,
    /// How many are at no greater an angle.
    slopes_through: usize,
}

impl EdgeEnd {
    #[inline]
    fn at(crossings: &Crossings, vector: (i32, i32)) -> Self {
        let arc = crossings.at(vector);
        let (norm, extra, place) = (arc.norm(), arc.extra(), arc.place());
        Self { vector, norm, extra, slopes_below: place.start, slopes_through: place.end }
    }

    /// The end u + v.
    #[inline]
    fn between(crossings: &Crossings, u: &Self, v: &Self) -> Self {
        let ((ux, uy), (vx, vy)) = (u.vector, v.vector);
        Self::at(crossings, (ux + vx, uy + vy))
    }
}

/// A node that is still to come: an R child, or a root if its depth is 0. Millions can wait at once,
/// so it holds no more than it must.
struct Waiting {
    v: (i32, i32),
    depth: u32,
}

/// Visits the nodes of both trees in preorder, L before R.
pub(crate) fn walk(
    curve: &Multicurve,
    monitor: &dyn Monitor,
    mut visit: impl FnMut(Node) -> Result<(), Stopped>,
) -> Result<(), Stopped> {
    let crossings = Crossings::of(curve);
    // The first u is the slope (1,0) at the angle π, where all slopes are below it.
    let mut u =
        EdgeEnd { slopes_below: crossings.slope_count(), ..EdgeEnd::at(&crossings, (-1, 0)) };
    let mut waiting = Vec::with_capacity(16);
    waiting.extend([Waiting { v: (1, 0), depth: 0 }, Waiting { v: (0, 1), depth: 0 }]);
    let mut visited = 0_u32;
    while let Some(Waiting { v, mut depth }) = waiting.pop() {
        let mut v = EdgeEnd::at(&crossings, v);
        let mut twist = (depth > 0).then_some(Twist::R);
        // Go down by L as far as a leaf, and leave each R child waiting.
        loop {
            let middle = EdgeEnd::between(&crossings, &u, &v);
            // No slope lies strictly between v and u if all that are below u are at most v.
            let is_stable = v.slopes_through == u.slopes_below;
            let leaf = is_stable.then(|| leaf_of(&u, &middle, &v));
            visit(Node { depth, twist, length: u.norm + u.extra + v.norm + v.extra, leaf })?;
            visited += 1;
            if visited.is_multiple_of(NODES_PER_CHECKPOINT) {
                monitor.checkpoint()?;
            }
            if is_stable {
                break;
            }
            depth += 1;
            waiting.push(Waiting { v: v.vector, depth });
            (v, twist) = (middle, Some(Twist::L));
        }
        u = v;
    }
    Ok(())
}

#[inline]
fn leaf_of(u: &EdgeEnd, middle: &EdgeEnd, v: &EdgeEnd) -> Leaf {
    let t = middle.extra;
    Leaf { p: u.norm, q: v.norm, shift: 2 * t, ray_shifts: [t + u.extra, t + v.extra] }
}
