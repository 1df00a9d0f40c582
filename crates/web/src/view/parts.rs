//! What many views are made of: words, pictures, mapping classes, and a screenful of a long list.

use std::collections::VecDeque;

use counting::Multicurve;
use questions::{Budget, Drawing, Error, Monitor, Subject, abbreviated};
use render::{Format, in_style, picture};
use serde::Serialize;
use ts_rs::TS;

/// A curve in full, so that it can be opened, and under a short name.
#[derive(Serialize, TS)]
pub(crate) struct Word {
    pub(super) text: String,
    name: String,
    length: u64,
}

impl Word {
    pub(super) fn of(curve: &Multicurve) -> Self {
        Self { text: curve.to_string(), name: abbreviated(curve), length: curve.len() as u64 }
    }
}

/// A curve with a small picture of it as SVG, if it is short enough to have one.
#[derive(Serialize, TS)]
pub(crate) struct Portrait {
    pub(super) word: Word,
    picture: Option<String>,
}

impl Portrait {
    pub(super) fn of(curve: &Multicurve) -> Self {
        Self::drawn(curve, small_drawing(curve).as_ref())
    }

    pub(super) fn drawn(curve: &Multicurve, drawing: Option<&Drawing>) -> Self {
        let svg = |drawing| in_style(Format::Svg, |sink| picture::curve(sink, drawing)).ok();
        Self { word: Word::of(curve), picture: drawing.and_then(svg) }
    }
}

/// Draws a curve, unless it is trivial or long. That takes a bounded time, and is not charged.
pub(super) fn small_drawing(curve: &Multicurve) -> Option<Drawing> {
    const MOST_LETTERS: usize = 200;
    let draw = || questions::draw(&Subject::of(curve.clone()), &Budget::default()).ok();
    (curve.len() <= MOST_LETTERS).then(draw).flatten()
}

/// A mapping class in LaTeX: its matrix, after its product if that is short.
#[derive(Serialize, TS)]
pub(crate) struct MappingClass {
    latex: String,
}

impl MappingClass {
    pub(super) fn of(class: counting::sl2z::MappingClass) -> Self {
        const LONGEST_PRODUCT: usize = 32;
        let [[a, b], [c, d]] = class.rows();
        let matrix = format!(r"\begin{{pmatrix}} {a} & {b} \\ {c} & {d} \end{{pmatrix}}");
        let product = class.to_product();
        let power = |factor: &str| match factor.split_once('^') {
            Some((generator, exponent)) => format!("{generator}^{{{exponent}}}"),
            None => factor.into(),
        };
        let latex = match product.len() {
            ..=LONGEST_PRODUCT => {
                format!("{} = {matrix}", String::from_iter(product.split(' ').map(power)))
            }
            _ => matrix,
        };
        Self { latex }
    }
}

/// Some consecutive items of a long list, with the numbers of the first and the last, from 1.
#[derive(Serialize, TS)]
pub(crate) struct Screen<T> {
    first: u64,
    last: u64,
    // How many items the list has, unless that would take long to find.
    total: Option<u128>,
    // How many items the screen before this one skips.
    previous: u64,
    has_more: bool,
    items: Vec<T>,
}

impl<T> Screen<T> {
    /// The most items on a screen. It fills rows of 2, 3, 4 or 6.
    const ITEMS: usize = 24;

    /// Shows the items after the first `skip`. Fewer are taken if they have very many `letters`.
    pub(super) fn of<U>(
        all: impl Iterator<Item = U>,
        skip: u64,
        letters: impl Fn(&U) -> usize,
        show: impl Fn(U) -> T,
        monitor: &dyn Monitor,
    ) -> Result<Self, Error> {
        const ENOUGH_LETTERS: usize = 1_000_000;
        let mut all = all.peekable();
        let (mut skipped, mut sizes_before) = (0, VecDeque::new());
        while skipped < skip
            && let Some(item) = all.next()
        {
            skipped += 1;
            sizes_before.push_front(letters(&item));
            sizes_before.truncate(Self::ITEMS);
            monitor.progress(skipped, skip)?;
        }
        // The previous screen starts as far back as it can and still reach this one. A screen takes
        // another item for as long as those before that item have fewer than `ENOUGH_LETTERS`.
        let mut previous = skipped.saturating_sub(1);
        let mut letters_before = 0;
        for size in sizes_before.iter().skip(1) {
            letters_before += size;
            previous -= u64::from(letters_before < ENOUGH_LETTERS);
        }
        let (mut items, mut taken_letters) = (Vec::new(), 0);
        while items.len() < Self::ITEMS
            && taken_letters < ENOUGH_LETTERS
            && let Some(item) = all.next()
        {
            taken_letters += letters(&item);
            items.push(show(item));
        }
        let (last, has_more) = (skipped + items.len() as u64, all.peek().is_some());
        Ok(Self { first: skipped + 1, last, total: None, previous, has_more, items })
    }

    /// Says how many items the whole list has.
    pub(super) fn out_of(self, total: impl TryInto<u128>) -> Self {
        Self { total: total.try_into().ok(), ..self }
    }
}

#[cfg(test)]
mod tests {
    use questions::Unlimited;

    use super::*;

    #[test]
    fn screens_cover_a_list_once_whatever_the_size_of_its_items() {
        for letters in [1, 400_000, 10_000_000] {
            let (mut seen, mut has_more) = (Vec::new(), true);
            while has_more {
                let skip = seen.len() as u64;
                let screen = Screen::of(0..48, skip, |_| letters, |n| n, &Unlimited).unwrap();
                assert!(!screen.items.is_empty());
                has_more = screen.has_more;
                seen.extend(screen.items);
            }
            assert_eq!(seen, Vec::from_iter(0..48));
        }
    }

    #[test]
    fn going_back_passes_over_no_item() {
        let letters = |&item: &u64| if (30..40).contains(&item) { 400_000 } else { 1 };
        let screen = |skip| Screen::of(0..90, skip, letters, |n| n, &Unlimited).unwrap();
        for skip in 1..90 {
            let previous = screen(skip).previous;
            assert!(previous < skip && screen(previous).last >= skip, "{skip}");
            assert!(previous == 0 || screen(previous - 1).last < skip, "{skip}");
        }
    }
}
