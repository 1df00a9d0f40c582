//! Reading mapping classes.
//!
//! ```text
//! product  = [ "-" ] factor { [ "*" | "·" ] factor }
//! factor   = atom [ "^" exponent | raised digits ]
//! atom     = "L" | "R" | "S" | "U" | "J" | "I" | "1" | matrix | "(" product ")"
//! exponent = integer | "(" integer [ "^" exponent ] ")"
//! ```

use std::str::FromStr;

use freegroup::MAX_DEPTH;

use crate::{Error, MappingClass, Matrix, ParseError, Twist};

type Parsed<T> = Result<T, ParseError>;

const MATRIX: &str = "a matrix is written [[a,b],[c,d]], with integer entries";

impl FromStr for MappingClass {
    type Err = ParseError;

    fn from_str(text: &str) -> Parsed<Self> {
        let mut reader = Reader { text, rest: undressed(text), depth: 0 };
        let class = reader.product()?;
        match reader.rest {
            "" => Ok(class),
            _ => Err(reader.error(reader.rest, "this closes no bracket")),
        }
    }
}

/// Past white space, and past the LaTeX that only spaces or sizes.
fn undressed(mut text: &str) -> &str {
    const SKIPPED: [&str; 6] = ["$", r"\,", r"\;", r"\ ", r"\left", r"\right"];
    loop {
        text = text.trim_start();
        match SKIPPED.iter().find_map(|mark| text.strip_prefix(mark)) {
            Some(rest) => text = rest,
            None => return text,
        }
    }
}

struct Reader<'a> {
    text: &'a str,
    /// What is left to read. It never begins with white space.
    rest: &'a str,
    depth: usize,
}

