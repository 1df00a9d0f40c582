//! From a family to reduced cyclic words, at a cost in syllables and not in letters.
//!
//! A *syllable* is a longest run of one letter. A block is *heavy* if its exponent has a parameter or
//! is too large to write out. Twists first make every heavy block a power of a, of b or of the
//! commutator. Most of a heavy power of the commutator is then kept as a *spiral*: a number of whole
//! turns round one puncture (Lemma B of `docs/families.md`).

use std::collections::VecDeque;

use monitor::cost;

use crate::algebra::Ledger;
use crate::freegroup::{Letter, Word};
use crate::{Error, Family, Polynomial, Power};

pub(crate) struct Syllable {
    pub(crate) letter: Letter,
    /// At least 1.
    pub(crate) length: Polynomial,
    /// The whole turns of the spiral just before it, which are negative to the right. Mostly 0.
    pub(crate) spiral: Polynomial,
}

/// A component that only goes round the puncture.
pub(crate) struct Loop {
    /// 1 if it turns left, and −1 if it turns right.
    pub(crate) side: i64,
    pub(crate) turns: Polynomial,
}

/// A multicurve of the type of a family. It has at least one component.
pub(crate) struct Components {
    pub(crate) words: Vec<Vec<Syllable>>,
    pub(crate) loops: Vec<Loop>,
    /// The places in the family of the components that reduce to the identity, and are left out.
    pub(crate) trivial: Vec<usize>,
}

impl Components {
    pub(crate) fn of(family: &Family, ledger: &mut Ledger<'_>) -> Result<Self, Error> {
        let (mut words, mut loops, mut trivial) = (Vec::new(), Vec::new(), Vec::new());
        for (place, component) in straighten(family, ledger)?.components.iter().enumerate() {
            let word = syllables(component, ledger)?;
            match as_loop(&word, ledger)? {
                Some(found) => loops.push(found),
                None if word.is_empty() => trivial.push(place),
                None => words.push(word),
            }
        }
        if words.is_empty() && loops.is_empty() {
            Err(Error::Trivial)
        } else {
            Ok(Self { words, loops, trivial })
        }
    }
}

/// The turn after each letter of a cyclic word: 1 left, 0 straight on, −1 right.
pub(crate) fn bends(letters: &[Letter]) -> Vec<i64> {
    let next = letters.iter().cycle().skip(1);
    letters.iter().zip(next).map(|(letter, &next)| letter.turn_to(next).into()).collect()
}

/// The side to which a cyclic word turns at every letter, if there is one.
fn constant_bend(letters: &[Letter]) -> Option<i64> {
    let bends = bends(letters);
    bends.first().copied().filter(|&side| side != 0 && bends.iter().all(|&bend| bend == side))
}

fn as_loop(word: &[Syllable], ledger: &mut Ledger<'_>) -> Result<Option<Loop>, Error> {
    let letters = Vec::from_iter(word.iter().map(|syllable| syllable.letter));
    let Some(side) = constant_bend(&letters) else { return Ok(None) };
    let mut turns = Polynomial::integer((word.len() / 4).into());
    for syllable in word {
        if ledger.sign(&syllable.length.plus(-1))?.is_ne() {
            return Ok(None);
        }
        turns = turns + syllable.spiral.times(side);
    }
    Ok(Some(Loop { side, turns }))
}

/// The u and the c of a word u c u⁻¹, where c is cyclically reduced.
fn stem_and_core(word: &Word) -> (&[Letter], &[Letter]) {
    let letters = word.letters();
    let ends = letters.iter().zip(letters.iter().rev());
    let stem = ends.take_while(|&(&first, last)| first == last.inverse()).count();
    (&letters[..stem], &letters[stem..letters.len() - stem])
}

/// The image of a word under the twist that puts `added` after each `moved`.
fn twisted(word: &Word, (moved, added): (Letter, Letter)) -> Word {
    let image = |&letter: &Letter| {
        let before = (letter == moved.inverse()).then_some(added.inverse());
        [before, Some(letter), (letter == moved).then_some(added)]
    };
    word.letters().iter().flat_map(image).flatten().collect()
}

/// Twists a family until its heavy blocks are as short as they can be.
fn straighten(family: &Family, ledger: &Ledger<'_>) -> Result<Family, Error> {
    use Letter::{A, B, a, b};
    // These are L, R and their inverses. For example, L takes B to BA.
    const TWISTS: [(Letter, Letter); 4] = [(B, A), (B, a), (a, b), (a, B)];
    let mut family = family.clone();
    loop {
        let letters = family.powers().map(|power| 1 + power.block.len() as u64).sum::<u64>();
        ledger.monitor.spend(cost::TWISTED_LETTER.saturating_mul(letters))?;
        let heavy = || family.powers().filter(|power| power.light_exponent().is_none());
        let length = |block: &Word| stem_and_core(block).1.len();
        let after = |twist| heavy().map(|power| length(&twisted(&power.block, twist))).sum();
        let now: usize = heavy().map(|power| length(&power.block)).sum();
        match TWISTS.into_iter().map(|twist| (after(twist), twist)).min_by_key(|&(size, _)| size) {
            Some((size, twist)) if now > size => {
                for power in family.components.iter_mut().flatten() {
                    power.block = twisted(&power.block, twist);
                }
            }
            _ => return Ok(family),
        }
    }
}

