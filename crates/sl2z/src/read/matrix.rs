//! A matrix as programs and papers write it. Each spelling here has the rows (a, b) and (c, d).
//!
//! | spelling | from |
//! |---|---|
//! | `[[a,b],[c,d]]`, `[[a b] [c d]]`, `((a,b),(c,d))`, `{{a,b},{c,d}}` | GAP, Python, Mathematica |
//! | `[a,b;c,d]`, `[a b] [c d]` | PARI/GP, Sage, Magma |
//! | `Matrix(…)`, `array(…, dtype=object)`, `Matrix(ZZ, 2, 2, [a,b,c,d])` | SymPy, NumPy, Magma |
//! | `<<a,c>\|<b,d>>`, `<<a\|b>,<c\|d>>`, `<a,b;c,d>` | Maple |
//! | `\begin{pmatrix} a & b \\ c & d \end{pmatrix}` | LaTeX |

use freegroup::integer::{self, Bracket, Mark, Source};

use super::{Parsed, Reader};
use crate::matrix::Rows;
use crate::{Error, ParseError};

type Row = [i64; 2];

/// The functions that make a matrix from its rows.
const CONSTRUCTORS: [&str; 6] = ["Matrix", "matrix", "Mat", "array", "np.array", "numpy.array"];

/// What NumPy prints before an entry that has been taken out of its array.
const NUMPY_INTEGERS: [&str; 2] = ["np.int64", "np.int32"];

/// The names that Sage and Magma have for the ring of integers.
const INTEGERS: [&str; 4] = ["ZZ", "Z", "Integers()", "IntegerRing()"];

/// The LaTeX environments that set a matrix. `vmatrix` is left out, since it sets a determinant.
const ENVIRONMENTS: [&str; 8] = [
    "matrix",
    "pmatrix",
    "bmatrix",
    "Bmatrix",
    "smallmatrix",
    "psmallmatrix",
    "bsmallmatrix",
    "array",
];

/// A floating-point number holds every integer below this, and may have rounded a larger one.
const EXACT_FLOATS: i128 = 1 << f64::MANTISSA_DIGITS;