impl Reader<'_> {
    /// An error where the suffix `at` of the text begins.
    fn error(&self, at: &str, message: impl ToString) -> ParseError {
        ParseError::new(self.text, self.text.len() - at.len(), message.to_string())
    }

    fn eat(&mut self, options: &[&str]) -> bool {
        let found = options.iter().find_map(|option| self.rest.strip_prefix(option));
        self.rest = undressed(found.unwrap_or(self.rest));
        found.is_some()
    }

    fn expect(&mut self, options: &[&str], message: &str) -> Parsed<()> {
        if self.eat(options) { Ok(()) } else { Err(self.error(self.rest, message)) }
    }

    /// Reads `inner` between round or curly brackets, if one opens here.
    fn bracketed<T>(&mut self, inner: fn(&mut Self) -> Parsed<T>) -> Parsed<Option<T>> {
        let open = self.rest;
        if !self.eat(&["(", "{"]) {
            return Ok(None);
        }
        if self.depth == MAX_DEPTH {
            let message = format!("brackets are nested past the limit of {MAX_DEPTH} levels");
            return Err(self.error(open, message));
        }
        self.depth += 1;
        let value = inner(self)?;
        self.depth -= 1;
        let close = if open.starts_with('(') { ")" } else { "}" };
        self.expect(&[close], &format!("`{close}` should close the bracket here"))?;
        Ok(Some(value))
    }

    fn product(&mut self) -> Parsed<MappingClass> {
        let half_turns = u8::from(self.eat(&["-", "−"]));
        let mut class = MappingClass::from(Matrix::IDENTITY.rotated(2 * half_turns));
        loop {
            let at = self.rest;
            class = class.times(self.factor()?).map_err(|error| self.error(at, error))?;
            if self.rest.is_empty() || self.rest.starts_with([')', '}']) {
                return Ok(class);
            }
            if !self.eat(&["*", "·", "⋅", "\\cdot"]) && self.rest.starts_with(char::is_numeric) {
                return Err(self.error(self.rest, "write a power with ^, as in L^3"));
            }
        }
    }

    fn factor(&mut self) -> Parsed<MappingClass> {
        let base = self.atom()?;
        let at = self.rest;
        let exponent = if self.eat(&["^", "**"]) {
            self.exponent()?
        } else if self.rest.starts_with(|c| "⁻⁰¹²³⁴⁵⁶⁷⁸⁹".contains(c)) {
            self.integer("⁰¹²³⁴⁵⁶⁷⁸⁹", &["⁻"])?
        } else {
            return Ok(base);
        };
        if self.rest.starts_with('^') {
            let message = "a power of a power needs brackets: write L^(10^3) or (L^10)^3";
            return Err(self.error(self.rest, message));
        }
        base.power(exponent).map_err(|error| self.error(at, error))
    }

    fn atom(&mut self) -> Parsed<MappingClass> {
        let named = [
            ("L", Twist::L.matrix().into()),
            ("R", Twist::R.matrix().into()),
            ("S", Matrix::S.into()),
            ("U", Matrix::U.into()),
            ("J", MappingClass::J),
            ("I", MappingClass::IDENTITY),
            ("1", MappingClass::IDENTITY),
        ];
        if let Some((_, class)) = named.into_iter().find(|(name, _)| self.eat(&[name])) {
            return Ok(class);
        }
        // SymPy prints `Matrix([[1, 1], [0, 1]])`.
        if !self.eat(&["Matrix", "matrix"]) && self.rest.starts_with('[') {
            return self.matrix();
        }
        self.bracketed(Self::product)?.ok_or_else(|| {
            let found = self.rest.chars().next();
            let found = found.map_or("the end".into(), |c| format!("`{c}`"));
            let wanted = "L, R, S, J, a bracket or a matrix such as [[1,2],[0,1]]";
            self.error(self.rest, format!("found {found} where {wanted} should come"))
        })
    }

    /// `[[a,b],[c,d]]`, PARI's `[a,b;c,d]`, or Sage's `[a b] [c d]`.
    fn matrix(&mut self) -> Parsed<MappingClass> {
        let start = self.rest;
        self.expect(&["["], MATRIX)?;
        let nested = self.eat(&["["]);
        let top = self.row()?;
        if nested || !self.eat(&[";"]) {
            self.expect(&["]"], MATRIX)?;
            self.eat(&[","]);
            self.expect(&["["], MATRIX)?;
        }
        let bottom = self.row()?;
        (0..=u8::from(nested)).try_for_each(|_| self.expect(&["]"], MATRIX))?;
        MappingClass::new([top, bottom]).map_err(|error| self.error(start, error))
    }

    fn row(&mut self) -> Parsed<[i64; 2]> {
        let entry = |reader: &mut Self| {
            let at = reader.rest;
            reader.power()?.try_into().map_err(|_| reader.error(at, Error::Overflow))
        };
        let first = entry(self)?;
        if self.rest.starts_with(']') {
            return Err(self.error(self.rest, MATRIX));
        }
        self.eat(&[","]);
        Ok([first, entry(self)?])
    }

    fn exponent(&mut self) -> Parsed<i128> {
        let sign = if self.eat(&["-", "−"]) { -1 } else { 1 };
        let inner = self.bracketed(Self::power)?;
        Ok(sign * inner.map_or_else(|| self.integer("0123456789", &[]), Ok)?)
    }

    /// An integer such as `-10^12`, which is −(10¹²).
    fn power(&mut self) -> Parsed<i128> {
        let at = self.rest;
        let sign = if self.eat(&["-", "−"]) { -1 } else { 1 };
        let base = self.integer("0123456789", &[])?;
        let exponent = if self.eat(&["^", "**"]) { self.exponent()? } else { 1 };
        if exponent < 0 {
            return Err(self.error(at, "this is not an integer"));
        }
        let value = u32::try_from(exponent).ok().and_then(|exponent| base.checked_pow(exponent));
        value.map(|value| sign * value).ok_or_else(|| self.error(at, Error::Overflow))
    }

    /// An integer in the ten `digits`, perhaps after one of the `minus` signs.
    fn integer(&mut self, digits: &str, minus: &[&str]) -> Parsed<i128> {
        let sign = if self.eat(minus) { -1 } else { 1 };
        let at = self.rest;
        let rest = at.trim_start_matches(|c| digits.contains(c));
        if rest.len() == at.len() {
            return Err(self.error(at, "an integer should come here"));
        }
        self.rest = undressed(rest);
        let value = at[..at.len() - rest.len()].chars().try_fold(0_i128, |value, c| {
            value.checked_mul(10)?.checked_add(digits.chars().position(|d| d == c)? as i128)
        });
        value.map(|value| sign * value).ok_or_else(|| self.error(at, Error::Overflow))
    }
}
