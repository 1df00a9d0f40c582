//! The counts of one length for every convention and scope at once.

use freegroup::Orientation;

use crate::symmetry_class::SymmetryClass;
use crate::types::{self, EqualImages};
use crate::{Convention, Counted, Error, Scope};

/// The columns of a row for the primitive curves. The other curves have as many.
const HALF: usize = Sums::COLUMNS / 2;

/// Whether the types of columns 1 to 4 are oriented, and whether mirrors are allowed.
const CONVENTIONS: [(bool, bool); 4] = [(false, false), (true, false), (false, true), (true, true)];

/// The counts of one length, from which those of every convention and scope follow. The sums of the
/// shards 1/N to N/N add up to those of the whole search.
///
/// Row k counts what has k self-intersections, and the last row is not all 0. Columns 0 to 4 are for
/// primitive essential curves, and columns 5 to 9 for powers and peripheral curves:
///
/// | columns | count |
/// |---|---|
/// | 0, 5 | Unoriented curves |
/// | 1, 6 | Unoriented types |
/// | 2, 7 | Oriented types |
/// | 3, 8 | Unoriented types, with mirrors allowed |
/// | 4, 9 | Oriented types, with mirrors allowed |
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sums {
    length: u64,
    /// No entry exceeds the 4 · 3³¹ < 2⁵² reduced words of the greatest length, so a sum of a few
    /// entries is far from overflowing.
    rows: Vec<[u64; Self::COLUMNS]>,
}

impl Sums {
    /// The number of counts in a row.
    pub const COLUMNS: usize = 10;

    /// The sums that have these [`rows`](Self::rows). With no rows they are the sums of nothing.
    ///
    /// # Errors
    /// If `length` is past [`MAX_LENGTH`](crate::MAX_LENGTH), or the rows fail a test that those of every search pass.
    pub fn from_rows(length: u64, rows: Vec<[u64; Self::COLUMNS]>) -> Result<Self, Error> {
        let letters = crate::letters(length)?;
        let impossible = |reason| Err(Error::ImpossibleSums { length, reason });
        // A curve is one arc for each letter, and two arcs need cross only once.
        if rows.len() as u64 > length * length.saturating_sub(1) / 2 + length.min(1) {
            return impossible("a self-intersection number is too great");
        }
        if rows.last() == Some(&[0; Self::COLUMNS]) {
            return impossible("the last row counts nothing");
        }
        let reduced_words = 4 * 3_u128.pow(letters) / 3;
        let total = |column: usize| rows.iter().map(|row| u128::from(row[column])).sum::<u128>();
        if (0..Self::COLUMNS).any(|column| total(column) > reduced_words) {
            return impossible("they count more curves than there are words");
        }
        Ok(Self { length, rows })
    }

    /// The word length.
    pub fn length(&self) -> u64 {
        self.length
    }

    /// The counts, as plain integers. Each is less than 2⁵².
    pub fn rows(&self) -> &[[u64; Self::COLUMNS]] {
        &self.rows
    }

    /// The sums of two shards together.
    ///
    /// # Errors
    /// If their lengths differ, or they count more curves than there are words.
    pub fn checked_add(&self, other: &Self) -> Result<Self, Error> {
        if self.length != other.length {
            return Err(Error::DifferentLengths(self.length, other.length));
        }
        Self::from_rows(self.length, self.clone().plus(other).rows)
    }

    /// What [`curves`](crate::curves) gives.
    pub fn curves(&self, convention: Convention, scope: Scope) -> Vec<u64> {
        // In a free group only the identity is conjugate to its inverse.
        let directions = if convention.orientation() == Orientation::Oriented { 2 } else { 1 };
        self.column(0, scope).into_iter().map(|count| directions * count).collect()
    }

    /// What [`types`](crate::types()) gives.
    pub fn types(&self, convention: Convention, scope: Scope) -> Vec<u64> {
        let is_oriented = convention.orientation() == Orientation::Oriented;
        let column = 1 + usize::from(is_oriented) + 2 * usize::from(convention.allows_mirror());
        self.column(column, scope)
    }

    fn column(&self, column: usize, scope: Scope) -> Vec<u64> {
        let others = |row: &[u64]| if scope == Scope::All { row[HALF + column] } else { 0 };
        let mut counts = Vec::from_iter(self.rows.iter().map(|row| row[column] + others(row)));
        while counts.last() == Some(&0) {
            counts.pop();
        }
        counts
    }

    pub(crate) fn empty(length: u32) -> Self {
        Self { length: length.into(), rows: Vec::new() }
    }

    pub(crate) fn add_class(&mut self, class: &SymmetryClass, counted: Counted) {
        let (k, is_primitive) = (class.self_intersection(), class.is_in(Scope::Primitive));
        self.add_curves(k, is_primitive, class.unoriented_curves().into());
        if counted == Counted::Types
            && let Some(symmetry) = types::symmetry_if_owner(class)
        {
            self.add_types(k, is_primitive, symmetry, 1);
        }
    }

    /// Counts some unoriented curves, which must be at least one.
    pub(crate) fn add_curves(&mut self, self_intersection: u32, is_primitive: bool, curves: u64) {
        self.half_row(self_intersection, is_primitive)[0] += curves;
    }

    /// Counts the types of some owners, which have one symmetry. Their row must not stay all 0.
    pub(crate) fn add_types(
        &mut self,
        self_intersection: u32,
        is_primitive: bool,
        symmetry: EqualImages,
        owners: u64,
    ) {
        let counts = &mut self.half_row(self_intersection, is_primitive)[1..];
        for (count, (oriented, mirror)) in counts.iter_mut().zip(CONVENTIONS) {
            let convention = Convention::default().with_oriented(oriented).with_mirror(mirror);
            *count += owners * u64::from(symmetry.types(convention));
        }
    }

    pub(crate) fn plus(mut self, other: &Self) -> Self {
        self.lengthen(other.rows.len());
        for (sum, count) in self.rows.as_flattened_mut().iter_mut().zip(other.rows.as_flattened()) {
            *sum += count;
        }
        self
    }

    fn half_row(&mut self, self_intersection: u32, is_primitive: bool) -> &mut [u64] {
        let k = self_intersection as usize;
        self.lengthen(k + 1);
        let (primitive, others) = self.rows[k].split_at_mut(HALF);
        if is_primitive { primitive } else { others }
    }

    fn lengthen(&mut self, rows: usize) {
        self.rows.resize(self.rows.len().max(rows), [0; Self::COLUMNS]);
    }
}
