//! Why a family is refused, and what to try instead.

use counting::TooLong;

use crate::{Polynomial, Stopped};

/// What can go wrong in this crate. Each message gives a way round, if there is one.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Every component cancels.
    #[error("the word is trivial, so it is no curve")]
    Trivial,
    /// The blocks with large exponents are not those of one basis, as in `a^n (ab)^n b^n`.
    #[error(
        "the blocks whose exponent has a parameter or is past 100 must be simple curves that cross \
         at most once, or loops round the puncture; give any other an exponent of at most 100"
    )]
    UnrelatedBlocks,
    /// A large power of the commutator is partly undone, as in `(abAB)^n (baBA)^17`.
    #[error(
        "a large power of the commutator cancels too far against its neighbours; \
         cancel them by hand, and write one power"
    )]
    CancellingSpiral,
    /// The self-intersection number was asked of a word such as `a(abAB)^n`.
    #[error(
        "a large power of the commutator lies inside a word; give it an exponent of at most 100"
    )]
    SpiralInWord,
    /// This polynomial in several parameters has no one sign that could be proved.
    #[error("the answer may depend on the sign of {0}; {advice}", advice = cases(.0))]
    UndecidedSign(Polynomial),
    /// The floor of the first polynomial over the second is no polynomial.
    #[error("the answer may depend on the floor of ({0})/({1}); give a parameter a value")]
    UndecidedFloor(Polynomial, Polynomial),
    /// A value was given to this letter, which the family does not have.
    #[error("the family has no parameter {0}")]
    UnknownParameter(char),
    /// One member was asked for, and this parameter was given no integer.
    #[error("a member needs an integer for {0}")]
    MissingValue(char),
    /// A member was asked of a formula that does not claim to hold for it.
    #[error("the formula does not cover this member; find the formula of the member itself")]
    OutOfRange,
    /// The numbers of a member do not fit a [`CountingFunction`](counting::CountingFunction).
    #[error(
        "the member is too large for a counting function, whose P, Q and steps are at most 2^50, \
         and whose coefficients add up to at most 2^36"
    )]
    TooLarge,
    /// Values would make the exponents pass the limit that reading a family has.
    #[error("{}", crate::read::TOO_MANY_DIGITS)]
    TooManyDigits,
    /// A member is too long to spell.
    #[error(transparent)]
    TooLong(#[from] TooLong),
    /// The monitor stopped the work.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

/// How to split a family so that a sign becomes plain. Where the polynomial is ±(x − v) for a parameter
/// x and a positive v, the cases are x = v, and x + v in place of x.
fn cases(undecided: &Polynomial) -> String {
    let mut cases = Vec::new();
    for name in undecided.parameters().into_iter().filter_map(|name| u8::try_from(name).ok()) {
        let (x, name) = (Polynomial::variable(name), char::from(name));
        let is_bound = |v: &Polynomial| {
            v.degree() == 1 && v.has_positive_top() && !v.parameters().contains(&name)
        };
        if let Some(v) = [&x - undecided, &x + undecided].into_iter().find(is_bound) {
            cases.extend(cases.is_empty().then(|| format!("{name}={v}")));
            cases.push(format!("{name}={}", x + v));
        }
    }
    match &cases[..] {
        [] => "give a parameter a value".into(),
        _ => format!("give a parameter a value, or take cases such as {}", cases.join(" or ")),
    }
}
