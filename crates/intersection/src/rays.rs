//! Sorting all rays of some [`Strands`], which are endless, by sorting the suffixes of a finite text.
//!
//! **The text.** Write one period of each strand. After it write a *pad*, which goes on round the
//! strand for some more symbols, and then [`END`], which is less than every symbol:
//!
//! ```text
//! x y z  x y z x  END   u v  u v u  END   …
//! period pad            period pad
//! ```
//!
//! Each position of a period starts a ray. The suffix there agrees with that ray as far as `END`.
//! So sort the suffixes, and pass over those that start in a pad or at an `END`.
//!
//! **What can go wrong.** Two rays that differ before either suffix reaches `END` are listed in their
//! true order. Otherwise they are *tied*, and their order depends on where the pads end. For example,
//! if the ray `x x y …` is cut to `x x END`, it is listed before `x x x …`, though it is the greater.
//!
//! Two different rays part within the sum of their periods (the theorem of Fine and Wilf). So there
//! are no ties if each pad is as long as its own period plus the longest period. But with many short
//! words and one long one, such pads would make the text quadratically long.
//!
//! **The remedy.** Start with short pads, and test the result. Of a strand's rays the *last* one, at
//! the end of the period, is nearest to `END`. The strand is *in doubt* if that ray agrees with the
//! next one in the list all the way to `END`, and it *fails* if it is also the greater of the two. If
//! no strand fails, the whole list is right (Lemma 17 of `docs/proofs.md`). So only those neighbours
//! are compared, symbol by symbol. If one fails, pads are lengthened and the sort is repeated. Each
//! sort with its test is a *round*.
//!
//! The last rays are enough for this reason. Dropping the first symbol of two tied rays keeps both
//! their true order and their order in the text. So any wrong pair can be moved along its strands,
//! until the ray that is listed first is a last ray.
//!
//! Most curves need one round. None needs more than a logarithmic number, and the text stays linear
//! in the curve (Theorem 19 of `docs/proofs.md`).

use freegroup::Letter;

use crate::strands::{Strands, Symbol, Turn, letter_and_turn, with_turn_of};
use crate::suffixes::{BATCH, sorted_suffixes};

#[cfg(test)]
mod tests;

/// What follows each pad in the text.
const END: Symbol = 0;

/// In the first round a pad is one period and this many symbols more. Unrelated rays seldom agree
/// for so long. The number affects only the speed.
const FIRST_MARGIN: usize = 16;

/// In the first round a pad repeats at most this much of its period before the margin, which keeps
/// the text of a long word short. The number affects only the speed.
const MAX_FIRST_REPEAT: usize = 4096;

/// A ray, as it comes up in the sorted order.
#[derive(Clone, Copy)]
pub(crate) struct WordRay {
    pub(crate) strand: usize,
    /// How far into the strand's period it starts.
    pub(crate) offset: usize,
    pub(crate) first_letter: Letter,
    /// The turn that leads into its first letter, which tells from which side the strand came.
    pub(crate) label: Turn,
}

impl WordRay {
    /// The number of the word that it runs along, forwards or backwards.
    #[inline]
    pub(crate) fn word(self) -> usize {
        self.strand / 2
    }
}

/// Visits all rays from the least to the greatest, and returns the state that the visits leave.
///
/// A round can prove wrong after some rays have been visited, so each starts from a `fresh` state.
pub(crate) fn fold_sorted<T>(
    strands: &Strands,
    fresh: impl Fn() -> T,
    visit: impl Fn(&mut T, WordRay),
) -> T {
    let (mut pads, mut is_first_round) = (Pads::first(strands), true);
    loop {
        let mut state = fresh();
        let doubts = sort_once(strands, &pads, |ray| visit(&mut state, ray));
        if !doubts.iter().any(|doubt| doubt.fails) {
            return state;
        }
        // After the first round only the pads that failed are lengthened. That is usually enough,
        // and keeps the second text short. But a strand is tested only against its neighbour in
        // the list. Many tied strands could thus fail one at a time, each in a round of its own. So
        // after later rounds the pad of every strand in doubt is lengthened.
        for doubt in doubts.iter().filter(|doubt| doubt.fails || !is_first_round) {
            pads.lengthen(strands, doubt);
        }
        is_first_round = false;
    }
}

/// Makes one round: visits the rays in the order of their suffixes, and returns the strands in doubt.
fn sort_once(strands: &Strands, pads: &Pads, mut visit: impl FnMut(WordRay)) -> Vec<Doubt> {
    let mut doubts = Vec::new();
    // The strand of the previous ray, if that was the strand's last ray.
    let mut strand_to_test = None;
    PaddedText::new(strands, pads).visit_rays_by_suffix(strands, |ray| {
        if let Some(strand) = strand_to_test {
            doubts.extend(test_last_ray(strands, strand, pads.length(strand), ray));
        }
        strand_to_test = (ray.offset + 1 == strands.length(ray.strand)).then_some(ray.strand);
        visit(ray);
    });
    doubts
}

/// A strand whose pad ended before its last ray parted from the next ray in the list.
struct Doubt {
    strand: usize,
    /// How many symbols the two rays share.
    agreement: usize,
    /// Whether they are listed in the wrong order.
    fails: bool,
}

