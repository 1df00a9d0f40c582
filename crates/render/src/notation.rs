//! The closed form of a formula, in plain text or LaTeX, one summand at a time.

use std::fmt;

use counting::closed_form::{self, Factor, Summand};
use counting::{Formula, Term};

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

    pub(crate) fn shown_of(self, count: usize) -> usize {
        if self == Self::Summary && count > Self::MOST_IN_FULL { Self::FIRST_FEW } else { count }
    }
}

/// A piece of a sum, after which a line may break.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub(crate) text: String,
    /// About how many characters wide it is when it is set.
    pub(crate) width: usize,
}

/// A summand, or the remark that stands for several.
enum Item {
    Shown(Summand),
    LeftOut { count: usize, noun: &'static str },
}

/// As many of the summands as the extent shows, and a remark on the rest.
fn items(
    summands: impl ExactSizeIterator<Item = Summand>,
    extent: Extent,
    noun: &'static str,
) -> impl Iterator<Item = Item> {
    let shown = extent.shown_of(summands.len());
    let count = summands.len() - shown;
    let remark = (count > 0).then_some(Item::LeftOut { count, noun });
    summands.take(shown).map(Item::Shown).chain(remark)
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
            Self::Latex => format!(r"\quad \text{{for }} L \ge {threshold}"),
        }
    }

    pub(crate) fn pieces(
        self,
        formula: &Formula,
        basis: Basis,
        extent: Extent,
    ) -> impl Iterator<Item = Piece> {
        let summand_of = if basis == Basis::Euler { Summand::euler_phi } else { Summand::phi };
        let terms = items(formula.terms().iter().map(summand_of), extent, "terms");
        let correction = closed_form::correction(formula).into_iter();
        let all = terms.chain(items(correction, extent, "residue classes"));
        all.enumerate().map(move |(index, item)| self.piece(&item, index == 0))
    }

    fn piece(self, item: &Item, is_first: bool) -> Piece {
        let summand = match item {
            Item::Shown(summand) => summand,
            Item::LeftOut { count, noun } => return self.left_out(*count, noun),
        };
        let text = if is_first { summand.to_string() } else { format!("{summand:+}") };
        let width = text.chars().count();
        Piece {
            text: if self == Self::Text { text } else { latex_summand(summand, is_first) },
            width,
        }
    }

    /// The remark that stands for `count` summands.
    pub(crate) fn left_out(self, count: usize, noun: &str) -> Piece {
        let text = format!("+ … ({count} more {noun})");
        let width = text.chars().count();
        match self {
            Self::Text => Piece { text, width },
            Self::Latex => {
                Piece { text: format!(r"+ \cdots \text{{ ({count} more {noun})}}"), width }
            }
        }
    }
}

fn latex_summand(summand: &Summand, is_first: bool) -> String {
    let sign = match (summand.coefficient < 0, is_first) {
        (true, _) => "- ",
        (false, true) => "",
        (false, false) => "+ ",
    };
    match (summand.coefficient.unsigned_abs(), &summand.factor) {
        (size, Factor::One) => format!("{sign}{size}"),
        (1, factor) => format!("{sign}{}", latex_factor(factor)),
        (size, factor) => format!(r"{sign}{size}\,{}", latex_factor(factor)),
    }
}

pub(crate) fn latex_factor(factor: &Factor) -> String {
    let shifted = |term: &Term| match term.shift() {
        0 => "L".into(),
        shift => format!("L-{shift}"),
    };
    match factor {
        Factor::One => "1".into(),
        Factor::Phi(term) => format!(r"\varphi_{{{},{}}}({})", term.p(), term.q(), shifted(term)),
        Factor::EulerPhi(term) if term.p() == 1 => format!(r"\varphi({})", shifted(term)),
        Factor::EulerPhi(term) if term.shift() == 0 => format!(r"\varphi(L/{})", term.p()),
        Factor::EulerPhi(term) => format!(r"\varphi(({})/{})", shifted(term), term.p()),
        Factor::Table(table) => {
            let entries: Vec<_> = table.iter().map(i64::to_string).collect();
            format!(r"[{}](L \bmod {})", entries.join(", "), table.len())
        }
        Factor::Class(class) => format!(r"[L \equiv {} \bmod {}]", class.start(), class.step()),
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

/// Breaks a sum into lines of about `width` characters.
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
