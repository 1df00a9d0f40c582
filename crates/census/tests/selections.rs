//! Ranges and filters, by each route to the types and to their totals.

use std::io::Cursor;

use census::freegroup::Unlimited;
use census::internal::{Merger, Partition, ShardFile};
use census::{
    Census, Convention, CurveType, Error, Filter, Formula, Part, Scope, Selection, Shard, Total,
    search_totals,
};
use testkit::{all_conventions, curve};

const LIMIT: u32 = 7;

fn merger(partition: Partition, limit: u32, parts: u32) -> Merger {
    let mut merger = Merger::new(limit, Box::new(Cursor::new(Vec::new()))).unwrap();
    for index in (1..=parts).rev() {
        let shard = Shard::new(index, parts).unwrap();
        merger.add(&Part::search_in(partition, limit, shard, &Unlimited).unwrap()).unwrap();
    }
    merger
}

fn fields(totals: Vec<Total>) -> Vec<(u32, u64, Formula)> {
    totals.into_iter().map(|total| (total.self_intersection, total.types, total.formula)).collect()
}

fn totals_of(census: &Census) -> Vec<(u32, u64, Formula)> {
    let total = |k| {
        (k, census.types(k).len() as u64, Formula::sum(census.map_types(k, Formula::of)).unwrap())
    };
    census.selection().range().map(total).collect()
}

#[test]
fn every_route_gives_the_same_types_and_totals() {
    let any = Filter::default();
    let filters = [
        any,
        any.with_filling(true),
        any.with_filling(false).with_chiral(true),
        any.with_chiral(false),
        any.with_stabiliser(1),
        any.with_stabiliser(2),
    ];
    let mut mergers =
        [merger(Partition::Disjoint, LIMIT, 5), merger(Partition::Overlapping, LIMIT, 3)];
    for convention in all_conventions() {
        for (scope, least) in [(Scope::Primitive, 0), (Scope::All, 0), (Scope::All, 5)] {
            let whole = Census::new(LIMIT, convention, scope, &Unlimited).unwrap();
            for filter in filters {
                let selection = Selection::up_to(LIMIT, convention, scope)
                    .with_least(least)
                    .with_filter(filter);
                let expected = whole.narrowed(least, filter, &Unlimited).unwrap();
                let totals = totals_of(&expected);
                assert_eq!(Census::search(selection, &Unlimited).unwrap(), expected);
                assert_eq!(
                    fields(search_totals(selection, &Unlimited).unwrap()),
                    totals,
                    "{selection:?}"
                );
                for merger in &mut mergers {
                    assert_eq!(merger.census(selection, &Unlimited).unwrap(), expected);
                    assert_eq!(fields(merger.totals(selection, &Unlimited).unwrap()), totals);
                }
            }
        }
    }
}

#[test]
fn a_selection_may_be_empty_but_not_past_the_greatest_limit() {
    let up_to = |limit| Selection::up_to(limit, Convention::default(), Scope::All);
    for least in [4, u32::MAX] {
        let empty = up_to(3).with_least(least);
        assert_eq!(search_totals(empty, &Unlimited).unwrap(), []);
        let census = Census::search(empty, &Unlimited).unwrap();
        assert!((0..=4).all(|k| census.curve(k, 0).is_none() && census.formula(k).is_err()));
    }
    assert!(matches!(search_totals(up_to(u32::MAX), &Unlimited), Err(Error::TooFar(_))));
    assert!(matches!(Census::search(up_to(51), &Unlimited), Err(Error::TooFar(51))));
}

/// At this limit there are curves too long for one machine word, and runs longer than a buffer.
#[test]
fn long_runs_and_long_curves_are_merged() {
    let selection = Selection::up_to(13, Convention::default(), Scope::Primitive);
    let census = Census::search(selection, &Unlimited).unwrap();
    assert!(census.types(13).is_sorted() && census.types(13).last().unwrap().len() > 50);
    assert_eq!(merger(Partition::Disjoint, 13, 2).census(selection, &Unlimited).unwrap(), census);
    assert_eq!(fields(search_totals(selection, &Unlimited).unwrap()), totals_of(&census));
}

#[test]
fn a_part_that_is_refused_leaves_no_rows_behind() {
    let files = [1, 2].map(|index| {
        let mut file = Vec::new();
        Part::search(5, Shard::new(index, 2).unwrap(), &Unlimited)
            .unwrap()
            .write(&mut file)
            .unwrap();
        file
    });
    let mut merger = Merger::new(5, Box::new(Cursor::new(Vec::new()))).unwrap();
    let mut read = |file: &[u8]| merger.read(ShardFile::open(file).unwrap(), &Unlimited).is_ok();
    assert!(read(&files[0]) && !read(&files[0]) && !read(&files[1][..900]) && read(&files[1]));
    let selection = Selection::up_to(5, Convention::default(), Scope::Primitive);
    assert_eq!(
        merger.totals(selection, &Unlimited).unwrap(),
        search_totals(selection, &Unlimited).unwrap()
    );
}

#[test]
fn a_census_contains_every_curve_of_its_types() {
    let census = Census::new(3, Convention::default(), Scope::Primitive, &Unlimited).unwrap();
    for word in (1..=7).flat_map(testkit::all_curves) {
        let kind = CurveType::of(&word, Convention::default());
        let is_listed = (0..=3).any(|k| census.types(k).contains(kind.canonical()));
        assert_eq!(census.contains(&word), is_listed, "{word}");
    }
    assert!(census.contains(&curve("b^9a")) && !census.contains(&curve("a,b")));
}
