//! Every reason for which a word is refused, and its wording.

use std::ops::Range;

use crate::integer::Bracket;
use crate::{MAX_DEPTH, MAX_LETTERS, ParseError};

pub(super) type Parsed<T = ()> = Result<T, ParseError>;

/// A reason to refuse a text. The comment on each variant gives an example of such a text.
pub(super) enum Mistake {
    /// `a?`
    StrangeCharacter(char),
    /// `a\circ b`
    UnknownCommand(String),
    /// `aabc`. The advice is for this name in particular, and may be empty.
    UnknownName { name: String, advice: &'static str },
    /// `ab x`
    SecondPair { name: String, first_pair: String },
    /// `a¯`
    DetachedBar,
    /// `\bar{}`
    BarOverNothing,
    /// `\bar{x}_0`
    StraySubscript,
    /// `a⁻`
    RaisedMinusAlone,
    /// `a+b`
    StraySign,
    /// `a 2`
    StrayNumber,
    /// `ab'`
    Prime,

    /// `'ab`
    UnclosedQuote,
    /// `\mathtt{ab`
    UnclosedFont,
    /// `Id(F`, which should close with this character.
    UnclosedIdentity(char),
    /// `(ab`
    UnclosedBracket(Bracket),
    /// `(ab]`
    WrongBracket { found: Bracket, expected: Bracket },
    /// `ab)`
    UnopenedBracket,
    /// The text is empty.
    NoWord,
    /// `a*`
    EndsEarly,
    /// `a,,b`
    WordExpected,

    /// `a/bb`
    AmbiguousDivisor,
    /// `"ab" "aB"`
    QuoteInProduct,
    /// `ab \quad aB`
    WideSpaceInProduct,
    /// `x[1]`
    Index,

    /// `^2`
    PowerOfNothing,
    /// `a{\,}^3`
    PowerOfEmptyGroup,
    /// `"ab"^2`
    PowerOfQuote,
    /// `{ab}^2`
    PowerOfBraces,
    /// `a^2^3`
    PowerOfPower,
    /// `\mathtt{a}0`
    PowerLikeName,
    /// `a^{1\,000}`
    BrokenNumber,
    /// `a^`
    NoExponent,
    /// `a^bb`
    AmbiguousConjugator,

    /// `Comm a`
    CommWithoutBrackets,
    /// `Comm(a)`
    CommOfOneWord,
    /// `a(a,b)`
    AmbiguousComma,
    /// `[a,b]`
    CommutatorOrList,
    /// `((1,2), a)`
    CommutatorOrTuple,
    /// `[[a,b],[ab,b],[a,ba]]`
    ListsOrCommutators,
    /// `[['ab','aB']]`
    NestedQuotedList,
    /// `[1,3]`
    BadTietzeLetter,
    /// `((a, 2), (b, a))`
    BadSyllable,

    /// `a^10000001`
    TooManyLetters,
    /// A list has more words than a curve may have letters.
    TooManyComponents,
    /// Brackets are nested past [`MAX_DEPTH`].
    TooDeep,
}

const GENERATORS: &str = "the generators are a, b (inverses A, B; z = aBAb), or one of the pairs \
                          x y, f1 f2, x0 x1, x_{0} x_{1}, F.1 F.2, $.1 $.2";
const WRITE_INVERSE: &str = "write A or a^-1 for ā";
const WRITE_SIGN: &str = "put a comma between two curves, or * in a product";

impl Mistake {
    /// The error for this mistake at the bytes `span` of `text`.
    #[cold]
    pub(super) fn at(self, text: &str, span: Range<usize>) -> ParseError {
        let plain = |cause: &str| ParseError::spanning(text, span.clone(), cause);
        let hinted = |cause: &str, hint: &str| plain(cause).with_hint(hint);
        // Here the hint implies the cause, so the message is the hint alone.
        let advised = |cause: &str, hint: &str| plain(cause).with_hint_as_message(hint);

        match self {
            Self::StrangeCharacter(c) => {
                plain(&format!("`{c}` has no meaning in a word such as a^2 b (aB)^-1"))
            }
            Self::UnknownCommand(name) => {
                let known = r"\bar, \overline, \cdot, \left, \right and fonts such as \mathtt";
                plain(&format!("`\\{name}` is not read; the known commands are {known}"))
            }
            Self::UnknownName { name, advice } => hinted(
                &format!("`{name}` is not the name of a generator"),
                &format!("{advice}{}{GENERATORS}", if advice.is_empty() { "" } else { "; " }),
            ),
            Self::SecondPair { name, first_pair } => hinted(
                &format!("`{name}` is not of the pair `{first_pair}` used before it"),
                "keep to one pair",
            ),
            Self::DetachedBar => hinted("this bar has come apart from its letter", WRITE_INVERSE),
            Self::BarOverNothing => hinted("this bar is over no letter", WRITE_INVERSE),
            Self::StraySubscript => advised(
                "this subscript belongs to no name",
                r"a subscript goes straight after x, as in x_0^2 or \overline{x_0}",
            ),
            Self::RaisedMinusAlone => advised(
                "this raised minus sign stands alone",
                "a raised minus sign needs raised digits, as in a⁻¹",
            ),
            Self::StraySign => {
                advised("this sign is out of place", "a sign belongs in an exponent, as in a^-1")
            }
            Self::StrayNumber => hinted(
                "this number stands alone",
                "write a power as a^2, or as a2 with no space or line break; \
                 a Tietze list as [1, -2]; the identity in a product as 1*a",
            ),
            Self::Prime => hinted("a prime is not read as an inverse", "write A or a^-1"),

            Self::UnclosedQuote => plain("this quote is never closed"),
            Self::UnclosedFont => plain("this group is never closed by `}`"),
            Self::UnclosedIdentity(c) => plain(&format!("this identity is not closed by `{c}`")),
            Self::UnclosedBracket(bracket) => {
                plain(&format!("this bracket is never closed by `{}`", bracket.closing()))
            }
            Self::WrongBracket { found, expected } => {
                let (found, expected) = (found.closing(), expected.closing());
                plain(&format!("found `{found}` where `{expected}` should close"))
            }
            Self::UnopenedBracket => plain("this closes no bracket"),
            Self::NoWord => hinted("there is no word here", "write one such as aabAB"),
            Self::EndsEarly => plain("the text ends where a letter or a bracket should come"),
            Self::WordExpected => plain("a letter or a bracket should come here"),

            Self::AmbiguousDivisor => hinted("u/vw could mean two things", "write u/(vw) or u/v*w"),
            Self::QuoteInProduct => hinted("quotes go round a whole word", WRITE_SIGN),
            Self::WideSpaceInProduct => hinted("a wide space separates two words", WRITE_SIGN),
            Self::Index => hinted(
                "an index, as in x[1], is not the name of a generator",
                "write a and b, or f1 and f2",
            ),

            Self::PowerOfNothing => plain("a power needs a letter or a bracket before it"),
            Self::PowerOfEmptyGroup => {
                hinted("this is a power of an empty group", "put it straight after its letter")
            }
            Self::PowerOfQuote => hinted("quotes do not group", "write a power as (ab)^2"),
            Self::PowerOfBraces => {
                hinted("a power of {uv} could mean two things", "write (uv)^n or u v^n")
            }
            Self::PowerOfPower => advised(
                "this power follows another",
                "a power of a power needs brackets, as in (a^2)^3, \
                 or a^(2^3) for a power in the exponent",
            ),
            Self::PowerLikeName => hinted("this looks like part of a name", "write a power with ^"),
            Self::BrokenNumber => advised(
                "this number follows another",
                "write a number with digits alone, as in a^1000",
            ),
            Self::NoExponent => advised(
                "there is no exponent here",
                "`^` needs an integer, as in a^-2, or a word to conjugate by, as in a^b",
            ),
            Self::AmbiguousConjugator => {
                hinted("u^vw could mean two things", "write u^(vw) or u^v*w")
            }

            Self::CommWithoutBrackets => {
                advised("no bracket follows Comm", "a commutator is written Comm(u, v)")
            }
            Self::CommOfOneWord => {
                advised("the second word is missing", "Comm takes two words, as in Comm(a, b)")
            }
            Self::AmbiguousComma => hinted(
                "this comma could mean several things",
                "write {u, v} as the whole input for a multicurve, ([u, v]) for u v u^-1 v^-1, \
                 or Comm(u, v) for u^-1 v^-1 u v",
            ),
            Self::CommutatorOrList => hinted(
                "[u, v] could be a commutator or a list of two curves",
                "write ([u, v]) for the commutator, or {u, v} for the list",
            ),
            Self::CommutatorOrTuple => {
                hinted("(u, v) could be a commutator or a list", "write Comm(u, v) or {u, v}")
            }
            Self::ListsOrCommutators => hinted(
                "this could be a list of lists or a list of commutators",
                "write {u, v} for one multicurve, or {[u, v]} for a commutator",
            ),
            Self::NestedQuotedList => plain("a list of quoted words must be the whole input"),
            Self::BadTietzeLetter => plain("a Tietze list holds only 1, 2, -1 and -2"),
            Self::BadSyllable => {
                advised("this is not a syllable", "a syllable is a name and a power, as in (a, -2)")
            }

            Self::TooManyLetters => plain(&format!(
                "with its powers expanded, this exceeds the limit of {MAX_LETTERS} letters"
            )),
            Self::TooManyComponents => plain(&format!("the limit is {MAX_LETTERS} components")),
            Self::TooDeep => {
                plain(&format!("brackets are nested beyond the limit of {MAX_DEPTH} levels"))
            }
        }
    }
}
