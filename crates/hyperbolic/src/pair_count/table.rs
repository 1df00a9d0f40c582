//! Counting a whole subtree on which the length is all but linear.
//!
//! Its nodes are the points H(Q, P) for the positive products H, and those within the bound lie under
//! a line. Call the coordinate with the greater weight the *row*, and the other the *column*. A twist
//! adds the row to the column, so the points of row n repeat with period n. The table holds one period
//! of each row up to some k, as bits with running totals, and so counts a row under a line in one
//! look-up. It is built once, in time k², and serves every subtree that has at most k rows.

use std::ops::Range;

use monitor::cost;

use super::bounds::LetterWeights;
use crate::Error;
use crate::interval::{Fast, Interval};
use crate::memory::reserve;
use crate::meter::StepMeter;
use crate::path::{Homology, TwistRun};

/// The binary places of the columns of a [`Line`].
const PLACES: u32 = 32;

/// The points H(Q, P) for one coprime pair, and for the same pair swapped.
pub(crate) struct PointTable {
    /// The rows of the first coordinate of the pair, and those of the second.
    halves: [Half; 2],
    last_row: u32,
}

/// The rows of one coordinate.
struct Half {
    /// The point (Q, P) itself. No row is lower, and its own row is not periodic before it.
    first: TablePoint,
    rows: Vec<TableRow>,
    blocks: Vec<Block>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct TablePoint {
    row: u32,
    column: u32,
}

#[derive(Clone, Copy)]
struct TableRow {
    first_block: u32,
    /// The points in one period.
    points: u32,
}

/// Thirty-two columns of a row.
#[derive(Clone, Copy, Default)]
struct Block {
    marks: u32,
    /// The points of the row in earlier blocks.
    earlier: u32,
}

/// The strip between two lines, in which the lengths pass the bound.
pub(crate) struct Band {
    /// Which half of the table has its rows.
    half: usize,
    /// Whether those rows count the b-letters.
    has_rows_of_b: bool,
    /// Every point on or under this line is within the bound.
    sure: Line,
    /// No point over this line is.
    possible: Line,
    last_row: u32,
}

/// A falling line, in fixed point.
#[derive(Clone, Copy)]
struct Line {
    /// Its column in row 0.
    start: i64,
    /// By how much that falls from row to row.
    step: i64,
}

impl Line {
    /// The last column on or under the line, or 0 if there is none.
    #[inline]
    fn column_in(self, row: u32) -> u32 {
        let column = (self.start - i64::from(row) * self.step).max(0) >> PLACES;
        u32::try_from(column).expect("a line starts below column 2³⁰")
    }
}

impl Band {
    pub(crate) fn rows(&self) -> u32 {
        self.last_row
    }
}

impl PointTable {
    /// The most rows. Such a table takes 64 MB.
    pub(crate) const MOST_ROWS: u32 = 16_000;

    /// About the memory of a table. Each half is a triangle with two bits for each cell.
    pub(crate) fn bytes(last_row: u32) -> u64 {
        u64::from(last_row + u32::BITS).pow(2) / 4
    }

    /// The table of a [primitive pair](Homology::primitive_pair) whose entries are at most `last_row`.
    pub(crate) fn new(pair: Homology, last_row: u32, meter: &StepMeter) -> Result<Self, Error> {
        /// The number of cells that are cleared and added up in the time of marking one point.
        const CELLS_PER_POINT: u64 = 16;
        let cells = u64::from(last_row).pow(2);
        meter.charge(cost::MARKED_POINT * (cells / CELLS_PER_POINT))?;
        let [a, b] = [pair.a, pair.b].map(|entry| u32::try_from(entry).expect("it is a row"));
        let mut halves = [
            Half::new(TablePoint { row: a, column: b }, last_row)?,
            Half::new(TablePoint { row: b, column: a }, last_row)?,
        ];
        let mut waiting = vec![[a, b]];
        while let Some([a, b]) = waiting.pop() {
            // Both children have the coordinate a + b, and lie in the first period of that row.
            let sum = a + b;
            if sum <= last_row {
                meter.charge(2 * cost::MARKED_POINT)?;
                halves[0].mark(TablePoint { row: sum, column: b });
                halves[1].mark(TablePoint { row: sum, column: a });
                waiting.extend([[sum, b], [a, sum]]);
            }
        }
        halves.iter_mut().for_each(Half::find_running_totals);
        Ok(Self { halves, last_row })
    }

