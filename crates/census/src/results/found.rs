//! The types that a search finds and a part stores.

use counting::freegroup::{Letter, Orientation};
use intersection::self_intersection;

use crate::geometry::spelling::spell;
use crate::search::owners::Owner;
use crate::{Convention, CurveType, Multicurve};

/// The self-intersection number and the canonical curve of a word's type, unoriented and under
/// SL₂(ℤ), if it is primitive and essential.
pub(crate) fn found_type(word: &[Letter]) -> Option<(u32, Multicurve)> {
    let curve = curve_of(word);
    if curve.is_peripheral() || !curve.components().any(|word| word.exponent() == 1) {
        return None;
    }
    let self_intersection = u32::try_from(self_intersection(&curve)).ok()?;
    Some((self_intersection, kind_of(&curve).canonical().clone()))
}

/// The letters of a curve that is one word.
pub(crate) fn letters_of(curve: &Multicurve) -> &[Letter] {
    curve.components().next().expect("a type is one word").letters()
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
