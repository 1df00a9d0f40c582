//! The table of counts by length and self-intersection.

use std::ops::RangeInclusive;

use counting::Formula;

use crate::latex;

/// A row for each length, and a column for each self-intersection number.
pub struct ByLength<'a> {
    /// The formula of each number from 0.
    pub formulas: Vec<&'a Formula>,
    /// The lengths.
    pub lengths: &'a [RangeInclusive<u64>],
}

impl ByLength<'_> {
    /// The width of each column. Counts are at most about the growth times the length.
    fn widths(&self) -> Vec<usize> {
        let longest = self.lengths.iter().map(|range| *range.end()).max().unwrap_or(0) as f64;
        let digits = |size: f64| format!("{size:.0}").len().max(4) + 2;
        let counts = self.formulas.iter().map(|f| digits(2.0 * f.approximate_growth() * longest));
        [digits(longest) - 2].into_iter().chain(counts).collect()
    }

    /// Each length, then its count in each of these formulas.
    fn rows<'a>(&'a self, formulas: &'a [&Formula]) -> impl Iterator<Item = Vec<String>> {
        self.lengths.iter().flat_map(|range| {
            let mut columns = Vec::from_iter(formulas.iter().map(|f| f.counts(range.clone())));
            range.clone().map(move |length| {
                let counts = columns.iter_mut().filter_map(Iterator::next);
                [length.to_string()].into_iter().chain(counts.map(|(_, n)| n.to_string())).collect()
            })
        })
    }

    /// Line by line.
    pub fn text(&self) -> impl Iterator<Item = String> {
        let (widths, names) = (self.widths(), (0..self.formulas.len()).map(|k| format!("k={k}")));
        let header = ["L".into()].into_iter().chain(names).collect();
        [header].into_iter().chain(self.rows(&self.formulas)).map(move |row: Vec<String>| {
            row.iter().zip(&widths).map(|(cell, &width)| format!(" {cell:>width$}")).collect()
        })
    }

    /// As LaTeX tables that each fit a page.
    pub fn latex(&self) -> impl Iterator<Item = String> {
        // A page is about 68 digits wide, and the widest column stands for them all.
        let widths = self.widths();
        let each = widths.iter().copied().fold(8, usize::max);
        let fit = (68_usize.saturating_sub(widths[0]) / each).max(1);
        (0..).step_by(fit).zip(self.formulas.chunks(fit)).flat_map(|(first, formulas)| {
            let names = (first..first + formulas.len()).map(|k| format!("$k={k}$"));
            let header = ["$L$".into()].into_iter().chain(names).collect();
            latex::tables(format!("r|{}", "r".repeat(formulas.len())), header, self.rows(formulas))
        })
    }
}
