//! The normal form of a formula. Sibling terms are merged, from the largest Q down, by
//!
//! ```text
//! φ[P,P+Q](n) + φ[Q,P+Q](n) = φ[P,Q](n) − [n = P+Q]
//! ```
//!
//! which says that a subtree is its root and the subtrees of its two children. (\[n = m\] is 1 if
//! n = m and otherwise 0, and φ\[P,Q\](n) counts the coprime x, y ≥ 1 with Px + Qy = n.)
//!
//! A *level* is all the terms with one Q. Siblings are on one level, and their parent is on a lower
//! one.

use std::collections::BinaryHeap;

use crate::long_lists::push_sparingly;
use crate::parts::{Parts, Point, Term, combine_like, combine_like_by};

/// Merges all that can be merged, and sorts. The terms must have positive coefficients.
pub(crate) fn normalise(parts: &mut Parts) {
    combine_like_by(&mut parts.terms, level_order);
    let mut levels = Levels::new(&mut parts.terms);
    let mut level = Vec::new();
    while levels.take_highest(&mut level) {
        merge_siblings(&mut level, &mut levels.parents, &mut parts.points);
        for term in level.drain(..).filter(|term| term.coefficient != 0) {
            levels.keep(term);
        }
    }
    levels.finish();
    combine_like(&mut parts.terms);
    combine_like(&mut parts.rays);
    combine_like(&mut parts.points);
}

fn level_order(term: &Term) -> [u64; 3] {
    [term.q, term.shift, term.p]
}

/// A term that merging has made. Its fields are in this order so that the highest level is greatest.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Parent {
    q: u64,
    shift: u64,
    p: u64,
    coefficient: i64,
}

/// Takes each pair of siblings out of a sorted level, and adds its parent and its point.
fn merge_siblings(level: &mut [Term], parents: &mut BinaryHeap<Parent>, points: &mut Vec<Point>) {
    for place in 0..level.len() {
        let Term { coefficient, p, q, shift } = level[place];
        let sibling_p = q - p;
        if sibling_p < p {
            // The sibling with the lesser P makes the pair.
            continue;
        }
        let Ok(sibling) = level.binary_search_by_key(&[q, shift, sibling_p], level_order) else {
            continue;
        };
        // The two children of φ[P,P] are the same term.
        let pairs = if sibling == place {
            coefficient / 2
        } else {
            coefficient.min(level[sibling].coefficient)
        };
        if pairs == 0 {
            continue;
        }
        level[place].coefficient -= pairs;
        level[sibling].coefficient -= pairs;
        parents.push(Parent { q: sibling_p, shift, p, coefficient: pairs });
        push_sparingly(points, Point { coefficient: -pairs, length: q + shift });
    }
}

/// Hands out the levels of a list from the highest down, and takes back the terms that stay.
///
/// The list can fill a third of a gigabyte, so it is not copied. It is read from its end, and the
/// terms that stay are written over those that have been read, also from the end.
struct Levels<'a> {
    /// In level order as far as it is unread.
    terms: &'a mut Vec<Term>,
    /// `terms[..unread_end]` is still to be read, and `terms[kept_start..]` stays.
    unread_end: usize,
    kept_start: usize,
    /// Terms that stay, but found no room between those two parts.
    overflow: Vec<Term>,
    /// Terms that have been made, and are still to be read.
    parents: BinaryHeap<Parent>,
}

impl<'a> Levels<'a> {
    fn new(terms: &'a mut Vec<Term>) -> Self {
        let end = terms.len();
        let (overflow, parents) = (Vec::new(), BinaryHeap::new());
        Self { terms, unread_end: end, kept_start: end, overflow, parents }
    }

    /// Moves the highest level into the empty list `level`, sorted. Returns whether there was one.
    fn take_highest(&mut self, level: &mut Vec<Term>) -> bool {
        let unread = &self.terms[..self.unread_end];
        let highest_parent = self.parents.peek().map(|parent| parent.q);
        let Some(highest) = unread.last().map(|term| term.q).max(highest_parent) else {
            return false;
        };
        self.unread_end -= unread.iter().rev().take_while(|term| term.q == highest).count();
        level.extend_from_slice(&unread[self.unread_end..]);
        while let Some(&Parent { q, shift, p, coefficient }) = self.parents.peek()
            && q == highest
        {
            level.push(Term { coefficient, p, q, shift });
            self.parents.pop();
        }
        if level.len() > 1 {
            combine_like_by(level, level_order);
        }
        true
    }

    fn keep(&mut self, term: Term) {
        if self.kept_start > self.unread_end {
            self.kept_start -= 1;
            self.terms[self.kept_start] = term;
        } else {
            self.overflow.push(term);
        }
    }

    /// Leaves just the terms that stay in the list.
    fn finish(mut self) {
        self.terms.drain(..self.kept_start);
        self.terms.reserve_exact(self.overflow.len());
        self.terms.append(&mut self.overflow);
    }
}
