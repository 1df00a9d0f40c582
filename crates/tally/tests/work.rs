//! How the work is shared among shards and threads, what it tells its monitor, and that it stops.

use std::sync::Mutex;

use freegroup::Unlimited;
use tally::{Convention, Error, MAX_LENGTH, Monitor, Scope, Shard, Stopped, Sums};

/// Either [`tally::curves`] or [`tally::types`].
type Count = fn(u64, Convention, Scope, Shard, &dyn Monitor) -> Result<Vec<u64>, Error>;

const COUNTS: [Count; 2] = [tally::curves, tally::types];

/// Records each report of progress, and cancels if it is set to.
#[derive(Default)]
struct Recorder {
    cancels: bool,
    /// Each report, as the parts done and their total.
    reports: Mutex<Vec<(u64, u64)>>,
}

impl Monitor for Recorder {
    fn spend(&self, steps: u64) -> Result<(), Stopped> {
        panic!("a tally is not charged, but it spent {steps} steps")
    }

    fn progress(&self, done: u64, total: u64) -> Result<(), Stopped> {
        self.reports.lock().unwrap().push((done, total));
        if self.cancels { Err(Stopped::Cancelled) } else { Ok(()) }
    }
}

fn part(count: Count, length: u64, index: u32, shards: u32) -> Vec<u64> {
    let shard = Shard::new(index, shards).unwrap();
    count(length, Convention::default(), Scope::All, shard, &Unlimited).unwrap()
}

fn sum_of_parts(count: Count, length: u64, shards: u32) -> Vec<u64> {
    let mut sums = Vec::new();
    for index in 1..=shards {
        let counts = part(count, length, index, shards);
        assert_ne!(counts.last(), Some(&0));
        sums.resize(sums.len().max(counts.len()), 0);
        sums.iter_mut().zip(counts).for_each(|(sum, count)| *sum += count);
    }
    sums
}

fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

#[test]
fn shards_add_up() {
    for count in COUNTS {
        for (length, shards) in [(1, 3), (2, 2), (5, 100), (12, 2), (13, 7), (12, 1000)] {
            let sums = on_threads(1, || sum_of_parts(count, length, shards));
            assert_eq!(sums, part(count, length, 1, 1), "length {length} in {shards} shards");
        }
    }
}

#[test]
fn sums_are_stored_as_rows_and_add_up() {
    for length in 0..=12 {
        let mut total = Sums::from_rows(length, Vec::new()).unwrap();
        for index in 1..=3 {
            let sums = tally::sums(length, Shard::new(index, 3).unwrap(), &Unlimited).unwrap();
            let stored = Sums::from_rows(sums.length(), sums.rows().to_vec()).unwrap();
            total = total.checked_add(&stored).unwrap();
        }
        assert_eq!(Ok(total), tally::sums(length, Shard::WHOLE, &Unlimited));
    }
}

#[test]
fn impossible_sums_are_refused() {
    let row = |count| [count; Sums::COLUMNS];
    for (length, rows, reason) in [
        (0, vec![row(1)], "a self-intersection number is too great"),
        (3, vec![row(1); 5], "a self-intersection number is too great"),
        (3, vec![row(1), row(0)], "the last row counts nothing"),
        (3, vec![row(36), row(1)], "they count more curves than there are words"),
        (32, vec![row(u64::MAX); 2], "they count more curves than there are words"),
    ] {
        let message = Sums::from_rows(length, rows).unwrap_err().to_string();
        assert_eq!(message, format!("these are not sums of length {length}: {reason}"));
    }
    let [three, four] = [3, 4].map(|length| Sums::from_rows(length, vec![row(20)]).unwrap());
    assert_eq!(three.checked_add(&four), Err(Error::DifferentLengths(3, 4)));
    assert!(matches!(three.checked_add(&three), Err(Error::ImpossibleSums { length: 3, .. })));
}

/// Users keep shards, and add them to those of a later version. These are the totals that the release
/// d6b1bc0 prints, of the counts and of the counts times k, for curves and then for types.
#[test]
fn shards_hold_what_they_held_in_the_release() {
    for (length, shard, expected) in [
        (9, "2/7", [(148, 992), (15, 113)]),
        (14, "2/3", [(56_372, 1_052_396), (7504, 158_385)]),
        (19, "17/64", [(473_540, 16_985_584), (74_784, 2_896_175)]),
        (22, "9999/10000", [(70_860, 3_418_820), (11_527, 600_610)]),
        (28, "123456/1000000", [(405_236, 32_558_736), (75_143, 6_294_196)]),
    ] {
        let totals = COUNTS.map(|count| {
            let (convention, shard) = (Convention::default(), shard.parse().unwrap());
            let counts = count(length, convention, Scope::Primitive, shard, &Unlimited).unwrap();
            (0..).zip(counts).fold((0, 0), |(all, weighted), (k, n)| (all + n, weighted + k * n))
        });
        assert_eq!(totals, expected, "length {length}, shard {shard}");
    }
}

#[test]
fn the_most_shards_add_up() {
    let sums = on_threads(1, || sum_of_parts(tally::curves, 9, Shard::MAX_PARTS));
    assert_eq!(sums, part(tally::curves, 9, 1, 1));
}

#[test]
fn shards_hold_about_equal_shares() {
    for (length, shards) in [(15, 4), (18, 300), (22, 10_000), (26, Shard::MAX_PARTS)] {
        let sizes = [1, 2, shards / 2 + 1, shards]
            .map(|index| part(tally::curves, length, index, shards).iter().sum::<u64>());
        // There are about 3ᴸ/2L unoriented curves.
        let fair = 3_u64.pow(u32::try_from(length).unwrap()) / (2 * length) / u64::from(shards);
        assert!(sizes.iter().all(|size| size.abs_diff(fair) < fair / 5), "{sizes:?}, not {fair}");
    }
}

#[test]
fn a_shard_does_not_depend_on_the_threads() {
    for count in COUNTS {
        let [one, five] = [1, 5].map(|threads| on_threads(threads, || part(count, 14, 2, 3)));
        assert_eq!(one, five);
    }
}

#[test]
fn each_step_is_reported_up_to_the_total() {
    for count in COUNTS {
        let monitor = Recorder::default();
        count(13, Convention::default(), Scope::All, Shard::new(2, 3).unwrap(), &monitor).unwrap();
        let mut reports = monitor.reports.into_inner().unwrap();
        reports.sort_unstable();
        let total = reports.len() as u64;
        assert!(total >= 8);
        assert_eq!(reports, Vec::from_iter((1..=total).map(|done| (done, total))));
    }
}

#[test]
fn each_thread_stops_at_its_first_report_that_is_refused() {
    for count in COUNTS {
        for threads in [1, 3] {
            let monitor = Recorder { cancels: true, ..Recorder::default() };
            let outcome = on_threads(threads, || {
                count(MAX_LENGTH, Convention::default(), Scope::All, Shard::WHOLE, &monitor)
            });
            assert_eq!(outcome, Err(Error::Stopped(Stopped::Cancelled)));
            assert!(monitor.reports.into_inner().unwrap().len() <= threads);
        }
    }
}
