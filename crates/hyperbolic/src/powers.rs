//! A multicurve as powers of primitive curves, so that a long power is never spelt.

use std::collections::BTreeMap;

use stability::Matrix;
use stability::freegroup::{CyclicWord, Orientation};
use stability::sl2z::MappingClass;

use crate::{Multicurve, TooLong};

/// Primitive curves, in groups by how often the multicurve runs along each.
#[derive(Clone, Debug)]
pub(crate) struct Powers(Vec<(u64, Multicurve)>);

impl Powers {
    pub(crate) fn of(curve: &Multicurve) -> Self {
        let mut groups = BTreeMap::<u64, Vec<CyclicWord<'_>>>::new();
        for (word, copies) in curve.multiplicities() {
            groups.entry((copies * word.exponent()) as u64).or_default().push(word.root());
        }
        Self(groups.into_iter().map(|(times, words)| (times, multicurve(words))).collect())
    }

    /// Each primitive curve, with how often the multicurve runs along it.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (CyclicWord<'_>, u64)> {
        self.0.iter().flat_map(|(times, group)| group.components().map(|word| (word, *times)))
    }

    /// The letters of the primitive curves.
    pub(crate) fn letters(&self) -> u64 {
        self.0.iter().map(|(_, group)| group.len() as u64).sum()
    }

    /// The multicurve that runs once along each primitive curve of the multicurve that this was made of.
    pub(crate) fn once_each(&self) -> Multicurve {
        multicurve(self.iter().map(|(word, _)| word))
    }

    pub(crate) fn image(&self, matrix: Matrix) -> Result<Self, TooLong> {
        let class = MappingClass::from(matrix);
        let groups = self.0.iter().map(|(times, group)| Ok((*times, class.apply(group)?)));
        groups.collect::<Result<_, _>>().map(Self)
    }
}

fn multicurve<'a>(words: impl IntoIterator<Item = CyclicWord<'a>>) -> Multicurve {
    Multicurve::new(words, Orientation::Oriented).expect("they are parts of one multicurve")
}
