//! Types: the canonical curve of an orbit, and its stabiliser.

use smallvec::SmallVec;

use crate::candidates::LeastCandidate;
use crate::descent::{bounded_product, descend};
use crate::unsorted::UnsortedCurve;
use crate::{Convention, MappingClass, Matrix, Multicurve, Orientation, Twist};

/// The subgroup of SL₂(ℤ) that fixes a canonical curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stabiliser {
    /// Cyclic, of order 1, 2, 3, 4 or 6. The curve fills the torus.
    Finite(u8),
    /// The powers of L, with −I (order 2 modulo L) or without (order 1). The curve misses `a`.
    Twist(u8),
    /// The whole group. The curve is peripheral or empty.
    Whole,
}

impl Stabiliser {
    /// The order, modulo L if L belongs to it; `None` for the whole group.
    pub const fn order(self) -> Option<u8> {
        match self {
            Self::Finite(order) | Self::Twist(order) => Some(order),
            Self::Whole => None,
        }
    }

    /// The paper's m: 2 if there is torsion, else 4; `None` for the whole group.
    pub fn tree_multiplicity(self) -> Option<u8> {
        self.order().map(|order| if order > 1 { 2 } else { 4 })
    }
}

/// The orbit of a multicurve. Two values are equal exactly when their orbits and conventions are.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CurveType {
    canonical: Multicurve,
    convention: Convention,
    stabiliser: Stabiliser,
    /// The finite part of the stabiliser, sorted.
    symmetries: SmallVec<[Matrix; 2]>,
    /// Whether mirrors are allowed, and the orbit is two orbits of SL₂(ℤ).
    is_two_orbits: bool,
}

impl CurveType {
    /// The type of a multicurve (Corollary 7 of `docs/proofs.md`, which is model-written and has had
    /// no peer review).
    ///
    /// The time is O(ℓ + ℓ₀ log ℓ) for a word of length ℓ whose canonical curve has length ℓ₀, and
    /// that of sorting the components.
    pub fn of(curve: &Multicurve, convention: Convention) -> Self {
        Self::with_witness(curve, convention).0
    }

    /// The type, and a mapping class that carries `curve` to the canonical curve.
    pub fn with_witness(curve: &Multicurve, convention: Convention) -> (Self, MappingClass) {
        let (kind, matrix) = Self::without_mirror(curve, convention);
        if !convention.allows_mirror() {
            return (kind, matrix.into());
        }
        // The orbit under GL₂(ℤ) is that of the curve together with that of its mirror image.
        let (mirrored, from_mirror_image) = kind.mirror_image();
        let is_two_orbits = mirrored.canonical != kind.canonical;
        if mirrored.canonical < kind.canonical {
            let steps = [from_mirror_image.into(), MappingClass::J, matrix.into()];
            (Self { is_two_orbits, ..mirrored }, bounded_composite(steps))
        } else {
            (Self { is_two_orbits, ..kind }, matrix.into())
        }
    }

    /// The type under SL₂(ℤ), and a matrix that carries `curve` to the canonical curve.
    fn without_mirror(curve: &Multicurve, convention: Convention) -> (Self, Matrix) {
        let bottom = descend(curve);
        let fixing_twists = bottom.fixed_by.len();
        let least = LeastCandidate::among(bottom, convention.orientation());
        let (witness, symmetries) = (least.witness(), least.symmetries());

        let order = u8::try_from(symmetries.len()).expect("there are at most six symmetries");
        let stabiliser = match fixing_twists {
            0 => Stabiliser::Finite(order),
            1 => Stabiliser::Twist(order),
            _ => Stabiliser::Whole,
        };
        let canonical = least.curve;
        (Self { canonical, convention, stabiliser, symmetries, is_two_orbits: false }, witness)
    }

    /// The SL₂(ℤ) type of the canonical curve's mirror image, and the matrix from that image.
    fn mirror_image(&self) -> (Self, Matrix) {
        let mut image = UnsortedCurve::of(&self.canonical);
        image.mirror();
        Self::without_mirror(&image.sorted(Orientation::Oriented), self.convention)
    }

