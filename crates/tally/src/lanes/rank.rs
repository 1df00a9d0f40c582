//! How the rank of each lane's word compares with those of its four neighbours.
//!
//! Rank is defined in `types.rs`. Among words of one length, it rises with the number of pairs of
//! letters that lie in one run. No neighbour is spelled out.
//!
//! A *corner* is a turn that is not straight. It is *rising* between a
//! and b or between A and B, and otherwise *falling*. A twist moves the letters of one generator, and
//! cancels a letter at the corners of one kind: b ↦ ab moves b and B, and cancels at the falling ones.
//! By Lemma 4 of `docs/proofs.md`:
//!
//! - The length changes by the number of moved letters less the number of cancelling corners.
//! - A run of letters that do not move loses a letter if it lies between two cancelling corners, and
//!   gains one if it lies between two corners of the other kind.
//! - Runs of moved letters are cut into single letters. New ones form where a run between them vanishes.

use super::bits::{Bits, one_set_at_a_time};
use super::number::Counter;
use super::words::Place;

/// The lanes in which no neighbour has a lower rank than the word.
pub(super) struct LeastRank {
    /// Every neighbour has a higher rank.
    pub(super) alone: Bits,
    /// The neighbour has the same rank, for each of [`WordTwist::ALL`](crate::twist::WordTwist::ALL).
    pub(super) tied: [Bits; 4],
}

/// What a twist needs to know of a place. These are worked out once for all twists.
#[derive(Clone, Copy)]
struct RunEnds {
    /// The corner before this letter's run is rising.
    first_rises: Bits,
    /// The corner after this letter's run is rising.
    last_rises: Bits,
}

/// Space for the work, which is kept from one call to the next.
pub(super) struct Ranking {
    ends: Vec<RunEnds>,
    /// For each place, whether a link of [`Self::count_chains`] starts there.
    links: Vec<Bits>,
    /// For each place, whether a chain of links starts there.
    chains: Vec<Bits>,
}

impl Ranking {
    pub(super) fn new(length: usize) -> Self {
        let ends = vec![RunEnds { first_rises: Bits::NONE, last_rises: Bits::NONE }; length];
        Self { ends, links: vec![Bits::NONE; length], chains: vec![Bits::NONE; length] }
    }

    /// The first turn of each word must be a corner.
    #[inline(always)]
    pub(super) fn least_rank(&mut self, places: &[Place], counter: &mut Counter) -> LeastRank {
        let letters = [
            counter.count(places, |place| place.vertical),
            counter.count(places, |place| !place.vertical),
        ];
        let corners = [counter.count(places, falls), counter.count(places, rises)];
        let mut beaten = Bits::NONE;
        // Twist 2h + r moves the horizontal letters if h = 1, and cancels at rising corners if r = 1.
        let mut keep_length = [Bits::NONE; 4];
        for (twist, keeps_length) in keep_length.iter_mut().enumerate() {
            let change = letters[twist / 2].compared_with(&corners[twist % 2]);
            beaten |= change.less;
            *keeps_length = change.equal;
        }

        self.find_ends(places);
        let mut tied = [Bits::NONE; 4];
        // In each round every lane tries one of the twists that keep its length, if it has any left.
        loop {
            let mut lanes = Bits::NONE;
            let mut tries = [Bits::NONE; 4];
            for (tries, untried) in tries.iter_mut().zip(&mut keep_length) {
                *tries = *untried & !lanes & !beaten;
                *untried ^= *tries;
                lanes |= *tries;
            }
            if lanes.is_empty() {
                let alone = !(beaten | tied[0] | tied[1] | tied[2] | tied[3]);
                tied.iter_mut().for_each(|tied| *tied &= !beaten);
                return LeastRank { alone, tied };
            }
            let (moves_vertical, cancels_rising) = (tries[0] | tries[1], tries[1] | tries[3]);
            let twists = Twists { lanes, moves_vertical, cancels_rising };
            self.count_gained_pairs(places, &twists, counter);
            let gained = counter.take();
            self.count_lost_pairs(places, &twists, counter);
            let change = gained.compared_with(&counter.take());
            beaten |= lanes & change.less;
            for (tied, &tries) in tied.iter_mut().zip(&tries) {
                *tied |= tries & change.equal;
            }
        }
    }

