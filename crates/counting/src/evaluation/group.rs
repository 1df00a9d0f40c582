//! Terms that share a shift, which are evaluated together.
//!
//! At the length L, a term is a multiple of φ\[P,Q\](n) with n = L − shift. Let W(m) count all the
//! x, y ≥ 1 with Px + Qy = m, coprime or not, and let μ be the Möbius function. Then
//!
//! ```text
//! φ[P,Q](n) = Σ μ(d)·W(n/d) over the divisors d of n
//! ```
//!
//! Terms with one shift have one n, so their W are added up first and n is factorised once.

use std::borrow::Cow;
use std::ops::Range;

use crate::arithmetic::lines::Lines;
use crate::parts::Term;

/// A shift with more terms than this has several groups, so that a group takes little memory.
const MAX_GROUP_SIZE: usize = 1 << 16;

/// The most terms that stay prepared between uses. A formula can have twenty times as many.
const MAX_KEPT_TERMS: usize = 1 << 19;

/// The most terms of a group that is sieved as Euler's φ. That takes a sieve for each term, so for
/// more terms Möbius inversion is quicker.
const MAX_EULER_TERMS: usize = 4;

/// Whether the terms of a group are sieved as Euler's φ, and not by Möbius inversion.
pub(super) fn is_sieved_as_euler_phi(terms: &[&Term]) -> bool {
    terms.len() <= MAX_EULER_TERMS && terms.iter().all(|term| term.p == term.q)
}

/// A term without its shift, prepared for evaluation.
#[derive(Clone, Copy)]
pub(super) struct PreparedTerm {
    pub(super) coefficient: i64,
    pub(super) p: u64,
    pub(super) q: u64,
    pub(super) lines: Lines,
}

impl PreparedTerm {
    /// The least n at which it is not 0.
    #[inline]
    pub(super) fn least_argument(&self) -> u64 {
        self.p + self.q
    }
}

/// One or more terms with one shift, as a function of n = L − shift.
#[derive(Clone)]
pub(super) struct Group {
    pub(super) shift: u64,
    /// By increasing P + Q.
    pub(super) terms: Vec<PreparedTerm>,
    pub(super) is_sieved_as_euler_phi: bool,
}

impl Group {
    fn prepare(terms: &[&Term]) -> Self {
        let prepare = |&&Term { coefficient, p, q, .. }: &&Term| PreparedTerm {
            coefficient,
            p,
            q,
            lines: Lines::new(p, q),
        };
        Self {
            shift: terms[0].shift,
            terms: terms.iter().map(prepare).collect(),
            is_sieved_as_euler_phi: is_sieved_as_euler_phi(terms),
        }
    }

    /// The least n at which the group can be non-zero.
    pub(super) fn least_argument(&self) -> u64 {
        self.terms[0].least_argument()
    }

    /// The terms that have a lattice point on or under the line of n. The others are 0 up to n.
    #[inline]
    pub(super) fn terms_reaching(&self, n: u64) -> &[PreparedTerm] {
        &self.terms[..self.terms.partition_point(|term| term.least_argument() <= n)]
    }

    /// Σ coefficient·W(n) over the terms.
    #[inline]
    pub(super) fn count_on_lines(&self, n: u64) -> i128 {
        let weighted =
            |term: &PreparedTerm| i128::from(term.coefficient) * i128::from(term.lines.count_on(n));
        self.terms_reaching(n).iter().map(weighted).sum()
    }
}

/// The terms that can be non-zero up to some length, in groups that are numbered from 0.
///
/// A prepared term is nearly twice the size of a term, so a group is prepared when it is asked for.
pub(super) struct Groups<'a> {
    /// By increasing shift, and then by increasing P + Q.
    terms: Vec<&'a Term>,
    /// Where each group is in `terms`.
    spans: Vec<Range<usize>>,
    /// The first groups, if they are kept prepared.
    kept: Vec<Group>,
}

impl<'a> Groups<'a> {
    pub(super) fn up_to(length: u64, all_terms: &'a [Term]) -> Self {
        let reaching = || all_terms.iter().filter(|term| term.first_length() <= length);
        let mut terms: Vec<&Term> = Vec::with_capacity(reaching().count());
        terms.extend(reaching());
        terms.sort_by_key(|term| (term.shift, term.least_argument()));

        let mut spans = Vec::new();
        let mut start = 0;
        for same_shift in terms.chunk_by(|term, next| term.shift == next.shift) {
            for group in same_shift.chunks(MAX_GROUP_SIZE) {
                spans.push(start..start + group.len());
                start += group.len();
            }
        }
        Self { terms, spans, kept: Vec::new() }
    }

    /// Prepares the first groups once and for all, for work that asks for each many times.
    pub(super) fn keep_prepared(&mut self) {
        let kept = 0..self.keepable_count();
        self.kept = kept.map(|number| Group::prepare(self.terms(number))).collect();
    }

    /// How many groups [`keep_prepared`](Self::keep_prepared) keeps.
    pub(super) fn keepable_count(&self) -> usize {
        self.spans.partition_point(|span| span.end <= MAX_KEPT_TERMS)
    }

    /// The number of groups.
    pub(super) fn count(&self) -> usize {
        self.spans.len()
    }

    /// The number of terms in all groups.
    pub(super) fn term_count(&self) -> u64 {
        self.terms.len() as u64
    }

    /// The terms of one group, by increasing P + Q.
    pub(super) fn terms(&self, number: usize) -> &[&'a Term] {
        &self.terms[self.spans[number].clone()]
    }

    /// One group, ready to be evaluated.
    pub(super) fn prepared(&self, number: usize) -> Cow<'_, Group> {
        match self.kept.get(number) {
            Some(group) => Cow::Borrowed(group),
            None => Cow::Owned(Group::prepare(self.terms(number))),
        }
    }
}
