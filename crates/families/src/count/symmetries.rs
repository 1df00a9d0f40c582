//! The symmetries of a multicurve, read from its taut form (Lemma C of `docs/families.md`).
//!
//! A symmetry permutes the directions of the segments. Each direction has one basis of each hand
//! that is fitted to it and to its neighbour: its *frame*. The *reading* in a frame is the taut form
//! in those coordinates. Two frames differ by a symmetry exactly if their readings agree.
//!
//! The coordinates of the slopes are compared first. On integers at most twelve frames pass that
//! test, so only those have their components compared in every rotation.

use monitor::cost;

use super::TautForm;
use super::taut_form::{LEFT, Segment};
use crate::algebra::{Ledger, det};
use crate::freegroup::Orientation;
use crate::{Error, Polynomial};

/// A longest run of pegs on one side of one straight stretch. A peg at a bend is in two rows.
#[derive(Clone)]
struct Row {
    /// The number of its direction. A component that only goes round the puncture has none.
    direction: Option<usize>,
    side: i64,
    pegs: Polynomial,
    /// The turn before it.
    turn: Polynomial,
}

impl Row {
    /// What can be compared without asking for a sign.
    fn shape(&self) -> (Option<usize>, i64) {
        (self.direction, self.side)
    }
}

fn rows(path: &[Segment], ledger: &mut Ledger<'_>) -> Result<Vec<Row>, Error> {
    let mut rows: Vec<Row> = Vec::new();
    let continues = |last: &Row, row: &Row| row.turn.is_zero() && row.side == last.side;
    for Segment { direction, count, start_side, end_side, turn } in path {
        let direction = Some(*direction);
        if ledger.sign(turn)?.is_ne() {
            rows.push(Row { direction, side: *start_side, pegs: 1.into(), turn: turn.clone() });
        }
        let row = Row { direction, side: *end_side, pegs: count.clone(), turn: 0.into() };
        match rows.last_mut() {
            Some(last) if continues(last, &row) => last.pegs = &last.pegs + row.pegs,
            _ => rows.push(row),
        }
    }
    if let [first, .., last] = &mut rows[..]
        && continues(last, first)
    {
        last.pegs = &last.pegs + &first.pegs;
        rows.remove(0);
    }
    Ok(rows)
}

#[derive(Clone, Copy)]
struct Frame {
    /// The number of its first direction.
    start: usize,
    /// 1 if it counts the directions anticlockwise from there, and −1 for a mirror image.
    hand: i64,
}

/// A component in a frame: a cycle of rows, and that of its inverse if the two count as one.
type Ways = Vec<Vec<Row>>;

/// Every rotation of every way, as the rows from some place on and the rows before it.
fn rotations(ways: &Ways) -> impl Iterator<Item = impl Iterator<Item = &Row> + Clone> {
    ways.iter().flat_map(|way| (0..way.len()).map(|i| way[i..].iter().chain(&way[..i])))
}

pub(crate) struct Symmetries<'a> {
    form: &'a TautForm,
    orientation: Orientation,
    /// The rows of each component, with the directions as the form numbers them.
    components: Vec<Vec<Row>>,
    /// The coordinates of the slopes in the first frame, to which all others are compared.
    home: Vec<Polynomial>,
}

impl<'a> Symmetries<'a> {
    const HOME: Frame = Frame { start: 0, hand: 1 };

    pub(crate) fn new(
        form: &'a TautForm,
        orientation: Orientation,
        ledger: &mut Ledger<'_>,
    ) -> Result<Self, Error> {
        let mut components = Vec::new();
        for found in &form.loops {
            let (side, pegs) = (found.side, found.turns.clone());
            components.push(vec![Row { direction: None, side, pegs, turn: 0.into() }]);
        }
        for path in &form.paths {
            components.push(rows(path, ledger)?);
        }
        let mut symmetries = Self { form, orientation, components, home: Vec::new() };
        let home = symmetries.coordinates(Self::HOME, ledger)?.collect();
        symmetries.home = home;
        Ok(symmetries)
    }

    /// The order of the stabiliser, modulo a twist if there is one slope.
    pub(crate) fn order(&self, ledger: &mut Ledger<'_>) -> Result<i64, Error> {
        let mut order = 1;
        for start in 1..self.form.directions.len() {
            order += i64::from(self.matches(Frame { start, hand: 1 }, ledger)?);
        }
        Ok(order)
    }

