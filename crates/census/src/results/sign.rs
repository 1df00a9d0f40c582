//! The test that a stored sum counts no length negatively, which every true sum passes.
//!
//! Only rays and points can be negative. In a true sum they take away Farey edges that a term has
//! counted (Lemma 13 of `docs/proofs.md`). A term φ\[P,Q\](L − shift) counts the edges (u, v) of a tree
//! at the length ‖u‖ + ‖v‖ + shift, where its root has the norms P and Q. The *fan* of a vertex u is the
//! edges (u, v + ju) with j ≥ 1, so their lengths are a ray with the step ‖u‖. No edge is in two fans.
//!
//! The test adds up the counts until all rays and fans have begun. From there on it is enough that, for
//! each step and each residue, the fans outweigh the negative rays.

use crate::Formula;

/// The greatest number in a stored term, ray or point, but for its coefficient. In the census to 36
/// none is over 4k + 1.
pub(crate) const MAX_LENGTH: u16 = 1024;

/// Whether a formula from stored parts could be a sum of a census. If so, none of its counts is negative.
pub fn is_possible_sum(formula: &Formula) -> bool {
    let (terms, rays, points) = (formula.terms(), formula.rays(), formula.points());
    let numbers = (terms.iter().flat_map(|term| [term.q(), term.shift()]))
        .chain(rays.iter().flat_map(|ray| [ray.start(), ray.step()]))
        .chain(points.iter().map(|point| point.length()));
    let greatest = numbers.max().unwrap_or(0);
    if greatest > MAX_LENGTH.into() {
        return false;
    }
    // So all these numbers fit into a `usize`.
    let longest_step = rays.iter().map(|ray| ray.step()).max().unwrap_or(0);
    let mut classes = Classes((0..=longest_step as usize).map(|step| vec![0; step]).collect());
    rays.iter().for_each(|ray| classes.add(ray.start(), ray.step(), ray.coefficient()));
    for term in terms {
        classes.add_fans([term.p(), term.q()], term.shift(), term.coefficient());
        classes.add_inner_fans([term.p(), term.q()], term.shift(), term.coefficient());
    }
    // A fan begins at 2‖u‖ + ‖v‖ + shift, and ‖v‖ is at most Q or ‖u‖.
    let last_term = terms.iter().map(|term| term.q() + term.shift()).max().unwrap_or(0);
    let all_begun = greatest.max(last_term + 3 * longest_step);
    classes.0.iter().flatten().all(|&weight| weight >= 0)
        && counts_up_to(formula, all_begun)
            .is_some_and(|counts| counts.iter().all(|&count| count >= 0))
}

/// The weight of the rays and the fans, by their step and their residue. Longer steps are left out.
///
/// The coefficients of a formula add up to about 2³⁶ at most, and a term has fewer than 2¹² fans of one
/// step, so no weight overflows.
struct Classes(Vec<Vec<i64>>);

impl Classes {
    fn add(&mut self, start: u64, step: u64, weight: i64) {
        if let Some(residues) = self.0.get_mut(step as usize) {
            residues[(start % step) as usize] += weight;
        }
    }

    /// Adds the fans of the two ends of an edge.
    fn add_fans(&mut self, [p, q]: [u64; 2], shift: u64, weight: i64) {
        self.add(q + shift, p, weight);
        self.add(p + shift, q, weight);
    }

    /// Adds the fans of the vertices below an edge. Each has one on either side.
    fn add_inner_fans(&mut self, [p, q]: [u64; 2], shift: u64, weight: i64) {
        if p + q < self.0.len() as u64 {
            for end in [p, q] {
                self.add(end + shift, p + q, weight);
                self.add_inner_fans([end, p + q], shift, weight);
            }
        }
    }
}

/// The values of a formula at 0, 1 and so on, with their signs.
fn counts_up_to(formula: &Formula, last: u64) -> Option<Vec<i128>> {
    let terms = Formula::from_added_parts(formula.terms().to_vec(), Vec::new(), Vec::new()).ok()?;
    let mut counts = Vec::from_iter(terms.counts(0..=last).map(|(_, count)| count.cast_signed()));
    for ray in formula.rays() {
        let on_ray = counts[ray.start() as usize..].iter_mut().step_by(ray.step() as usize);
        on_ray.for_each(|count| *count += i128::from(ray.coefficient()));
    }
    for point in formula.points() {
        counts[point.length() as usize] += i128::from(point.coefficient());
    }
    Some(counts)
}

#[cfg(test)]
mod tests {
    use counting::{Point, Ray, Term};
    use proptest::prelude::*;

    use super::*;
    use crate::CurveType;

    proptest! {
        #![proptest_config(testkit::config())]

        #[test]
        fn every_true_sum_passes(curves in prop::collection::vec(testkit::essential_curves(24), 0..5)) {
            for convention in testkit::all_conventions() {
                let formulas = curves.iter().map(|curve| Formula::of(&CurveType::of(curve, convention)));
                prop_assert!(is_possible_sum(&Formula::sum(formulas).unwrap()));
            }
        }

        /// To count a length negatively is to panic.
        #[test]
        fn a_sum_that_passes_can_be_counted(
            terms in prop::collection::vec((1..4_i64, 1..4_u64, 0..3_u64, 0..3_u64), 1..4),
            rays in prop::collection::vec((-3..2_i64, 0..40_u64, 1..7_u64), 0..3),
            points in prop::collection::vec((-3..3_i64, 0..40_u64), 0..2),
        ) {
            let formula = Formula::from_added_parts(
                terms.iter().map(|&(n, p, more, shift)| Term::new(n, p, p + more, shift).unwrap()).collect(),
                rays.iter().map(|&(n, start, step)| Ray::new(n, start, step).unwrap()).collect(),
                points.iter().map(|&(n, length)| Point::new(n, length).unwrap()).collect(),
            ).unwrap();
            if is_possible_sum(&formula) {
                prop_assert_eq!(formula.counts(0..=2000).count(), 2001);
            }
        }
    }
}
