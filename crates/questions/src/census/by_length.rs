//! A census by length and self-intersection number.

use std::ops::Range;
use std::sync::Arc;

use counting::{Evaluator, Formula};
use monitor::Stage;

use super::Total;
use crate::{Budget, Counts, Error, Lengths, Monitor, Stopped, Sum, count};

/// The number of curves by length and self-intersection. Its cells are sieved as they are read.
#[derive(Clone, Debug)]
pub struct LengthTable {
    /// The self-intersection number of each column.
    pub self_intersections: Vec<u32>,
    /// The formula of each column.
    pub formulas: Vec<Arc<Formula>>,
    /// The lengths, which are the rows.
    pub lengths: Vec<Lengths>,
    /// Whether a cell counts the curves of its length, or those of at most its length.
    pub sum: Sum,
    columns: Vec<Counts>,
}

impl LengthTable {
    /// The table with a column for each total. A column of totals up to each length has a `budget` of
    /// its own, and all that it can refuse is done here. The monitor is charged nothing.
    ///
    /// # Errors
    /// If a length is past the limit on totals, a column needs more than the budget, or the monitor
    /// stops the work.
    pub fn new(
        totals: &[Total],
        lengths: Vec<Lengths>,
        sum: Sum,
        budget: u64,
        monitor: &dyn Monitor,
    ) -> Result<Self, Error> {
        let formulas = Vec::from_iter(totals.iter().map(|total| total.formula.clone()));
        let column = |(formula, done): (_, u64)| {
            let stage = Stage {
                monitor,
                before: done << 20,
                own: 1 << 20,
                whole: (totals.len() as u64) << 20,
            };
            match sum {
                Sum::Single => Ok(Counts::sieved(formula, &lengths)),
                Sum::Cumulative => {
                    count(formula, &lengths, sum, &OwnBudget(Budget::new(budget), stage))
                }
            }
        };
        let columns = formulas.iter().zip(0..).map(column).collect::<Result<_, _>>()?;
        let self_intersections = totals.iter().map(|total| total.self_intersection).collect();
        Ok(Self { self_intersections, formulas, lengths, sum, columns })
    }

    /// Each self-intersection number in turn, with its counts. Like the rows, they are not charged.
    pub fn columns(&self) -> impl Iterator<Item = (u32, &Counts)> {
        self.self_intersections.iter().copied().zip(&self.columns)
    }

    /// About the fewest bytes that its text has, for a front end that must hold that.
    pub fn least_bytes(&self) -> u64 {
        let columns = self.columns.iter().chain(self.columns.first());
        columns.map(Counts::least_bytes).fold(0, u64::saturating_add)
    }

    /// Calls `visit` with each length and its counts in some columns, in bounded memory.
    ///
    /// # Errors
    /// If `visit` fails, or the monitor stops the work.
    pub fn for_each_row(
        &self,
        columns: Range<usize>,
        monitor: &dyn Monitor,
        mut visit: impl FnMut(u64, &[u128]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        if self.sum == Sum::Cumulative {
            return for_each_row_of(self.columns[columns].to_vec(), monitor, visit);
        }
        let formulas = &self.formulas[columns];
        let mut row = Vec::new();
        for range in &self.lengths {
            let sieve = |formula| Evaluator::new(formula, monitor).counts(range.clone());
            let mut sieves: Vec<_> = formulas.iter().map(|formula| sieve(formula)).collect();
            for length in range.clone() {
                row.clear();
                for cell in sieves.iter_mut().filter_map(Iterator::next) {
                    row.push(cell?.1);
                }
                visit(length, &row)?;
            }
        }
        Ok(())
    }
}

/// Charges a budget of its own, and reports its progress as a stage of other work.
struct OwnBudget<'a>(Budget, Stage<'a>);

impl Monitor for OwnBudget<'_> {
    fn spend(&self, steps: u64) -> Result<(), Stopped> {
        self.1.checkpoint().and_then(|()| self.0.spend(steps))
    }

    fn progress(&self, done: u64, total: u64) -> Result<(), Stopped> {
        self.1.progress(done, total)
    }
}

/// Reads some columns side by side, a few thousand rows at a time.
fn for_each_row_of(
    mut columns: Vec<Counts>,
    monitor: &dyn Monitor,
    mut visit: impl FnMut(u64, &[u128]) -> Result<(), Error>,
) -> Result<(), Error> {
    const ROWS_AT_A_TIME: u32 = 1 << 14;
    loop {
        let blocks = columns.iter_mut().map(|column| column.take(ROWS_AT_A_TIME, monitor));
        let blocks = blocks.collect::<Result<Vec<_>, _>>()?;
        let Some(first) = blocks.first().filter(|block| !block.is_empty()) else { return Ok(()) };
        for (row, &(length, _)) in first.iter().enumerate() {
            visit(length, &Vec::from_iter(blocks.iter().map(|block| block[row].1)))?;
        }
    }
}
