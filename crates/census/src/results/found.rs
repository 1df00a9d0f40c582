//! The types that a search finds and a part stores.

use counting::freegroup::{Letter, Orientation};
use intersection::self_intersection;

use crate::geometry::spelling::spell;
use crate::search::owners::Owner;
use crate::{Convention, CurveType, Multicurve};

/// A primitive essential type, unoriented and under SL₂(ℤ). Parts list them in this type's order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct FoundType {
    pub(crate) self_intersection: u32,
    pub(crate) canonical: Multicurve,
}

impl FoundType {
    /// The type of a word, if it is primitive and essential. Its number is computed from the word.
    pub(crate) fn of_word(word: &[Letter]) -> Option<Self> {
        let curve = curve_of(word);
        if curve.is_peripheral() || !curve.components().any(|word| word.exponent() == 1) {
            return None;
        }
        let self_intersection = u32::try_from(self_intersection(&curve)).ok()?;
        Some(Self { self_intersection, canonical: kind_of(&curve).canonical().clone() })
    }

    pub(crate) fn kind(&self) -> CurveType {
        kind_of(&self.canonical)
    }
}

/// The type of an owner, and that of its mirror image if that is another. `word` is a buffer.
pub(crate) fn kinds_of_owner(
    owner: Owner<'_>,
    word: &mut Vec<Letter>,
) -> impl Iterator<Item = CurveType> + use<> {
    spell(owner.passages, word);
    let own = kind_of(&curve_of(word));
    let letters = own.canonical().components().flat_map(|own| own.letters());
    word.clear();
    word.extend(letters.map(|letter| letter.mirrored()));
    let mirrored = Some(kind_of(&curve_of(word))).filter(|mirrored| *mirrored != own);
    [own].into_iter().chain(mirrored)
}

pub(crate) fn curve_of(word: &[Letter]) -> Multicurve {
    Multicurve::new([word], Orientation::Oriented)
        .expect("the word of a path or of a line is far within the limit on letters")
}

/// The type of a curve under the default convention.
pub(crate) fn kind_of(curve: &Multicurve) -> CurveType {
    CurveType::of(curve, Convention::default())
}
