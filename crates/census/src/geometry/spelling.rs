//! The word of a closed taut path.
//!
//! A path spells a, b, A or B when it crosses a line of the grid going east, north, west or south. A
//! segment that lies along the grid is nudged off it: north if it is horizontal, and west if vertical.

use counting::freegroup::Letter;

use crate::geometry::angle::Angle;
use crate::geometry::passage::Passage;

/// Replaces `word` by the word of a closed path, which is not necessarily reduced.
pub(crate) fn spell(passages: &[Passage], word: &mut Vec<Letter>) {
    word.clear();
    for passage in passages {
        spell_segment_before(passage, word);
        spell_passage(passage, word);
    }
}

/// Adds the letters of the segment by which a passage is reached.
fn spell_segment_before(passage: &Passage, word: &mut Vec<Letter>) {
    // The entry direction points back along the segment, so the path travels a half turn away from it.
    let heading = passage.entry.turned(1);
    let sign = if points_against_its_slope(heading) { -1 } else { 1 };
    let (x, y) = (sign * heading.slope.x, sign * heading.slope.y);
    let sideways = if x < 0 { Letter::A } else { Letter::a };
    let up_or_down = if y < 0 { Letter::B } else { Letter::b };

    // The segment meets its vertical lines at the times column/width, and its horizontal lines at
    // the times row/height, strictly between 0 and 1. These are merged in order.
    let (width, height) = (x.abs(), y.abs());
    let (mut column, mut row) = (1, 1);
    while column < width || row < height {
        let column_is_next = row >= height || (column < width && column * height < row * width);
        if column_is_next {
            word.push(sideways);
            column += 1;
        } else {
            word.push(up_or_down);
            row += 1;
        }
    }
}

/// Adds a letter for each of the four grid lines at the puncture, each time that a passage crosses it.
fn spell_passage(passage: &Passage, word: &mut Vec<Letter>) {
    // From quadrant 0 to quadrant 1 a path goes west, and spells A. The other quadrants are rotations
    // of this. Only one of the two ranges below has anything in it.
    let anticlockwise_from = |quadrant: i32| Letter::A.rotated(quadrant.rem_euclid(4) as u8);
    let clockwise_into = |quadrant: i32| anticlockwise_from(quadrant).inverse();
    let (start, end) = (quadrant(passage.entry), quadrant(passage.exit));
    word.extend((start..end).map(anticlockwise_from));
    word.extend((end..start).rev().map(clockwise_into));
}

/// The quadrant in which a direction lies once it is nudged. The north-east one is 0, and the numbers
/// go on anticlockwise without wrapping round.
fn quadrant(direction: Angle) -> i32 {
    let quarter_turns = 2 * direction.half_turns() + i32::from(direction.slope.x <= 0);
    // That puts a direction along the grid in the quadrant that it begins, which is right for east
    // and north. But the nudge moves west and south into the quadrant before.
    let is_along_grid = direction.slope.x == 0 || direction.slope.y == 0;
    quarter_turns - i32::from(is_along_grid && points_against_its_slope(direction))
}

/// Whether a direction is that of −(x, y), where (x, y) is its slope.
fn points_against_its_slope(direction: Angle) -> bool {
    direction.half_turns() % 2 != 0
}
