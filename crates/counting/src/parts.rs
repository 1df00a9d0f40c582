//! The three kinds of summand in a formula.

/// `coefficient` · φ\[`p`,`q`\](L − `shift`), with 1 ≤ `p` ≤ `q`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    pub(crate) coefficient: i64,
    pub(crate) p: u64,
    pub(crate) q: u64,
    pub(crate) shift: u64,
}

impl Term {
    /// The multiplier, which is positive.
    pub fn coefficient(self) -> i64 {
        self.coefficient
    }

    /// P.
    pub fn p(self) -> u64 {
        self.p
    }

    /// Q.
    pub fn q(self) -> u64 {
        self.q
    }

    /// 4K.
    pub fn shift(self) -> u64 {
        self.shift
    }
}

/// `coefficient` at each of the lengths `start`, `start + step`, `start + 2·step`, and so on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ray {
    pub(crate) coefficient: i64,
    pub(crate) start: u64,
    pub(crate) step: u64,
}

impl Ray {
    /// What it adds at each of its lengths.
    pub fn coefficient(self) -> i64 {
        self.coefficient
    }

    /// The first length.
    pub fn start(self) -> u64 {
        self.start
    }

    /// The distance between its lengths, which is positive.
    pub fn step(self) -> u64 {
        self.step
    }

    /// How many of its lengths are at most `length`.
    pub(crate) fn up_to(self, length: u64) -> u64 {
        length.checked_sub(self.start).map_or(0, |past| past / self.step + 1)
    }

    /// The distance from `length` up to the next of its lengths; 0 if it is one.
    pub(crate) fn distance_from(self, length: u64) -> u64 {
        match length.checked_sub(self.start) {
            Some(past) => (self.step - past % self.step) % self.step,
            None => self.start - length,
        }
    }
}

/// `coefficient` at one length.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Point {
    pub(crate) coefficient: i64,
    pub(crate) length: u64,
}

impl Point {
    /// What it adds.
    pub fn coefficient(self) -> i64 {
        self.coefficient
    }

    /// Where it adds it.
    pub fn length(self) -> u64 {
        self.length
    }
}

/// A summand, which can be added to another with the same key.
pub(crate) trait Part: Copy {
    type Key: Ord + std::hash::Hash;
    fn key(&self) -> Self::Key;
    fn coefficient_mut(&mut self) -> &mut i64;
}

macro_rules! part {
    ($name:ident, $size:literal, $($field:ident),+) => {
        impl Part for $name {
            type Key = [u64; $size];
            fn key(&self) -> Self::Key {
                [$(self.$field),+]
            }
            fn coefficient_mut(&mut self) -> &mut i64 {
                &mut self.coefficient
            }
        }
    };
}

part!(Term, 3, p, q, shift);
part!(Ray, 2, start, step);
part!(Point, 1, length);

/// Sorts by `key`, which must tell unlike parts apart, adds up like parts, and drops those that
/// come to zero.
///
/// A long tree gives its parts in a few monotone runs, which the stable sort merges in linear time.
pub(crate) fn collect_by<P: Part, K: Ord>(parts: &mut Vec<P>, key: impl Fn(&P) -> K) {
    parts.sort_by_key(key);
    parts.dedup_by(|next, kept| {
        let alike = next.key() == kept.key();
        if alike {
            *kept.coefficient_mut() += *next.coefficient_mut();
        }
        alike
    });
    parts.retain_mut(|part| *part.coefficient_mut() != 0);
}

/// The same, in the order in which a formula lists its parts.
pub(crate) fn collect<P: Part>(parts: &mut Vec<P>) {
    collect_by(parts, P::key);
}
