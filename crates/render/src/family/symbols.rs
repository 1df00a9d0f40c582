//! Polynomials, fractions and the parts of a family's formula, in text or in LaTeX.
//!
//! Only the signs of an outermost sum have spaces round them, so that a line may break at each.

use families::{BigInt, Family, Fraction, Names, Part, Polynomial};
use num_traits::{One, Signed};

use crate::notation::{Notation, Piece};

/// Writes mathematics in one notation, with names for what repeats.
#[derive(Clone, Copy)]
pub(super) struct Symbols<'a> {
    pub(super) notation: Notation,
    pub(super) names: &'a Names,
}

/// A space at which no line breaks. It becomes a plain one when the lines are made.
pub(super) const TIE: &str = "\u{a0}";

/// A summand without its sign, and whether that sign is minus.
type Summand = (String, bool);

impl Symbols<'_> {
    /// The one of two spellings that belongs to the notation.
    pub(super) fn either<T>(self, text: T, latex: T) -> T {
        if self.notation == Notation::Text { text } else { latex }
    }

    /// Mathematics within a sentence. A line of text may break in it only before a sign.
    pub(super) fn inline(self, mathematics: &str) -> String {
        let tied = mathematics.replace(' ', TIE);
        let loosened =
            |text: String, sign| text.replace(&format!("{TIE}{sign}"), &format!(" {sign}"));
        self.either(['+', '−'].into_iter().fold(tied, loosened), format!("${mathematics}$"))
    }

    fn power(self, base: &str, exponent: usize) -> String {
        let raised = |digit: u8| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth((digit - b'0').into());
        match (exponent, self.notation) {
            (1, _) => base.into(),
            (_, Notation::Text) => {
                base.chars().chain(exponent.to_string().bytes().flat_map(raised)).collect()
            }
            (_, Notation::Latex) => format!("{base}^{{{exponent}}}"),
        }
    }

    fn summands(self, polynomial: &Polynomial) -> Vec<Summand> {
        let summand = |(c, powers): (BigInt, Vec<(char, usize)>)| {
            let size =
                (powers.is_empty() || !c.magnitude().is_one()).then(|| c.magnitude().to_string());
            let powers = powers.iter().map(|(x, exponent)| self.power(&x.to_string(), *exponent));
            (size.into_iter().chain(powers).collect(), c.is_negative())
        };
        polynomial.terms().into_iter().map(summand).collect()
    }

    /// A summand with its sign, and `space` after that sign unless it is the first.
    fn signed(self, (size, is_negative): &Summand, is_first: bool, space: &str) -> String {
        match (is_negative, is_first) {
            (true, true) => format!("{}{size}", self.either('−', '-')),
            (true, false) => format!("{}{space}{size}", self.either('−', '-')),
            (false, true) => size.clone(),
            (false, false) => format!("+{space}{size}"),
        }
    }

    fn sum(self, summands: &[Summand], space: &str) -> String {
        let all = summands.iter().enumerate().map(|(i, x)| self.signed(x, i == 0, space));
        if summands.is_empty() { "0".into() } else { Vec::from_iter(all).join(space) }
    }

    /// A polynomial as it is, with spaces round its signs.
    pub(super) fn spaced(self, polynomial: &Polynomial) -> String {
        self.sum(&self.summands(polynomial), " ")
    }

    /// A polynomial in terms of the names, with no spaces.
    pub(super) fn compact(self, polynomial: &Polynomial) -> String {
        self.sum(&self.summands(&self.names.shorten(polynomial)), "")
    }

    /// The equation that a polynomial is 0, with no minus sign: such as p = q + 1.
    pub(super) fn equation(self, polynomial: &Polynomial) -> String {
        let side = |is_right: bool| {
            let own = self.summands(polynomial).into_iter().filter(|x| x.1 == is_right);
            self.sum(&Vec::from_iter(own.map(|(size, _)| (size, false))), " ")
        };
        format!("{} = {}", side(false), side(true))
    }

    /// A polynomial as a factor of a product, in brackets if it is a sum.
    fn factor(self, polynomial: &Polynomial) -> String {
        let summands = self.summands(polynomial);
        let sum = self.sum(&summands, "");
        if summands.len() > 1 { format!("({sum})") } else { sum }
    }

    pub(super) fn fraction(self, fraction: &Fraction) -> String {
        let fraction = self.names.shorten_fraction(fraction);
        let powers = fraction.denominator().chunk_by(|x, y| x == y);
        let powers = Vec::from_iter(powers.map(|run| self.power(&self.factor(&run[0]), run.len())));
        let bare = |x: &Polynomial| self.sum(&self.summands(x), "");
        let (top, bottom) = (fraction.numerator(), powers.concat());
        match (self.notation, fraction.denominator()) {
            (_, []) => bare(top),
            (Notation::Latex, [only]) => format!(r"\frac{{{}}}{{{}}}", bare(top), bare(only)),
            (Notation::Latex, _) => format!(r"\frac{{{}}}{{{bottom}}}", bare(top)),
            (Notation::Text, _) if powers.len() == 1 => format!("{}/{bottom}", self.factor(top)),
            (Notation::Text, _) => format!("{}/({bottom})", self.factor(top)),
        }
    }

    /// A part alone. It is empty if it is 1 at every length.
    fn part(self, part: &Part) -> String {
        let function = |text: &str, latex: &str, first, second, argument: &str| {
            let indices = format!("{},{}", self.compact(first), self.compact(second));
            self.either(
                format!("{text}[{indices}]({argument})"),
                format!("{latex}_{{{indices}}}({argument})"),
            )
        };
        match part {
            Part::Term { shift, p, q } => {
                let mut argument = vec![("L".into(), false)];
                argument.extend(self.summands(&-&self.names.shorten(shift)));
                function("φ", r"\varphi", p, q, &self.sum(&argument, ""))
            }
            Part::Ray { step, start } => function("ρ", r"\rho", start, step, "L"),
            Part::Class { modulus, .. } if *modulus == 1.into() => String::new(),
            Part::Class { modulus, residue } => {
                let (residue, modulus) =
                    (self.compact(residue), self.factor(&self.names.shorten(modulus)));
                self.either(
                    format!("[L ≡ {residue} mod {modulus}]"),
                    format!(r"[L \equiv {residue} \bmod {modulus}]"),
                )
            }
            Part::Point { length } => format!("[L = {}]", self.compact(length)),
        }
    }

    fn summand(self, (coefficient, part): &(Polynomial, Part)) -> Summand {
        let coefficient = self.names.shorten(coefficient);
        let is_negative = self.summands(&coefficient).first().is_some_and(|lead| lead.1);
        let size = self.factor(&if is_negative { -&coefficient } else { coefficient });
        let product = match self.part(part) {
            part if part.is_empty() => size,
            part if size == "1" => part,
            part => format!("{size}{}{part}", self.either(" ", r"\,")),
        };
        (product, is_negative)
    }

    /// A part with its coefficient and its sign.
    pub(super) fn piece(self, entry: &(Polynomial, Part), is_first: bool) -> Piece {
        self.measured(self.signed(&self.summand(entry), is_first, " "))
    }

    /// What is written in the notation already, as a piece of a sum.
    pub(super) fn measured(self, written: String) -> Piece {
        if self.notation == Notation::Text {
            Piece::of_text(written)
        } else {
            Piece::of_latex(written)
        }
    }
}

/// A family's word with its exponents, for math mode.
pub fn latex_word(family: &Family) -> String {
    let symbols = Symbols { notation: Notation::Latex, names: &Names::default() };
    let power = |power: &families::Power| {
        let (block, exponent) =
            (power.block(), symbols.sum(&symbols.summands(power.exponent()), ""));
        match block.len() {
            _ if exponent == "1" => block.to_string(),
            1 => format!("{block}^{{{exponent}}}"),
            _ => format!("({block})^{{{exponent}}}"),
        }
    };
    let words = family.components().iter().filter(|word| !word.is_empty());
    match &Vec::from_iter(words.map(|word| String::from_iter(word.iter().map(power))))[..] {
        [] => "1".into(),
        [word] => word.clone(),
        words => format!(r"\{{{}\}}", words.join(", ")),
    }
}
