//! `info`: a curve's invariants.

use counting::sl2z::{MappingClass, Matrix, Slope, stabiliser_generators};
use counting::taut::Crossings;
use counting::{CurveType, Multicurve};
use intersection::self_intersection;

use crate::{Convention, Error, Subject};

/// The coarsest classification of a curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CurveKind {
    /// It has no component.
    Trivial,
    /// Every component goes round the puncture.
    Peripheral,
    /// Some component does not.
    Essential,
}

impl CurveKind {
    /// The kind of a curve.
    pub fn of(curve: &Multicurve) -> Self {
        if curve.is_empty() {
            Self::Trivial
        } else if curve.is_peripheral() {
            Self::Peripheral
        } else {
            Self::Essential
        }
    }

    /// Its name in every front end.
    pub fn name(self) -> &'static str {
        match self {
            Self::Trivial => "trivial",
            Self::Peripheral => "peripheral",
            Self::Essential => "essential",
        }
    }
}

/// A curve's type, and the ways from the curve to the two that stand for that type.
#[derive(Clone, Debug)]
pub struct Positions {
    /// The type, with its canonical curve.
    pub kind: CurveType,
    /// A class that carries the curve to the canonical curve.
    pub to_canonical: MappingClass,
    /// The paper's standard position.
    pub standard: Multicurve,
    /// A class that carries the curve there.
    pub to_standard: MappingClass,
}

/// Finds the canonical curve and the standard position, in about linear time.
pub fn positions(curve: &Multicurve, convention: Convention) -> Positions {
    let (kind, to_canonical) = CurveType::with_witness(curve, convention);
    let (standard, turn) = kind.standard_position();
    let to_standard =
        MappingClass::from(turn).times(to_canonical).expect("a turn only moves the entries");
    Positions { kind, to_canonical, standard, to_standard }
}

/// All that is known of one curve.
#[derive(Clone, Debug)]
pub struct Invariants {
    /// The curve as it was given.
    pub subject: Subject,
    /// The curve as it prints, which is what the matrices act on.
    pub curve: Multicurve,
    /// Its type and positions.
    pub positions: Positions,
    /// Generators of its stabiliser.
    pub generators: Vec<Matrix>,
    /// Whether its mirror image has another type under SL₂(ℤ).
    pub chiral: bool,
    /// The least number of crossings in any drawing.
    pub self_intersection: u64,
    /// The slopes of its taut form by increasing angle, each with its number of segments.
    pub slopes: Vec<(Slope, u64)>,
}

/// Gathers the invariants of any curve, in about linear time.
///
/// # Errors
/// If there is no room for the work.
pub fn info(subject: &Subject, convention: Convention) -> Result<Invariants, Error> {
    let curve = subject.guarded()?.normalised(convention.orientation());
    let positions = positions(&curve, convention);
    Ok(Invariants {
        subject: subject.clone(),
        generators: stabiliser_generators(&curve, convention),
        chiral: positions.kind.is_chiral(),
        // The canonical curve has the same number, and is the shortest that does.
        self_intersection: self_intersection(positions.kind.canonical()),
        slopes: Crossings::of(&curve).slopes().collect(),
        curve,
        positions,
    })
}

impl Invariants {
    /// Whether the curve can be drawn without a crossing.
    pub fn is_simple(&self) -> bool {
        self.self_intersection == 0
    }

    /// For a curve of one component, the greatest p such that it is a p-th power.
    pub fn exponent(&self) -> Option<usize> {
        let mut components = self.curve.components();
        if components.len() == 1 { components.next().map(|word| word.exponent()) } else { None }
    }
}