enum Piece {
    /// A power of a or of b. Its exponent may be negative.
    Power(Letter, Polynomial),
    /// A number of whole turns, each of which is these letters.
    Spiral([Letter; 4], Polynomial),
}

/// A word that is reduced as it grows. Nothing cancels across a spiral.
#[derive(Default)]
struct Pieces(VecDeque<Piece>);

impl Pieces {
    fn push_power(&mut self, letter: Letter, exponent: &Polynomial) {
        let mut exponent = if letter.is_positive() { exponent.clone() } else { -exponent };
        if let Some(Piece::Power(last, earlier)) = self.0.back()
            && *last == letter.generator()
        {
            exponent = exponent + earlier;
            self.0.pop_back();
        }
        if !exponent.is_zero() {
            self.0.push_back(Piece::Power(letter.generator(), exponent));
        }
    }

    fn push_letters(
        &mut self,
        letters: &[Letter],
        copies: u64,
        ledger: &Ledger<'_>,
    ) -> Result<(), Error> {
        ledger
            .monitor
            .spend((cost::WRITTEN_LETTER * copies).saturating_mul(letters.len() as u64))?;
        for &letter in (0..copies).flat_map(|_| letters) {
            self.push_power(letter, &1.into());
        }
        Ok(())
    }

    /// Appends a power. A heavy power of the commutator becomes a spiral, with `spare` turns
    /// written out on each side of it.
    fn push(&mut self, power: &Power, spare: u8, ledger: &mut Ledger<'_>) -> Result<(), Error> {
        let (stem, core) = stem_and_core(&power.block);
        let inverse =
            |letters: &[Letter]| Vec::from_iter(letters.iter().rev().map(|x| x.inverse()));
        let forwards_if = |is_positive| if is_positive { core.to_vec() } else { inverse(core) };
        ledger.charge(&power.exponent)?;
        self.push_letters(stem, 1, ledger)?;
        if core.iter().all(|&letter| letter == core[0]) {
            let length = &power.exponent * Polynomial::integer(core.len().into());
            core.iter().take(1).for_each(|&letter| self.push_power(letter, &length));
        } else if let Some(exponent) = power.light_exponent() {
            self.push_letters(&forwards_if(exponent > 0), exponent.unsigned_abs(), ledger)?;
        } else if constant_bend(core).is_some() {
            let is_positive = ledger.weak_sign(&power.exponent)?;
            let size = if is_positive { power.exponent.clone() } else { -&power.exponent };
            let turns = size * Polynomial::integer((core.len() / 4).into());
            let turns = turns.plus(-2 * i64::from(spare));
            if !ledger.is_nonnegative(&turns)? {
                return Err(Error::CancellingCommutators);
            }
            let core = forwards_if(is_positive);
            let turn = [core[0], core[1], core[2], core[3]];
            self.push_letters(&turn, spare.into(), ledger)?;
            self.0.push_back(Piece::Spiral(turn, turns));
            self.push_letters(&turn, spare.into(), ledger)?;
        } else {
            return Err(Error::UnrelatedBlocks);
        }
        self.push_letters(&inverse(stem), 1, ledger)
    }

    /// Reduces the word round its cycle, and gives its syllables. `None` if so much has cancelled
    /// that the letter before a spiral and the two after it no longer go round its puncture.
    fn close(mut self, ledger: &mut Ledger<'_>) -> Result<Option<Vec<Syllable>>, Error> {
        while self.0.len() > 1
            && let (Some(Piece::Power(first, _)), Some(Piece::Power(last, _))) =
                (self.0.front(), self.0.back())
            && first == last
            && let Some(Piece::Power(letter, exponent)) = self.0.pop_front()
        {
            self.push_power(letter, &exponent);
        }
        // Each piece as the letter that it repeats, or `None` for a spiral, and its length.
        let mut runs = Vec::new();
        for piece in &self.0 {
            runs.push(match piece {
                Piece::Power(x, e) if ledger.sign(e)?.is_gt() => (Some(*x), e.clone()),
                Piece::Power(x, e) => (Some(x.inverse()), -e),
                Piece::Spiral(turn, turns) => (None, turns.times(turn[0].turn_to(turn[1]).into())),
            });
        }
        let run = |place: usize| &runs[place % runs.len()];
        let mut word = Vec::new();
        for (place, piece) in self.0.iter().enumerate() {
            let (before, next) = (run(place + runs.len() - 1), run(place + 1));
            if let Piece::Spiral(turn, _) = piece
                && ([before.0, next.0, run(place + 2).0] != [turn[3], turn[0], turn[1]].map(Some)
                    || ledger.sign(&next.1.plus(-1))?.is_ne())
            {
                return Ok(None);
            }
            if let (Some(letter), length) = runs[place].clone() {
                let spiral = if before.0.is_none() { before.1.clone() } else { 0.into() };
                word.push(Syllable { letter, length, spiral });
            }
        }
        Ok(Some(word))
    }
}

fn syllables(component: &[Power], ledger: &mut Ledger<'_>) -> Result<Vec<Syllable>, Error> {
    for spare in [1, 2, 4, 8] {
        let mut pieces = Pieces::default();
        component.iter().try_for_each(|power| pieces.push(power, spare, ledger))?;
        if let Some(word) = pieces.close(ledger)? {
            return Ok(word);
        }
    }
    Err(Error::CancellingCommutators)
}