impl Reader<'_> {
    /// Reads a matrix, if one begins here.
    ///
    /// A constructor with nothing but the rows in its brackets, as in `Matrix([[1, 1], [0, 1]])`,
    /// loses only its name. The caller reads what is left as a product in brackets.
    pub(super) fn matrix(&mut self) -> Parsed<Option<Rows>> {
        let rest = self.scanner.rest();
        let rows = if self.scanner.eat(&CONSTRUCTORS) {
            return self.call_with_ring_or_size();
        } else if rest.starts_with(r"\begin") {
            self.latex_environment()?
        } else if rest.starts_with('<') {
            self.maple_brackets()?
        } else if rest.starts_with('[') {
            self.square_brackets()?
        } else if self.at_tuple_of_rows() {
            let outer = self.open_bracket()?;
            self.rows_until(outer)?
        } else {
            return Ok(None);
        };
        self.skip_numpy_type();
        Ok(Some(rows))
    }

    /// Whether the text goes on as `((1,` or `{{1,`. The comma tells it from a product.
    fn at_tuple_of_rows(&self) -> bool {
        let mut ahead = self.scanner;
        if !(ahead.eat(&["(", "{"]) && ahead.eat(&["(", "{"])) {
            return false;
        }
        let at_number = ahead.rest().starts_with(|c: char| c.is_ascii_digit() || "-−".contains(c));
        ahead.eat(&NUMPY_INTEGERS)
            || (at_number && integer::power(&mut ahead).is_ok() && ahead.eat(&[",", "."]))
    }

    /// Reads any of the spellings that begin with `[`.
    fn square_brackets(&mut self) -> Parsed<Rows> {
        self.expect("[")?;
        if self.scanner.rest().starts_with(['[', '(']) {
            return self.rows_until(Bracket::Square);
        }
        if self.scanner.rest().starts_with(r"\begin") {
            let rows = self.latex_environment()?;
            self.expect("]")?;
            return Ok(rows);
        }
        let top = self.row()?;
        if !self.scanner.eat(&[";"]) {
            self.expect("]")?;
            self.scanner.eat(&[","]);
            self.expect("[")?;
        }
        let bottom = self.row()?;
        self.expect("]")?;
        Ok([top, bottom])
    }

    /// Reads two rows, each in its own brackets, and then the end of the bracket round them.
    fn rows_until(&mut self, outer: Bracket) -> Parsed<Rows> {
        let top = self.bracketed_row()?;
        self.scanner.eat(&[","]);
        let bottom = self.bracketed_row()?;
        self.scanner.eat(&[","]);
        self.expect(outer.closing())?;
        Ok([top, bottom])
    }

    fn bracketed_row(&mut self) -> Parsed<Row> {
        let bracket = self.open_bracket()?;
        let row = self.row()?;
        self.expect(bracket.closing())?;
        Ok(row)
    }

    /// Reads two entries, with a comma or only white space between them.
    fn row(&mut self) -> Parsed<Row> {
        let left = self.entry()?;
        if self.scanner.rest().starts_with([']', ')', '}']) {
            return Err(self.malformed());
        }
        self.scanner.eat(&[","]);
        Ok([left, self.entry()?])
    }

    /// Reads two entries with `separator` between them.
    fn pair(&mut self, separator: &str) -> Parsed<Row> {
        let first = self.entry()?;
        self.expect(separator)?;
        Ok([first, self.entry()?])
    }

    /// Reads an integer, which NumPy may have written as `2.`, `2.0` or `np.int64(2)`.
    fn entry(&mut self) -> Parsed<i64> {
        let start = self.scanner.offset();
        self.scanner.eat(&NUMPY_INTEGERS);
        let value = self.integer(integer::power)?;
        if self.scanner.rest().starts_with('.') {
            let fraction = self.scanner.take_while(|c| c.is_ascii_digit() || ".eE+".contains(c));
            if fraction.trim_end_matches('0') != "." || value.abs() >= EXACT_FLOATS {
                let error = self.error_from(start, "this is not an exact integer");
                return Err(error.with_hint("print the matrix with integer entries"));
            }
        }
        i64::try_from(value).map_err(|_| self.error_from(start, Error::Overflow))
    }

    /// Skips what NumPy adds after the rows, such as `, dtype=object`.
    fn skip_numpy_type(&mut self) {
        let mut ahead = self.scanner;
        if ahead.eat(&[","]) && ahead.eat(&["dtype"]) && ahead.eat(&["="]) {
            ahead.take_while(|c| c.is_ascii_alphanumeric() || c == '.');
            self.scanner = ahead;
        }
    }

    /// Reads arguments such as `(ZZ, 2, 2, [a,b,c,d])`, if they begin with a ring or a size.
    fn call_with_ring_or_size(&mut self) -> Parsed<Option<Rows>> {
        let mut ahead = self.scanner;
        if !(ahead.eat(&["("]) && (ahead.eat(&INTEGERS) || ahead.eat(&["2"]))) {
            return Ok(None);
        }
        self.scanner = ahead;
        self.expect(",")?;
        while self.scanner.eat(&["2"]) {
            self.expect(",")?;
        }
        self.expect("[")?;
        let rows = if self.scanner.rest().starts_with(['[', '(']) {
            self.rows_until(Bracket::Square)?
        } else {
            let top = self.pair(",")?;
            self.expect(",")?;
            let bottom = self.pair(",")?;
            self.expect("]")?;
            [top, bottom]
        };
        self.expect(")")?;
        Ok(Some(rows))
    }

    /// Reads Maple's angle brackets, where `|` sets things side by side and `,` stacks them.
    fn maple_brackets(&mut self) -> Parsed<Rows> {
        self.expect("<")?;
        let rows = if self.scanner.eat(&["<"]) {
            let first = self.entry()?;
            let by_rows = self.scanner.rest().starts_with('|');
            let (within, between) = if by_rows { ("|", ",") } else { (",", "|") };
            self.expect(within)?;
            let second = self.entry()?;
            for symbol in [">", between, "<"] {
                self.expect(symbol)?;
            }
            let [third, fourth] = self.pair(within)?;
            self.expect(">")?;
            if by_rows {
                [[first, second], [third, fourth]]
            } else {
                [[first, third], [second, fourth]]
            }
        } else {
            let top = self.pair(",")?;
            self.expect(";")?;
            [top, self.pair(",")?]
        };
        self.expect(">")?;
        Ok(rows)
    }

    fn latex_environment(&mut self) -> Parsed<Rows> {
        let start = self.scanner.offset();
        self.expect(r"\begin")?;
        self.expect("{")?;
        let name = self.scanner.take_while(|c| c.is_ascii_alphabetic() || c == '*');
        self.expect("}")?;
        if !ENVIRONMENTS.contains(&name.trim_end_matches('*')) {
            let error = self.error_from(start, "this environment is not read as a matrix");
            return Err(error.with_hint("use pmatrix, bmatrix, smallmatrix or array"));
        }
        // The alignment of the columns is given as in `{pmatrix*}[r]` or `{array}{rr}`.
        self.skip_latex_argument(Bracket::Square)?;
        if name == "array" {
            self.skip_latex_argument(Bracket::Curly)?;
        }

        let top = self.pair("&")?;
        self.expect(r"\\")?;
        // More space between the rows is asked for as in `\\[2pt]`.
        self.skip_latex_argument(Bracket::Square)?;
        let bottom = self.pair("&")?;
        self.scanner.eat(&[r"\\"]);
        for symbol in [r"\end", "{", name, "}"] {
            self.expect(symbol)?;
        }
        Ok([top, bottom])
    }

    /// Skips an argument in such brackets, if one comes next.
    fn skip_latex_argument(&mut self, bracket: Bracket) -> Parsed<()> {
        if self.scanner.take_mark(Mark::Open(bracket)) {
            self.scanner.take_while(|c| c.is_ascii_alphanumeric() || " .-|".contains(c));
            self.expect(bracket.closing())?;
        }
        Ok(())
    }

    fn open_bracket(&mut self) -> Parsed<Bracket> {
        let mut brackets = [Bracket::Square, Bracket::Round, Bracket::Curly].into_iter();
        let found = brackets.find(|&bracket| self.scanner.take_mark(Mark::Open(bracket)));
        found.ok_or_else(|| self.malformed())
    }

    fn expect(&mut self, symbol: &str) -> Parsed<()> {
        if self.scanner.eat(&[symbol]) { Ok(()) } else { Err(self.malformed()) }
    }

    fn malformed(&self) -> ParseError {
        self.error_here("this does not fit a matrix of two rows and two columns")
            .with_hint_as_message("a matrix is written [[a,b],[c,d]], with integer entries")
    }
}
