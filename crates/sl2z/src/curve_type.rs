//! Types: the canonical curve of an orbit, and its stabiliser.

use freegroup::Letter;
use smallvec::SmallVec;

use crate::descent::{bounded_product, descend};
use crate::draft::Draft;
use crate::{MappingClass, Matrix, Multicurve, Orientation, Twist};

/// Which curves count as the same, and which as of the same type. The default is the paper's:
/// unoriented curves, and SL₂(ℤ).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Convention {
    orientation: Orientation,
    mirror: bool,
}

impl Convention {
    /// This convention, telling a curve from its inverse or not.
    pub const fn with_oriented(self, oriented: bool) -> Self {
        let orientation = if oriented { Orientation::Oriented } else { Orientation::Unoriented };
        Self { orientation, ..self }
    }

    /// This convention, with mirror images (GL₂(ℤ)) allowed or not.
    pub const fn with_mirror(self, mirror: bool) -> Self {
        Self { mirror, ..self }
    }

    /// Whether a curve is told from its inverse.
    pub const fn orientation(self) -> Orientation {
        self.orientation
    }

    /// Whether a curve and its mirror image have one type.
    pub const fn allows_mirror(self) -> bool {
        self.mirror
    }
}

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
    /// Whether the orbit is two orbits of SL₂(ℤ).
    doubled: bool,
}

impl CurveType {
    /// The type of a multicurve. Linear time, but for sorting the components.
    pub fn of(curve: &Multicurve, convention: Convention) -> Self {
        Self::with_witness(curve, convention).0
    }

    /// The type, and a mapping class that carries `curve` to the canonical curve.
    pub fn with_witness(curve: &Multicurve, convention: Convention) -> (Self, MappingClass) {
        let (mut kind, matrix) = Self::without_mirror(curve, convention);
        let mut witness = MappingClass::from(matrix);
        if convention.mirror {
            let (mirrored, onward) = kind.mirror_image();
            let doubled = mirrored.canonical != kind.canonical;
            if mirrored.canonical < kind.canonical {
                let classes = [onward.into(), MappingClass::J, witness];
                (kind, witness) = (mirrored, bounded_composite(classes));
            }
            kind.doubled = doubled;
        }
        (kind, witness)
    }

    fn without_mirror(curve: &Multicurve, convention: Convention) -> (Self, Matrix) {
        let bottom = descend(curve);
        let turns: &[u8] = match bottom.fixed_by[..] {
            [] => &[0, 1, 2, 3],
            [Twist::L] => &[0, 2],
            [Twist::R] => &[1, 3],
            _ => &[0],
        };
        // A curve that a twist fixes is at the bottom of a strict valley, so it has no ties.
        let mut least = None;
        let mut matrices = SmallVec::<[Matrix; 6]>::new();
        for mut position in bottom.positions {
            let mut turned = 0;
            for &turn in turns {
                position.draft.rotate(turn - std::mem::replace(&mut turned, turn));
                let image = position.draft.curve(convention.orientation);
                let order = least.as_ref().map(|least| image.cmp(least));
                if order.is_none_or(|order| order.is_lt()) {
                    least = Some(image);
                    matrices.clear();
                }
                if order.is_none_or(|order| order.is_le()) {
                    matrices.push(position.matrix.rotated(turn));
                }
            }
        }
        let back = matrices[0].inverse();
        let mut symmetries: SmallVec<_> =
            matrices.iter().map(|&matrix| bounded_product(matrix, back)).collect();
        symmetries.sort_unstable();
        let stabiliser = match bottom.fixed_by.len() {
            0 => Stabiliser::Finite(symmetries.len() as u8),
            1 => Stabiliser::Twist(symmetries.len() as u8),
            _ => Stabiliser::Whole,
        };
        let canonical = least.unwrap_or_default();
        (Self { canonical, convention, stabiliser, symmetries, doubled: false }, matrices[0])
    }

    /// The SL₂(ℤ) type of the canonical curve's mirror image, and the matrix from that image.
    fn mirror_image(&self) -> (Self, Matrix) {
        let mut draft = Draft::of(&self.canonical);
        draft.rename(Letter::mirrored);
        Self::without_mirror(&draft.curve(Orientation::Oriented), self.convention)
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
        // Elements of order 6, 4, 3 and 2 have trace 1, 0, −1 and −2.
        let torsion = self.symmetries.iter().copied().filter(|&m| m != Matrix::IDENTITY);
        let torsion = torsion.max_by_key(|m| (m.0[0][0] + m.0[1][1], m.0[1][0]));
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

    /// Whether the mirror image lies in another orbit of SL₂(ℤ). Linear time.
    pub fn is_chiral(&self) -> bool {
        if self.convention.mirror {
            self.doubled
        } else {
            self.mirror_image().0.canonical != self.canonical
        }
    }

    /// A curve in the paper's standard position, whose stabiliser is in its list (1), with the
    /// matrix that carries the canonical curve to it: I or S.
    pub fn standard_position(&self) -> (Multicurve, Matrix) {
        let standard =
            !self.symmetries.len().is_multiple_of(3) || self.symmetries.contains(&Matrix::U);
        let turn = u8::from(!standard);
        let mut draft = Draft::of(&self.canonical);
        draft.rotate(turn);
        (draft.curve(self.convention.orientation), Matrix::IDENTITY.rotated(turn))
    }
}

/// A mapping class that carries `from` to `to`, if they have one type. Linear time.
pub fn carrying(
    from: &Multicurve,
    to: &Multicurve,
    convention: Convention,
) -> Option<MappingClass> {
    let (kind, down) = CurveType::with_witness(from, convention);
    let (other, up) = CurveType::with_witness(to, convention);
    (kind == other).then(|| bounded_composite([up.inverse(), down]))
}

/// Generators of the stabiliser in SL₂(ℤ) of a multicurve as it is; none if that is trivial.
/// Linear time.
pub fn stabiliser_generators(curve: &Multicurve, convention: Convention) -> Vec<Matrix> {
    let (kind, down) = CurveType::without_mirror(curve, convention);
    let conjugate = |matrix| bounded_product(down.inverse(), bounded_product(matrix, down));
    kind.stabiliser_generators().into_iter().map(conjugate).collect()
}

fn bounded_composite<const N: usize>(classes: [MappingClass; N]) -> MappingClass {
    let product = classes.into_iter().try_fold(MappingClass::IDENTITY, MappingClass::times);
    product.expect("the entries are at most a small multiple of the squared length")
}
