//! Which endings make a unit's turns into the word that represents a class.
//!
//! A unit fixes the first n turns, and leaves at most eight *open*. An *ending* is a choice of the
//! open turns that leads back to the letter a, and each ending has a lane. A *reading* of a word is its
//! turns from some start, forwards or backwards, and with or without a mirror. The word represents its
//! class if no reading is less than it.
//!
//! The first n turns of each reading are compared with the fixed turns, in all lanes at once. A word
//! that is less than every other reading is *certain*: it has no symmetry, and is no power. A word with
//! which another reading agrees for n turns is *doubtful*. Few are, and the plain code decides them.

use std::cmp::Ordering;

use freegroup::Letter;

use super::bits::Bits;
use crate::division::MOST_OPEN_TURNS;
use crate::prefix::Prefix;
use crate::ring::{Ring, SLOT_BITS, Symbol};
use crate::word::Turn;

/// After any letter, a quarter of the choices of the open turns lead back to a, to within one. That
/// is rounded up to fill whole registers of AVX2.
pub(super) const MOST_ENDINGS: usize = (3_usize.pow(MOST_OPEN_TURNS) / 4 + 1).next_multiple_of(256);

type EndingSet = Bits<{ MOST_ENDINGS / 64 }>;

/// The endings for all the units of a search.
pub(super) struct Sieve {
    open_turns: u32,
    /// By the letter that the fixed turns lead to.
    endings: Vec<Endings>,
}

/// The endings that follow one letter.
#[derive(Clone)]
struct Endings {
    /// The turns of each lane's ending, packed as in a ring.
    turns: [u16; MOST_ENDINGS],
    /// The lanes that hold an ending.
    lanes: EndingSet,
    /// For each open turn, without and with a mirror, the endings in which its code is less than 0, 1,
    /// 2 and 3.
    less_than: Vec<[[EndingSet; 4]; 2]>,
}

/// The words that begin with a prefix, and that no reading is known to beat.
pub(super) struct Survivors<'a> {
    /// The fixed turns, packed in their slots.
    fixed: u64,
    endings: &'a Endings,
    pub(super) certain: EndingSet,
    pub(super) doubtful: EndingSet,
}

impl Survivors<'_> {
    /// The turns of the word in a lane, packed as in a ring.
    #[inline(always)]
    pub(super) fn turns(&self, lane: usize) -> u64 {
        self.fixed | u64::from(self.endings.turns[lane])
    }
}

impl Sieve {
    pub(super) fn new(open_turns: u32) -> Self {
        let less_than = vec![[[Bits::NONE; 4]; 2]; open_turns as usize];
        let mut endings =
            vec![Endings { turns: [0; MOST_ENDINGS], lanes: Bits::NONE, less_than }; 4];
        let mut lanes_used = [0; 4];
        for number in 0..3_u64.pow(open_turns) {
            let turns = Ring::numbered(number, open_turns);
            let back = |letter: Letter, turn: Turn| turn.mirrored().after(letter);
            let letter = turns.backwards().fold(Letter::a, back) as usize;
            endings[letter].insert(lanes_used[letter], turns);
            lanes_used[letter] += 1;
        }
        Self { open_turns, endings }
    }

    #[inline(always)]
    pub(super) fn sift(&self, prefix: &Prefix) -> Survivors<'_> {
        let endings = &self.endings[prefix.next_letter as usize];
        let (word, n) = (prefix.turns, prefix.turns.len());
        let mut found = Findings([Bits::NONE; 2]);
        for (is_backwards, is_mirrored) in
            [(false, false), (false, true), (true, false), (true, true)]
        {
            let fixed = if is_backwards { prefix.reversed_turns } else { word };
            let fixed = if is_mirrored && n > 0 { fixed.mirrored() } else { fixed };
            let reading = Reading { is_backwards, is_mirrored, fixed, lead: 0, skipped: 0 };
            for skipped in 0..self.open_turns {
                endings.compare(Reading { skipped, ..reading }, word, &mut found);
            }
            // No stretch of a prefix beats it. So a reading that starts among the fixed turns is greater
            // than the word, unless it agrees with it until the open ones.
            for lead in 1..=n {
                let is_word = lead == n && !is_backwards && !is_mirrored;
                if fixed.last(lead) == word.first(lead) && !is_word {
                    endings.compare(Reading { lead, ..reading }, word, &mut found);
                }
            }
        }
        let Findings([beaten, equalled]) = found;
        let unbeaten = endings.lanes & !beaten;
        let fixed = word.slots() << (SLOT_BITS * self.open_turns);
        Survivors { fixed, endings, certain: unbeaten & !equalled, doubtful: unbeaten & equalled }
    }
}

/// A reading. It starts `lead` turns before the open ones, or skips the first `skipped` of those.
#[derive(Clone, Copy)]
struct Reading {
    is_backwards: bool,
    is_mirrored: bool,
    /// The fixed turns, as it reads them after the open ones.
    fixed: Ring<Turn>,
    lead: u32,
    skipped: u32,
}

/// The endings in which the first n turns of some reading are less than those of the word, and then a
/// set that has at least those in which they are equal. Its other endings are in the first set too.
struct Findings([EndingSet; 2]);

impl Endings {
    fn insert(&mut self, lane: usize, turns: Ring<Turn>) {
        self.turns[lane] = u16::try_from(turns.slots()).expect("eight turns take sixteen bits");
        self.lanes.insert(lane);
        for (less_than, turn) in self.less_than.iter_mut().zip(turns.forwards()) {
            for (sets, turn) in less_than.iter_mut().zip([turn, turn.mirrored()]) {
                sets[usize::from(turn.code()) + 1..].iter_mut().for_each(|set| set.insert(lane));
            }
        }
    }

    /// Compares the first n turns of a reading with the n fixed turns of the word. Its lead must agree.
    #[inline(always)]
    fn compare(&self, reading: Reading, word: Ring<Turn>, found: &mut Findings) {
        let Reading { is_backwards, is_mirrored, fixed, lead, skipped } = reading;
        let open_turns = self.less_than.len() as u32;
        // After its lead come some open turns, and then the rest, which decide if those agree.
        let open = (open_turns - skipped).min(word.len() - lead);
        let rest = word.len() - lead - open;
        let order = fixed.first(rest).cmp(&word.last(rest));

        let cases: &[bool] = match order {
            Ordering::Less => &[true],
            Ordering::Greater => &[false],
            Ordering::Equal => &[false, true],
        };
        for (found, &or_equal) in found.0.iter_mut().zip(cases) {
            // From the last open turn to the first: the reading is less from here on if this turn is
            // less, or if it is no greater and the reading is less after it.
            let mut less = self.less_than[0][0][if or_equal { 3 } else { 0 }];
            let mut codes = word.first(lead + open).slots();
            for read in (skipped..skipped + open).rev() {
                let place = if is_backwards { open_turns - 1 - read } else { read };
                let less_than = &self.less_than[place as usize][usize::from(is_mirrored)];
                let code = (codes % 4) as usize;
                less = less_than[code] | (less_than[code + 1] & less);
                codes >>= SLOT_BITS;
            }
            *found |= less;
        }
    }
}
