//! The markings at and below the two roots, split into a few nodes and subtrees.
//!
//! Three subtrees, the *branches*, leave the reduced triple: its two children, and the turned root. A
//! symmetric surface has the same traces at two or three of them, and then one stands for the others.

use stability::Twist;

use crate::Stopped;
use crate::exact::ReducedSurface;
use crate::meter::StepMeter;
use crate::path::{Address, RootMarking};

/// A node that stands for `copies` nodes with the same traces.
#[derive(Clone, Copy)]
pub(crate) struct Representative {
    pub(crate) place: Address,
    pub(crate) copies: u8,
}

impl Representative {
    /// A root, which stands for itself alone.
    pub(super) fn root(root: RootMarking) -> Self {
        Self { place: Address::at(root), copies: 1 }
    }

    pub(super) fn child(self, twist: Twist) -> Self {
        Self { place: self.place.child(twist), ..self }
    }
}

/// The three subtrees. With the reduced root itself they hold every node.
fn branches() -> [Address; 3] {
    let reduced = Address::at(RootMarking::Reduced);
    [reduced.child(Twist::L), reduced.child(Twist::R), Address::at(RootMarking::Turned)]
}

/// Those of the [`branches`] that differ in their traces.
pub(crate) fn distinct_branches(
    surface: &ReducedSurface,
    meter: &StepMeter,
) -> Result<Vec<Representative>, Stopped> {
    let reduced = surface.root(RootMarking::Reduced);
    let ring = reduced.ring(meter);
    let all_traces = [
        ring.twisted(&reduced.traces, Twist::L)?,
        ring.twisted(&reduced.traces, Twist::R)?,
        surface.root(RootMarking::Turned).traces.clone(),
    ];
    let mut distinct: Vec<(Representative, Vec<_>)> = Vec::new();
    for (place, traces) in branches().into_iter().zip(&all_traces) {
        let traces = traces.iter().map(|trace| ring.value(trace)).collect::<Result<_, _>>()?;
        match distinct.iter_mut().find(|(_, known)| *known == traces) {
            Some((branch, _)) => branch.copies += 1,
            None => distinct.push((Representative { place, copies: 1 }, traces)),
        }
    }
    Ok(distinct.into_iter().map(|(branch, _)| branch).collect())
}