    /// The canonical curve. It has the least length in the orbit; among those, the least sum of
    /// the squares of its runs; among those, the least spelling. If a twist fixes it, L does.
    pub fn canonical(&self) -> &Multicurve {
        &self.canonical
    }

    /// The convention that the type was taken under.
    pub fn convention(&self) -> Convention {
        self.convention
    }

    /// The stabiliser of the canonical curve in SL₂(ℤ), also when mirrors are allowed.
    pub fn stabiliser(&self) -> Stabiliser {
        self.stabiliser
    }

    /// The elements of a finite stabiliser. Otherwise I, with −I if a twist stabiliser has it.
    pub fn symmetries(&self) -> &[Matrix] {
        &self.symmetries
    }

    /// Generators of the stabiliser of the canonical curve; none if it is trivial.
    pub fn stabiliser_generators(&self) -> Vec<Matrix> {
        // Elements of order 6, 4, 3 and 2 have trace 1, 0, −1 and −2, so one of greatest trace
        // generates. Its lower left entry chooses between it and its inverse.
        let torsion = self.symmetries.iter().copied().filter(|&m| m != Matrix::IDENTITY);
        let torsion = torsion.max_by_key(|matrix| {
            let [_, [lower_left, _]] = matrix.rows();
            (matrix.trace(), lower_left)
        });
        let twists: &[Twist] = match self.stabiliser {
            Stabiliser::Finite(_) => &[],
            Stabiliser::Twist(_) => &[Twist::L],
            Stabiliser::Whole => &[Twist::L, Twist::R],
        };
        twists.iter().map(|twist| twist.matrix()).chain(torsion).collect()
    }

    /// Whether the curve meets every essential simple closed curve.
    pub fn is_filling(&self) -> bool {
        matches!(self.stabiliser, Stabiliser::Finite(_))
    }

    /// Whether the mirror image lies in another orbit of SL₂(ℤ). It costs what finding a type does.
    pub fn is_chiral(&self) -> bool {
        if self.convention.allows_mirror() {
            self.is_two_orbits
        } else {
            self.mirror_image().0.canonical != self.canonical
        }
    }

    /// A curve in the paper's standard position, whose stabiliser is in its list (1), with the
    /// matrix that carries the canonical curve to it: I or S.
    pub fn standard_position(&self) -> (Multicurve, Matrix) {
        // A symmetry of order 3 lies in ⟨U⟩ or in its conjugate by S, and the list has only U.
        let has_order_three = self.symmetries.len().is_multiple_of(3);
        let quarter_turns = u8::from(has_order_three && !self.symmetries.contains(&Matrix::U));
        let mut curve = UnsortedCurve::of(&self.canonical);
        curve.rotate(quarter_turns);
        (curve.sorted(self.convention.orientation()), Matrix::IDENTITY.rotated(quarter_turns))
    }
}

/// A mapping class that carries `from` to `to`, if they have one type. It costs what finding
/// their types does.
pub fn carrying(
    from: &Multicurve,
    to: &Multicurve,
    convention: Convention,
) -> Option<MappingClass> {
    let (from_type, from_witness) = CurveType::with_witness(from, convention);
    let (to_type, to_witness) = CurveType::with_witness(to, convention);
    (from_type == to_type).then(|| bounded_composite([to_witness.inverse(), from_witness]))
}

/// Generators of the stabiliser in SL₂(ℤ) of a multicurve as it is; none if that is trivial.
/// It costs what finding its type does.
pub fn stabiliser_generators(curve: &Multicurve, convention: Convention) -> Vec<Matrix> {
    let (kind, witness) = CurveType::without_mirror(curve, convention);
    let conjugate = |matrix| bounded_product(witness.inverse(), bounded_product(matrix, witness));
    kind.stabiliser_generators().into_iter().map(conjugate).collect()
}

/// The product of classes whose entries are known to stay small, as in [`bounded_product`]. The last
/// of them acts first.
fn bounded_composite<const N: usize>(classes: [MappingClass; N]) -> MappingClass {
    let product = classes.into_iter().try_fold(MappingClass::IDENTITY, MappingClass::times);
    product.expect("the entries are at most a small multiple of the squared length")
}
