//! The number of Farey edges of each length, found a fan at a time (Lemma D of `docs/families.md`).
//!
//! An edge (u, v) has the length f(u) + f(v). It is *clear* if no slope of the taut form lies
//! strictly inside its cone. The stable tree has the clear edges as its leaves. That of aⁿbⁿ has
//! about 2n leaves, but they come in a few *runs* (w + is, w + (i+1)s), and the terms of a run
//! telescope. The inner nodes come in *fans* round one vertex, whose lengths are in arithmetic
//! progression.

use std::cmp::Ordering;
use std::ops::Range;

use super::{Lengths, Part, Sum};
use crate::algebra::{Ledger, Vector, det, search};
use crate::{Error, Polynomial};

/// The leaves (`first` + i·`step`, `first` + (i+1)·`step`), for 0 ≤ i < `count`.
struct Run {
    first: Vector,
    step: Vector,
    count: Polynomial,
}

/// What the walk has still to do.
enum Task {
    /// The edges at or below (u, v), with the numbers of the slopes strictly inside that cone.
    Cone(Vector, Vector, Range<usize>),
    Run(Run),
}

/// The count of the edges of each length, modulo a twist if there is one slope. The stabiliser has
/// the order `order`.
pub(crate) fn count_edges(
    lengths: &Lengths<'_>,
    order: i64,
    ledger: &mut Ledger<'_>,
) -> Result<Sum, Error> {
    let mut sum = Sum::default();
    match lengths.slopes.len() {
        0 => sum.add(1, Part::point(lengths.least_extra.times(2))),
        1 => {
            let (k, t) = (&lengths.segments, lengths.extra_at(1));
            sum.add(1, Part::term(k, k, &t.times(2)));
            sum.add(1, Part::point(lengths.extra_at(0) + k + t));
        }
        _ => {
            let mut walk = Walk { lengths, ledger, sum: &mut sum };
            let (u, v) = walk.root(order)?;
            for run in walk.inner_nodes(u, v)? {
                walk.add_run(&run)?;
            }
            sum.shorten(ledger)?;
        }
    }
    Ok(sum)
}

/// The count as an integer, if it is at most 2. Such a run is shorter written out than telescoped.
fn few(count: &Polynomial) -> Option<i64> {
    count.to_i64().filter(|&count| count <= 2)
}

struct Walk<'a, 'm> {
    lengths: &'a Lengths<'a>,
    ledger: &'a mut Ledger<'m>,
    sum: &'a mut Sum,
}

impl Walk<'_, '_> {
    /// Any edge is right as the root. This one makes the leaves as few as they can be.
    fn root(&mut self, order: i64) -> Result<(Vector, Vector), Error> {
        /// The four cones that have the usual root as a child, each anticlockwise.
        const ABOVE: [[(i32, i32); 2]; 4] =
            [[(1, 0), (-1, 1)], [(1, -1), (0, 1)], [(0, 1), (-1, -1)], [(1, 1), (-1, 0)]];
        // A root at a slope cuts no run in two. Under a symmetry of order 3 that keeps the terms
        // multiples of 3, so that the coefficients of a member are integers.
        let mut is_central = order % 3 != 0;
        for [u, v] in ABOVE.map(|cone| cone.map(Vector::new)) {
            is_central = is_central && self.has_slope_inside(&u, &v)?;
        }
        let slopes = self.lengths.slopes;
        Ok(if is_central {
            (Vector::new((1, 0)), Vector::new((0, 1)))
        } else {
            (slopes[0].clone(), slopes[0].neighbour(&slopes[1], 1, self.ledger)?)
        })
    }

