//! Which types a census is asked for, and how they come from those that a search finds.

use std::ops::RangeInclusive;

use counting::freegroup::{Letter, Orientation};

use crate::results::found::{curve_of, kind_of, letters_of};
use crate::{Convention, CurveType};

/// Which curves a census counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Scope {
    /// Essential curves that are not powers.
    #[default]
    Primitive,
    /// Powers and peripheral curves too.
    All,
}

/// Conditions on a type, of which it must meet all that are given. The default lets every type pass.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Filter {
    /// Whether it must fill the torus, or must not.
    pub filling: Option<bool>,
    /// Whether its mirror image must have another type under SL₂(ℤ), or must not.
    pub chiral: Option<bool>,
    /// The order of its stabiliser in SL₂(ℤ), which is taken modulo the twist if one fixes it.
    pub stabiliser: Option<u8>,
}

impl Filter {
    /// Keeps only the types that fill the torus, or only those that do not. `None` keeps both.
    #[must_use]
    pub fn with_filling(self, filling: impl Into<Option<bool>>) -> Self {
        Self { filling: filling.into(), ..self }
    }

    /// Keeps only the types that differ from their mirror images, or only the others. `None` keeps both.
    #[must_use]
    pub fn with_chiral(self, chiral: impl Into<Option<bool>>) -> Self {
        Self { chiral: chiral.into(), ..self }
    }

    /// Keeps only the types whose [stabiliser](Self::stabiliser) has this order. `None` keeps all.
    #[must_use]
    pub fn with_stabiliser(self, order: impl Into<Option<u8>>) -> Self {
        Self { stabiliser: order.into(), ..self }
    }

    /// Whether a type passes.
    pub(crate) fn passes(self, kind: &CurveType) -> bool {
        self.filling.is_none_or(|wanted| wanted == kind.is_filling())
            && self.stabiliser.is_none_or(|wanted| Some(wanted) == kind.stabiliser().order())
            && self.chiral.is_none_or(|wanted| wanted == kind.is_chiral())
    }

    /// Whether a type with these properties passes.
    pub(crate) fn admits(self, filling: bool, chiral: bool, stabiliser: Option<u8>) -> bool {
        self.filling.is_none_or(|wanted| wanted == filling)
            && self.chiral.is_none_or(|wanted| wanted == chiral)
            && self.stabiliser.is_none_or(|wanted| Some(wanted) == stabiliser)
    }

    /// Whether a type passes that is chiral and whose stabiliser has the order 1, as most are.
    pub(crate) fn passes_asymmetric(self, is_filling: bool) -> bool {
        self.admits(is_filling, true, Some(1))
    }
}

/// Which types to search for. [`Census::search`](crate::Census::search) lists them, and
/// [`search_totals`](crate::search_totals) adds them up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Selection {
    /// The least self-intersection number. If it is past the limit, no type is selected.
    pub least: u32,
    /// The greatest self-intersection number.
    pub limit: u32,
    /// The convention that types are taken under.
    pub convention: Convention,
    /// Which curves count.
    pub scope: Scope,
    /// What else a type must satisfy.
    pub filter: Filter,
}

impl Selection {
    /// Every type with at most `limit` self-intersections.
    pub fn up_to(limit: u32, convention: Convention, scope: Scope) -> Self {
        Self { least: 0, limit, convention, scope, filter: Filter::default() }
    }

    /// Leaves out the types with fewer than `least` self-intersections.
    #[must_use]
    pub fn with_least(self, least: u32) -> Self {
        Self { least, ..self }
    }

    /// Leaves out the types that do not pass a filter, which replaces any earlier one.
    #[must_use]
    pub fn with_filter(self, filter: Filter) -> Self {
        Self { filter, ..self }
    }

    /// Just the types that a search finds, which are those that a shard stores.
    pub(crate) fn as_found(limit: u32) -> Self {
        Self::up_to(limit, Convention::default(), Scope::Primitive)
    }

    /// The self-intersection numbers that are selected.
    pub fn range(&self) -> RangeInclusive<u32> {
        self.least..=self.limit
    }

    /// Whether it takes proper powers of the curves with k self-intersections.
    pub(crate) fn takes_powers_of(&self, k: u32) -> bool {
        self.scope == Scope::All && self_intersection_of_power(k, 2) <= self.limit
    }

    /// Whether it may take anything from a primitive type with k self-intersections.
    pub(crate) fn draws_on(&self, k: u32) -> bool {
        k >= self.least || self.takes_powers_of(k)
    }

    /// Shows `take` each selected type that comes from a primitive one with k self-intersections,
    /// which is taken under the default convention. No type comes from two such, so nothing has to
    /// be remembered.
    pub(crate) fn derive(&self, k: u32, root: &CurveType, take: &mut impl FnMut(u32, &CurveType)) {
        // Where a curve and its mirror image have one type, it comes from the lesser of the two.
        if self.convention.allows_mirror() {
            let unoriented = CurveType::of(root.canonical(), self.convention.with_oriented(false));
            if unoriented.canonical() != root.canonical() {
                return;
            }
        }
        self.derive_orientations(k, root, take);
        if self.scope == Scope::All {
            let word = letters_of(root.canonical());
            for exponent in (2..).take_while(|&p| self_intersection_of_power(k, p) <= self.limit) {
                let power = kind_of(&curve_of(&word.repeat(exponent as usize)));
                self.derive_orientations(self_intersection_of_power(k, exponent), &power, take);
            }
        }
    }

    /// Shows `take` each selected type that comes from the loop round the puncture, which is simple,
    /// and which no search finds.
    pub(crate) fn derive_peripheral(&self, take: &mut impl FnMut(u32, &CurveType)) {
        if self.scope == Scope::All {
            self.derive(0, &kind_of(&curve_of(&Letter::COMMUTATOR)), take);
        }
    }

    /// An unoriented type is one or two oriented types: that of its curve, and that of the inverse.
    fn derive_orientations(
        &self,
        k: u32,
        plain: &CurveType,
        take: &mut impl FnMut(u32, &CurveType),
    ) {
        if k < self.least {
            return;
        }
        let kind = if self.convention == plain.convention() {
            plain
        } else {
            &CurveType::of(plain.canonical(), self.convention)
        };
        // A curve and its inverse pass the same filters.
        if !self.filter.passes(kind) {
            return;
        }
        take(k, kind);
        if self.convention.orientation() == Orientation::Oriented {
            let inverse = CurveType::of(&plain.canonical().inverse(), self.convention);
            if inverse != *kind {
                take(k, &inverse);
            }
        }
    }
}

/// The p-th power of a primitive curve with k self-intersections runs as p parallel strands. So each
/// crossing becomes p², and it takes p − 1 more to join the strands into one curve.
fn self_intersection_of_power(k: u32, p: u32) -> u32 {
    p * p * k + p - 1
}
