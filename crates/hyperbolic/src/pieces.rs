//! A type as finitely many curves and stable subtrees.
//!
//! Up to powers of S, an orbit is the inner nodes of the stable tree of its canonical curve γ, and
//! the curves Gγ′, with γ′ a leaf and G a positive product of L and R. The length of Gγ′ is that of γ′
//! on the marking G, so each *piece* is measured on both roots, and a leaf on all below them too.

use monitor::cost;
use stability::sl2z::{MappingClass, Slope, Stabiliser};
use stability::taut::Crossings;
use stability::{Engine, Matrix, Root, Twist, walk};

use crate::form::ProductForm;
use crate::geometry::half_collar;
use crate::interval::{Fast, Interval};
use crate::judge::LengthJudge;
use crate::memory::{check_available, reserve};
use crate::meter::StepMeter;
use crate::path::Homology;
use crate::powers::Powers;
use crate::{CurveType, Error, Stopped};

/// One curve of a type, and perhaps all below it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct OrbitPiece {
    /// It carries the canonical curve to this one.
    pub(crate) matrix: Matrix,
    /// For a leaf, its a-letters and b-letters outside commutators: the paper's (Q, P).
    pub(crate) class: Option<Homology>,
}

/// The size of a curve, which is known without spelling it.
pub(crate) struct Size {
    /// How often it must cross the simple curve a, and how often b.
    across_a: u128,
    across_b: u128,
    pub(crate) letters: u128,
}

impl Size {
    /// The size of the image, under a matrix, of the curve with these crossings.
    fn of_image(crossings: &Crossings, matrix: Matrix) -> Self {
        let [[a, b], [c, d]] = matrix.inverse().rows();
        let [with_a, with_b] = [(a, c), (b, d)].map(|(x, y)| {
            crossings.at_slope(Slope::new(x, y).expect("a column of a matrix is primitive"))
        });
        let letters = with_a.total() + with_b.total();
        Self { across_a: with_a.norm(), across_b: with_b.norm(), letters }
    }
}

/// An orbit of SL₂(ℤ) that is not peripheral.
#[derive(Clone, Debug)]
pub(crate) struct EssentialOrbit {
    pub(crate) kind: CurveType,
    crossings: Crossings,
    /// The canonical curve, as its pieces are spelt.
    powers: Powers,
    /// The crossings of its primitive curves, unless those are the whole of it.
    primitive_crossings: Option<Crossings>,
    /// The order of the stabiliser, modulo a twist that lies in it.
    pub(crate) order: u8,
}

impl EssentialOrbit {
    /// `None` if the type is peripheral.
    pub(crate) fn of(kind: &CurveType) -> Option<Self> {
        let order = kind.stabiliser().order()?;
        let (curve, powers) = (kind.canonical(), Powers::of(kind.canonical()));
        let has_powers = powers.letters() < curve.len() as u64;
        let primitive_crossings = has_powers.then(|| Crossings::of(&powers.once_each()));
        let crossings = Crossings::of(curve);
        Some(Self { kind: kind.clone(), crossings, powers, primitive_crossings, order })
    }

    /// Visits each piece once.
    pub(crate) fn for_each_piece(
        &self,
        meter: &StepMeter,
        mut visit: impl FnMut(OrbitPiece) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let curve = self.kind.canonical();
        meter.charge(cost::passed_tree(curve.len() as u64, self.powers.letters()))?;
        let (mut place, mut outcome) = (stability::Place::default(), Ok(()));
        walk(curve, Engine::Taut, meter.monitor(), |node| {
            place.enter(&node);
            if outcome.is_ok() {
                outcome =
                    self.pieces_at(&node, &place).into_iter().flatten().try_for_each(&mut visit);
            }
        })?;
        outcome
    }

    /// The pieces, at most two, that one node of the stable tree stands for.
    fn pieces_at(
        &self,
        node: &stability::Node,
        place: &stability::Place,
    ) -> [Option<OrbitPiece>; 2] {
        let class = |leaf: stability::Leaf| Homology { a: leaf.q(), b: leaf.p() };
        let own = OrbitPiece { matrix: place.matrix(), class: node.leaf().map(class) };
        let is_first_root = node.depth() == 0 && place.root() == Root::Curve;
        match (self.kind.stabiliser(), own.class) {
            // The two trees start at γ and Sγ, which are one curve up to S. So γ is left out, but
            // not what lies below it.
            (Stabiliser::Finite(_), None) if is_first_root => [None, None],
            (Stabiliser::Finite(_), Some(_)) if is_first_root => {
                [Twist::L, Twist::R].map(|twist| Some(self.stable_child(own.matrix, twist)))
            }
            (Stabiliser::Finite(_), _) => [Some(own), None],
            // Modulo L there is γ itself, and the one leaf LSγ.
            _ if is_first_root => [Some(OrbitPiece { class: None, ..own }), None],
            _ => [Some(self.stable_child(own.matrix, Twist::L)), None],
        }
    }

