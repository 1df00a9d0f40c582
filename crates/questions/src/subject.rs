//! The curve that a question is about: reading it, naming it, and warning of likely slips.

use std::fmt::{self, Write};
use std::sync::Arc;

use counting::freegroup::{Orientation, Reading};
use counting::{Convention, Multicurve};

use crate::Error;
use crate::family::{dropped_warning, not_a_curve};
use crate::memory::{self, Unit};

const MOST_LETTERS_KEPT_AS_READ: usize = 100_000;

/// A curve with the name that text gives it. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Subject {
    curve: Arc<Multicurve>,
    /// Its words as they were read, before rotation and sorting. Without it, the curve names itself.
    name: Option<Arc<str>>,
    /// Those words themselves, unless they are very long.
    reading: Option<Arc<Reading>>,
}

impl Subject {
    /// Reads a curve in any spelling, with a warning if it may not be the one that was meant.
    ///
    /// # Errors
    /// If the text spells no curve, or one that is too long.
    pub fn read(text: &str) -> Result<(Self, Option<String>), Error> {
        let reading: Reading = text.parse().map_err(|error| not_a_curve(text, error))?;
        let curve = reading.curve();
        let mut warnings = Vec::new();
        warnings.extend(joined_words(text).map(String::from));
        warnings.extend(dropped_components(&reading, &curve));
        warnings.extend(reading.warnings().map(String::from));
        let name = Some(abbreviated(&reading).into());
        let reading = (curve.len() <= MOST_LETTERS_KEPT_AS_READ).then(|| Arc::new(reading));
        let subject = Self { curve: Arc::new(curve), name, reading };
        Ok((subject, (!warnings.is_empty()).then(|| warnings.join("; "))))
    }

    /// A curve under its own spelling.
    pub fn of(curve: Multicurve) -> Self {
        Self { curve: Arc::new(curve), name: None, reading: None }
    }

    /// The curve, with its directions.
    pub fn curve(&self) -> &Multicurve {
        &self.curve
    }

    /// The word of each component. If it was read and is not very long, it is spelled as it was then,
    /// but for free reduction.
    pub fn words(&self) -> Box<dyn Iterator<Item = String> + '_> {
        match &self.reading {
            Some(reading) => {
                let words = reading.words().filter(|word| !word.letters().is_empty());
                Box::new(words.map(|word| word.to_string()))
            }
            None => Box::new(self.curve.components().map(|word| word.to_string())),
        }
    }

    /// The curve, once it is known that there is room for work that is linear in it.
    pub(crate) fn guarded(&self) -> Result<&Multicurve, Error> {
        memory::require(self.curve.len(), Unit::Letter)?;
        Ok(&self.curve)
    }

    /// The curve, for a question that has no answer for the identity.
    ///
    /// # Errors
    /// If it is trivial, or there is no room for work that is linear in it.
    pub fn non_trivial(&self) -> Result<&Multicurve, Error> {
        if self.curve.is_empty() {
            return Err(Error::bad_input(
                "the word reduces to the identity; give a curve that is not trivial",
            ));
        }
        self.guarded()
    }

    /// The curve as it prints under a convention.
    pub fn printed(&self, convention: Convention) -> Multicurve {
        self.curve.normalised(convention.orientation())
    }

    /// The curve as it prints where directions do not matter.
    pub fn unoriented(&self) -> Multicurve {
        self.curve.normalised(Orientation::Unoriented)
    }

    /// The name for the start of a line that programs split at blanks. It is in letters if they fit.
    pub fn label(&self) -> String {
        match (&self.reading, &self.name) {
            (Some(reading), _) => within_width(reading.to_string()),
            (None, Some(name)) => name.to_string(),
            (None, None) => within_width(self.curve.to_string()),
        }
    }

    /// Such as "the type of aab, oriented". It holds no text of the user's but the letters read.
    pub fn type_name(&self, convention: Convention) -> String {
        format!("the type of {self}{}", convention_remark(convention))
    }
}