    /// Goes round the word in both directions from its first corner, and carries the last corner along.
    #[inline(always)]
    fn find_ends(&mut self, places: &[Place]) {
        let length = places.len();
        let [mut first, mut last] = [rises(&places[0]); 2];
        for i in 1..=length {
            let (ahead, behind) = (if i == length { 0 } else { i }, length - i);
            self.ends[ahead].first_rises = first;
            first = places[ahead].straight().choose(first, rises(&places[ahead]));
            last = places[behind].straight().choose(last, rises(&places[behind]));
            self.ends[behind].last_rises = last;
        }
    }

    /// Counts the pairs of letters that the twist brings into one run.
    #[inline(always)]
    fn count_gained_pairs(&mut self, places: &[Place], twists: &Twists, counter: &mut Counter) {
        let mut after_corner = !places[places.len() - 1].straight();
        let room = counter.room_for(places.len()).iter_mut().zip(&mut self.links);
        for ((place, ends), (set, link)) in places.iter().zip(&self.ends).zip(room) {
            one_set_at_a_time();
            // The new letter of a run pairs with each old one.
            *set = twists.in_run_between(place, ends, !twists.cancels_rising);
            // A run of one letter that vanishes links the letters on its two sides.
            let is_whole_run = after_corner & !place.straight();
            *link = is_whole_run & twists.in_run_between(place, ends, twists.cancels_rising);
            after_corner = !place.straight();
        }
        self.count_chains(places.len(), 2, counter);
    }

    /// Counts the pairs of letters that the twist takes out of one run.
    #[inline(always)]
    fn count_lost_pairs(&mut self, places: &[Place], twists: &Twists, counter: &mut Counter) {
        let room = counter.room_for(places.len()).iter_mut().zip(&mut self.links);
        for ((place, ends), (set, link)) in places.iter().zip(&self.ends).zip(room) {
            one_set_at_a_time();
            // The last letter of a run cancels, and it paired with each other one.
            *set = place.straight() & twists.in_run_between(place, ends, twists.cancels_rising);
            // Every run of moved letters is cut up.
            *link = twists.lanes & place.straight() & !(place.vertical ^ twists.moves_vertical);
        }
        self.count_chains(places.len(), 1, counter);
    }

    /// A link joins two letters that are `stride` places apart. This counts the pairs of letters that
    /// are joined by one link, then by a chain of two, and so on.
    #[inline(always)]
    fn count_chains(&mut self, length: usize, stride: usize, counter: &mut Counter) {
        let (links, chains) = (&self.links[..length], &mut self.chains[..length]);
        chains.copy_from_slice(links);
        for reach in (stride..length).step_by(stride) {
            let mut longer = Bits::NONE;
            let room = counter.room_for(length);
            for place in 0..length {
                let ahead =
                    if place + reach < length { place + reach } else { place + reach - length };
                room[place] = chains[place];
                chains[place] &= links[ahead];
                longer |= chains[place];
            }
            if longer.is_empty() {
                break;
            }
        }
    }
}

/// One twist for each of some lanes.
struct Twists {
    lanes: Bits,
    moves_vertical: Bits,
    cancels_rising: Bits,
}

impl Twists {
    /// Whether the letter does not move, and the corners at both ends of its run are rising, or both
    /// are falling, as `rising` says.
    #[inline(always)]
    fn in_run_between(&self, place: &Place, ends: &RunEnds, rising: Bits) -> Bits {
        let differs = (ends.first_rises ^ rising) | (ends.last_rises ^ rising);
        self.lanes & (place.vertical ^ self.moves_vertical) & !differs
    }
}

/// Whether the turn is a rising corner. From a it leads left to b, and from b right to a.
#[inline(always)]
fn rises(place: &Place) -> Bits {
    place.vertical.choose(place.right, place.left)
}

#[inline(always)]
fn falls(place: &Place) -> Bits {
    place.vertical.choose(place.left, place.right)
}