    /// Whether no mirror takes the multicurve to itself.
    pub(crate) fn is_chiral(&self, ledger: &mut Ledger<'_>) -> Result<bool, Error> {
        let provisos = ledger.provisos.clone();
        for start in 0..self.form.directions.len().max(1) {
            if self.matches(Frame { start, hand: -1 }, ledger)? {
                // Identical readings agree in every member, whatever the other mirrors do.
                ledger.provisos = provisos;
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The number that a frame gives to a direction.
    fn number(&self, direction: usize, frame: Frame) -> usize {
        let all = self.form.directions.len();
        (if frame.hand > 0 { all + direction - frame.start } else { all + frame.start - direction })
            % all
    }

    /// The coordinates of the slopes in a frame, found as they are asked for. One slope has none.
    fn coordinates(
        &self,
        frame: Frame,
        ledger: &mut Ledger<'_>,
    ) -> Result<impl Iterator<Item = Polynomial> + use<'a>, Error> {
        let (directions, m) = (&self.form.directions, self.form.slopes().len());
        let Frame { start, hand } = frame;
        let slope =
            move |i| &directions[(if hand > 0 { start + i } else { start + 2 * m - i }) % (2 * m)];
        let second = (m > 1).then(|| slope(0).neighbour(slope(1), hand, ledger)).transpose()?;
        Ok(second.into_iter().flat_map(move |u| {
            (1..m).flat_map(move |i| {
                [det(slope(i), &u), det(slope(0), slope(i))].map(|x| x.times(hand))
            })
        }))
    }

    fn reading(&self, frame: Frame) -> Vec<Ways> {
        let m = self.form.slopes().len();
        let read = |rows: &[Row], is_reversed: bool| {
            let sign = if is_reversed { -frame.hand } else { frame.hand };
            // A power of a simple curve may have its pegs on either side.
            let is_simple = matches!(rows, [row] if row.direction.is_some() && row.turn.is_zero());
            let row = |i: usize| {
                let i = if is_reversed { rows.len() - 1 - i } else { i };
                let (half_turn, bend) =
                    if is_reversed { (m, (i + 1) % rows.len()) } else { (0, i) };
                Row {
                    direction: rows[i]
                        .direction
                        .map(|d| self.number((d + half_turn) % (2 * m), frame)),
                    side: if is_simple { LEFT } else { sign * rows[i].side },
                    pegs: rows[i].pegs.clone(),
                    turn: rows[bend].turn.times(sign),
                }
            };
            (0..rows.len()).map(row).collect()
        };
        let ways: &[bool] =
            if self.orientation == Orientation::Oriented { &[false] } else { &[false, true] };
        let component = |rows: &Vec<Row>| ways.iter().map(|&way| read(rows, way)).collect();
        self.components.iter().map(component).collect()
    }

    /// Whether a frame reads as the first one does.
    fn matches(&self, frame: Frame, ledger: &mut Ledger<'_>) -> Result<bool, Error> {
        let pairs = self.coordinates(frame, ledger)?.zip(&self.home);
        let Some(slope_gaps) = open_gaps(&mut pairs.map(|(x, y)| x - y), ledger)? else {
            return Ok(false);
        };
        for row in self.components.iter().flatten() {
            ledger.charge(&row.pegs).and_then(|()| ledger.charge(&row.turn))?;
        }
        let (home, mut unused) = (self.reading(Self::HOME), self.reading(frame));
        // Shapes come first, since they need no sign and so no proviso.
        let mut shapes = Vec::from_iter(&unused);
        for ways in &home {
            let mut found = None;
            for (place, other) in shapes.iter().enumerate() {
                if !with_shape(&ways[0], other, ledger)?.is_empty() {
                    found = Some(place);
                    break;
                }
            }
            let Some(place) = found else { return Ok(false) };
            shapes.swap_remove(place);
        }
        for ways in &home {
            let Some(place) = find(&ways[0], &unused, &slope_gaps, ledger)? else {
                return Ok(false);
            };
            unused.swap_remove(place);
        }
        Ok(true)
    }
}

/// The differences that are not identically 0; or `None` as soon as one is known never to be 0.
fn open_gaps(
    differences: &mut dyn Iterator<Item = Polynomial>,
    ledger: &Ledger<'_>,
) -> Result<Option<Vec<Polynomial>>, Error> {
    let mut gaps = Vec::new();
    for gap in differences {
        if ledger.knows_nonzero(&gap)? {
            return Ok(None);
        }
        gaps.extend((!gap.is_zero()).then_some(gap));
    }
    Ok(Some(gaps))
}

/// The rotations of a component that have the shape of `rows`.
fn with_shape<'a>(
    rows: &[Row],
    ways: &'a Ways,
    ledger: &Ledger<'_>,
) -> Result<Vec<impl Iterator<Item = &'a Row> + use<'a>>, Error> {
    let mut found = Vec::new();
    ledger.monitor.spend(cost::COMPARED_ROW)?;
    if ways[0].len() == rows.len() {
        for rotation in rotations(ways) {
            let pairs = rotation.clone().zip(rows);
            let agreed = pairs.take_while(|(x, y)| x.shape() == y.shape()).count();
            ledger.monitor.spend(cost::COMPARED_ROW * (1 + agreed as u64))?;
            found.extend((agreed == rows.len()).then_some(rotation));
        }
    }
    Ok(found)
}

/// The place of a component that is identical to `rows`, with identical slopes. If there is none,
/// the ledger is made to ensure that none is equal to it in any member.
fn find(
    rows: &[Row],
    components: &[Ways],
    slope_gaps: &[Polynomial],
    ledger: &mut Ledger<'_>,
) -> Result<Option<usize>, Error> {
    let mut doubts = Vec::new();
    for (place, ways) in components.iter().enumerate() {
        for rotation in with_shape(rows, ways, ledger)? {
            let mut differences =
                rotation.zip(rows).flat_map(|(x, y)| [&x.pegs - &y.pegs, &x.turn - &y.turn]);
            match open_gaps(&mut differences, ledger)? {
                Some(gaps) if gaps.is_empty() && slope_gaps.is_empty() => return Ok(Some(place)),
                Some(gaps) => doubts.push(gaps),
                None => {}
            }
        }
    }
    for gaps in doubts {
        ledger.assume_some_nonzero(&[slope_gaps, &gaps].concat())?;
    }
    Ok(None)
}
