//! The self-intersection number of the primitive word in each lane.
//!
//! It is xy + ½ · #inversions (Theorem 16 of `docs/proofs.md`), for a word with x digrams aa or AA and
//! y digrams bb or BB. Half of the inversions is the number of times that two strands come together,
//! run side by side for at least one letter, and part on the other sides.
//!
//! So two fingers *walk* backwards, one along the word and one along the word or its inverse. Where
//! their letters begin to agree, they note which strand turns more to the left. Where the letters stop
//! agreeing, the strands have crossed if it is now the other one. The walks meet each pair of turns
//! twice: once with both fingers on the word, and once with the second on the inverse.

use super::bits::Bits;
use super::number::{Counter, Number};
use super::words::{Place, Words};

/// Each word must represent its class, and not be a power.
#[inline(always)]
pub(super) fn self_intersection(words: &Words, counter: &mut Counter) -> Number {
    let (places, length) = (words.places(), words.places().len());
    for gap in 1..=length / 2 {
        // The first finger sets out from the least of all rays, so the second is on the left.
        let apart = places[0].differs_from(&places[gap]);
        let strands = Strands { apart, second_is_left: Bits::ALL };
        // Fingers that are half the word apart have changed places after half a round.
        let steps = if 2 * gap == length { gap } else { length };
        strands.walk(words.before(0, steps), words.before(gap, steps), counter);
    }

    for sum in 0..length {
        // The fingers start at one letter or at two neighbours, and go round in opposite directions
        // until they meet again. At both ends the strands are apart, since the word is reduced.
        let strands = Strands { apart: Bits::ALL, second_is_left: Bits::NONE };
        let (first, second, steps) = (sum / 2, sum.div_ceil(2), (length - sum % 2) / 2);
        strands.walk(words.before(first, steps), words.inverse_before(second, steps), counter);
    }
    let mut crossings = counter.take();

    let x = counter.count(places, |place| place.straight() & !place.vertical);
    let y = counter.count(places, |place| place.straight() & place.vertical);
    crossings.add_product(&x, &y);
    crossings
}

/// What the two fingers know.
struct Strands {
    /// Their letters differ.
    apart: Bits,
    /// If not, the second strand is the one that turns more to the left where they part, further on.
    second_is_left: Bits,
}

impl Strands {
    /// Counts the crossings on a walk over as many places for each finger, from the last to the first.
    #[inline(always)]
    fn walk(mut self, first: &[Place], second: &[Place], counter: &mut Counter) {
        let (first, second) = (first.rchunks_exact(2), second.rchunks_exact(2));
        let last_step = (first.remainder(), second.remainder());
        // After a crossing the strands are apart. So two steps in a row find at most one.
        let sets = counter.room_for(first.len());
        for ((first, second), set) in first.zip(second).zip(sets) {
            *set = self.step(&first[1], &second[1]) | self.step(&first[0], &second[0]);
        }
        if let ([first], [second]) = last_step {
            counter.room_for(1)[0] = self.step(first, second);
        }
    }

    /// Moves back over the turns of two places to their letters, and gives the lanes in which that
    /// completes a crossing.
    #[inline(always)]
    fn step(&mut self, first: &Place, second: &Place) -> Bits {
        // If the turns differ, this says that the second is more to the left. If they are equal, the
        // strands stay together or stay apart, and it does not matter.
        let turns_left = first.right | second.left;
        let changed_sides = !self.apart & (self.second_is_left ^ turns_left);
        // Strands that were together keep their sides, and the others take those of this turn.
        self.second_is_left = turns_left ^ changed_sides;
        self.apart = first.differs_from(second);
        changed_sides & self.apart
    }
}
