//! The search for every type with at most some number of self-intersections, which is its *limit*.
//!
//! # A worked example
//!
//! Take the limit 1. Every path starts with the segment (1, 0), and grows by a passage round the
//! puncture and the segment after it. Write `L270` for a passage that has the puncture on its left and
//! sweeps 270°, and `R180` for one that has it on its right and goes straight on. Some choices cost no
//! type: the first passage is on the left, no later one is heavier, and the first slope that is not
//! horizontal has 0 ≤ x < y. (Passages are weighed by their half turns, and then by the determinant of
//! their two slopes.)
//!
//! A path *closes* if its last passage leads back into the first segment. So `L180` closes, as the curve
//! `a`. It can also stay *open*, and go on along a second segment. Its *bound* is then the number of
//! crossings that every curve beginning so must have. For `L180` that is 1, since the curve must leave
//! the straight line at last, and cross it. For `L540` it is 1, since the passage crosses itself. For
//! `L180 L180` it is 2, which is past the limit. Fourteen open paths have a bound within the limit:
//!
//! | open paths | bound | has an ending |
//! |---|---|---|
//! | `L270`, `L360` | 0 | yes |
//! | `L180`, `L360 L180`, `L450`, `L540`, `L630`, `L720` | 1 | yes |
//! | `L180 R180`, `L243`, `L270 L180`, `L270 L225`, `L270 L270`, `L360 R180` | 1 | no |
//!
//! An *ending* is a last segment, with a passage from it into the first, whose crossings with the path
//! fit within the limit. `L243` has none: its segment (1, 2) has crossed the first already, and every way
//! back crosses again. So nothing is added to the paths of the last row. The search keeps three closed
//! paths:
//!
//! | closed path | type | self-intersections |
//! |---|---|---|
//! | `L180` | `a` | 0 |
//! | `L180 R180` | `abaB` | 1 |
//! | `L540` | `aabAB` | 1 |
//!
//! With the limit 2, one curve can close in several ways. `L180 L180 R180`, `L180 R180 L180` and
//! `L180 R180 R180` are all of the type `aabaB`. They are *readings* of one closed path: it is started at
//! any passage, followed in either direction, and mirrored if need be to start on the left. Readings are
//! compared passage by passage. The heavier is the greater, and then the one on the side of the first
//! passage. So `L180 L180 R180` is the greatest of these, and *owns* the type. A path can be seen to
//! lose while it is still open. `L180 R180 R180` is *beaten*, because from its second passage it reads
//! `L180 L180`, whatever follows.
//!
//! # The rule
//!
//! Extend an open path in every way, unless its bound is past the limit, it has no ending, or it is
//! beaten. Keep a closed path if it is within the limit, is not a power, and is its own greatest
//! reading. Each primitive essential type, or else its mirror image, is then kept exactly once
//! (Theorem 29 of `docs/proofs.md`).

pub(crate) mod children;
pub(crate) mod division;
pub(crate) mod overlapping;
pub(crate) mod owners;
pub(crate) mod prospects;
pub(crate) mod reading;
pub(crate) mod tolls;

#[cfg(test)]
mod example;
