//! A multicurve in minimal position on the square, as chords between points of its sides.

use freegroup::{Letter, Orientation};

use crate::heights::{Height, heights_by_side};
use crate::{Monitor, Multicurve, Stopped};

/// A point on a side of the square.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Gate {
    side: Letter,
    place: usize,
}

impl Gate {
    /// The side, named by the letter that leaves through it: `a` is east and `b` north.
    pub fn side(self) -> Letter {
        self.side
    }

    /// How many strands meet that side below this one, or to its right.
    pub fn place(self) -> usize {
        self.place
    }
}

/// A multicurve as chords of the square. Two chords cross if their ends alternate round it, and
/// there are exactly as many such pairs as the self-intersection number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagram {
    curve: Multicurve,
    /// How many strands meet the vertical sides, and how many the horizontal ones.
    strands: [usize; 2],
    chords: Vec<Vec<(Gate, Gate)>>,
}

impl Diagram {
    /// The diagram of the unoriented multicurve. The time is about cubic in the longest component.
    ///
    /// # Errors
    /// If the monitor stops the work.
    pub fn new(curve: &Multicurve, monitor: &dyn Monitor) -> Result<Self, Stopped> {
        let curve = curve.normalised(Orientation::Unoriented);
        let sides = heights_by_side(&curve, monitor)?;
        let strands = sides.each_ref().map(Vec::len);
        // For each letter of the multicurve, its place among the strands that meet its side.
        let mut places = vec![0; curve.len()];
        for mut side in sides {
            monitor.checkpoint()?;
            side.sort_by(Height::compare);
            for (place, height) in side.iter().enumerate() {
                places[height.letter_number] = place;
            }
        }

        let mut places = places.into_iter();
        let chords = curve.components().map(|word| {
            let exits = word.letters().iter().zip(&mut places);
            chords_between(&Vec::from_iter(exits.map(|(&side, place)| Gate { side, place })))
        });
        Ok(Self { chords: chords.collect(), strands, curve })
    }

    /// The multicurve, with the directions that the chords follow.
    pub fn curve(&self) -> &Multicurve {
        &self.curve
    }

    /// How many strands meet a side.
    pub fn strands(&self, side: Letter) -> usize {
        self.strands[side.generator() as usize]
    }

    /// For each component, the chord that leads to each letter: where it enters and where it leaves.
    pub fn chords(&self) -> &[Vec<(Gate, Gate)>] {
        &self.chords
    }
}

/// The chords of a closed curve that leaves the square at these gates in turn. After each it comes
/// back in at the same place of the opposite side.
fn chords_between(exits: &[Gate]) -> Vec<(Gate, Gate)> {
    let previous_exits = exits[exits.len() - 1..].iter().chain(exits);
    let entries = previous_exits.map(|exit| Gate { side: exit.side.inverse(), place: exit.place });
    entries.zip(exits.iter().copied()).collect()
}
