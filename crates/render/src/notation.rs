//! The closed form of a formula, in plain text or LaTeX, one summand at a time.

use std::fmt;

use counting::Formula;
use counting::closed_form::{self, Summand};

use crate::latex::{self, measure};

/// What stands between a displayed sum and its range.
pub(crate) const LATEX_FOR: &str = r"\quad \text{for } ";

/// How mathematics is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// Unicode text.
    Text,
    /// LaTeX in math mode.
    Latex,
}

/// The functions that the terms are written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Basis {
    /// φ\[P,Q\].
    Weighted,
    /// Euler's φ, for a formula in which every term has P = Q.
    Euler,
}

/// The length from which Euler's φ alone gives a formula, if it does and the formula has a term.
pub(crate) fn euler_alone_from(formula: &Formula) -> Option<u64> {
    formula.euler_threshold().filter(|_| !formula.terms().is_empty())
}

/// The length from which Euler's φ and a periodic correction give the count, if they can.
pub fn corrected_euler_from(formula: &Formula) -> Option<u64> {
    formula.corrected_euler_threshold().filter(|_| !formula.terms().is_empty())
}

/// How much of a long formula is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// Every summand.
    Whole,
    /// The first few of many terms or residue classes, and how many are left out.
    Summary,
}

impl Extent {
    /// The most terms, or residue classes, that a summary shows in full.
    const MOST_IN_FULL: usize = 32;
    /// How many a summary shows of a longer list.
    const FIRST_FEW: usize = 8;

    /// As many of some summands as it shows, and a remark on the rest, which it calls `noun`.
    pub(crate) fn of<T>(
        self,
        summands: impl ExactSizeIterator<Item = T>,
        noun: &'static str,
    ) -> impl Iterator<Item = Item<T>> {
        let all = summands.len();
        let shown =
            if self == Self::Summary && all > Self::MOST_IN_FULL { Self::FIRST_FEW } else { all };
        let remark = (shown < all).then_some(Item::LeftOut { count: all - shown, noun });
        summands.take(shown).map(Item::Shown).chain(remark)
    }
}

/// A summand, or the remark that stands for several.
pub(crate) enum Item<T> {
    Shown(T),
    LeftOut { count: usize, noun: &'static str },
}

/// A piece of a sum, after which a line may break.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub(crate) text: String,
    /// In characters, or for LaTeX in hundredths of an em.
    pub(crate) width: usize,
}

impl Piece {
    pub(crate) fn of_text(text: String) -> Self {
        Self { width: text.chars().count(), text }
    }

    pub(crate) fn of_latex(text: String) -> Self {
        Self { width: measure::of_mathematics(&text), text }
    }
}

impl Notation {
    /// The closed form on one line, with its threshold.
    pub fn formula(self, formula: &Formula, extent: Extent) -> impl fmt::Display {
        OneLine { notation: self, formula, basis: Basis::Weighted, extent, with_threshold: true }
    }

    /// The whole closed form on one line, without its threshold.
    pub fn sum(self, formula: &Formula, basis: Basis) -> impl fmt::Display {
        OneLine { notation: self, formula, basis, extent: Extent::Whole, with_threshold: false }
    }

    /// The summands with their signs, for a view that breaks its own lines.
    pub fn summands(
        self,
        formula: &Formula,
        basis: Basis,
        extent: Extent,
    ) -> impl Iterator<Item = String> {
        self.pieces(formula, basis, extent).map(|piece| piece.text)
    }

    /// The words that say from which length a closed form holds.
    pub(crate) fn threshold(self, threshold: u64) -> String {
        match self {
            Self::Text => format!("for L ≥ {threshold}"),
            Self::Latex => format!(r"{LATEX_FOR}L \ge {threshold}"),
        }
    }

    pub(crate) fn pieces(
        self,
        formula: &Formula,
        basis: Basis,
        extent: Extent,
    ) -> impl Iterator<Item = Piece> {
        let summand_of = if basis == Basis::Euler { Summand::euler_phi } else { Summand::phi };
        let terms = extent.of(formula.terms().iter().map(summand_of), "terms");
        let correction = closed_form::correction(formula).into_iter();
        let all = terms.chain(extent.of(correction, "residue classes"));
        self.pieces_of(all, move |summand, is_first| {
            self.typeset(if is_first { summand.to_string() } else { format!("{summand:+}") })
        })
    }

    /// The pieces of a sum. `piece` makes that of a summand, and is told whether it is the first.
    pub(crate) fn pieces_of<T>(
        self,
        items: impl Iterator<Item = Item<T>>,
        piece: impl Fn(T, bool) -> Piece,
    ) -> impl Iterator<Item = Piece> {
        items.enumerate().map(move |(index, item)| match (item, self) {
            (Item::Shown(summand), _) => piece(summand, index == 0),
            (Item::LeftOut { count, noun }, Self::Text) => {
                Piece::of_text(format!("+ … ({count} more {noun})"))
            }
            (Item::LeftOut { count, noun }, Self::Latex) => {
                Piece::of_latex(format!(r"+ \cdots \text{{ ({count} more {noun})}}"))
            }
        })
    }

    /// A piece in this notation, from its plain text.
    pub(crate) fn typeset(self, text: String) -> Piece {
        match self {
            Self::Text => Piece::of_text(text),
            Self::Latex => Piece::of_latex(latex::mathematics(&text)),
        }
    }
}

struct OneLine<'a> {
    notation: Notation,
    formula: &'a Formula,
    basis: Basis,
    extent: Extent,
    with_threshold: bool,
}

impl fmt::Display for OneLine<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let summands = self.notation.summands(self.formula, self.basis, self.extent);
        for (index, summand) in summands.enumerate() {
            write!(f, "{}{summand}", if index == 0 { "" } else { " " })?;
        }
        if self.with_threshold {
            write!(f, " {}", self.notation.threshold(self.formula.threshold()))?;
        }
        Ok(())
    }
}

/// Breaks a sum into lines of about this width, in the unit of its pieces.
pub(crate) fn lines(
    pieces: impl Iterator<Item = Piece>,
    width: usize,
) -> impl Iterator<Item = String> {
    let mut pieces = pieces.peekable();
    std::iter::from_fn(move || {
        let Piece { text: mut line, width: mut used } = pieces.next()?;
        while let Some(piece) = pieces.next_if(|piece| used + 1 + piece.width <= width) {
            line.push(' ');
            line += &piece.text;
            used += 1 + piece.width;
        }
        Some(line)
    })
}
