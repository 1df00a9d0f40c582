//! The curve that a view is about, and how long words are shortened.

use std::fmt::{self, Write};

use counting::freegroup::{Orientation, Reading};
use counting::{Convention, Multicurve};

/// A curve with the name that text gives it: its words as they were read.
#[derive(Clone, Debug)]
pub struct Subject {
    name: String,
    curve: Multicurve,
}

impl Subject {
    /// A curve as it was read.
    pub fn read(reading: &Reading) -> Self {
        Self { name: abbreviated(reading), curve: reading.curve() }
    }

    /// A curve under its own spelling.
    pub fn of(curve: Multicurve) -> Self {
        Self { name: abbreviated(&curve), curve }
    }

    /// The curve, with its directions.
    pub fn curve(&self) -> &Multicurve {
        &self.curve
    }

    /// Such as "the type of aab, oriented". It holds no text of the user's but the letters that were read.
    pub fn type_name(&self, convention: Convention) -> String {
        format!("the type of {self}{}", remark(convention))
    }

    /// The curve as it is printed under a convention.
    pub(crate) fn printed(&self, convention: Convention) -> Multicurve {
        self.curve.normalised(convention.orientation())
    }

    pub(crate) fn unoriented(&self) -> Multicurve {
        self.curve.normalised(Orientation::Unoriented)
    }
}

impl fmt::Display for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)
    }
}

/// Words as they are if they are short, else with powers if that makes them short, else with their
/// middle left out. The first two read back as the same words, and the third is refused.
pub fn abbreviated(words: &impl fmt::Display) -> String {
    const WIDTH: usize = 60;
    let text = words.to_string();
    if text.len() <= WIDTH {
        return text;
    }
    let mut short = String::new();
    for run in text.as_bytes().chunk_by(|x, y| x == y) {
        let letter = char::from(run[0]);
        match run.len() {
            n @ ..=3 => short.extend(std::iter::repeat_n(letter, n)),
            n => drop(write!(short, "{letter}^{n} ")),
        }
        if short.len() > WIDTH {
            let letters = text.bytes().filter(u8::is_ascii_alphabetic).count();
            return format!("{}…{} ({letters} letters)", &text[..24], &text[text.len() - 12..]);
        }
    }
    short.trim_end().replace(" ,", ",")
}

/// Why most questions about a trivial word are refused.
pub const TRIVIAL: &str =
    "the word reduces to the identity, and a curve that is not trivial is wanted";

/// How a curve may differ from what its text was meant to say.
pub fn warning(text: &str, reading: &Reading, curve: &Multicurve) -> Option<String> {
    let all = Vec::from_iter([joined(text), dropped(reading, curve)].into_iter().flatten());
    (!all.is_empty()).then(|| all.join("; "))
}

/// If a word runs on over a tab or a line's end, as two cells do that are pasted together.
fn joined(text: &str) -> Option<String> {
    // Most texts have neither, and a search for one character is much the faster.
    const BREAKS: [char; 3] = ['\t', '\r', '\n'];
    BREAKS.iter().find(|&&c| text.trim().contains(c))?;
    let pieces = || text.split(BREAKS).map(str::trim).filter(|piece| !piece.is_empty());
    let parted = |(last, next): (&str, &str)| {
        last.ends_with(|c: char| c.is_alphanumeric() || ")]}$\u{304}\u{305}".contains(c))
            && next.starts_with(|c: char| c.is_alphabetic() || "([{$\\".contains(c))
    };
    pieces().zip(pieces().skip(1)).any(parted).then(|| {
        "the text on both sides of a tab or a line's end is read as one word; put a comma between \
         the components of a multicurve"
            .into()
    })
}

/// If a list of words had trivial ones, which its multicurve drops.
fn dropped(reading: &Reading, curve: &Multicurve) -> Option<String> {
    let count = reading.words().len() - curve.components().len();
    let first = (count > 0 && reading.words().len() > 1)
        .then(|| reading.words().position(|word| word.letters().is_empty()))??;
    Some(match count {
        1 => format!("component {} reduces to the identity, and is dropped", first + 1),
        _ => format!(
            "{count} components reduce to the identity, and are dropped; the first is component {}",
            first + 1
        ),
    })
}

/// How a convention differs from the paper's, to follow a name.
pub(crate) fn remark(convention: Convention) -> &'static str {
    match (convention.orientation(), convention.allows_mirror()) {
        (Orientation::Unoriented, false) => "",
        (Orientation::Oriented, false) => ", oriented",
        (Orientation::Unoriented, true) => ", with mirror images",
        (Orientation::Oriented, true) => ", oriented, with mirror images",
    }
}
