//! Words with exponents, in LaTeX.

use std::fmt::{self, Display, Write as _};
use std::io::{self, Write};

use counting::Multicurve;

use super::table::LINE_BREAK;

/// A run of one letter, such as `a^{3}`, or the comma between two components.
struct Factor<'a>(&'a [u8]);

impl Factor<'_> {
    /// Its width in characters.
    fn width(&self) -> usize {
        if self.0.len() == 1 { 1 } else { 2 + self.0.len().ilog10() as usize }
    }

    /// Most factors are one letter, and need no formatting.
    fn add_to(&self, line: &mut String) {
        match self.0 {
            &[letter] if letter != b',' => line.push(letter.into()),
            _ => write!(line, "{self}").expect("a string takes any text"),
        }
    }
}

impl Display for Factor<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (char::from(self.0[0]), self.0.len()) {
            (',', _) => f.write_str(r",\,"),
            (letter, 1) => write!(f, "{letter}"),
            (letter, times) => write!(f, "{letter}^{{{times}}}"),
        }
    }
}

fn factors(word: &str) -> impl Iterator<Item = Factor<'_>> {
    word.as_bytes().chunk_by(u8::eq).map(Factor)
}

/// The factors in lines of at most about `width` characters.
fn lines(word: &str, width: usize) -> impl Iterator<Item = String> {
    let mut factors = factors(word).peekable();
    std::iter::from_fn(move || {
        let first = factors.next()?;
        let (mut line, mut used) = (String::with_capacity(64), first.width());
        first.add_to(&mut line);
        while let Some(factor) = factors.next_if(|factor| used + factor.width() <= width) {
            factor.add_to(&mut line);
            used += factor.width();
        }
        Some(line)
    })
}

/// Writes a whole curve with exponents, for math mode. Several components stand in braces.
///
/// # Errors
/// If the stream fails.
pub fn write_curve(out: &mut dyn Write, curve: &Multicurve) -> io::Result<()> {
    let (open, close) = if curve.components().len() > 1 { (r"\{", r"\}") } else { ("", "") };
    write!(out, "{open}")?;
    factors(&curve.to_string()).try_for_each(|factor| write!(out, "{factor}"))?;
    write!(out, "{close}")
}

/// A word with exponents for math mode, if it has at most about `width` characters.
pub(crate) fn short_word(word: &impl Display, width: usize) -> Option<String> {
    let text = word.to_string();
    let mut lines = lines(&text, width);
    lines.next().filter(|_| lines.next().is_none())
}

/// About as many characters of a word as a table has room for on one line.
const CELL_WIDTH: usize = 17;

/// A word with exponents for a cell of a table. A long one is a product over several lines.
pub(crate) fn word(word: &impl Display) -> String {
    type_name(word, None)
}

/// A word for a cell of a table, unless it would take more than a few lines.
pub(crate) fn word_if_it_fits(spelled: &impl Display) -> Option<String> {
    const MOST_LINES: usize = 4;
    let text = spelled.to_string();
    let fits = lines(&text, CELL_WIDTH).nth(MOST_LINES).is_none();
    fits.then(|| word(&text))
}

/// A word for a cell of a table, followed by another word of its type if it is known by one.
pub fn type_name(word: &impl Display, known_as: Option<&str>) -> String {
    let word = word.to_string();
    let mut rows = Vec::from_iter(lines(&word, CELL_WIDTH));
    rows.iter_mut().skip(1).for_each(|row| row.insert_str(0, r"{}\cdot "));
    if let Some(other) = known_as {
        let width: usize = factors(&word).chain(factors(other)).map(|factor| factor.width()).sum();
        let other = format!(r"\sim {}", String::from_iter(lines(other, usize::MAX)));
        match rows.last_mut() {
            Some(last) if width < CELL_WIDTH => *last += &other,
            _ => rows.push(other),
        }
    }
    if rows.is_empty() {
        "$1$".into()
    } else {
        format!("${}$", rows.join(&format!("${LINE_BREAK}$")))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_word_has_exponents_and_no_hyphens() {
        assert_eq!(word(&"aaabbA,b"), r"$a^{3}b^{2}A,\,b$");
        let lines = [r"$ababababababababa$", r"${}\cdot bab$"];
        assert!(word(&"ab".repeat(10)).split(LINE_BREAK).eq(lines));
        assert_eq!(type_name(&"abaB", Some("aabb")), r"$abaB\sim a^{2}b^{2}$");
    }
}
