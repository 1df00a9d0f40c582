//! The closed form of a formula, in plain text or LaTeX.

use counting::{Formula, Ray, Term};

/// How mathematics is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// Unicode text.
    Text,
    /// LaTeX in math mode.
    Latex,
}

/// One summand with its sign: `+ …` or `− …`, and bare if it is first and positive.
#[derive(Clone, Debug)]
pub(crate) struct Summand {
    pub(crate) text: String,
    /// About how many characters wide it is when it is set.
    pub(crate) width: usize,
}

/// A formula is shown in full if it has at most so many terms and residue classes.
pub(crate) const SHOWN: usize = 32;

/// A period table is written out if it has at most so many entries.
const TABLE_ENTRIES: usize = 12;

impl Notation {
    /// The whole closed form on one line, with its threshold.
    pub fn formula(self, formula: &Formula) -> String {
        format!("{} {}", self.sum(formula, false), self.from(formula.threshold()))
    }

    /// The same, cut short if it is long.
    pub fn summary(self, formula: &Formula) -> String {
        format!(
            "{} {}",
            joined(&self.summands(formula, false, SHOWN)),
            self.from(formula.threshold())
        )
    }

    /// The whole closed form on one line, in φ\[P,Q\] or in Euler's φ.
    pub fn sum(self, formula: &Formula, euler: bool) -> String {
        joined(&self.summands(formula, euler, usize::MAX))
    }

    pub(crate) fn from(self, threshold: u64) -> String {
        match self {
            Self::Text => format!("for L ≥ {threshold}"),
            Self::Latex => format!(r"\quad \text{{for }} L \ge {threshold}"),
        }
    }

    /// The summands. If there are more than `most` terms or residue classes, the first few stand for
    /// them, with a summand that says how many are left out.
    pub(crate) fn summands(self, formula: &Formula, euler: bool, most: usize) -> Vec<Summand> {
        let mut sum = Sum { notation: self, summands: Vec::new() };
        sum.extend(formula.terms(), most, "terms", |notation, term| {
            (term.coefficient(), notation.term(term, euler))
        });
        match formula.period_table().filter(|table| table.len() <= TABLE_ENTRIES) {
            Some(table) if table == [0] => {}
            Some(table) if table.len() == 1 => sum.push(table[0], |_| String::new()),
            Some(table) => sum.push(1, |notation| notation.table(&table)),
            None => {
                sum.extend(&formula.periodic_part(), most, "residue classes", |notation, class| {
                    (class.coefficient(), notation.class(class))
                })
            }
        }
        if sum.summands.is_empty() {
            sum.push(0, |_| String::new());
        }
        sum.summands
    }

    fn minus(self) -> &'static str {
        if self == Self::Text { "−" } else { "-" }
    }

    fn term(self, term: &Term, euler: bool) -> String {
        let (p, q, shift) = (term.p(), term.q(), term.shift());
        let shifted = if shift == 0 { "L".into() } else { format!("L{}{shift}", self.minus()) };
        let phi = if self == Self::Text { "φ" } else { r"\varphi" };
        match (euler, self) {
            (true, _) if p == 1 => format!("{phi}({shifted})"),
            (true, _) if shift == 0 => format!("{phi}(L/{p})"),
            (true, _) => format!("{phi}(({shifted})/{p})"),
            (false, Self::Text) => format!("{phi}[{p},{q}]({shifted})"),
            (false, Self::Latex) => format!("{phi}_{{{p},{q}}}({shifted})"),
        }
    }

    fn table(self, table: &[i64]) -> String {
        let entries =
            Vec::from_iter(table.iter().map(|entry| entry.to_string().replace('-', self.minus())));
        let modulo = if self == Self::Text { "mod" } else { r"\bmod" };
        format!("[{}](L {modulo} {})", entries.join(", "), table.len())
    }

    fn class(self, class: &Ray) -> String {
        match self {
            Self::Text => format!("[L ≡ {} mod {}]", class.start(), class.step()),
            Self::Latex => format!(r"[L \equiv {} \bmod {}]", class.start(), class.step()),
        }
    }
}

struct Sum {
    notation: Notation,
    summands: Vec<Summand>,
}

impl Sum {
    fn push(&mut self, coefficient: i64, body: impl Fn(Notation) -> String) {
        let write = |notation: Notation| {
            let sign = match (coefficient < 0, self.summands.is_empty()) {
                (true, _) => format!("{} ", notation.minus()),
                (false, true) => String::new(),
                (false, false) => "+ ".into(),
            };
            let space = if notation == Notation::Text { " " } else { r"\," };
            match (coefficient.unsigned_abs(), body(notation)) {
                (size, body) if body.is_empty() => format!("{sign}{size}"),
                (1, body) => sign + &body,
                (size, body) => format!("{sign}{size}{space}{body}"),
            }
        };
        let summand =
            Summand { text: write(self.notation), width: write(Notation::Text).chars().count() };
        self.summands.push(summand);
    }

    fn extend<T>(
        &mut self,
        items: &[T],
        most: usize,
        noun: &str,
        write: impl Fn(Notation, &T) -> (i64, String),
    ) {
        let shown = if items.len() > most { most.div_ceil(4) } else { items.len() };
        for item in &items[..shown] {
            self.push(write(Notation::Text, item).0, |notation| write(notation, item).1);
        }
        if shown < items.len() {
            let left_out = items.len() - shown;
            self.push(1, |notation| match notation {
                Notation::Text => format!("… ({left_out} more {noun})"),
                Notation::Latex => format!(r"\cdots \text{{ ({left_out} more {noun})}}"),
            });
        }
    }
}

pub(crate) fn joined(summands: &[Summand]) -> String {
    Vec::from_iter(summands.iter().map(|summand| summand.text.as_str())).join(" ")
}

/// Breaks a sum into lines of about `width` characters.
pub(crate) fn lines(summands: &[Summand], width: usize) -> Vec<String> {
    let (mut lines, mut start, mut used) = (Vec::new(), 0, 0);
    for (i, summand) in summands.iter().enumerate() {
        if i > start && used + summand.width > width {
            lines.push(joined(&summands[start..i]));
            (start, used) = (i, 0);
        }
        used += summand.width + 1;
    }
    lines.push(joined(&summands[start..]));
    lines
}

/// The growth: a fraction if that is short, and otherwise a decimal.
pub(crate) fn growth(formula: &Formula) -> String {
    match (formula.short_growth(64), formula.approximate_growth()) {
        (Some(fraction), _) => fraction.to_string(),
        (None, value) if value >= 0.01 => format!("≈ {value:.8}"),
        (None, value) => format!("≈ {value:.9e}"),
    }
}
