//! The curves or types themselves, one after another.

use std::iter::FusedIterator;

use census::CurveType;
use freegroup::{Letter, Multicurve, Orientation};

use crate::division::{Division, Units};
use crate::symmetry_class::SymmetryClass;
use crate::word::PackedWord;
use crate::{Convention, Counted, Error, Scope, Shard, types};

/// The curves or the types of one length, each with its self-intersection number.
///
/// The order depends on the arguments alone, and is not that of a dictionary. The work is done as the
/// items are asked for, on the caller's thread, so dropping the list stops it. It holds at most 3⁷
/// words at a time.
#[derive(Clone, Debug)]
pub struct Listing {
    length: u32,
    counted: Counted,
    convention: Convention,
    scope: Scope,
    /// The units that are not yet begun.
    units: Units,
    /// What is left of the last unit: the word and self-intersection number of each class.
    classes: Vec<(PackedWord, u32)>,
    /// What is left of the last class.
    items: Vec<(Multicurve, u64)>,
}

impl Listing {
    pub(crate) fn new(
        length: u64,
        counted: Counted,
        convention: Convention,
        scope: Scope,
        shard: Shard,
    ) -> Result<Self, Error> {
        let length = crate::letters(length)?;
        let (units, classes, items) = (Division::new(length, shard).units(), vec![], vec![]);
        Ok(Self { length, counted, convention, scope, units, classes, items })
    }

    /// Finds the classes of the next unit, if there is one.
    fn begin_unit(&mut self) -> Option<()> {
        self.units.next()?.for_each_class(self.length, &mut |class: &SymmetryClass| {
            let is_listed = class.is_in(self.scope)
                && (self.counted == Counted::Curves || types::symmetry_if_owner(class).is_some());
            if is_listed {
                self.classes.push((class.word(), class.self_intersection()));
            }
        });
        self.classes.reverse();
        Some(())
    }

    /// Lists the distinct curves or types among the images of a word.
    fn begin_class(&mut self, word: PackedWord, self_intersection: u32) {
        let orientation = self.convention.orientation();
        // A quarter turn keeps the type, and an unoriented curve is its own inverse.
        let quarter_turns = if self.counted == Counted::Curves { 4 } else { 1 };
        let directions = if orientation == Orientation::Oriented { 2 } else { 1 };
        for word in [word, word.inverse()].into_iter().take(directions) {
            let mut letters = Vec::from_iter(word.letters.forwards());
            for _ in 0..2 {
                for _ in 0..quarter_turns {
                    self.items.push((self.item_of(&letters), self_intersection.into()));
                    letters.iter_mut().for_each(|letter| *letter = letter.rotated(1));
                }
                letters.iter_mut().for_each(|letter| *letter = letter.mirrored());
            }
        }
        self.items.sort_unstable_by(|left, right| right.cmp(left));
        self.items.dedup();
    }

    fn item_of(&self, letters: &[Letter]) -> Multicurve {
        let curve = Multicurve::new([letters], self.convention.orientation());
        let curve = curve.expect("32 letters are within the limit");
        match self.counted {
            Counted::Curves => curve,
            Counted::Types => CurveType::of(&curve, self.convention).canonical().clone(),
        }
    }
}

impl Iterator for Listing {
    type Item = (Multicurve, u64);

    fn next(&mut self) -> Option<Self::Item> {
        while self.items.is_empty() {
            match self.classes.pop() {
                Some((word, self_intersection)) => self.begin_class(word, self_intersection),
                None => self.begin_unit()?,
            }
        }
        self.items.pop()
    }
}

impl FusedIterator for Listing {}
