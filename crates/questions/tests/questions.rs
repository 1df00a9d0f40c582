//! What the front ends rely on, and cannot see from outside.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex};

use counting::Formula;
use proptest::prelude::*;
use questions::census::{self, Assembly, Scope, Shard, Storage};
use questions::{Budget, Convention, Engine, Error, Hint, Kind, Monitor, Stopped, Subject, Sum};
use questions::{Unlimited, lengths, memory};

fn formula(word: &str) -> Arc<Formula> {
    let subject = Subject::of(testkit::curve(word));
    questions::formula(&subject, Convention::default(), Engine::Taut, &Unlimited).unwrap().formula
}

#[test]
fn an_error_keeps_its_parts_apart() {
    let error = Subject::read("ab·ac").unwrap_err();
    assert_eq!((error.kind(), error.span()), (Kind::BadInput, Some(5..6)));
    assert_eq!(error.message(), "`c` is not the name of a generator");
    assert!(error.spelling_advice().unwrap().contains("a, b"));

    let subject = Subject::of(testkit::curve("a^9b^9"));
    let error = questions::resolve(&subject, &Budget::new(10)).unwrap_err();
    assert_eq!(error.kind(), Kind::Budget);
    assert_eq!(error.hints(), [Hint::LargerBudget, Hint::PredominantWithoutList]);
    let worded = error.worded(|hint| (hint == Hint::LargerBudget).then_some("press on"));
    assert!(worded.ends_with("so no result is given; press on"), "{worded}");
}

#[test]
fn more_memory_than_there_is_is_refused() {
    assert!(memory::require(1 << 20, memory::Unit::Byte).is_ok());
    assert_eq!(memory::require(1_u64 << 60, memory::Unit::Byte).unwrap_err().kind(), Kind::Memory);
}

#[test]
fn ranges_are_read_with_both_ends() {
    assert_eq!(lengths::read_all(&["10^3..10^3+5", "7"]).unwrap(), [1000..=1005, 7..=7]);
    for bad in ["", "5..4", "1..", "1...3", "3-4", "2^64"] {
        assert!(lengths::range(bad).is_err(), "{bad}");
    }
}

proptest! {
    #![proptest_config(testkit::config())]

    #[test]
    fn any_text_gives_a_range_or_an_error(text in "[0-9e^*+._ −-]{0,12}|\\PC{0,6}") {
        prop_assert!(lengths::range(&text).ok().is_none_or(|range| !range.is_empty()));
    }

    /// The simple curves of length L ≥ 2 number 2φ(L), and there are 2 of length 1.
    #[test]
    fn counts_are_the_same_in_chunks_of_any_size(
        ranges in prop::collection::vec((1..60_u64, 0..12_u64), 1..4),
        cumulative: bool,
        chunk in 1..9_u32,
    ) {
        let single = |length: u64| u128::from(2 * testkit::phi(1, 1, length).max(1));
        let number = |length| if cumulative { (1..=length).map(single).sum() } else { single(length) };
        let ranges: Vec<_> = ranges.into_iter().map(|(first, more)| first..=first + more).collect();
        let expected: Vec<_> = ranges.iter().cloned().flatten().map(|at| (at, number(at))).collect();

        let mut counts = questions::count(&formula("a"), &ranges, Sum::cumulative_if(cumulative), &Unlimited).unwrap();
        for rows in expected.chunks(chunk as usize) {
            prop_assert_eq!(counts.take(chunk, &Unlimited).unwrap(), rows);
        }
        prop_assert!(counts.take(chunk, &Unlimited).unwrap().is_empty());
    }
}

