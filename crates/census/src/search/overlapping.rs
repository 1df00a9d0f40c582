//! The search of partition 2, which closes about five paths for each type, so that its shards overlap.
//!
//! It finishes the work that was begun in that partition. It also takes each self-intersection number
//! from a word and has no rule of ownership, so it is the witness of [`search`](crate::search::owners).

use counting::freegroup::Letter;

use crate::geometry::passage::Passage;
use crate::geometry::path::Path;
use crate::geometry::spelling::spell;
use crate::results::found::found_type;
use crate::results::list::CurveLists;
use crate::search::children::{Visitor, visit_children};
use crate::search::division::Division;
use crate::{Monitor, Stopped};

/// The number of paths that are visited before the monitor is asked again whether to go on.
const PATHS_PER_CHECKPOINT: u64 = 4096;

/// Adds the types that the work of a unit finds, with repeats.
pub(crate) fn search_unit(
    unit: &Path,
    division: Division,
    monitor: &dyn Monitor,
    found: &mut CurveLists,
) -> Result<(), Stopped> {
    let unit_length = unit.passages.len();
    let mut search =
        UnitSearch { division, unit_length, monitor, paths_visited: 0, word: Vec::new(), found };
    visit_children(&mut unit.clone(), division.limit, &mut search)
}

struct UnitSearch<'a> {
    division: Division,
    /// The number of passages in the unit.
    unit_length: usize,
    monitor: &'a dyn Monitor,
    paths_visited: u64,
    /// A buffer for the word of each closed path.
    word: Vec<Letter>,
    found: &'a mut CurveLists,
}

impl Visitor for UnitSearch<'_> {
    type Stop = Stopped;

    fn visit_closed(&mut self, passages: &[Passage]) {
        spell(passages, &mut self.word);
        if let Some((self_intersection, canonical)) = found_type(&self.word)
            && self_intersection <= self.division.limit.cast_unsigned()
        {
            self.found.push(self_intersection, &canonical);
        }
    }

    fn visit_open(&mut self, path: &mut Path) -> Result<(), Stopped> {
        self.paths_visited += 1;
        if self.paths_visited.is_multiple_of(PATHS_PER_CHECKPOINT) {
            self.monitor.checkpoint()?;
        }
        // A child of this unit may be a unit of its own. It is searched separately, and skipped here.
        let is_child_of_unit = path.passages.len() == self.unit_length + 1;
        if is_child_of_unit && self.division.is_unit(path) {
            return Ok(());
        }
        visit_children(path, self.division.limit, self)
    }
}
