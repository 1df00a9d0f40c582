//! Merging sibling terms, from the largest Q down, by
//!
//! ```text
//! φ[P,P+Q](n) + φ[Q,P+Q](n) = φ[P,Q](n) − [n = P+Q]
//! ```
//!
//! which says that a subtree is its root and the subtrees of its two children.

use std::collections::BinaryHeap;

use crate::parts::{collect, collect_by};
use crate::{Point, Term};

/// The order in which terms are merged, from last to first.
fn level_order(term: &Term) -> [u64; 3] {
    [term.q, term.shift, term.p]
}

/// Merges all that can be merged, and adds to `points` what that takes away.
pub(crate) fn merge_siblings(terms: &mut Vec<Term>, points: &mut Vec<Point>) {
    collect_by(terms, level_order);
    let mut parents = BinaryHeap::<([u64; 3], i64)>::new();
    let mut level = Vec::<Term>::new();
    // Terms are read from the end of `terms[..unread]`. Those that stay are written over the ones
    // that were read, down from the end; one that finds no room there waits in `spare`.
    let (mut unread, mut written, mut spare) = (terms.len(), terms.len(), Vec::new());
    while let Some(q) = terms[..unread].last().map(|t| t.q).max(parents.peek().map(|t| t.0[0])) {
        let first = terms[..unread].iter().rposition(|term| term.q != q).map_or(0, |i| i + 1);
        level.extend_from_slice(&terms[first..unread]);
        unread = first;
        while let Some(&([top, shift, p], coefficient)) = parents.peek()
            && top == q
        {
            level.push(Term { coefficient, p, q, shift });
            parents.pop();
        }
        collect_by(&mut level, level_order);
        for left in 0..level.len() {
            let Term { p, shift, coefficient, .. } = level[left];
            if 2 * p > q {
                continue;
            }
            let Ok(right) = level.binary_search_by_key(&[q, shift, q - p], level_order) else {
                continue;
            };
            let pairs = if left == right {
                coefficient / 2
            } else {
                coefficient.min(level[right].coefficient)
            };
            level[left].coefficient -= pairs;
            level[right].coefficient -= pairs;
            parents.push(([q - p, shift, p], pairs));
            points.push(Point { coefficient: -pairs, length: q + shift });
        }
        for term in level.drain(..).filter(|term| term.coefficient != 0) {
            if written > unread {
                written -= 1;
                terms[written] = term;
            } else {
                spare.push(term);
            }
        }
    }
    terms.drain(..written);
    terms.append(&mut spare);
    collect(terms);
}