#[test]
fn a_thinned_plot_has_true_points_near_every_count() {
    const LAST: u64 = 1_200_000;
    let formula = formula("aabAB");
    let plot = questions::plot(
        vec![(String::new(), formula.clone())],
        &[1..=LAST],
        Sum::Single,
        &Unlimited,
    );
    let plot = &plot.unwrap().series[0];
    let all: Vec<_> = formula.counts(1..=LAST).collect();
    assert!(plot.points.len() < all.len() / 4);
    assert!(plot.points.iter().all(|point| all[point.0 as usize - 1] == *point));

    let highest = all.iter().map(|&(_, count)| count).max().unwrap();
    assert_eq!(plot.points.iter().map(|&(_, count)| count).max(), Some(highest));
    assert_eq!((plot.points.first(), plot.points.last()), (all.first(), all.last()));
    let pixel = |&(length, count): &(u64, u128)| {
        ((length * 620 / LAST) as i64, (count * 360 / highest) as i64)
    };
    let painted: BTreeSet<_> = plot.points.iter().map(pixel).collect();
    for (x, y) in all.iter().map(pixel).collect::<BTreeSet<_>>() {
        assert!((-1..=1).any(|dx| (-1..=1).any(|dy| painted.contains(&(x + dx, y + dy)))));
    }
}

/// A work folder in memory.
#[derive(Default)]
struct Shelf(Mutex<std::collections::BTreeMap<String, Vec<u8>>>);

impl Storage for Shelf {
    fn describe(&self, name: &str) -> String {
        name.into()
    }

    fn open(&self, name: &str) -> Result<Option<Box<dyn std::io::Read>>, Error> {
        let bytes = self.0.lock().unwrap().get(name).cloned();
        Ok(bytes.map(|bytes| Box::new(std::io::Cursor::new(bytes)) as _))
    }

    fn check_writable(&self, _: &str) -> Result<(), Error> {
        Ok(())
    }

    fn store(
        &self,
        name: &str,
        write: &dyn Fn(&mut dyn std::io::Write) -> std::io::Result<()>,
    ) -> Result<(), Error> {
        let mut bytes = Vec::new();
        write(&mut bytes)?;
        self.0.lock().unwrap().insert(name.into(), bytes);
        Ok(())
    }
}

/// Cancels the work once more than half of it is done.
struct StopsPastHalfway;

impl Monitor for StopsPastHalfway {
    fn spend(&self, _: u64) -> Result<(), Stopped> {
        Ok(())
    }

    fn progress(&self, done: u64, total: u64) -> Result<(), Stopped> {
        if 2 * done > total { Err(Stopped::Cancelled) } else { Ok(()) }
    }
}

#[test]
fn a_census_reports_its_progress_through_all_parts_and_resumes_from_any_storage() {
    let (shelf, convention) = (Shelf::default(), Convention::default());
    let start = || Assembly::new(6, convention, Scope::Primitive).unwrap();
    let mut first = start();
    let missing = first.resume(&shelf, &Unlimited).unwrap().missing;
    let stopped = first.search_missing(&missing, &shelf, &StopsPastHalfway).unwrap_err();
    assert_eq!((stopped.kind(), shelf.0.lock().unwrap().len()), (Kind::Stopped, 8));

    shelf.0.lock().unwrap().first_entry().unwrap().get_mut().truncate(40);
    let mut second = start();
    let census::Resumption { missing, warnings } = second.resume(&shelf, &Unlimited).unwrap();
    assert_eq!(
        Vec::from_iter(missing.iter().copied().map(Shard::index)),
        [1, 9, 10, 11, 12, 13, 14, 15, 16]
    );
    assert_eq!(warnings, ["census-6-part-0001-of-16.jsonl is truncated, and is made again"]);
    second.search_missing(&missing, &shelf, &Unlimited).unwrap();
    let found = second.finish().unwrap();
    assert_eq!(Vec::from_iter((0..=6).map(|k| found.types(k).len())), [1, 2, 6, 15, 33, 70, 150]);
}

#[test]
fn a_listing_says_how_far_it_has_come() {
    let orbit = questions::orbit(&Subject::of(testkit::curve("a")), Convention::default()).unwrap();
    let mut listing = questions::list(&orbit, &[1..=99]).unwrap();
    assert_eq!(listing.thousandths_done(), 0);
    listing.find(|curve| curve.len() == 49).unwrap();
    assert_eq!(
        listing.thousandths_done(),
        124,
        "an eighth of the output lies below half the length"
    );
    listing.by_ref().for_each(drop);
    assert_eq!(listing.thousandths_done(), 1000);
}
