//! How the search tree is cut into units of work, which threads and shards do independently.
//!
//! The *units* are paths near the root: the root itself, and each child of a unit that has a low bound
//! for its length. The work of a unit is to search all that lies below it, apart from what lies
//! below another unit. Every shard lists the units in the same order, and keeps its own.
//!
//! Users store shards and join them later, so all of this is fixed: see [`Partition`].

use std::convert::Infallible;

use crate::geometry::passage::{Passage, Side};
use crate::geometry::path::Path;
use crate::search::children::{Visitor, visit_children_by};
use crate::search::reading::is_beaten;
use crate::search::tolls::Tolls;
use crate::{Error, Shard, check_limit};

/// A way in which the search is divided. Shards that were divided differently could together miss a
/// type, so any change to the units, their order, the bound or the owners needs a new partition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Partition {
    /// Partition 2, of the first release, in which a type can be in several shards.
    Overlapping,
    /// Partition 3, in which each type has one owner.
    Disjoint,
}

impl Partition {
    /// The partition of a new search.
    pub const CURRENT: Self = Self::Disjoint;

    /// The number that names it in a stored shard.
    pub const fn number(self) -> u32 {
        match self {
            Self::Overlapping => 2,
            Self::Disjoint => 3,
        }
    }

    /// The partition with a number, if this version can search it.
    pub fn numbered(number: u32) -> Option<Self> {
        [Self::Overlapping, Self::Disjoint].into_iter().find(|known| known.number() == number)
    }
}

/// No cut-off for long paths is above this, because every shard has to list all the units.
const GREATEST_CUT_OFF: i32 = 12;

/// The division of the search to one limit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Division {
    pub(crate) partition: Partition,
    /// The greatest self-intersection number that is searched for.
    pub(crate) limit: i32,
    /// A path of two passages is a unit if its bound is below this. A heavy first passage allows every
    /// lighter one after it, so these would otherwise make the first few units far the largest.
    short_cut_off: i32,
    /// A longer child of a unit is a unit if its bound is below this.
    cut_off: i32,
}

impl Division {
    /// The division of a new search.
    pub(crate) fn new(limit: u32) -> Result<Self, Error> {
        Self::in_partition(Partition::CURRENT, limit)
    }

    pub(crate) fn in_partition(partition: Partition, limit: u32) -> Result<Self, Error> {
        check_limit(limit)?;
        let limit = limit.cast_signed();
        let short_cut_off = match partition {
            Partition::Overlapping => limit + 1,
            Partition::Disjoint => (2 * limit / 3).min(2 * GREATEST_CUT_OFF),
        };
        Ok(Self { partition, limit, short_cut_off, cut_off: (limit / 2).min(GREATEST_CUT_OFF) })
    }

    /// Whether a child of a unit is a unit itself, if the search goes there at all.
    pub(crate) fn is_unit(self, child: &Path) -> bool {
        child.bound() <= self.greatest_bound(child.passages.len())
    }

    /// The greatest bound of a unit that has this number of passages.
    fn greatest_bound(self, passages: usize) -> i32 {
        match passages {
            0 | 1 => self.limit,
            2 => self.short_cut_off - 1,
            _ => self.cut_off - 1,
        }
    }

    /// Whether the search goes on from a path to this child of it.
    fn goes_to(self, child: &Path) -> bool {
        let starts_on_left = child.passages.first().is_none_or(|first| first.side == Side::Left);
        self.partition == Partition::Overlapping || (starts_on_left && !is_beaten(&child.passages))
    }

    /// The units of a shard, in the order of the search.
    pub(crate) fn units(self, shard: Shard) -> Vec<Path> {
        let mut lister = UnitLister {
            division: self,
            shard,
            next_number: 0,
            owned: Vec::new(),
            spare_tolls: Vec::new(),
        };
        let Ok(()) = lister.visit_open(&mut Path::default());
        lister.owned
    }
}

/// Walks through all the units, and keeps those of one shard.
struct UnitLister {
    division: Division,
    shard: Shard,
    next_number: u64,
    owned: Vec<Path>,
    /// Tolls that are not in use, kept for their memory.
    spare_tolls: Vec<Tolls>,
}