    fn has_slope_inside(&mut self, u: &Vector, v: &Vector) -> Result<bool, Error> {
        for s in self.lengths.slopes {
            let side = self.ledger.sign(&det(u, s))?;
            if side.is_ne() && side == self.ledger.sign(&det(s, v))? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn edge_length(&mut self, u: &Vector, v: &Vector) -> Result<Polynomial, Error> {
        Ok(self.lengths.crossings(u, self.ledger)? + self.lengths.crossings(v, self.ledger)?)
    }

    /// Those of some slopes that lie strictly before a vector, and those strictly after it.
    fn split(&mut self, slopes: Range<usize>, at: &Vector) -> Result<[Range<usize>; 2], Error> {
        let mut compare = |i: usize| self.ledger.sign(&det(&self.lengths.slopes[i], at));
        Ok(match search(slopes.clone(), &mut compare)? {
            Ok(equal) => [slopes.start..equal, equal + 1..slopes.end],
            Err(next) => [slopes.start..next, next..slopes.end],
        })
    }

    /// Counts the inner nodes of both trees of a root edge. Returns the leaves, anticlockwise.
    fn inner_nodes(&mut self, u: Vector, v: Vector) -> Result<Vec<Run>, Error> {
        let root_length = self.edge_length(&u, &v)?;
        self.sum.add(-1, Part::point(root_length));
        let [_, slopes] = self.split(0..self.lengths.slopes.len(), &u)?;
        let [before, after] = self.split(slopes, &v)?;
        let mut tasks = vec![Task::Cone(v.clone(), u.negated(), after), Task::Cone(u, v, before)];
        let mut runs: Vec<Run> = Vec::new();
        while let Some(task) = tasks.pop() {
            let run = match task {
                Task::Run(run) => run,
                Task::Cone(u, v, slopes) if slopes.is_empty() => {
                    Run { step: v.minus(&u), first: u, count: 1.into() }
                }
                Task::Cone(u, v, slopes) => {
                    tasks.extend(self.descend(u, v, slopes)?.into_iter().rev());
                    continue;
                }
            };
            match runs.last_mut() {
                // Runs with one step are joined, unless they meet at a slope.
                Some(last)
                    if last.step == run.step
                        && self.lengths.place(&run.first, self.ledger)? % 2 == 1 =>
                {
                    last.count = &last.count + run.count;
                }
                _ => runs.push(run),
            }
        }
        Ok(runs)
    }

    /// Counts an edge that is not clear, and the fan below it if there is one. Returns what is left
    /// of its cone, anticlockwise.
    fn descend(&mut self, u: Vector, v: Vector, slopes: Range<usize>) -> Result<[Task; 2], Error> {
        let length = self.edge_length(&u, &v)?;
        self.sum.add(1, Part::point(length));
        let all = self.lengths.slopes;
        let (first, last, middle) = (&all[slopes.start], &all[slopes.end - 1], u.plus(&v));
        if self.ledger.proves(&det(&middle, first))? {
            let count = self.ledger.floor(&det(&u, first), &det(first, &v))?;
            let w = self.add_fan(&v, &u, &count)?;
            let [_, after] = self.split(slopes, &w)?;
            Ok([Task::Run(Run { first: u, step: v.clone(), count }), Task::Cone(w, v, after)])
        } else if self.ledger.proves(&det(last, &middle))? {
            let count = self.ledger.floor(&det(last, &v), &det(&u, last))?;
            let w = self.add_fan(&u, &v, &count)?;
            let [before, _] = self.split(slopes, &w)?;
            let run = Run { first: w.clone(), step: u.negated(), count };
            Ok([Task::Cone(u, w, before), Task::Run(run)])
        } else {
            let [before, after] = self.split(slopes, &middle)?;
            Ok([Task::Cone(u, middle.clone(), before), Task::Cone(middle, v, after)])
        }
    }

    /// Counts the edges from `centre` to w + i·`centre` for 0 < i < `count`. Returns the next vertex.
    fn add_fan(
        &mut self,
        centre: &Vector,
        w: &Vector,
        count: &Polynomial,
    ) -> Result<Vector, Error> {
        if few(count) != Some(1) {
            let (p, d, t) = self.start_of_run(w, centre)?;
            let first = self.lengths.crossings(centre, self.ledger)? + p + &d + t;
            self.add_progression(1, &first, &d, &count.plus(-1))?;
        }
        Ok(w.along(centre, count))
    }

    /// The norm at the first vertex of a run, its rise at each step, and the extra inside the run.
    fn start_of_run(
        &mut self,
        first: &Vector,
        step: &Vector,
    ) -> Result<(Polynomial, Polynomial, Polynomial), Error> {
        let second = first.plus(step);
        let p = self.lengths.norm(first, self.ledger)?;
        let d = self.lengths.norm(&second, self.ledger)? - &p;
        Ok((p, d, self.lengths.extra(&first.plus(&second), self.ledger)?))
    }

    /// Adds `sign` at each of `count` ≥ 0 lengths in arithmetic progression.
    fn add_progression(
        &mut self,
        sign: i64,
        first: &Polynomial,
        step: &Polynomial,
        count: &Polynomial,
    ) -> Result<(), Error> {
        if let Some(count) = few(count) {
            (0..count).for_each(|i| self.sum.add(sign, Part::point(first + step.times(i))));
            return Ok(());
        }
        let (least, step) = match self.ledger.sign(step)? {
            Ordering::Greater => (first.clone(), step.clone()),
            Ordering::Less => (first + count.plus(-1) * step, -step),
            Ordering::Equal => {
                self.sum.add(count.times(sign), Part::point(first.clone()));
                return Ok(());
            }
        };
        self.sum.add(-sign, Part::ray(&least + count * &step, &step));
        self.sum.add(sign, Part::ray(least, &step));
        Ok(())
    }

    /// Counts the edges at or below the leaves of a run.
    fn add_run(&mut self, Run { first, step, count }: &Run) -> Result<(), Error> {
        let (p, d, t) = self.start_of_run(first, step)?;
        let (shift, last_p) = (t.times(2), &p + count * &d);
        if let Some(count) = few(count) {
            for i in 0..count {
                self.sum.add(1, Part::term(&(&p + d.times(i)), &(&p + d.times(i + 1)), &shift));
            }
        } else if self.ledger.sign(&d)?.is_eq() {
            self.sum.add(count.clone(), Part::term(&p, &p, &shift));
        } else {
            let (low, high, d) =
                if self.ledger.sign(&d)?.is_gt() { (&p, &last_p, &d) } else { (&last_p, &p, &-&d) };
            self.sum.add(1, Part::term(low, d, &shift));
            self.sum.add(-1, Part::term(high, d, &shift));
            self.add_progression(-1, &(low + d + &shift), d, count)?;
        }

        // The terms take t to be the same on the two ends as inside. Lemma 13 corrects that.
        let first_jump = self.lengths.extra(first, self.ledger)? - &t;
        let last_jump = self.lengths.extra(&first.along(step, count), self.ledger)? - &t;
        let first_leaf = p.times(2) + &d + &shift;
        let last_leaf = last_p.times(2) - &d + &shift;
        for (norm, leaf, jump) in
            [(&p, &first_leaf, &first_jump), (&last_p, &last_leaf, &last_jump)]
        {
            self.sum.add(1, Part::ray(leaf + norm + jump, norm));
            self.sum.add(-1, Part::ray(leaf + norm, norm));
        }
        let both_jump = !first_jump.is_zero() && !last_jump.is_zero();
        let moved = if both_jump && self.ledger.sign(&count.plus(-1))?.is_eq() {
            vec![(first_leaf, first_jump + last_jump)]
        } else {
            vec![(first_leaf, first_jump), (last_leaf, last_jump)]
        };
        for (leaf, jump) in moved {
            self.sum.add(1, Part::point(&leaf + jump));
            self.sum.add(-1, Part::point(leaf));
        }
        Ok(())
    }
}
