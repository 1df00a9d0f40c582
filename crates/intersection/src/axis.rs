//! When two places on closed curves link (Cohen and Lustig; Section 4 of the paper).
//!
//! A place in a cyclic word gives two infinite words, read forwards and backwards from it: the two
//! ends of its *axis*. Two places link if their four ends alternate in the cyclic order that
//! a < b < A < B induces.

use std::cmp::Ordering;

use freegroup::Letter;

/// One of the two infinite words of an axis.
#[derive(Clone, Copy)]
pub(crate) enum AxisEnd {
    Forward,
    Backward,
}

/// The place just before the letter `at` of a cyclic word.
#[derive(Clone, Copy)]
pub(crate) struct Axis<'a> {
    pub(crate) letters: &'a [Letter],
    pub(crate) at: usize,
}

/// How two infinite words compare.
#[derive(Clone, Copy)]
struct EndComparison {
    order: Ordering,
    /// The length of their common start, or 0 if they are equal.
    shared: usize,
}

/// How one axis meets another.
pub(crate) struct Meeting {
    pub(crate) is_linked: bool,
    /// For how many letters the first's forward word agrees with the second's forward word.
    pub(crate) shared_along: usize,
    /// For how many it agrees with the second's backward word.
    pub(crate) shared_against: usize,
}

impl Axis<'_> {
    /// A letter of one of its infinite words, counted from 0.
    #[inline]
    pub(crate) fn letter(self, end: AxisEnd, step: usize) -> Letter {
        let period = self.letters.len();
        match end {
            AxisEnd::Forward => self.letters[(self.at + step) % period],
            AxisEnd::Backward => {
                self.letters[(self.at + period - 1 - step % period) % period].inverse()
            }
        }
    }

    /// The paper's order. Where two words part, their letters are ranked anticlockwise, from the one
    /// that leads back the way they came. Words that agree for both periods together are equal.
    fn compare(self, end: AxisEnd, other: Self, other_end: AxisEnd) -> EndComparison {
        let mut least = Letter::a;
        for step in 0..self.letters.len() + other.letters.len() {
            let (own, others) = (self.letter(end, step), other.letter(other_end, step));
            if own != others {
                let rank = |letter: Letter| (4 + letter as u8 - least as u8) % 4;
                return EndComparison { order: rank(own).cmp(&rank(others)), shared: step };
            }
            least = own.inverse();
        }
        EndComparison { order: Ordering::Equal, shared: 0 }
    }

    /// Two axes link if they have no end in common, and just one end of the second lies between the
    /// two ends of the first.
    pub(crate) fn meet(self, other: Self) -> Meeting {
        let with_own_ends =
            |end| [AxisEnd::Forward, AxisEnd::Backward].map(|own| self.compare(own, other, end));
        let (ahead, behind) = (with_own_ends(AxisEnd::Forward), with_own_ends(AxisEnd::Backward));
        let lies_between =
            |[forward, backward]: [EndComparison; 2]| forward.order != backward.order;
        let share_an_end = ahead.iter().chain(&behind).any(|ends| ends.order.is_eq());
        Meeting {
            is_linked: !share_an_end && lies_between(ahead) != lies_between(behind),
            shared_along: ahead[AxisEnd::Forward as usize].shared,
            shared_against: behind[AxisEnd::Forward as usize].shared,
        }
    }
}
