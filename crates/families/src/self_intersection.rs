//! The self-intersection number, by Theorem 16 of `docs/proofs.md`, a syllable at a time.
//!
//! That theorem sorts the infinite words that start at each letter, and counts *inversions*: pairs
//! whose order is against that of the turns that lead into them. The word that starts a syllable is
//! its *head*. The others in the syllable are led into straight on, so every inversion has a head.
//!
//! Polynomials are compared only to sort the syllables by length. All else is done on their ranks.

use monitor::cost;

use crate::algebra::{Ledger, search};
use crate::freegroup::Letter;
use crate::syllables::{Components, Syllable, bends};
use crate::{Error, Family, Monitor, Polynomial, Range};

/// The self-intersection number of each member of a family.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SelfIntersection {
    value: Polynomial,
    range: Range,
}

impl SelfIntersection {
    /// Finds and proves the self-intersection number, in a time that is quadratic in the syllables.
    ///
    /// # Errors
    /// As [`FamilyFormula::new`](crate::FamilyFormula::new) does, though not always for the same
    /// families; and if a word holds a large power of the commutator among other letters.
    pub fn new(family: &Family, monitor: &dyn Monitor) -> Result<Self, Error> {
        let ledger = &mut Ledger::new(monitor);
        let value = crossings(family, ledger)?;
        let range = Range::new(family, ledger, &|values| match crossings(
            &family.at(values)?,
            &mut Ledger::new(monitor),
        ) {
            Err(Error::Trivial) => Ok(false),
            found => Ok(found? == value.at(values)),
        })?;
        Ok(Self { value, range })
    }

    /// The self-intersection number, as a polynomial in the parameters.
    pub fn value(&self) -> &Polynomial {
        &self.value
    }

    /// The members for which the number is proved. This range has no provisos.
    pub fn range(&self) -> &Range {
        &self.range
    }
}

/// A syllable of a component or of its inverse.
struct Head<'a> {
    letter: Letter,
    length: &'a Polynomial,
    /// The turns before and after it: 1 left, −1 right, and 0 if it is a whole component.
    label: i64,
    bend: i64,
    /// The place of the syllable after it.
    next: usize,
}

/// Appends the syllables of a word, and then those of its inverse.
fn push_heads<'a>(word: &'a [Syllable], heads: &mut Vec<Head<'a>>) {
    let forwards = word.iter().map(|x| (x.letter, &x.length));
    let backwards = forwards.clone().rev().map(|(letter, length)| (letter.inverse(), length));
    for way in [Vec::from_iter(forwards), Vec::from_iter(backwards)] {
        let bends = bends(&Vec::from_iter(way.iter().map(|&(letter, _)| letter)));
        let (first, n) = (heads.len(), way.len());
        heads.extend(way.into_iter().enumerate().map(|(i, (letter, length))| {
            let (label, next) = (bends[(i + n - 1) % n], first + (i + 1) % n);
            Head { letter, length, label, bend: bends[i], next }
        }));
    }
}

