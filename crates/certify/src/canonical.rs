//! The certificate of the type: the canonical curve has no lower neighbour, and the witness carries
//! the input to it.
//!
//! The *rank* of a multicurve is its length, and then the sum of the squares of its runs. Its
//! *neighbours* are its images under L, R and their inverses. A multicurve that no neighbour beats
//! has the least rank in its whole type, so it does not matter which moves led to it
//! (Proposition 23 of `docs/proofs.md`).

use crate::freegroup::Letter;
use crate::{Convention, Fault, Multicurve, Twist};

/// Checks that `canonical` has the least rank in its type, and that the matrix with the rows
/// `witness` carries `curve` to it, spelled as the convention spells it.
///
/// Four passes over the canonical curve, and one over a word no longer than `curve` for each step of
/// Euclid's algorithm on the witness.
///
/// # Errors
/// The first fault.
pub fn check_canonical(
    curve: &Multicurve,
    canonical: &Multicurve,
    witness: [[i64; 2]; 2],
    convention: Convention,
) -> Result<(), Fault> {
    check_neighbours(canonical)?;
    let [[a, b], [c, d]] = witness.map(|row| row.map(i128::from));
    match a * d - b * c {
        1 => {}
        -1 if convention.allows_mirror() => {}
        _ => return Err(Fault::WitnessDeterminant),
    }
    let image = image_on_the_way_down(curve, [a, c], [b, d]).ok_or(Fault::WitnessImage)?;
    let words = image.iter().flat_map(|part| std::iter::repeat_n(&part.letters, part.copies));
    let image = Multicurve::new(words, convention.orientation());
    if image.is_ok_and(|image| image == *canonical) { Ok(()) } else { Err(Fault::WitnessImage) }
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    length: u64,
    squared_runs: u64,
}

impl Rank {
    /// Adds some copies of a cyclic word.
    fn add(&mut self, word: &[Letter], copies: usize) {
        // Start between two runs, so that none wraps round. A run of n letters adds the first n odd
        // numbers, which is n².
        let start = word.iter().position(|&letter| letter != word[0]).unwrap_or(0);
        let (mut previous, mut run, mut squares) = (None, 0, 0);
        for &letter in word[start..].iter().chain(&word[..start]) {
            run *= u64::from(previous == Some(letter));
            squares += 2 * run + 1;
            run += 1;
            previous = Some(letter);
        }
        self.length += copies as u64 * word.len() as u64;
        self.squared_runs += copies as u64 * squares;
    }
}

/// Checks that no neighbour has a lower rank.
fn check_neighbours(curve: &Multicurve) -> Result<(), Fault> {
    let mut own = Rank::default();
    curve.multiplicities().for_each(|(word, copies)| own.add(word.letters(), copies));
    for (twist, power) in [(Twist::L, 1), (Twist::L, -1), (Twist::R, 1), (Twist::R, -1)] {
        let mut rank = Rank::default();
        for (word, copies) in curve.multiplicities() {
            let image = twisted(word.letters(), twist, power.into(), usize::MAX);
            rank.add(&image.expect("one twist at most doubles a word"), copies);
        }
        if rank < own {
            return Err(Fault::LowerNeighbour { twist, power });
        }
    }
    Ok(())
}

/// A component with its number of copies.
struct RepeatedWord {
    letters: Vec<Letter>,
    copies: usize,
}

/// A column of a matrix: the class in homology of the image of `a` or of `b`.
type Column = [i128; 2];

/// The image of a multicurve under the matrix with these columns, or `None` if on the way it grows
/// longer than it was.
///
/// Euclid's algorithm on the columns splits powers of twists off the right of the matrix, until one
/// is left that only renames the letters. That is the direct way through the Farey graph. Lengths
/// never fall as one moves away from a shortest curve, so on the direct way to one they never rise.
fn image_on_the_way_down(
    curve: &Multicurve,
    mut image_of_a: Column,
    mut image_of_b: Column,
) -> Option<Vec<RepeatedWord>> {
    let parts = curve.multiplicities();
    let mut parts = Vec::from_iter(
        parts.map(|(word, copies)| RepeatedWord { letters: word.letters().into(), copies }),
    );
    let size = |[x, y]: Column| x.abs() + y.abs();
    while size(image_of_a) + size(image_of_b) > 2 {
        let (twist, power) = if size(image_of_a) < size(image_of_b) {
            (Twist::L, shorten(&mut image_of_b, image_of_a))
        } else {
            (Twist::R, shorten(&mut image_of_a, image_of_b))
        };
        let mut room = curve.len();
        for part in &mut parts {
            part.letters = twisted(&part.letters, twist, power, room / part.copies)?;
            room -= part.copies * part.letters.len();
        }
    }
    let (new_a, new_b) = (letter_of(image_of_a), letter_of(image_of_b));
    let names = [new_a, new_b, new_a.inverse(), new_b.inverse()];
    for letter in parts.iter_mut().flat_map(|part| &mut part.letters) {
        *letter = names[*letter as usize];
    }
    Some(parts)
}

/// Subtracts from `long` the greatest multiple of `short` that changes the sign of no entry, and
/// returns the multiplier. As the determinant is ±1, the columns lie in one quadrant or in opposite
/// ones, and the multiplier is not 0.
fn shorten(long: &mut Column, short: Column) -> i128 {
    let quotients =
        long.iter().zip(short).filter_map(|(entry, divisor)| entry.checked_div(divisor));
    let times = quotients.min_by_key(|quotient| quotient.abs()).expect("no column is zero");
    *long = [long[0] - times * short[0], long[1] - times * short[1]];
    times
}

/// The letter whose class in homology is a unit vector.
fn letter_of(unit: Column) -> Letter {
    match unit {
        [1, _] => Letter::a,
        [_, 1] => Letter::b,
        [-1, _] => Letter::A,
        _ => Letter::B,
    }
}

/// The image of a cyclically reduced word under b ↦ aᵏb for L, or a ↦ bᵏa for R, where k = `power`.
/// It is cyclically reduced too. `None` if it has more than `limit` letters.
///
/// Only the fixed letters can cancel. So they are added up as an exponent, which is written out when
/// the next moved letter comes.
fn twisted(word: &[Letter], twist: Twist, power: i128, limit: usize) -> Option<Vec<Letter>> {
    let fixed = if twist == Twist::L { Letter::a } else { Letter::b };
    let Some(last_moved) = word.iter().rposition(|letter| letter.generator() != fixed) else {
        return (word.len() <= limit).then(|| word.to_vec());
    };
    // A positive moved letter brings k fixed letters before it, and a negative one −k after it.
    let before = |moved: Letter| if moved.is_positive() { power } else { 0 };
    let after = |moved: Letter| before(moved) - power;

    let mut image = Vec::with_capacity(word.len());
    let mut exponent = after(word[last_moved]);
    for &letter in word[last_moved + 1..].iter().chain(&word[..=last_moved]) {
        if letter.generator() == fixed {
            exponent += if letter.is_positive() { 1 } else { -1 };
            continue;
        }
        exponent += before(letter);
        let run = usize::try_from(exponent.abs()).ok().filter(|&run| run < limit - image.len())?;
        image.extend(std::iter::repeat_n(if exponent > 0 { fixed } else { fixed.inverse() }, run));
        image.push(letter);
        exponent = after(letter);
    }
    Some(image)
}
