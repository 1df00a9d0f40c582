//! Plain enumeration of an orbit: the oracle that formulas are checked against. It knows only
//! substitution, and nothing of factorisations, types or trees.

use freegroup::Letter::{A, B, a, b};
use freegroup::{Letter, MAX_LETTERS, Word};
use hashbrown::HashSet;
use monitor::cost;

use crate::{Convention, Error, Monitor, Multicurve, TooLong};

/// A generator of the group, by its images of `a` and `b`.
type Substitution = [&'static [Letter]; 2];

/// L, L⁻¹, R, R⁻¹ and S.
const MOVES: [Substitution; 5] =
    [[&[a], &[a, b]], [&[a], &[A, b]], [&[a, b], &[b]], [&[a, B], &[b]], [&[b], &[A]]];

/// The mirror J.
const MIRROR: Substitution = [&[b], &[a]];

/// Every multicurve of the type of `curve` with at most `max_length` letters, by length and then
/// by spelling.
///
/// By Whitehead's peak reduction two curves of an orbit are joined through curves no longer than
/// the longer one, so a search capped at `max_length`, or at the length of `curve`, finds them
/// all. Time and memory are cubic in that cap.
///
/// # Errors
/// If the monitor stops the search, or it meets a curve with too many letters while `max_length`
/// is past that limit too.
pub fn enumerate_orbit(
    curve: &Multicurve,
    max_length: usize,
    convention: Convention,
    monitor: &dyn Monitor,
) -> Result<Vec<Multicurve>, Error> {
    let mirror = convention.allows_mirror().then_some(MIRROR);
    let as_words = |images: Substitution| images.map(|word| word.iter().copied().collect::<Word>());
    let moves: Vec<[Word; 2]> = MOVES.into_iter().chain(mirror).map(as_words).collect();
    let cap = max_length.max(curve.len());

    let start = curve.normalised(convention.orientation());
    let mut seen: HashSet<Multicurve> = HashSet::from([start.clone()]);
    let mut unexplored = vec![start];
    while let Some(curve) = unexplored.pop() {
        monitor.spend(cost::enumerated_curve(curve.len() as u64))?;
        for images in &moves {
            let Some(neighbour) = neighbour_within(cap, &curve, images)? else { continue };
            let neighbour = neighbour.normalised(convention.orientation());
            if !seen.contains(&neighbour) {
                seen.insert(neighbour.clone());
                unexplored.push(neighbour);
            }
        }
    }
    let mut curves: Vec<_> = seen.into_iter().filter(|curve| curve.len() <= max_length).collect();
    curves.sort_unstable_by(|x, y| (x.len(), x).cmp(&(y.len(), y)));
    Ok(curves)
}

/// The image of `curve` under one move, or `None` if it has more than `cap` letters.
#[inline]
fn neighbour_within(
    cap: usize,
    curve: &Multicurve,
    [image_of_a, image_of_b]: &[Word; 2],
) -> Result<Option<Multicurve>, TooLong> {
    match curve.substitute(image_of_a, image_of_b) {
        Ok(image) => Ok((image.len() <= cap).then_some(image)),
        // A move at most doubles the length, so `substitute` refuses only an image that is past the
        // limit on letters when reduced. That is past the cap as well.
        Err(_) if cap <= MAX_LETTERS => Ok(None),
        Err(too_long) => Err(too_long),
    }
}
