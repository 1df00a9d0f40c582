//! Sorting the rays of some closed curves: every rotation of every word, repeated for ever.
//!
//! A ray is compared by its first letter and then by its turns, right < straight < left. A suffix
//! sort does this once each word is cut at its least ray and followed by a *pad*, the start of its
//! next period, and a low sentinel. Two rays are then misordered only if they agree through a whole
//! pad. Sliding both along, the word's last ray is one of such a pair, with the ray that follows it
//! in the order. So only those neighbours are compared directly, and pads that prove too short grow.

use freegroup::{Letter, least_rotation};

/// A ray, as it comes up in the sorted order.
#[derive(Clone, Copy)]
pub(crate) struct Ray {
    /// Which word it, or its inverse, runs along.
    pub(crate) word: usize,
    pub(crate) letter: usize,
    /// The turn that leads into it: 0 right, 1 straight, 2 left.
    pub(crate) behind: usize,
}

/// A word or its inverse. Each symbol is a letter with the turn after it, from 1 to 12.
struct Strand {
    symbols: Vec<u8>,
    pad: usize,
}

impl Strand {
    fn new(letters: impl Iterator<Item = Letter> + Clone, longest: usize) -> Self {
        let next = letters.clone().skip(1).chain(letters.clone().take(1));
        let symbol = |(x, y): (Letter, Letter)| 3 * x as u8 + (x.turn_to(y) + 2) as u8;
        let mut symbols: Vec<u8> = letters.zip(next).map(symbol).collect();
        let start = least_rotation(&symbols);
        symbols.rotate_left(start);
        Self { pad: (symbols.len() + longest).min(16 + symbols.len().min(4096)), symbols }
    }

    fn ray(&self, from: usize) -> impl Iterator<Item = &u8> {
        self.symbols[from..].iter().chain(self.symbols.iter().cycle())
    }
}

/// Folds the rays of the words and their inverses, in order. The words are primitive, and differ as
/// unoriented curves.
pub(crate) fn fold_sorted<T: Default>(words: &[&[Letter]], visit: impl Fn(&mut T, Ray)) -> T {
    let longest = words.iter().map(|word| word.len()).max().unwrap_or(0);
    let mut strands = Vec::with_capacity(2 * words.len());
    for word in words {
        strands.push(Strand::new(word.iter().copied(), longest));
        strands.push(Strand::new(word.iter().rev().map(|letter| letter.inverse()), longest));
    }
    loop {
        let (mut state, mut short) = (T::default(), Vec::new());
        // The strand whose last ray came just before.
        let mut ended: Option<usize> = None;
        each_suffix(&strands, |index, at, tag| {
            if let Some(before) = ended {
                let (own, other) = (&strands[before], &strands[index]);
                let pairs = own.ray(own.symbols.len() - 1).zip(other.ray(at));
                let parting = pairs.enumerate().find(|(_, (x, y))| x != y);
                short.extend(
                    parting.filter(|(_, (x, y))| x > y).map(|(common, _)| (before, common)),
                );
            }
            ended = (at + 1 == strands[index].symbols.len()).then_some(index);
            visit(&mut state, Ray { word: index / 2, letter: tag / 3, behind: tag % 3 });
        });
        if short.is_empty() {
            return state;
        }
        // Two different periodic rays part within the sum of their periods.
        for (index, common) in short {
            let Strand { symbols, pad } = &mut strands[index];
            *pad = (2 * common.max(*pad)).max(symbols.len() / 2).min(symbols.len() + longest);
        }
    }
}

/// Up to this size a text is sorted before the library has set itself up.
const SHORT: usize = 1 << 9;

/// Sorts some suffixes of a short text: by their first twelve symbols as one number, then any ties.
fn sort_short(text: &[u8], suffixes: impl Iterator<Item = usize>) -> Vec<i32> {
    let (mut keys, mut key) = ([0; SHORT], 0);
    for (at, &symbol) in text.iter().enumerate().rev() {
        key = u64::from(symbol) << 44 | key >> 4;
        keys[at] = key << 16 | at as u64;
    }
    let mut keys = Vec::from_iter(suffixes.map(|at| keys[at]));
    keys.sort_unstable();
    for tied in keys.chunk_by_mut(|x, y| x >> 16 == y >> 16).filter(|tied| tied.len() > 1) {
        tied.sort_unstable_by_key(|&key| &text[usize::from(key as u16)..]);
    }
    keys.iter().map(|&key| i32::from(key as u16)).collect()
}

/// Visits (strand, position, 3·letter + turn behind) in the order of the padded suffixes.
fn each_suffix(strands: &[Strand], mut visit: impl FnMut(usize, usize, usize)) {
    const PAD: u8 = u8::MAX;
    let size = strands.iter().map(|strand| strand.symbols.len() + strand.pad + 1).sum();
    let (mut text, mut starts) = (Vec::with_capacity(size), Vec::with_capacity(strands.len()));
    for Strand { symbols, pad } in strands {
        starts.push(text.len());
        text.extend_from_slice(symbols);
        text.extend(symbols.iter().cycle().take(*pad));
        text.push(0);
    }
    let order = if size <= SHORT {
        let own = strands
            .iter()
            .zip(&starts)
            .flat_map(|(strand, &start)| start..start + strand.symbols.len());
        sort_short(&text, own)
    } else {
        let mut order = vec![0; size];
        let status = libsais_rs::libsais(&text, &mut order, 0, None);
        assert_eq!(status, 0, "the text and its suffix array have one length");
        order
    };
    // The text is no longer needed, and one look-up a ray is faster than two.
    for (Strand { symbols, pad }, &start) in strands.iter().zip(&starts) {
        let behind = symbols[symbols.len() - 1..].iter().chain(symbols);
        for ((tag, symbol), before) in text[start..].iter_mut().zip(symbols).zip(behind) {
            *tag = (symbol - 1) / 3 * 3 + (before - 1) % 3;
        }
        text[start + symbols.len()..][..=*pad].fill(PAD);
    }
    // Looking the tags up apart from the rest lets the memory fetch many at once.
    let mut tags = [0; 256];
    for chunk in order.chunks(tags.len()) {
        tags.iter_mut().zip(chunk).for_each(|(tag, &at)| *tag = text[at as usize]);
        for (&tag, &at) in tags.iter().zip(chunk).filter(|&(&tag, _)| tag != PAD) {
            let index = starts.partition_point(|&start| start <= at as usize) - 1;
            visit(index, at as usize - starts[index], tag.into());
        }
    }
}
