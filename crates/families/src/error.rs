//! Why a family is refused, and what to try instead.

use counting::TooLong;

use crate::{Polynomial, Stopped};

/// What can go wrong in this crate. Each message gives a way round, if there is one.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Every component cancels.
    #[error("the word reduces to the identity, so it is not a curve")]
    Trivial,
    /// No mapping class takes all the words with large exponents to a, b or the commutator, as in
    /// `a^n (ab)^n b^n`.
    #[error(
        "a word with a parameter or a number above 100 as its exponent must be a simple curve or a \
         loop around the puncture, and two such words may cross at most once; give one of them an \
         exponent of at most 100"
    )]
    UnrelatedBlocks,
    /// A large power of the commutator is partly undone, as in `(abAB)^n (baBA)^17`.
    #[error(
        "too much of a large power of the commutator cancels against its neighbours; \
         cancel them by hand, and write one power"
    )]
    CancellingCommutators,
    /// The self-intersection number was asked of a word such as `a(abAB)^n`.
    #[error(
        "a large power of the commutator lies inside a word; give it an exponent of at most 100"
    )]
    CommutatorPowerInWord,
    /// The sign of this polynomial in several parameters was needed, and could not be proved constant.
    #[error("the answer may depend on the sign of {0}; {advice}", advice = cases(.0))]
    UndecidedSign(Polynomial),
    /// The floor of the first polynomial over the second was needed, and is not a polynomial.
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
    MemberTooLarge,
    /// With these values the exponents would have more than about a million digits in all.
    #[error("{}", crate::read::TOO_MANY_DIGITS)]
    TooManyDigits,
    /// A member is too long to spell.
    #[error(transparent)]
    TooLong(#[from] TooLong),
    /// The monitor stopped the work.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

/// Advice on splitting a family into cases, in each of which a polynomial has one sign. For p − q
/// they are `p=q`, `p=p+q` and `q=p+q`. In general the polynomial must be ±(x − v), for a parameter x
/// and a positive v.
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