/// Compares the last ray of a strand with the ray that came next, and returns the doubt if there is
/// one. The text holds `pad` + 1 symbols of the last ray: one in the period, and the pad. So the
/// strand is in doubt if the rays agree for more than `pad` symbols.
fn test_last_ray(strands: &Strands, strand: usize, pad: usize, next: WordRay) -> Option<Doubt> {
    let last_ray = strands.ray(strand, strands.length(strand) - 1);
    let pairs = last_ray.zip(strands.ray(next.strand, next.offset));
    let (agreement, (own, other)) = pairs.enumerate().find(|(_, (own, other))| own != other)?;
    (agreement > pad).then_some(Doubt { strand, agreement, fails: own > other })
}

/// The length of each strand's pad.
struct Pads {
    lengths: Vec<u32>,
    longest_period: usize,
}

impl Pads {
    fn first(strands: &Strands) -> Self {
        let periods = strands.indices().map(|strand| strands.length(strand));
        let longest_period = periods.clone().max().unwrap_or(0);
        let first_pad = |period: usize| {
            let wanted = period.min(MAX_FIRST_REPEAT) + FIRST_MARGIN;
            wanted.min(period + longest_period) as u32
        };
        Self { lengths: periods.map(first_pad).collect(), longest_period }
    }

    fn length(&self, strand: usize) -> usize {
        self.lengths[strand] as usize
    }

    /// Lengthens the pad of a strand in doubt to twice the number of symbols that the two rays share.
    /// The text stays linear, because these numbers add up to at most six times the length of the
    /// curve (Lemma 18 of `docs/proofs.md`).
    ///
    /// The new pad is at least half a period, and at most the length that prevents all ties. For one
    /// curve that length is two periods. So each of its two pads grows at most three times, and it
    /// needs at most seven rounds.
    fn lengthen(&mut self, strands: &Strands, &Doubt { strand, agreement, .. }: &Doubt) {
        let period = strands.length(strand);
        let wanted = (2 * agreement).max(period / 2);
        self.lengths[strand] = wanted.min(period + self.longest_period) as u32;
    }
}

/// The text of one round: period, pad and [`END`] for each strand.
struct PaddedText {
    symbols: Vec<Symbol>,
    /// Where each strand's period starts.
    starts: Vec<u32>,
}

impl PaddedText {
    fn new(strands: &Strands, pads: &Pads) -> Self {
        let size = |strand| strands.length(strand) + pads.length(strand) + 1;
        let mut symbols = Vec::with_capacity(strands.indices().map(size).sum());
        let mut starts = Vec::with_capacity(strands.indices().len());
        for strand in strands.indices() {
            let period = strands.period(strand);
            starts.push(u32::try_from(symbols.len()).expect("the pads add up to a few periods"));
            symbols.extend_from_slice(period);
            symbols.extend(period.iter().cycle().take(pads.length(strand)));
            symbols.push(END);
        }
        Self { symbols, starts }
    }

    /// Visits the rays in the order of their suffixes.
    fn visit_rays_by_suffix(mut self, strands: &Strands, mut visit: impl FnMut(WordRay)) {
        let ray_positions =
            self.starts.iter().zip(strands.indices()).flat_map(|(&start, strand)| {
                start as usize..start as usize + strands.length(strand)
            });
        let order = sorted_suffixes(&self.symbols, ray_positions);

        // The text is no longer needed, so its memory is reused for the tags. The suffix order jumps
        // about in that memory, so a batch of tags is fetched before any of its rays is visited.
        self.overwrite_with_tags(strands);
        let mut tags = [NOT_A_RAY; BATCH];
        for positions in order.chunks(BATCH) {
            for (tag, &position) in tags.iter_mut().zip(positions) {
                *tag = self.symbols[position as usize];
            }
            for (&tag, &position) in tags.iter().zip(positions) {
                if tag != NOT_A_RAY {
                    visit(self.ray_at(position as u32, tag));
                }
            }
        }
    }

    /// The *tag* of a ray is its first letter with the turn *before* it, coded like a symbol. Pads
    /// and ends are tagged [`NOT_A_RAY`].
    fn overwrite_with_tags(&mut self, strands: &Strands) {
        self.symbols.fill(NOT_A_RAY);
        for (&start, strand) in self.starts.iter().zip(strands.indices()) {
            let (period, tags) = (strands.period(strand), &mut self.symbols[start as usize..]);
            tags[0] = with_turn_of(period[0], period[period.len() - 1]);
            for (tag, (&own, &before)) in tags[1..].iter_mut().zip(period[1..].iter().zip(period)) {
                *tag = with_turn_of(own, before);
            }
        }
    }

    #[inline]
    fn ray_at(&self, position: u32, tag: Symbol) -> WordRay {
        let strand = self.starts.partition_point(|&start| start <= position) - 1;
        let (first_letter, label) = letter_and_turn(tag);
        WordRay { strand, offset: (position - self.starts[strand]) as usize, first_letter, label }
    }
}

/// The tag of a position at which no ray starts.
const NOT_A_RAY: Symbol = 0;
