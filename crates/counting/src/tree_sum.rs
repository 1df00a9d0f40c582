//! The number of nodes of each length in a stable tree, as terms, rays and points.
//!
//! An unstable node is a point. A stable subtree is a term, which puts the node (x, y) at the length
//! Px + Qy + 4K. That is wrong only for the root and on the two boundary rays (Lemma 3.1 of the
//! paper), so those are taken off where the term puts them, and added where they are.

use num_rational::Rational64;
use stability::{Leaf, Node, Twist};

use crate::growth::Growth;
use crate::long_lists::{push_sparingly, release_spare_room};
use crate::parts::{FormulaPart, Parts, Point, Ray, Term, combine_like};

/// A count of nodes, in which every node has the same weight.
pub(crate) struct TreeSum {
    weight: Rational64,
    /// Not yet weighted, sorted or combined.
    parts: Parts,
    growth: Growth,
}

impl TreeSum {
    pub(crate) fn new(weight: Rational64) -> Self {
        // There is room for the parts of a typical short word.
        let (terms, points) = (Vec::with_capacity(16), Vec::with_capacity(32));
        let parts = Parts { terms, rays: Vec::new(), points };
        Self { weight, parts, growth: Growth::new(weight) }
    }

    /// Counts an unstable node, or the whole subtree of a stable one.
    pub(crate) fn add_node(&mut self, node: Node) {
        match node.leaf() {
            Some(leaf) => self.add_subtree(leaf),
            None => self.add_point(1, node.length()),
        }
    }

    pub(crate) fn add_point(&mut self, coefficient: i64, length: u64) {
        push_sparingly(&mut self.parts.points, Point { coefficient, length });
    }

    /// Adds the term, the points and the rays of Lemma 13 of `docs/proofs.md`.
    pub(crate) fn add_subtree(&mut self, leaf: Leaf) {
        let (p, q) = (leaf.p(), leaf.q());
        let term = Term { coefficient: 1, p: p.min(q), q: p.max(q), shift: leaf.shift() };
        push_sparingly(&mut self.parts.terms, term);
        self.growth.add(1, p, q);
        if leaf.length() != term.first_length() {
            self.add_point(1, leaf.length());
            self.add_point(-1, term.first_length());
        }
        for twist in [Twist::L, Twist::R] {
            let ray = leaf.boundary_ray(twist);
            if ray.start() != ray.interior_start() {
                let step = ray.step();
                self.parts.rays.push(Ray { coefficient: 1, start: ray.start(), step });
                self.parts.rays.push(Ray { coefficient: -1, start: ray.interior_start(), step });
            }
        }
    }

    /// The weighted parts, which are in no order yet, and their growth.
    pub(crate) fn finish(self) -> (Parts, Growth) {
        let mut parts = self.parts;
        weigh(&mut parts.points, self.weight);
        weigh(&mut parts.rays, self.weight);
        weigh(&mut parts.terms, self.weight);
        (parts, self.growth)
    }
}

/// Multiplies by a fraction. Its denominator divides the order of the stabiliser, and so divides
/// each coefficient once like parts are added up, because the stabiliser permutes them freely.
fn weigh<P: FormulaPart>(parts: &mut Vec<P>, weight: Rational64) {
    release_spare_room(parts);
    if weight.is_integer() {
        parts.iter_mut().for_each(|part| *part.coefficient_mut() *= weight.numer());
        return;
    }
    combine_like(parts);
    for coefficient in parts.iter_mut().map(P::coefficient_mut) {
        assert_eq!(*coefficient % weight.denom(), 0, "the stabiliser acts freely");
        *coefficient = *coefficient / weight.denom() * weight.numer();
    }
}
