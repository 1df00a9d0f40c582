//! The walk through the markings below one node, for one leaf.
//!
//! Each node is pruned, or counted with its whole subtree from a table, or decided on its own: by
//! the bounds if they tell, and otherwise by the product formula.

use monitor::cost;

use super::bounds::{Bounds, LetterWeights};
use super::table::{Band, PointTable};
use crate::Error;
use crate::form::ProductForm;
use crate::interval::Fast;
use crate::judge::{LengthJudge, MarkedNode};
use crate::marking::Fork;
use crate::meter::StepMeter;
use crate::path::{Address, Homology, straight_on_then_turning};

/// No child's corner exceeds ½. If an interval cannot even show that one is below this, rounding has
/// swamped it, which takes some 10⁸ twists along a geodesic shorter than 10⁻⁷.
const HOPELESS_CORNER: Fast = Fast::exactly(0.75);

/// Refuses to go on to children whose corners rounding has swamped.
#[inline(always)]
fn check_corners(fork: &Fork<Fast>) -> Result<(), Error> {
    let are_known = fork.corners.iter().all(|corner| corner.is_surely_at_most(HOPELESS_CORNER));
    if are_known { Ok(()) } else { Err(Error::TooThin) }
}

/// One leaf, ready to be measured on any marking.
pub(crate) struct LeafWalk<'a> {
    judge: &'a LengthJudge<'a>,
    form: &'a ProductForm,
    class: Homology,
    bounds: Bounds<'a>,
}

impl<'a> LeafWalk<'a> {
    pub(crate) fn new(judge: &'a LengthJudge<'a>, form: &'a ProductForm, class: Homology) -> Self {
        Self { judge, form, class, bounds: Bounds::new(judge, form, class) }
    }

    /// Counts the nodes at and below `start` on which the leaf is within the bound. Those that no
    /// table counts are passed to `found`, parents before children.
    pub(crate) fn count(
        &self,
        start: Address,
        table: Option<&PointTable>,
        meter: &StepMeter,
        mut found: impl FnMut(&MarkedNode) -> Result<(), Error>,
    ) -> Result<u128, Error> {
        let mut count = 0;
        let mut waiting = vec![self.judge.node_at(start)];
        while let Some(node) = waiting.pop() {
            meter.charge(cost::BOUNDED_MARKING)?;
            let weights = self.bounds.weights(&node.marking);
            let verdict = weights.and_then(|weights| self.bounds.is_within(&weights));
            if let Some(weights) = weights.filter(LetterWeights::are_positive) {
                // With positive weights, the lower bound only grows down the tree.
                if verdict == Some(false) {
                    continue;
                }
                if let Some(table) = table
                    && let Some(band) = self.band_for(table, &weights)
                {
                    count += u128::from(self.count_by_table(table, &band, &node, meter)?);
                    continue;
                }
            }
            let fork = node.marking.fork();
            check_corners(&fork)?;
            if verdict != Some(true) && self.bounds.rules_out(&node.marking, &fork) {
                continue;
            }
            if self.is_within(&node, verdict, meter)? {
                count += 1;
                found(&node)?;
            }
            for twist in straight_on_then_turning(node.place) {
                let marking = node.marking.child(&fork, twist);
                waiting.push(MarkedNode { place: node.place.child(twist), marking });
            }
        }
        Ok(count)
    }

    /// Whether the leaf is within the bound on one node.
    pub(crate) fn holds(&self, node: &MarkedNode, meter: &StepMeter) -> Result<bool, Error> {
        let weights = self.bounds.weights(&node.marking);
        self.is_within(node, weights.and_then(|weights| self.bounds.is_within(&weights)), meter)
    }

    /// Whether a node's own curve is within the bound, given the verdict of its weights, if any.
    #[inline(always)]
    fn is_within(
        &self,
        node: &MarkedNode,
        verdict: Option<bool>,
        meter: &StepMeter,
    ) -> Result<bool, Error> {
        match verdict {
            Some(is_within) => Ok(is_within),
            None if self.bounds.is_within_by_norms(&node.marking) => Ok(true),
            None => self.judge.is_within(self.form, node, meter),
        }
    }

    /// The band in which the subtree's lengths pass the bound, if the table should count its curves.
    ///
    /// A wide band leaves many curves undecided, and going further down narrows it. This weighs the
    /// two costs. It chooses between exact methods, so it need not be rounded with care.
    #[inline]
    fn band_for(&self, table: &PointTable, weights: &LetterWeights) -> Option<Band> {
        /// The time of passing a node, over that of deciding a curve. It was tuned by measurement.
        const TOLERANCE: f64 = 0.04;
        let (u, v, room) = (weights.of_a, weights.of_b, self.bounds.linear_room);
        let (light, heavy) = if u.low <= v.low { (u, v) } else { (v, u) };
        let looseness = (light.high - light.low) * room.high * room.high;
        if looseness > TOLERANCE * light.low * heavy.low * heavy.low {
            return None;
        }
        table.band(self.class, weights, room)
    }

    fn count_by_table(
        &self,
        table: &PointTable,
        band: &Band,
        node: &MarkedNode,
        meter: &StepMeter,
    ) -> Result<u64, Error> {
        meter.charge(cost::TABLE_ROW * u64::from(band.rows()))?;
        table.count(band, |path| self.judge.is_within(self.form, &node.after(path, meter)?, meter))
    }
}
