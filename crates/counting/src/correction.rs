//! The paper's periodic correction C(L), which continues each ray backwards, and the length from
//! which the terms and C are the count.

use std::collections::BinaryHeap;

use num_integer::Integer;

use crate::parts::{collect, collect_by};
use crate::{Formula, Point, Ray};

/// The longest period that is written out as a table.
const MAX_PERIOD: u64 = 10_000;

impl Formula {
    /// C(L) as a sum over residue classes: rays whose start is less than their step, sorted by step.
    pub fn periodic_part(&self) -> Vec<Ray> {
        let continued = |ray: &Ray| Ray { start: ray.start % ray.step, ..*ray };
        let mut classes = self.rays().iter().map(continued).collect();
        collect_by(&mut classes, |class| [class.step, class.start]);
        classes
    }

    /// C(0), C(1) and so on over the least period; `None` if the least common multiple of the
    /// moduli is over 10,000.
    pub fn period_table(&self) -> Option<Vec<i64>> {
        let classes = self.periodic_part();
        let widen = |period: u64, class: &Ray| {
            (class.step <= MAX_PERIOD).then(|| period.lcm(&class.step)).filter(|&p| p <= MAX_PERIOD)
        };
        let period = classes.iter().try_fold(1, widen)? as usize;
        let mut table = vec![0; period];
        for class in classes {
            let entries = table[class.start as usize..].iter_mut().step_by(class.step as usize);
            entries.for_each(|entry| *entry += class.coefficient);
        }
        let repeats = |&d: &usize| period.is_multiple_of(d) && table[d..] == table[..period - d];
        let least = (1..period).find(repeats).unwrap_or(period);
        table.truncate(least);
        Some(table)
    }

    /// The least L₀ ≥ 1 from which the terms and C(L) give the count.
    pub fn threshold(&self) -> u64 {
        holds_from(self.rays(), self.points())
    }

    /// The least length from which the count is Σ coefficient·φ((L − shift)/P), with Euler's φ.
    /// `None` unless every term has P = Q and C is zero.
    ///
    /// It can differ from the [threshold](Self::threshold), as φ\[P,P\](P) is 0 and φ(1) is 1.
    pub fn euler_threshold(&self) -> Option<u64> {
        self.corrected_euler_threshold().filter(|_| self.period_table().is_some_and(|c| c == [0]))
    }

    /// The least length from which the count is that sum of Euler's φ and C(L). `None` unless every
    /// term has P = Q.
    pub fn corrected_euler_threshold(&self) -> Option<u64> {
        if self.terms().iter().any(|term| term.p != term.q) {
            return None;
        }
        let mut points = self.points().to_vec();
        for term in self.terms() {
            points.push(Point { coefficient: -term.coefficient, length: term.p + term.shift });
        }
        collect(&mut points);
        Some(holds_from(self.rays(), &points))
    }
}

/// One more than the last positive length at which the points differ from the backward
/// continuations of the rays. It can be near ℓ²/4, so only lengths where something happens are
/// visited, from the top.
fn holds_from(rays: &[Ray], points: &[Point]) -> u64 {
    let before =
        |length: u64, step, coefficient| Some((length.checked_sub(step)?, step, coefficient));
    let mut continued: BinaryHeap<(u64, u64, i64)> =
        rays.iter().filter_map(|ray| before(ray.start, ray.step, ray.coefficient)).collect();
    let mut points = points.iter().rev().peekable();
    while let Some(length) = points.peek().map(|p| p.length).max(continued.peek().map(|c| c.0)) {
        let mut error = points.next_if(|p| p.length == length).map_or(0, |p| p.coefficient);
        while let Some(&(top, step, coefficient)) = continued.peek()
            && top == length
        {
            error -= coefficient;
            continued.pop();
            continued.extend(before(length, step, coefficient));
        }
        if error != 0 {
            return length + 1;
        }
    }
    1
}
