//! `intersect` and `resolve`: crossings, counted, listed and resolved.

use counting::Multicurve;
use counting::freegroup::Orientation;
use intersection::{BigUint, LinkingPair, Position};

use crate::memory::{self, Unit};
use crate::{Error, Hint, Monitor, Subject};

/// An intersection number, perhaps with the crossings that it counts.
#[derive(Clone, Debug)]
pub struct Intersection {
    /// The one curve, or the two.
    pub subjects: Vec<Subject>,
    /// The least number of crossings.
    pub number: u64,
    /// The crossings, if they were asked for.
    pub pairs: Option<LinkingPairs>,
}

/// The classes of linking pairs within one curve or between two.
#[derive(Clone, Debug)]
pub struct LinkingPairs {
    /// The curves, spelled as the positions count their letters.
    pub curves: Vec<Multicurve>,
    /// One pair for each crossing, but for those where a power closes up.
    pub classes: Vec<LinkingPair>,
}

/// The self-intersection number of any curve, or its intersection number with another, in linear
/// time.
///
/// # Errors
/// If there is no room for the work.
pub fn intersect(subject: &Subject, other: Option<&Subject>) -> Result<Intersection, Error> {
    let subjects = Vec::from_iter([subject].into_iter().chain(other).cloned());
    memory::require(subjects.iter().map(|one| one.curve().len()).sum::<usize>(), Unit::Letter)?;
    let number = match other {
        Some(other) => intersection::intersection(subject.curve(), other.curve()),
        None => intersection::self_intersection(subject.curve()),
    };
    Ok(Intersection { subjects, number, pairs: None })
}

/// An intersection number with its linking pairs, on the curves as they print under an orientation.
/// That takes quadratic time.
///
/// # Errors
/// If the monitor stops the work.
pub fn linking_pairs(
    subject: &Subject,
    other: Option<&Subject>,
    orientation: Orientation,
    monitor: &dyn Monitor,
) -> Result<Intersection, Error> {
    let given = [subject].into_iter().chain(other);
    let curves: Vec<_> = given.map(|given| given.curve().normalised(orientation)).collect();
    let classes = match curves.get(1) {
        Some(second) => intersection::linking_pairs(&curves[0], second, monitor)?,
        None => intersection::self_linking_pairs(&curves[0], monitor)?,
    };
    Ok(Intersection { pairs: Some(LinkingPairs { curves, classes }), ..intersect(subject, other)? })
}

/// A complete list of full resolutions.
#[derive(Clone, Debug)]
pub struct Resolutions {
    /// The curve.
    pub subject: Subject,
    /// Each simple multicurve, with the number of ways in which it arises.
    pub list: Vec<(Multicurve, BigUint)>,
}

/// Resolves every crossing in both ways, which can take exponential time.
///
/// # Errors
/// If the curve is trivial, or the monitor stops the work.
pub fn resolve(subject: &Subject, monitor: &dyn Monitor) -> Result<Resolutions, Error> {
    let list = intersection::full_resolutions(subject.non_trivial()?, monitor)
        .map_err(|stopped| Error::from(stopped).or_cheaper(Hint::PredominantWithoutList))?;
    Ok(Resolutions { subject: subject.clone(), list })
}

/// The two resolutions of one crossing: keeping the directions, and then reversing one strand.
///
/// # Errors
/// If the curve does not cross itself there.
pub fn resolve_crossing(
    subject: &Subject,
    crossing: (Position, Position),
) -> Result<[Multicurve; 2], Error> {
    Ok(intersection::resolve_crossing(subject.curve(), crossing)?)
}
