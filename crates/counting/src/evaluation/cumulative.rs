//! The total over all lengths up to a bound.
//!
//! A term of a formula is a multiple of φ\[P,Q\](n), whose *argument* n is the length less the
//! term's shift. Let W(m) count the lattice points x, y ≥ 1 on the line Px + Qy = m, and let T(m)
//! count those on or under it. Then φ\[P,Q\](n) counts the points on the line of n with x and y
//! coprime, and by Möbius inversion its sum over n ≤ X is Σ μ(d)·T(⌊X/d⌋) over d ≤ X, where μ is
//! the Möbius function.
//!
//! That sum has too many terms to take one by one, so it is split at s = ⌊√X⌋. In terms of the
//! Mertens function M(y) = μ(1) + … + μ(y), it is
//!
//! ```text
//! Σ μ(d)·T(⌊X/d⌋) over d ≤ s  +  Σ W(m)·(M(⌊X/m⌋) − M(s)) over m ≤ X/(s+1)
//! ```
//!
//! The first sum is `sum_over_small_divisors`, and the second `sum_over_large_divisors`.
//!
//! The table of M is the costly part, and it serves only one X, which is the bound less the shift.
//! To save tables, sums with nearly the same X share the table of the greatest. For example, with
//! the bound 10⁹ and the shifts 0 and 2, both sums are taken up to X = 10⁹. The second then has two
//! values too many, at n = 10⁹ − 1 and n = 10⁹, which are found by a sieve and subtracted.

use std::cmp::Reverse;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use monitor::{Monitor, Stage, Stopped, cost};
use rayon::prelude::*;

use super::group::{Group, Groups, PreparedTerm};
use super::window::{LineTable, Window};
use crate::arithmetic::index;
use crate::arithmetic::mertens::{Mertens, two_thirds_power};
use crate::arithmetic::pacer::Pacer;
use crate::arithmetic::sieve::Primes;
use crate::parts::{Parts, Term};

/// The estimated steps to sieve one term at one argument. It decides whether sharing a table of M
/// is cheaper than making a new one.
const SIEVED_TERM: u64 = 64;

/// Setting up the sums of one term is charged like counting the points under this many lines.
const LINES_FOR_SETTING_UP: u64 = 4;

/// The fewest values of T that a thread takes at a time. Each value is one floor sum.
const FLOOR_SUMS_PER_TASK: usize = 1 << 12;

/// The sum of one group of terms over the lengths up to one bound.
struct Task {
    /// The number of the group, which is some terms with one shift.
    group: usize,
    /// The place of the bound in the list of bounds.
    bound_index: usize,
    /// The last argument n of the sum: the bound less the group's shift.
    last_argument: u64,
    /// The X of the table of M that is used. It is at least the last argument.
    table_x: u64,
}

/// For each bound, the sum of all parts of a formula over the lengths up to that bound, which is at
/// most 10¹³. The whole cost is charged to the monitor before any table is made.
pub(crate) fn totals(
    parts: &Parts,
    bounds: &[u64],
    block_size: u64,
    monitor: &dyn Monitor,
) -> Result<Vec<i128>, Stopped> {
    let for_each_bound = |steps: u64| steps.saturating_mul(bounds.len() as u64);
    monitor.spend(for_each_bound((parts.rays.len() + parts.points.len()) as u64))?;
    let mut groups = Groups::up_to(bounds.iter().copied().max().unwrap_or(0), &parts.terms);
    monitor.spend(for_each_bound(cost::CUMULATIVE_SUM * groups.count() as u64))?;
    let mut tasks = list_tasks(&groups, bounds);
    share_tables_and_charge(&mut tasks, &groups, monitor)?;

    groups.keep_prepared();
    let mut totals = Vec::from_iter(bounds.iter().map(|&bound| parts.rays_and_points_up_to(bound)));
    let same_table = |task: &Task, next: &Task| task.table_x == next.table_x;
    let table_steps = |tasks: &[Task]| two_thirds_power(tasks[0].table_x);
    let task_steps =
        |task: &Task| cost::POINTS_UNDER_A_LINE * lines_to_count(task, groups.terms(task.group));
    let steps = tasks.chunk_by(same_table).map(table_steps).chain(tasks.iter().map(task_steps));
    let mut stage = Stage { monitor, before: 0, own: 0, whole: steps.fold(0, u64::saturating_add) };
    for tasks in tasks.chunk_by(same_table) {
        stage.begin(table_steps(tasks));
        let table = Mertens::new(tasks[0].table_x, block_size, &stage)?;
        for task in tasks {
            stage.begin(task_steps(task));
            let group = groups.prepared(task.group);
            let excess =
                sieved_sum(&group, task.last_argument + 1, table.x(), block_size, monitor)?;
            totals[task.bound_index] += sum_up_to_x(&group, &table, &stage)? - excess;
        }
    }
    Ok(totals)
}

