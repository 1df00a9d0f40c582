//! Finding the curves of an orbit that are between two bounds, each with its exact length.

use monitor::cost;
use rayon::prelude::*;
use stability::Matrix;

use crate::exact::{ReducedSurface, Scaled, ScaledRing};
use crate::judge::LengthJudge;
use crate::length::ExactLength;
use crate::memory::reserve;
use crate::meter::StepMeter;
use crate::pair_count::walk::LeafWalk;
use crate::path::{Address, RootMarking, TwistRun};
use crate::pieces::{EssentialOrbit, OrbitPiece};
use crate::{Error, Monitor, Stopped, TooLong};

/// Mapping classes that carry the canonical curve to distinct curves of one length. They are among
/// a matrix and its negative.
pub(super) type Images = [Option<Matrix>; 2];

/// Every curve of an orbit that is within the bound of `judge` and not within that of `floor`, once.
pub(super) fn search(
    orbit: &EssentialOrbit,
    floor: Option<&LengthJudge>,
    judge: &LengthJudge,
    meter: &StepMeter,
) -> Result<Vec<(ExactLength, Images)>, Error> {
    let (pieces, monitor) = (orbit.pieces_within(judge, meter)?, meter.monitor());
    let tasks = pieces.par_iter().flat_map(|piece| RootMarking::BOTH.map(|root| (piece, root)));
    let found = tasks.map(|(piece, root)| search_piece(orbit, floor, judge, piece, root, monitor));
    let mut all = Vec::new();
    for some in found.collect::<Result<Vec<_>, _>>()? {
        reserve(&mut all, some.len() as u64)?;
        all.extend(some);
    }
    Ok(all)
}

fn search_piece(
    orbit: &EssentialOrbit,
    floor: Option<&LengthJudge>,
    judge: &LengthJudge,
    piece: &OrbitPiece,
    root: RootMarking,
    monitor: &dyn Monitor,
) -> Result<Vec<(ExactLength, Images)>, Error> {
    let (meter, form) = (StepMeter::new(monitor), orbit.form_of(piece)?);
    let start = Address::at(root);
    let ring = judge.surface.root(root).ring(&meter);
    let mut traces = TracesOnPath::new(judge.surface, root);
    let mut found = Vec::new();
    let mut keep = |place: Address| {
        let images = images(orbit, judge.surface, place, piece)?;
        if images != [None, None] {
            let length = ExactLength::of(&form.curve, &ring, traces.at(&place.path(), &ring)?)?;
            meter.charge(cost::STORED_TRACE_BIT * length.bits())?;
            reserve(&mut found, 1)?;
            found.push((length, images));
        }
        Ok(())
    };
    if let Some(class) = piece.class {
        let floor = floor.map(|floor| LeafWalk::new(floor, &form, class));
        LeafWalk::new(judge, &form, class).count(start, None, &meter, |node| match &floor {
            Some(floor) if floor.holds(node, &meter)? => Ok(()),
            _ => keep(node.place),
        })?;
    } else {
        let is_within = |judge: &LengthJudge| judge.is_within(&form, &judge.node_at(start), &meter);
        if is_within(judge)? && !floor.map_or(Ok(false), is_within)? {
            keep(start)?;
        }
    }
    Ok(found)
}

/// The images of a piece on one marking. Two matrices give one curve when they differ by a symmetry
/// of it, and then only the least is kept.
fn images(
    orbit: &EssentialOrbit,
    surface: &ReducedSurface,
    place: Address,
    piece: &OrbitPiece,
) -> Result<Images, Error> {
    let product = |left: Option<Matrix>, right: Matrix| {
        left.and_then(|left| left.times(right).ok()).ok_or(Error::MarkingTooFar)
    };
    let matrix = product(surface.change, product(place.matrix(), piece.matrix)?)?;
    TooLong::check(orbit.size_of_image(matrix).letters)?;
    let mut images = [Some(matrix), Some(matrix.rotated(2))];
    for image in &mut images {
        for &symmetry in orbit.kind.symmetries() {
            if let Some(own) = *image
                && product(*image, symmetry)? < own
            {
                *image = None;
            }
        }
    }
    Ok(images)
}

/// The exact traces at the end of each run of the last path asked for. The walk goes from a node to
/// one near it, so the next path takes only a few more twists.
struct TracesOnPath<'a> {
    at_root: &'a [Scaled; 3],
    runs: Vec<(TwistRun, [Scaled; 3])>,
}

impl<'a> TracesOnPath<'a> {
    fn new(surface: &'a ReducedSurface, root: RootMarking) -> Self {
        Self { at_root: &surface.root(root).traces, runs: Vec::new() }
    }

    fn at(&mut self, path: &[TwistRun], ring: &ScaledRing) -> Result<&[Scaled; 3], Stopped> {
        let shared =
            self.runs.iter().zip(path).take_while(|((known, _), run)| known == *run).count();
        // The first run that differs may be the start of the one that is wanted.
        let mut begun = self.runs.drain(shared..).next().filter(|(known, _)| {
            path.get(shared).is_some_and(|run| known.twist == run.twist && known.times < run.times)
        });
        for &run in &path[shared..] {
            let (done, mut traces) = match begun.take() {
                Some((known, traces)) => (known.times, traces),
                None => (0, self.last().clone()),
            };
            for _ in done..run.times {
                traces = ring.twisted(&traces, run.twist)?;
            }
            self.runs.push((run, traces));
        }
        Ok(self.last())
    }

    fn last(&self) -> &[Scaled; 3] {
        self.runs.last().map_or(self.at_root, |(_, traces)| traces)
    }
}
