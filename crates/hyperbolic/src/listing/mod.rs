//! The curves within a bound, shortest first.
//!
//! Only a matrix and a length are kept for each. A curve is spelt when it is asked for.

mod order;
mod search;
mod shortest_first;

use std::vec;

use rayon::prelude::*;
use stability::Matrix;
use stability::sl2z::MappingClass;

pub use self::shortest_first::ShortestFirst;
use crate::judge::LengthJudge;
use crate::meter::StepMeter;
use crate::pieces::EssentialOrbit;
use crate::{CurveType, Error, Multicurve};

/// A curve with the length of its geodesic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Geodesic {
    curve: Multicurve,
    length: String,
}

impl Geodesic {
    /// The curve, in the generators that the surface was given by.
    pub fn curve(&self) -> &Multicurve {
        &self.curve
    }

    /// Its hyperbolic length, correctly rounded to 20 significant digits.
    pub fn length(&self) -> &str {
        &self.length
    }
}

/// Curves by increasing hyperbolic length. Those that tie come by word length, then by spelling.
#[derive(Clone, Debug)]
pub struct Listing {
    /// The orbits of SL₂(ℤ) that the curves lie in.
    orbits: Vec<CurveType>,
    waiting: vec::IntoIter<TiedCurves>,
    /// The curves of the current length that have not been given out yet, last first.
    ready: Vec<Geodesic>,
    remaining: usize,
}

/// The curves of one length.
#[derive(Clone, Debug)]
struct TiedCurves {
    length: String,
    curves: Vec<Unspelt>,
}

/// The image of the canonical curve of one of the orbits.
#[derive(Clone, Copy, Debug)]
struct Unspelt {
    orbit: usize,
    matrix: Matrix,
}

impl Listing {
    fn new(orbits: &[CurveType], ties: Vec<TiedCurves>) -> Self {
        let remaining = ties.iter().map(|tied| tied.curves.len()).sum();
        Self { orbits: orbits.to_vec(), waiting: ties.into_iter(), ready: Vec::new(), remaining }
    }

    pub(crate) fn empty() -> Self {
        Self::new(&[], Vec::new())
    }

    /// The canonical curves of some orbits, which all have one length.
    pub(crate) fn of_canonical_curves(orbits: &[CurveType], length: String) -> Self {
        let curves = (0..orbits.len()).map(|orbit| Unspelt { orbit, matrix: Matrix::IDENTITY });
        Self::new(orbits, vec![TiedCurves { length, curves: curves.collect() }])
    }

    /// The curves of some orbits that are within the bound of `judge`, and not within that of `floor`.
    pub(crate) fn between(
        orbits: &[EssentialOrbit],
        floor: Option<&LengthJudge>,
        judge: &LengthJudge,
        meter: &StepMeter,
    ) -> Result<Self, Error> {
        let mut found = Vec::new();
        for (number, orbit) in orbits.iter().enumerate() {
            let unspelt = |image: Option<Matrix>| Some(Unspelt { orbit: number, matrix: image? });
            let of_orbit = search::search(orbit, floor, judge, meter)?.into_iter();
            found.extend(of_orbit.map(|(length, images)| (length, images.map(unspelt))));
        }
        let monitor = meter.monitor();
        let ties = order::sorted(found, monitor)?.into_par_iter().map(|tie| {
            let curves = tie.items.into_iter().flatten().flatten().collect();
            Ok(TiedCurves { length: tie.length.decimal(&StepMeter::new(monitor))?, curves })
        });
        let kinds = Vec::from_iter(orbits.iter().map(|orbit| orbit.kind.clone()));
        Ok(Self::new(&kinds, ties.collect::<Result<_, Error>>()?))
    }

    /// Each length that the iterator has not reached yet, with how many curves have it exactly. Two
    /// lengths can differ, and yet agree in all their 20 digits.
    pub fn multiplicities(&self) -> impl ExactSizeIterator<Item = (&str, usize)> {
        self.waiting.as_slice().iter().map(|tied| (&*tied.length, tied.curves.len()))
    }

    fn spell(&self, Unspelt { orbit, matrix }: Unspelt) -> Multicurve {
        let kind = &self.orbits[orbit];
        let image =
            MappingClass::from(matrix).apply_as(kind.canonical(), kind.convention().orientation());
        image.expect("the search has checked its letters")
    }
}

impl Iterator for Listing {
    type Item = Geodesic;

    fn next(&mut self) -> Option<Geodesic> {
        if self.ready.is_empty() {
            let TiedCurves { length, curves } = self.waiting.next()?;
            let spelt = |curve| Geodesic { curve: self.spell(curve), length: length.clone() };
            self.ready = curves.into_iter().map(spelt).collect();
            self.ready
                .sort_unstable_by(|x, y| (y.curve.len(), &y.curve).cmp(&(x.curve.len(), &x.curve)));
        }
        self.remaining -= 1;
        self.ready.pop()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }
}

impl ExactSizeIterator for Listing {}
