//! What the work tells its monitor, and how it answers to being stopped.

use std::collections::BTreeSet;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};

use counting::freegroup::Budget;
use counting::{Convention, CurveType, Error, Evaluator, Formula, Monitor, Orbit, Stopped, verify};
use testkit::{curve, families};

fn kind(word: &str) -> CurveType {
    CurveType::of(&curve(word), Convention::default())
}

fn formula(word: &str) -> Formula {
    Formula::of(&kind(word))
}

/// Records all that it is told, and perhaps cancels the work at every checkpoint.
#[derive(Default)]
struct Recorder {
    cancels: bool,
    steps: AtomicU64,
    reports: Mutex<Vec<(u64, u64)>>,
}

impl Monitor for Recorder {
    fn spend(&self, steps: u64) -> Result<(), Stopped> {
        self.steps.fetch_add(steps, Ordering::Relaxed);
        Ok(())
    }

    fn checkpoint(&self) -> Result<(), Stopped> {
        if self.cancels { Err(Stopped::Cancelled) } else { Ok(()) }
    }

    fn progress(&self, done: u64, total: u64) -> Result<(), Stopped> {
        self.reports.lock().unwrap().push((done, total));
        Ok(())
    }
}

#[test]
fn a_range_reports_how_many_lengths_it_has_handed_out() {
    let (formula, recorder) = (formula("aaabbb"), Recorder::default());
    let two_threads = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    let mut expected = Vec::new();
    two_threads.install(|| {
        let rows = Evaluator::new(&formula, &recorder).with_block_size(10).counts(500..=1500);
        for (earlier_rows, row) in (0..).zip(rows) {
            assert_eq!(row.unwrap().0, 500 + earlier_rows);
            if recorder.reports.lock().unwrap().len() > expected.len() {
                expected.push((earlier_rows, 1000));
            }
        }
    });
    assert_eq!(recorder.reports.into_inner().unwrap(), expected);
    assert!(expected.len() > 10 && expected[0] == (0, 1000));
    assert_eq!(recorder.steps.into_inner(), 0, "a range is not charged");
}

#[test]
fn a_range_that_is_stopped_at_a_report_ends_with_the_error() {
    struct StopsHalfway;
    impl Monitor for StopsHalfway {
        fn spend(&self, _: u64) -> Result<(), Stopped> {
            Ok(())
        }

        fn progress(&self, done: u64, total: u64) -> Result<(), Stopped> {
            if 2 * done < total { Ok(()) } else { Err(Stopped::Cancelled) }
        }
    }
    let formula = formula("aaabbb");
    let evaluator = Evaluator::new(&formula, &StopsHalfway).with_block_size(1);
    let mut rows = Vec::from_iter(evaluator.counts(1..=10_000));
    assert_eq!(rows.pop(), Some(Err(Stopped::Cancelled)));
    assert!((5000..10_000).contains(&rows.len()));
    assert!(rows.into_iter().zip(formula.counts(1..=10_000)).all(|(row, right)| row == Ok(right)));
}

#[test]
fn a_far_total_reports_steady_progress() {
    let (formula, recorder) = (formula("aaabbb"), Recorder::default());
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    one_thread.install(|| Evaluator::new(&formula, &recorder).cumulative(10_u64.pow(10)).unwrap());
    let reports = recorder.reports.into_inner().unwrap();
    let percents = Vec::from_iter(reports.iter().map(|(done, total)| 100 * done / total));
    assert!(percents.is_sorted() && percents[0] < 30 && percents[percents.len() - 1] > 70);
    assert!(percents.windows(2).all(|pair| pair[1] - pair[0] < 30), "{percents:?}");
}

#[test]
fn a_slow_block_can_be_cancelled_before_it_ends() {
    let far = 1 << 63;
    let slow_to_factorise = ("a", far..=far + 30_000);
    let many_terms = ("a^50000 b^49999", far..=far + 2);
    let slow_to_tabulate = ("aaabbb", 1..=4_000_000);
    for (word, lengths) in [slow_to_factorise, many_terms, slow_to_tabulate] {
        let (formula, recorder) = (formula(word), Recorder { cancels: true, ..Default::default() });
        let rows = Vec::from_iter(Evaluator::new(&formula, &recorder).counts(lengths).take(2));
        assert_eq!(rows, [Err(Stopped::Cancelled)], "{word}");
    }
}

#[test]
fn a_far_count_is_charged_for_factorising_at_each_shift() {
    let (formula, recorder) = (formula(&families::random(100_000, 1)), Recorder::default());
    let shifts = BTreeSet::from_iter(formula.terms().iter().map(|term| term.shift())).len() as u64;
    Evaluator::new(&formula, &recorder).count(u64::MAX).unwrap();
    assert!(shifts > 20 && recorder.steps.into_inner() > 2000 * shifts);
}

#[test]
fn the_cost_of_a_range_tells_a_second_from_half_an_hour() {
    let cost = |word, lengths| formula(word).range_cost(&lengths);
    assert!(cost("a", 1..=20_000_000) < Budget::DEFAULT_STEPS / 4);
    assert!(cost("a^50000 b^49999", 1 << 63..=(1 << 63) + 100_000) > 10 * Budget::DEFAULT_STEPS);
    assert_eq!(cost("aaabbb", 0..=u64::MAX), u64::MAX);
    assert_eq!(cost("aaabbb", std::ops::RangeInclusive::new(1, 0)), 0);
}

#[test]
fn an_orbit_and_a_verification_are_charged_for_their_memory() {
    let over_budget = Stopped::OverBudget(1_000_000);
    let orbit = |word| Orbit::new(&kind(word), &Budget::new(1_000_000)).map(drop);
    assert_eq!(orbit("a^10 b A^10 b"), Ok(()));
    assert_eq!(orbit("a^10000 b A^10000 b"), Err(over_budget));

    let many_components = curve(&vec!["a"; 2000].join(","));
    let verdict = verify(&many_components, Convention::default(), Some(1), &Budget::new(1_000_000));
    assert_eq!(verdict, Err(Error::Stopped(over_budget)));
}
