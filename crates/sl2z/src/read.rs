//! Reading mapping classes, by recursive descent. Each rule returns the class that it has read.
//!
//! ```text
//! product = [ "-" ] factor { [ "*" | "·" ] factor }
//! factor  = atom [ "^" exponent | raised digits ]
//! atom    = "L" | "R" | "S" | "U" | "J" | "I" | "1" | matrix | "(" product ")" | "{" product "}"
//! ```
//!
//! The spellings of a matrix are in [`matrix`], and those of an exponent in [`freegroup::integer`].

mod matrix;

use std::str::FromStr;

use freegroup::MAX_DEPTH;
use freegroup::integer::{self, Bracket, Fault, Integer, Mark, Scanner, Source};

use crate::{Error, MappingClass, Matrix, ParseError, Twist};

type Parsed<T> = Result<T, ParseError>;

impl FromStr for MappingClass {
    type Err = ParseError;

    fn from_str(text: &str) -> Parsed<Self> {
        let mut reader = Reader { scanner: Scanner::new(text, skip_layout), depth: 0 };
        reader.refuse_snappy_bundle()?;
        let class = reader.product()?;
        match reader.scanner.rest() {
            "" => Ok(class),
            _ => Err(reader.error_here("this closes no bracket")),
        }
    }
}

/// The LaTeX that only sets spaces, sizes and math mode. The first command that matches is skipped,
/// so `\biggl` must come before `\bigg`, and that before `\big`. The space `~` is not among them,
/// since in PARI/GP it transposes a matrix.
const LAYOUT: &str = concat!(
    r"$ \, \; \: \! \( \) \[ \] \left \right \displaystyle \phantom{-} \hphantom{-} ",
    r"\biggl \biggr \bigg \bigl \bigr \big \Biggl \Biggr \Bigg \Bigl \Bigr \Big",
);

/// Strips white space and [`LAYOUT`] from the front, and the semicolons that end a statement.
fn skip_layout(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        if text.starts_with(';') && text.trim_start_matches(';').trim_start().is_empty() {
            return "";
        }
        if !text.starts_with(['$', '\\']) {
            return text;
        }
        let mut commands = LAYOUT.split(' ').chain([r"\ "]);
        match commands.find_map(|command| text.strip_prefix(command)) {
            Some(rest) => text = rest,
            None => return text,
        }
    }
}

struct Reader<'a> {
    scanner: Scanner<'a>,
    /// How many brackets are open.
    depth: usize,
}

impl<'a> Reader<'a> {
    fn product(&mut self) -> Parsed<MappingClass> {
        let negated = self.scanner.take_mark(Mark::Minus);
        // −I is S².
        let sign = if negated { Matrix::IDENTITY.rotated(2) } else { Matrix::IDENTITY };
        let mut class = MappingClass::from(sign);
        loop {
            let start = self.scanner.offset();
            let factor = self.factor()?;
            class = class.times(factor).map_err(|error| self.error_from(start, error))?;

            let rest = self.scanner.rest();
            if rest.is_empty() || rest.starts_with([')', '}']) {
                return Ok(class);
            }
            let has_sign = self.scanner.eat(&["*", "·", "⋅", r"\cdot"]);
            if !has_sign && rest.starts_with(char::is_numeric) {
                let error = self.error_here("this number stands alone");
                return Err(error.with_hint_as_message("write a power with ^, as in L^3"));
            }
        }
    }

    fn factor(&mut self) -> Parsed<MappingClass> {
        let base = self.atom()?;
        let start = self.scanner.offset();
        let exponent = if self.scanner.take_mark(Mark::Raise) {
            self.integer(integer::exponent)?
        } else if self.scanner.at_superscript() {
            self.integer(|scanner| scanner.take_superscript().ok_or(Fault::NoNumber))?
        } else {
            return Ok(base);
        };
        if self.scanner.rest().starts_with('^') {
            let error = self.error_here("a power of a power needs brackets");
            return Err(error.with_hint("write L^(10^3) or (L^10)^3"));
        }
        base.power(exponent).map_err(|error| self.error_from(start, error))
    }