    /// A child of a root that is stable.
    fn stable_child(&self, root: Matrix, twist: Twist) -> OrbitPiece {
        let matrix = twist.matrix().times(root).expect("the entries are 0 and ±1");
        let Size { across_a, across_b, .. } = self.size_of_image(matrix);
        // Each a-letter crosses b, and each b-letter crosses a.
        let [a, b] =
            [across_b, across_a].map(|norm| u64::try_from(norm).expect("it is at most the length"));
        OrbitPiece { matrix, class: Some(Homology { a, b }) }
    }

    /// The size of the image of γ under a matrix.
    pub(crate) fn size_of_image(&self, matrix: Matrix) -> Size {
        Size::of_image(&self.crossings, matrix)
    }

    /// The pieces that the collars of a and b do not rule out, on one root or the other. Below a leaf
    /// there are only more crossings.
    pub(crate) fn pieces_within(
        &self,
        judge: &LengthJudge,
        meter: &StepMeter,
    ) -> Result<Vec<OrbitPiece>, Error> {
        let [x, y, _] = &judge.surface.traces;
        let [of_a, of_b] = [x, y].map(|trace| half_collar(judge.surface, trace));
        let is_too_long = |collar: Fast, crossings: u128| {
            let least = collar.times_whole(u64::try_from(crossings).unwrap_or(u64::MAX));
            least.is_surely_above(judge.half_bound)
        };
        let (mut pieces, segments) = (Vec::new(), self.segments());
        self.for_each_piece(meter, |piece| {
            let Size { across_a, across_b, .. } = self.size_of_image(piece.matrix);
            // The turned root exchanges the two collars.
            let is_ruled_out = [(of_a, of_b), (of_b, of_a)]
                .iter()
                .all(|&(one, other)| is_too_long(one, across_a) || is_too_long(other, across_b));
            if !is_ruled_out {
                // Its form is charged in advance, so that hopeless work is refused before it starts.
                meter.charge(cost::taut_form(self.letters_to_spell(&piece), segments))?;
                reserve(&mut pieces, 1)?;
                pieces.push(piece);
            }
            Ok(())
        })?;
        Ok(pieces)
    }

    fn primitive_crossings(&self) -> &Crossings {
        self.primitive_crossings.as_ref().unwrap_or(&self.crossings)
    }

    /// The segments in the form of any one piece.
    fn segments(&self) -> u64 {
        self.primitive_crossings().slopes().map(|(_, segments)| segments).sum()
    }

    /// The letters in the primitive curves of a piece.
    fn letters_to_spell(&self, piece: &OrbitPiece) -> u64 {
        let letters = Size::of_image(self.primitive_crossings(), piece.matrix).letters;
        u64::try_from(letters).unwrap_or(u64::MAX)
    }

    pub(crate) fn form_of(&self, piece: &OrbitPiece) -> Result<ProductForm, Error> {
        /// The most memory for each letter, in a form and the segments that it is made from.
        const BYTES_A_LETTER: u64 = 64;
        let curve = self.powers.image(piece.matrix)?;
        check_available(BYTES_A_LETTER * curve.letters())?;
        Ok(ProductForm::of(curve))
    }

    /// Whether every component is peripheral or a power of one simple curve.
    pub(crate) fn is_simple(&self) -> bool {
        let mut components = self.kind.canonical().components();
        !self.kind.is_filling()
            && components.all(|word| word.is_peripheral() || word.root().letters().len() == 1)
    }
}

/// The orbits of SL₂(ℤ) that make up a type: two if it allows mirrors and is chiral, and else one.
pub(crate) fn orbits_of(kind: &CurveType, meter: &StepMeter) -> Result<Vec<CurveType>, Stopped> {
    let curve = kind.canonical();
    meter.charge(cost::passed_tree(curve.len() as u64, Powers::of(curve).letters()))?;
    let mut orbits = vec![kind.clone()];
    if kind.convention().allows_mirror() && kind.is_chiral() {
        let image = MappingClass::J.apply(curve).expect("a mirror keeps the length");
        orbits.push(CurveType::of(&image, kind.convention().with_mirror(false)));
    }
    Ok(orbits)
}