/// The name, which is short however long the curve.
impl fmt::Display for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.name {
            Some(name) => f.pad(name),
            None => f.pad(&abbreviated(&self.curve)),
        }
    }
}

/// How a convention differs from the paper's, to follow a name.
pub fn convention_remark(convention: Convention) -> &'static str {
    match (convention.orientation(), convention.allows_mirror()) {
        (Orientation::Unoriented, false) => "",
        (Orientation::Oriented, false) => ", oriented",
        (Orientation::Unoriented, true) => ", with mirror images",
        (Orientation::Oriented, true) => ", oriented, with mirror images",
    }
}

/// The most characters in a name.
const NAME_WIDTH: usize = 60;

/// A name for some words, for people: with exponents if the words are long and that shortens them,
/// as in `a^14 b^2`. It reads back as the same words, unless its middle had to be left out.
pub fn abbreviated(words: &impl fmt::Display) -> String {
    const MOST_ALWAYS_SPELLED: usize = 12;
    let text = words.to_string();
    let is_long = text.len() > MOST_ALWAYS_SPELLED;
    let powers = is_long.then(|| with_powers(&text, 2)).flatten();
    powers.filter(|powers| powers.len() < text.len()).unwrap_or_else(|| within_width(text))
}

/// Words as they are if they fit in a name, else with powers if those do, else with their middle left
/// out. The last is refused if it is read again.
fn within_width(text: String) -> String {
    const HEAD: usize = 24;
    const TAIL: usize = 12;
    if text.len() <= NAME_WIDTH {
        return text;
    }
    with_powers(&text, 4).unwrap_or_else(|| {
        let letters = text.bytes().filter(u8::is_ascii_alphabetic).count();
        format!("{}…{} ({letters} letters)", &text[..HEAD], &text[text.len() - TAIL..])
    })
}

/// The text with each run of `least` or more letters as a power, if that is short enough for a name.
fn with_powers(text: &str, least: usize) -> Option<String> {
    let mut short = String::new();
    for run in text.as_bytes().chunk_by(|x, y| x == y) {
        let letter = char::from(run[0]);
        match run.len() {
            times if times < least => short.extend(std::iter::repeat_n(letter, times)),
            times => write!(short, "{letter}^{times} ").ok()?,
        }
        if short.len() > NAME_WIDTH {
            return None;
        }
    }
    Some(short.trim_end().replace(" ,", ","))
}

/// A warning if a word runs on over a tab or a line's end, as two cells do that are pasted together.
fn joined_words(text: &str) -> Option<&'static str> {
    const BREAKS: [char; 3] = ['\t', '\r', '\n'];
    // Most texts have no break, and a search for one character is much the faster.
    if !BREAKS.iter().any(|&mark| text.trim().contains(mark)) {
        return None;
    }
    let can_end_a_word = |c: char| c.is_alphanumeric() || ")]}$\u{304}\u{305}".contains(c);
    let can_start_a_word = |c: char| c.is_alphabetic() || "([{$\\".contains(c);
    let pieces = || text.split(BREAKS).map(str::trim).filter(|piece| !piece.is_empty());
    let mut neighbours = pieces().zip(pieces().skip(1));
    neighbours
        .any(|(last, next)| last.ends_with(can_end_a_word) && next.starts_with(can_start_a_word))
        .then_some(
            "the text on both sides of a tab or a line's end is read as one word; put a comma \
             between the components of a multicurve",
        )
}

/// A warning if a list of words had trivial ones, which its multicurve drops.
fn dropped_components(reading: &Reading, curve: &Multicurve) -> Option<String> {
    let given = reading.words().len();
    let dropped = given - curve.components().len();
    if dropped == 0 || given == 1 {
        return None;
    }
    let first = 1 + reading.words().position(|word| word.letters().is_empty())?;
    Some(dropped_warning(dropped, first))
}