    fn atom(&mut self) -> Parsed<MappingClass> {
        if let Some(class) = self.generator() {
            return Ok(class);
        }
        let start = self.scanner.offset();
        if let Some(rows) = self.matrix()? {
            return MappingClass::new(rows).map_err(|error| self.error_from(start, error));
        }
        for bracket in [Bracket::Round, Bracket::Curly] {
            if self.scanner.rest().starts_with(bracket.opening()) {
                return self.bracketed_product(bracket);
            }
        }
        let found = self.scanner.rest().chars().next();
        let found = found.map_or("the end".into(), |c| format!("`{c}`"));
        let wanted = "L, R, S, J, a bracket or a matrix such as [[1,2],[0,1]]";
        Err(self.error_here(&format!("found {found} where {wanted} should come")))
    }

    /// Takes the name of a generator or of the identity, if one comes next.
    fn generator(&mut self) -> Option<MappingClass> {
        let named = [
            ("L", Twist::L.matrix().into()),
            ("R", Twist::R.matrix().into()),
            ("S", Matrix::S.into()),
            ("U", Matrix::U.into()),
            ("J", MappingClass::J),
            ("I", MappingClass::IDENTITY),
            ("1", MappingClass::IDENTITY),
        ];
        named.into_iter().find_map(|(name, class)| self.scanner.eat(&[name]).then_some(class))
    }

    fn bracketed_product(&mut self, bracket: Bracket) -> Parsed<MappingClass> {
        if self.depth == MAX_DEPTH {
            return Err(self.error_here(&too_deep()));
        }
        self.scanner.take_mark(Mark::Open(bracket));
        self.depth += 1;
        let class = self.product()?;
        self.depth -= 1;
        if !self.scanner.take_mark(Mark::Close(bracket)) {
            return Err(self.unclosed(bracket));
        }
        Ok(class)
    }

    /// Reads an integer by one of the rules of the shared parser, and words its faults.
    fn integer(
        &mut self,
        rule: impl Fn(&mut Scanner<'a>) -> Result<Integer, Fault>,
    ) -> Parsed<i128> {
        let start = self.scanner.offset();
        match rule(&mut self.scanner) {
            Ok(value) => value.exact().ok_or_else(|| self.error_from(start, Error::Overflow)),
            Err(Fault::NoNumber) => Err(self.error_here("an integer should come here")),
            Err(Fault::Unclosed(bracket)) => Err(self.unclosed(bracket)),
            Err(Fault::NegativeExponent) => Err(self.error_from(start, "this is not an integer")),
            Err(Fault::TooDeep) => Err(self.error_from(start, too_deep())),
        }
    }

    /// SnapPy names a bundle by `b`, two signs and a word in L and R, as in `b++LLR`. The first
    /// sign may also be `o` or `n`. Read in our letters, that word would be another class.
    fn refuse_snappy_bundle(&self) -> Parsed<()> {
        let mut ahead = self.scanner;
        ahead.eat(&["Manifold("]);
        ahead.eat(&["'", "\""]);
        let start = ahead.offset();
        if !(ahead.eat(&["b", "B"]) && ahead.eat(&["+", "-", "o", "n"]) && ahead.eat(&["+", "-"])) {
            return Ok(());
        }
        ahead.take_while(|c| "LRlr".contains(c));
        let cause = "this is SnapPy's name of a bundle, and SnapPy's L and R are our R and L";
        let hint = "write the matrix, or the product with L and R exchanged, as RRL for b++LLR";
        Err(ParseError::spanning(ahead.text(), ahead.span_from(start), cause).with_hint(hint))
    }

    /// An error about the next character.
    fn error_here(&self, cause: &str) -> ParseError {
        ParseError::new(self.scanner.text(), self.scanner.offset(), cause)
    }

    /// An error about all that has been read from the offset `start` on.
    fn error_from(&self, start: usize, cause: impl ToString) -> ParseError {
        ParseError::spanning(self.scanner.text(), self.scanner.span_from(start), &cause.to_string())
    }

    fn unclosed(&self, bracket: Bracket) -> ParseError {
        self.error_here(&format!("`{}` should close the bracket here", bracket.closing()))
    }
}

fn too_deep() -> String {
    format!("brackets are nested beyond the limit of {MAX_DEPTH} levels")
}