impl Visitor for UnitLister {
    type Stop = Infallible;

    /// A closed child is left to the search of its parent.
    fn visit_closed(&mut self, _: &[Passage]) {}

    fn visit_open(&mut self, path: &mut Path) -> Result<(), Infallible> {
        if !self.division.is_unit(path) || !self.division.goes_to(path) {
            return Ok(());
        }
        if self.shard.owns(self.next_number) {
            self.owned.push(path.clone());
        }
        self.next_number += 1;

        // Children with a greater bound are no units, and need not be made.
        let limit = self.division.greatest_bound(path.passages.len() + 1);
        if path.crossings > limit {
            return Ok(());
        }
        let mut tolls = self.spare_tolls.pop().unwrap_or_default();
        tolls.find(path);
        visit_children_by(path, limit, Some(&tolls), self)?;
        self.spare_tolls.push(tolls);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// How many units a shard has, and a CRC-32 of them all in order.
    fn fingerprint(partition: Partition, limit: u32, shard: &str) -> (usize, u32) {
        let units = Division::in_partition(partition, limit).unwrap().units(shard.parse().unwrap());
        let mut hasher = crc32fast::Hasher::new();
        let mut add = |number: i32| hasher.update(&number.to_le_bytes());
        for unit in &units {
            add(unit.passages.len().try_into().unwrap());
            add(unit.crossings);
            for passage in &unit.passages {
                add(if passage.side == Side::Left { 1 } else { -1 });
                for end in [passage.entry, passage.exit] {
                    [end.half_turns(), end.slope.x, end.slope.y].into_iter().for_each(&mut add);
                }
            }
        }
        (units.len(), hasher.finalize())
    }

    fn assert_fingerprints(partition: Partition, expected: &[(u32, &str, usize, u32)]) {
        for &(limit, shard, units, hash) in expected {
            let found = fingerprint(partition, limit, shard);
            assert_eq!(found, (units, hash), "part {shard} to {limit}");
        }
    }

    /// Stored shards rely on these units. If one changes, undo the change, or take a new partition.
    #[test]
    fn the_units_of_partition_3_never_change() {
        let partition = Partition::numbered(3).unwrap();
        let recorded = [
            (0, "1/1", 3, 0x4bdc_970d),
            (1, "1/1", 9, 0x7ff3_3306),
            (4, "1/1", 53, 0x9534_b23d),
            (9, "1/1", 685, 0xba68_4dbe),
            (14, "3/7", 650, 0xdae5_840c),
            (20, "1/1", 31196, 0x71b5_ba54),
            (26, "5/64", 1733, 0xde52_6311),
            (30, "1/1", 145346, 0x8ca4_829f),
            (30, "1000/1024", 141, 0xb6c6_e6f2),
            (50, "7/1000", 249, 0x1a39_c723),
        ];
        assert_fingerprints(partition, &recorded);
    }

    /// The expected values come from the code of the release, commit e0ad360. If one changes, then new
    /// shards would join stored ones and miss types: undo the change, or take a new partition.
    #[test]
    fn the_units_are_those_of_the_release() {
        let partition = Partition::numbered(2).unwrap();
        let released = [
            (0, "1/1", 5, 0x3589_bef6),
            (1, "1/1", 29, 0x341f_8569),
            (4, "1/1", 459, 0xbfca_af78),
            (9, "1/1", 6359, 0x5fd8_1990),
            (14, "1/1", 39313, 0x6008_c4ba),
            (14, "3/7", 5616, 0x8ecc_98ca),
            (20, "1/1", 202651, 0x6af7_7f46),
            (23, "1/1", 379499, 0x79da_8818),
            (24, "1/1", 519355, 0x5f32_cb8d),
            (26, "5/64", 10493, 0x4c8c_ead7),
            (30, "1/1", 1130501, 0x5c2f_f6ec),
            (30, "1000/1024", 1104, 0x92d2_9518),
        ];
        assert_fingerprints(partition, &released);
    }
}