    /// The band for Q′u + P′v ≤ `room`, if this table has all its rows.
    #[inline]
    pub(crate) fn band(
        &self,
        class: Homology,
        weights: &LetterWeights,
        room: Fast,
    ) -> Option<Band> {
        let has_rows_of_b = weights.of_a.low <= weights.of_b.low;
        let (light, heavy, row_letters, column_letters) = if has_rows_of_b {
            (weights.of_a, weights.of_b, class.b, class.a)
        } else {
            (weights.of_b, weights.of_a, class.a, class.b)
        };
        let half = usize::from(row_letters > column_letters);
        let factor = row_letters / u64::from(self.halves[half].first.row);
        let (start, step) = (room.over(&light.times_whole(factor)), heavy.over(&light));
        let ([least_start, most_start], [least_step, most_step]) =
            (fixed_point(start)?, fixed_point(step)?);
        let last_row = u32::try_from(most_start.checked_div(least_step)?).ok()?;
        // The sure line must stay within 64 bits as far as the other one goes.
        most_step.checked_mul(last_row.into())?;
        (last_row <= self.last_row).then_some(Band {
            half,
            has_rows_of_b,
            sure: Line { start: least_start, step: most_step },
            possible: Line { start: most_start, step: least_step },
            last_row,
        })
    }

    /// Counts the points under a band, and those inside it that `is_within` accepts.
    /// It is given the path to each of those.
    pub(crate) fn count(
        &self,
        band: &Band,
        mut is_within: impl FnMut(&[TwistRun]) -> Result<bool, Error>,
    ) -> Result<u64, Error> {
        let half = &self.halves[band.half];
        let class = |point: TablePoint| {
            let class = Homology { a: point.row.into(), b: point.column.into() };
            if band.has_rows_of_b { class.swapped() } else { class }
        };
        let mut count = 0;
        let rows = half.rows[..=band.last_row as usize].iter().zip(0..);
        for (&entry, row) in rows.skip(half.first.row as usize) {
            let (sure, possible) = (band.sure.column_in(row), band.possible.column_in(row));
            count += u64::from(half.points_up_to(entry, TablePoint { row, column: sure }));
            if sure < possible {
                for point in half.points_between(row, sure..possible) {
                    count += u64::from(is_within(&class(point).path_from(class(half.first)))?);
                }
            }
        }
        Ok(count)
    }
}

/// The ends of an interval in units of 2^−[`PLACES`], rounded outwards, if they lie in [0, 2³⁰).
#[inline]
#[expect(clippy::cast_possible_truncation, reason = "the range is checked, and it rounds down")]
fn fixed_point(number: Fast) -> Option<[i64; 2]> {
    const UNIT: f64 = (1_u64 << PLACES) as f64;
    const LIMIT: f64 = (1_u64 << 30) as f64;
    (number.low >= 0.0 && number.high < LIMIT)
        .then(|| [(number.low * UNIT) as i64, (number.high * UNIT) as i64 + 1])
}

impl Half {
    fn new(first: TablePoint, last_row: u32) -> Result<Self, Error> {
        let (mut rows, mut block_count) = (Vec::new(), 0);
        for row in 0..=last_row {
            rows.push(TableRow { first_block: block_count, points: 0 });
            block_count += row.div_ceil(u32::BITS);
        }
        let mut blocks = Vec::new();
        reserve(&mut blocks, block_count.into())?;
        blocks.resize(block_count as usize, Block::default());
        Ok(Self { first, rows, blocks })
    }

    /// Marks a point whose column is less than its row.
    #[inline]
    fn mark(&mut self, TablePoint { row, column }: TablePoint) {
        let block = self.rows[row as usize].first_block + column / u32::BITS;
        self.blocks[block as usize].marks |= 1 << (column % u32::BITS);
    }

    fn find_running_totals(&mut self) {
        for (length, row) in self.rows.iter_mut().enumerate() {
            let blocks = &mut self.blocks[row.first_block as usize..];
            for block in &mut blocks[..length.div_ceil(u32::BITS as usize)] {
                block.earlier = row.points;
                row.points += block.marks.count_ones();
            }
        }
    }

    /// The points of a row, up to and including a column. `entry` is that row's.
    #[inline(always)]
    fn points_up_to(&self, entry: TableRow, TablePoint { row, column }: TablePoint) -> u32 {
        if row == self.first.row {
            return column.checked_sub(self.first.column).map_or(0, |past| past / row + 1);
        }
        let (periods, rest) = (column / row, column % row);
        let block = self.blocks[entry.first_block as usize + (rest / u32::BITS) as usize];
        let up_to_rest = block.marks << (u32::BITS - 1 - rest % u32::BITS);
        periods * entry.points + block.earlier + up_to_rest.count_ones()
    }

    /// The points of a row that come after the first of two columns, up to and including the second.
    #[cold]
    fn points_between(&self, row: u32, columns: Range<u32>) -> Vec<TablePoint> {
        let up_to = |column| self.points_up_to(self.rows[row as usize], TablePoint { row, column });
        let before_points = columns.filter(|&column| up_to(column + 1) > up_to(column));
        before_points.map(|column| TablePoint { row, column: column + 1 }).collect()
    }
}
