//! The worked example in the documentation of [`search`](super), held against the code.

use std::collections::BTreeMap;
use std::convert::Infallible;

use counting::freegroup::Unlimited;

use super::children::{Visitor, visit_children};
use super::division::Division;
use super::owners::{Collector, Owner, Search};
use super::prospects::{NO_ENDING, Prospects};
use super::reading::is_beaten;
use crate::Shard;
use crate::geometry::angle::Angle;
use crate::geometry::passage::{Passage, Side};
use crate::geometry::path::Path;
use crate::geometry::spelling::spell;
use crate::results::found::found_type;

const DOCUMENTATION: &str = include_str!("mod.rs");

/// Such as `L270 R180`: the side of each passage, and the degrees that it sweeps.
fn name(passages: &[Passage]) -> String {
    let degrees = |angle: Angle| {
        let within = f64::from(angle.slope.y).atan2(angle.slope.x.into()).to_degrees();
        180.0 * f64::from(angle.half_turns()) + within
    };
    let one = |passage: &Passage| {
        let side = if passage.side == Side::Left { 'L' } else { 'R' };
        format!("{side}{:.0}", (degrees(passage.exit) - degrees(passage.entry)).abs())
    };
    Vec::from_iter(passages.iter().map(one)).join(" ")
}

/// Every open path that starts on the left and whose bound is within a limit, by name.
struct OpenPaths(i32, BTreeMap<String, Path>);

impl Visitor for OpenPaths {
    type Stop = Infallible;

    fn visit_closed(&mut self, _: &[Passage]) {}

    fn visit_open(&mut self, path: &mut Path) -> Result<(), Infallible> {
        if path.passages[0].side == Side::Right {
            return Ok(());
        }
        self.1.insert(name(&path.passages), path.clone());
        visit_children(path, self.0, self)
    }
}

fn open_paths(limit: i32) -> BTreeMap<String, Path> {
    let mut paths = OpenPaths(limit, BTreeMap::new());
    let Ok(()) = visit_children(&mut Path::default(), limit, &mut paths);
    paths.1
}

fn type_of(passages: &[Passage]) -> String {
    let mut word = Vec::new();
    spell(passages, &mut word);
    found_type(&word).unwrap().1.to_string()
}

/// Makes a row of the table of closed paths for each owner.
impl Collector for Vec<String> {
    fn collect(&mut self, Owner { passages, self_intersection, .. }: Owner<'_>) {
        self.push(format!(
            "| `{}` | `{}` | {self_intersection} |",
            name(passages),
            type_of(passages)
        ));
    }
}

fn rows_of_owners(limit: u32) -> Vec<String> {
    let division = Division::new(limit).unwrap();
    let mut search = Search::new(division, &Unlimited, Vec::<String>::new());
    division.units(Shard::WHOLE).iter().for_each(|unit| search.search_unit(unit).unwrap());
    search.collector
}

#[test]
fn the_tables_are_those_of_the_search_to_1() {
    let mut groups: BTreeMap<_, Vec<String>> = BTreeMap::new();
    for (name, path) in open_paths(1) {
        let mut prospects = Prospects::default();
        prospects.list(&path, 1 - path.bound());
        let has_ending = if prospects.cheapest_ending == NO_ENDING { "no" } else { "yes" };
        groups.entry((path.bound(), has_ending)).or_default().push(format!("`{name}`"));
    }
    let mut rows = rows_of_owners(1);
    for ((bound, has_ending), names) in groups {
        rows.push(format!("| {} | {bound} | {has_ending} |", names.join(", ")));
    }
    let lines = DOCUMENTATION.lines().filter_map(|line| line.strip_prefix("//! "));
    let mut documented = Vec::from_iter(lines.filter(|line| line.starts_with("| `")));
    rows.sort();
    documented.sort_unstable();
    assert_eq!(rows, documented);
}

#[test]
fn just_the_greatest_of_three_readings_is_kept() {
    // A path that closes is also an open path, whose bound may be greater.
    let paths = open_paths(4);
    assert_eq!(paths["L180 L180"].bound(), 2);
    for reading in ["L180 L180 R180", "L180 R180 L180", "L180 R180 R180"] {
        assert_eq!(type_of(&paths[reading].passages), "aabaB");
    }
    assert!(is_beaten(&paths["L180 R180 R180"].passages));
    let owners =
        Vec::from_iter(rows_of_owners(2).into_iter().filter(|row| row.contains("`aabaB`")));
    assert_eq!(owners, ["| `L180 L180 R180` | `aabaB` | 2 |"]);
}
