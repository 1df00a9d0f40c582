//! All that is proved of a family, as one equation between some sentences.

use counting::freegroup::Orientation;
use families::{Part, Polynomial, Range};
use num_traits::One;
use questions::FamilyAnswer;

use super::symbols::{Symbols, latex_word};
use crate::notation::{Extent, LATEX_FOR, Notation, Piece};

/// A family's formula for people. In LaTeX, the mathematics of a sentence stands between dollars.
pub struct Statement {
    /// The words before the equation, which give the range.
    pub opening: String,
    /// The values of the parameters for which it holds, if it has any parameter.
    pub(super) range: Option<String>,
    /// The left side, such as `N(L)/2`.
    pub left: String,
    /// The summands of the right side.
    pub(super) sum: Vec<Piece>,
    /// The words that say from which length it holds.
    pub(super) threshold: Vec<Piece>,
    /// An equation for each letter that stands for a polynomial.
    pub(super) definitions: Vec<String>,
    /// The sentences after the equation.
    pub remarks: Vec<String>,
}

impl Statement {
    /// Words an answer.
    pub fn new(answer: &FamilyAnswer, notation: Notation, extent: Extent) -> Self {
        let writer = Writer { answer, symbols: Symbols { notation, names: &answer.names }, extent };
        let (weight, formula) = (answer.formula.weight(), &answer.formula);
        let times =
            if weight.denom().is_one() { String::new() } else { weight.denom().to_string() };
        let over =
            if weight.numer().is_one() { String::new() } else { format!("/{}", weight.numer()) };

        let (sum, definitions) = (writer.sum(formula.eventual_parts()), writer.definitions());
        let defined = Vec::from_iter(definitions.iter().map(|text| writer.symbols.inline(text)));
        let mut remarks =
            Vec::from_iter((!defined.is_empty()).then(|| format!("Here {}.", listed(&defined))));
        remarks.extend(writer.exceptions());
        remarks.extend([writer.growth(), writer.self_intersection()]);
        remarks.extend(writer.short_lengths());
        let is_cut = |text: &String| {
            text.contains("more") && text.contains(writer.symbols.either("…", r"\cdots"))
        };
        if sum.iter().map(|piece| &piece.text).chain(&remarks).any(is_cut) {
            remarks.push("This is a summary; JSON and LaTeX have the whole formula.".into());
        }
        let range = (!answer.family.parameters().is_empty()).then(|| writer.range(formula.range()));
        let (opening, left) = (writer.opening(range.as_deref()), format!("{times}N(L){over}"));
        Self { opening, range, left, sum, threshold: writer.threshold(), definitions, remarks }
    }

    /// The right side, in pieces between which a line may break.
    pub fn summands(&self) -> Vec<String> {
        self.sum.iter().chain(&self.threshold).map(|piece| piece.text.clone()).collect()
    }
}

struct Writer<'a> {
    answer: &'a FamilyAnswer,
    symbols: Symbols<'a>,
    extent: Extent,
}

/// Such as "1, 2 and 3".
fn listed(items: &[String]) -> String {
    match items {
        [all @ .., last] if !all.is_empty() => format!("{} and {last}", all.join(", ")),
        _ => items.concat(),
    }
}

fn joined(pieces: &[Piece]) -> String {
    Vec::from_iter(pieces.iter().map(|piece| &*piece.text)).join(" ")
}