/// The sums that are not empty, each with a table of its own so far. They are listed by decreasing
/// last argument, so that the table of one task reaches far enough for all later ones.
fn list_tasks(groups: &Groups, bounds: &[u64]) -> Vec<Task> {
    let mut tasks = Vec::new();
    for (bound_index, &length) in bounds.iter().enumerate() {
        for group in 0..groups.count() {
            let first_term = groups.terms(group)[0];
            if first_term.first_length() <= length {
                let last_argument = length - first_term.shift;
                tasks.push(Task { group, bound_index, last_argument, table_x: last_argument });
            }
        }
    }
    tasks.sort_by_key(|task| Reverse(task.last_argument));
    tasks
}

/// Gives each task the table of the one before, wherever that is cheaper than a new table, and
/// charges for the tables and the tasks.
fn share_tables_and_charge(
    tasks: &mut [Task],
    groups: &Groups,
    monitor: &dyn Monitor,
) -> Result<(), Stopped> {
    let mut previous_x = None;
    for task in tasks {
        let terms = groups.terms(task.group);
        let is_worth_sharing = |&x: &u64| {
            let sieving = (x - task.last_argument).saturating_mul(SIEVED_TERM * terms.len() as u64);
            sieving <= two_thirds_power(x)
        };
        match previous_x.filter(is_worth_sharing) {
            Some(x) => task.table_x = x,
            None => monitor.spend(two_thirds_power(task.table_x))?,
        }
        previous_x = Some(task.table_x);
        monitor.spend(cost::POINTS_UNDER_A_LINE * lines_to_count(task, terms))?;
    }
    Ok(())
}

/// An estimate of how many values of T and W a task needs, by which it is charged.
fn lines_to_count(task: &Task, terms: &[&Term]) -> u64 {
    let (x, root) = (task.table_x, task.table_x.isqrt());
    let sieved = x - task.last_argument;
    let least_arguments =
        terms.iter().map(|term| term.least_argument()).take_while(|&least| least <= x);
    least_arguments.map(|least| LINES_FOR_SETTING_UP + root.min(x / least) + sieved).sum()
}

/// The sum of a group over the arguments from `first` to `last`, one by one.
fn sieved_sum(
    group: &Group,
    first: u64,
    last: u64,
    block_size: u64,
    monitor: &dyn Monitor,
) -> Result<i128, Stopped> {
    if first > last {
        return Ok(0);
    }
    let primes = Primes::up_to(Primes::best_bound(last, block_size.min(last - first + 1)));
    let mut pacer = Pacer::new(monitor);
    let mut total = 0;
    for first in (first..=last).step_by(index(block_size)) {
        let mut sums = vec![0; index(block_size.min(last - first + 1))];
        let mut window = Window { first, sums: &mut sums };
        window.add_group(group, &LineTable::default(), &primes, &mut pacer)?;
        total += sums.into_iter().sum::<i128>();
    }
    Ok(total)
}

/// The sum of a group over the arguments up to the table's X.
fn sum_up_to_x(group: &Group, table: &Mertens, monitor: &dyn Monitor) -> Result<i128, Stopped> {
    let (terms, begun) = (group.terms_reaching(table.x()), AtomicU64::new(0));
    let sum_of_term = |term: &PreparedTerm| {
        monitor.progress(begun.fetch_add(1, Relaxed), terms.len() as u64)?;
        let sum = sum_over_small_divisors(term, table) + sum_over_large_divisors(term, table);
        Ok(i128::from(term.coefficient) * sum)
    };
    terms.par_iter().map(sum_of_term).sum()
}

/// Σ μ(d)·T(⌊X/d⌋) over d ≤ √X. T is 0 below P + Q, so the d past X/(P + Q) are left out.
fn sum_over_small_divisors(term: &PreparedTerm, table: &Mertens) -> i128 {
    let x = table.x();
    let sum_over = |divisors: &[u32]| {
        let divisors = divisors.par_iter().with_min_len(FLOOR_SUMS_PER_TASK);
        let sum: u128 = divisors.map(|&d| term.lines.count_under(x / u64::from(d))).sum();
        i128::try_from(sum).expect("the sum is below X²")
    };
    let greatest = x / term.least_argument();
    sum_over(table.moebius_positive(greatest)) - sum_over(table.moebius_negative(greatest))
}

/// Σ μ(d)·T(⌊X/d⌋) over d > √X.
///
/// As T(n) = W(1) + … + W(n), the value W(m) occurs once for each d with √X < d ≤ X/m. So this is
/// Σ W(m)·(M(⌊X/m⌋) − M(√X)). W is 0 below P + Q, so m starts there.
fn sum_over_large_divisors(term: &PreparedTerm, table: &Mertens) -> i128 {
    let (least, at_root) = (term.least_argument(), table.at_root());
    let summand = |(&mertens, m): (&i64, u64)| {
        i128::from(mertens - at_root) * i128::from(term.lines.count_on(m))
    };
    table.at_quotients_from(least).iter().zip(least..).map(summand).sum()
}
