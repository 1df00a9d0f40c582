//! The self-intersection number of a closed path, exactly.
//!
//! Every crossing of a primitive curve is of one of the three kinds that a path counts as it grows
//! (Lemma 27 of `docs/proofs.md`). What is left when it closes are the chains through its first segment.

use crate::geometry::angle::Angle;
use crate::geometry::passage::Passage;
use crate::geometry::path::{order_on_parting, strands_cross};

/// The crossings along the chains in which one strand runs through the first segment, or `None` if
/// the closed path is a proper power or they are more than `allowed`.
pub(crate) fn crossings_through_first_segment(passages: &[Passage], allowed: i32) -> Option<i32> {
    let period = passages.len();
    // These are the passages that a strand meets as it goes on from a segment, or back from it.
    let at = |place: usize| &passages[if place < period { place } else { place - period }];
    let ahead_of = |segment: usize| (segment..segment + period).map(|place| at(place).forward());
    let behind =
        |segment: usize| (segment..segment + period).rev().map(|place| at(place).backward());
    let mut total = 0;
    // Each segment but the first leaves the passage before it.
    for (other, before) in (1..period).zip(passages) {
        if before.exit.is_same_direction(Angle::EAST) {
            let ahead = order_on_parting(ahead_of(0), ahead_of(other));
            if ahead.is_eq() {
                return None;
            }
            // If the chain goes back as far as the other strand's first segment, it is counted there.
            let back = || order_on_parting(behind(0), behind(other).take(other));
            total += i32::from(strands_cross(ahead, back));
        } else if before.exit.is_same_direction(Angle::EAST.turned(1)) {
            let ahead = order_on_parting(ahead_of(0), behind(other));
            total +=
                i32::from(strands_cross(ahead, || order_on_parting(behind(0), ahead_of(other))));
        }
        if total > allowed {
            return None;
        }
    }
    (total <= allowed).then_some(total)
}