/// The rank of each head by its first syllable: by letter, by the turn after it, and by length.
/// Turning left sooner is greater, and so is turning right later.
fn syllable_ranks(heads: &[Head<'_>], ledger: &mut Ledger<'_>) -> Result<Vec<usize>, Error> {
    let mut find = |sorted: &[&Head<'_>], head: &Head<'_>| {
        search(0..sorted.len(), &mut |i| {
            let order =
                (head.letter as u8, head.bend).cmp(&(sorted[i].letter as u8, sorted[i].bend));
            if order.is_ne() {
                return Ok(order);
            }
            ledger.sign(&(sorted[i].length - head.length).times(head.bend))
        })
    };
    let mut sorted = Vec::new();
    for head in heads {
        if let Err(place) = find(&sorted, head)? {
            sorted.insert(place, head);
        }
    }
    heads.iter().map(|head| Ok(find(&sorted, head)?.unwrap_or_else(|place| place))).collect()
}

/// The rank of each head as an infinite word. Each round doubles the number of syllables that the
/// ranks take into account, until a round separates no more heads.
fn word_ranks(heads: &[Head<'_>], mut ranks: Vec<usize>) -> Vec<usize> {
    let mut ahead = Vec::from_iter(heads.iter().map(|head| head.next));
    loop {
        let pairs = Vec::from_iter(ranks.iter().zip(&ahead).map(|(&rank, &i)| (rank, ranks[i])));
        let mut sorted = pairs.clone();
        sorted.sort_unstable();
        sorted.dedup();
        let finer = Vec::from_iter(pairs.iter().map(|pair| sorted.partition_point(|x| x < pair)));
        if finer == ranks {
            return ranks;
        }
        (ranks, ahead) = (finer, ahead.iter().map(|&i| ahead[i]).collect());
    }
}

/// The number of inversions. It is linear in the lengths, so their multiples are counted.
fn inversions(heads: &[Head<'_>], first: &[usize], whole: &[usize]) -> Polynomial {
    let (mut multiples, mut constant) = (vec![0_i64; heads.len()], 0_i64);
    for (i, head) in heads.iter().enumerate().filter(|(_, head)| head.label != 0) {
        for (j, other) in heads.iter().enumerate().filter(|(_, x)| x.letter == head.letter) {
            // Numbers are written [x, y, z] for xe + yd + z, where the head has the length e and
            // the other syllable has the length d. These words start inside the other syllable:
            let inner = [0, 1, -other.label.abs()];
            let is_longer = if head.bend > 0 { first[j] < first[i] } else { first[j] > first[i] };
            // One of them has e letters left if it is longer. What follows decides that one.
            let tie = i64::from(whole[other.next] > whole[head.next]);
            let greater = match (other.bend - head.bend, head.bend > 0, is_longer) {
                (1.., _, _) | (0, true, false) => inner,
                (0, true, true) => [1, 0, tie - 1],
                (0, false, true) => [-1, 1, tie - 1],
                _ => [0; 3],
            };
            let [e, d, rest] =
                if head.label > 0 { greater } else { [0, 1, 2].map(|k| inner[k] - greater[k]) };
            multiples[i] += e;
            multiples[j] += d;
            constant += rest + i64::from(head.label > 0 && other.label < 0 && whole[i] < whole[j]);
        }
    }
    heads.iter().zip(multiples).fold(constant.into(), |sum, (head, k)| sum + head.length.times(k))
}

fn crossings(family: &Family, ledger: &mut Ledger<'_>) -> Result<Polynomial, Error> {
    let Components { words, loops, .. } = Components::of(family, ledger)?;
    if words.iter().flatten().any(|syllable| !syllable.spiral.is_zero()) {
        return Err(Error::CommutatorPowerInWord);
    }
    let mut heads = Vec::new();
    words.iter().for_each(|word| push_heads(word, &mut heads));
    let count = heads.len() as u64;
    ledger.monitor.spend(cost::COMPARED_SYLLABLES.saturating_mul(count.saturating_mul(count)))?;
    let first = syllable_ranks(&heads, ledger)?;
    let whole = word_ranks(&heads, first.clone());
    let mut total = inversions(&heads, &first, &whole).divide(&2.into()).0;

    // A p-th power adds p − 1.
    total = loops.iter().fold(total, |total, found| total + found.turns.plus(-1));
    let mut start = 0;
    for word in &words {
        let repeats = (1..word.len()).filter(|i| whole[start + i] == whole[start]).count();
        total = total
            + match &word[..] {
                [only] => only.length.plus(-1),
                _ => Polynomial::integer(repeats.into()),
            };
        start += 2 * word.len();
    }
    // Each digram aa crosses each digram bb.
    let digrams = |letter: Letter| {
        let own = heads.iter().filter(|head| head.letter == letter);
        own.fold(Polynomial::default(), |sum, head| sum + head.length.plus(-head.label.abs()))
    };
    Ok(total + digrams(Letter::a) * digrams(Letter::b))
}