impl Writer<'_> {
    fn math(&self, text: &str, latex: &str) -> String {
        self.symbols.inline(self.symbols.either(text, latex))
    }

    fn sum(&self, parts: &[(Polynomial, Part)]) -> Vec<Piece> {
        let notation = self.symbols.notation;
        if parts.is_empty() {
            return vec![notation.typeset("0".into())];
        }
        let shown = self.extent.of(parts.iter(), "summands");
        notation.pieces_of(shown, |part, is_first| self.symbols.piece(part, is_first)).collect()
    }

    /// Such as "p, q ≥ 3, unless p = q".
    fn range(&self, range: &Range) -> String {
        let parameters =
            Vec::from_iter(self.answer.family.parameters().into_iter().map(String::from));
        let relation = self.symbols.either("≥", r"\ge");
        let bound = format!("{} {relation} {}", parameters.join(", "), range.bound());
        let proviso = |proviso: &Vec<Polynomial>| {
            let equations = proviso.iter().map(|x| self.symbols.inline(&self.symbols.equation(x)));
            Vec::from_iter(equations).join(" and ")
        };
        match &Vec::from_iter(range.provisos().iter().map(proviso))[..] {
            [] => self.symbols.inline(&bound),
            provisos => {
                format!("{}, unless {}", self.symbols.inline(&bound), provisos.join(", or "))
            }
        }
    }

    fn opening(&self, range: Option<&str>) -> String {
        let FamilyAnswer { family, convention, .. } = self.answer;
        if self.symbols.notation == Notation::Text {
            let range = range.map_or(String::new(), |range| format!(", for {range}"));
            return format!("Curves of length L in {}{range}:", self.answer.name());
        }
        let is_short = !self.answer.short_text().contains('…');
        format!(
            r"{} number $N(L)$ of {} {} of length $L$ in the $\mathrm{{{}}}_2(\mathbf{{Z}})$ orbit of {} is given by",
            range.map_or("The".into(), |range| format!("For {range}, the")),
            if convention.orientation() == Orientation::Oriented {
                "oriented"
            } else {
                "unoriented"
            },
            if family.components().len() > 1 { "multicurves" } else { "curves" },
            if convention.allows_mirror() { "GL" } else { "SL" },
            if is_short { format!("${}$", latex_word(family)) } else { "the word".into() },
        )
    }

    /// Such as "for L ≥ max(n+3, 7)", with a piece for each polynomial.
    fn threshold(&self) -> Vec<Piece> {
        let (all, symbols) = (self.answer.formula.threshold(), self.symbols);
        let piece = |i: usize| {
            let (mut before, mut after) = (String::new(), ",");
            if i == 0 {
                before += symbols.either("for ", LATEX_FOR);
                before += symbols.either("L ≥ ", r"L \ge ");
                before += if all.len() > 1 { symbols.either("max(", r"\max(") } else { "" };
            }
            if i + 1 == all.len() {
                after = if i > 0 { ")" } else { "" };
            }
            symbols.measured(format!("{before}{}{after}", symbols.compact(&all[i])))
        };
        (0..all.len()).map(piece).collect()
    }

    fn definitions(&self) -> Vec<String> {
        let definition =
            |(name, value): &(char, Polynomial)| format!("{name} = {}", self.symbols.spaced(value));
        self.answer.names.definitions().iter().map(definition).collect()
    }

    fn exceptions(&self) -> Option<String> {
        const MOST_LISTED: usize = 4;
        let range = self.answer.formula.range();
        let Some(exceptions) = range.exceptions() else {
            return (self.extent == Extent::Summary && !range.bound().is_one())
                .then(|| "Smaller values of the parameters were not checked.".into());
        };
        let (name, last) = (*self.answer.family.parameters().first()?, exceptions.last()?);
        let is_unbroken = exceptions.iter().copied().eq(1..=*last);
        let values = if is_unbroken && exceptions.len() > MOST_LISTED {
            self.math(&format!("1 ≤ {name} ≤ {last}"), &format!(r"1 \le {name} \le {last}"))
        } else {
            let values = Vec::from_iter(exceptions.iter().map(u32::to_string));
            self.symbols.inline(&format!("{name} = {}", values.join(", ")))
        };
        let name = self.symbols.inline(&name.to_string());
        let others = format!(", and it holds for every other positive {name}");
        Some(format!("The exceptions are {values}{}.", if is_unbroken { "" } else { &others }))
    }

    fn growth(&self) -> String {
        let fractions = self.answer.formula.growth();
        if fractions.iter().all(|fraction| *fraction.numerator() == 0.into()) {
            return "The orbit is finite, so the growth is 0.".into();
        }
        let shown = self.extent.of(fractions.iter(), "fractions");
        let sum = Vec::from_iter(self.symbols.notation.pieces_of(shown, |fraction, is_first| {
            let sign = if is_first { "" } else { "+ " };
            self.symbols.measured(format!("{sign}{}", self.symbols.fraction(fraction)))
        }));
        format!(
            "The growth is {}: about {} curves have length at most {}.",
            self.symbols.inline(&format!("g = {}", joined(&sum))),
            self.math("g · 3L²/π²", r"g \cdot 3L^2/\pi^2"),
            self.symbols.inline("L"),
        )
    }

    fn self_intersection(&self) -> String {
        let number = match (&self.answer.self_intersection, self.symbols.notation) {
            (Ok(number), _) => number,
            (Err(reason), Notation::Text) => {
                return format!("The self-intersection number is not given: {reason}.");
            }
            (Err(_), Notation::Latex) => {
                return "The self-intersection number is not given.".into();
            }
        };
        let value = self.symbols.spaced(&self.answer.names.shorten(number.value()));
        let range = if number.range().bound() == self.answer.formula.range().bound() {
            String::new()
        } else {
            format!(", for {}", self.range(number.range()))
        };
        format!("The self-intersection number is {}{range}.", self.symbols.inline(&value))
    }

    /// What makes the equation exact below its threshold.
    fn short_lengths(&self) -> Option<String> {
        let formula = &self.answer.formula;
        let terms = formula.parts().partition_point(|(_, part)| matches!(part, Part::Term { .. }));
        let rest = Some(&formula.parts()[terms..]).filter(|rest| !rest.is_empty())?;
        let (every, sum) =
            (self.math("L ≥ 1", r"L \ge 1"), self.symbols.inline(&joined(&self.sum(rest))));
        let change = if formula.eventual_parts().len() > terms {
            format!("replace its periodic part by {sum}")
        } else {
            format!("add {sum} to its right side")
        };
        let legend = if matches!(rest[0].1, Part::Ray { .. }) {
            let ray = self.math("ρ[x,y](L)", r"\rho_{x,y}(L)");
            let lengths = self.math("L = x, x+y, x+2y, …", r"L = x, x+y, x+2y, \dots");
            format!(", where {ray} is 1 at {lengths} and otherwise 0")
        } else {
            String::new()
        };
        Some(format!("To make the equation exact at every {every}, {change}{legend}."))
    }
}
