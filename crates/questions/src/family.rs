//! `family`: one formula for all members of a family of curves.

use counting::CountingFunction;
use counting::freegroup::ParseError;
use families::{Family, FamilyFormula, Names, SelfIntersection, Values};

use crate::memory::{self, Unit, while_memory_lasts};
use crate::{Convention, Error, Hint, Kind, Monitor, convention_remark};

/// A family with all that is proved of it.
#[derive(Clone, Debug)]
pub struct FamilyAnswer {
    /// The family.
    pub family: Family,
    /// What counts as one type.
    pub convention: Convention,
    /// The number of curves of each length in the type of each member.
    pub formula: FamilyFormula,
    /// Letters for what that formula repeats.
    pub names: Names,
    /// The self-intersection number, or why it is not given.
    pub self_intersection: Result<SelfIntersection, families::Error>,
}

impl From<families::Error> for Error {
    fn from(error: families::Error) -> Self {
        use families::Error::{MemberTooLarge, Stopped, TooLong, TooManyDigits};
        match error {
            Stopped(stopped) => stopped.into(),
            MemberTooLarge | TooLong(_) | TooManyDigits => Self::new(Kind::Limit, error),
            _ => Self::bad_input(error),
        }
    }
}

/// Reads a family.
///
/// # Errors
/// If the text is not a family, or is too long.
pub fn read_family(text: &str) -> Result<Family, Error> {
    /// The reader refuses a longer text before it takes any memory for it.
    const LONGEST_READ: usize = 4_000_000;
    memory::require(text.len().min(LONGEST_READ), Unit::Item)?;
    Ok(text.parse()?)
}

/// The refusal of a text as a curve, with a hint if it looks like a family: it has a parameter, or
/// is too long only for its exponents.
pub(crate) fn not_a_curve(text: &str, error: ParseError) -> Error {
    /// A longer text is not read a second time.
    const LONGEST_TRIED: usize = 100_000;
    let is_family = text.len() <= LONGEST_TRIED
        && match text.parse::<Family>() {
            Ok(family) => family.curve().is_err(),
            // The reader of families got further, and a parameter lies between the two refusals.
            Err(later) => text
                .get(error.span().start..later.span().start)
                .is_some_and(|between| between.contains(|c| "kmnpqrstⁿ".contains(c))),
        };
    if is_family { Error::from(error).with_hint(Hint::Family) } else { error.into() }
}

/// Finds the formula and the self-intersection number of a family.
///
/// # Errors
/// If the formula is refused, or the monitor stops the work.
pub fn family(
    family: Family,
    convention: Convention,
    monitor: &dyn Monitor,
) -> Result<FamilyAnswer, Error> {
    let (formula, self_intersection) = while_memory_lasts(monitor, |monitor| {
        let formula = FamilyFormula::new(&family, convention, monitor)?;
        match SelfIntersection::new(&family, monitor) {
            Err(stopped @ families::Error::Stopped(_)) => Err(stopped),
            found => Ok((formula, found)),
        }
    })?;
    Ok(FamilyAnswer { family, convention, names: Names::of(&formula), formula, self_intersection })
}

/// The warning that this number of components were trivial, of which the `first` is counted from 1.
pub(crate) fn dropped_warning(dropped: usize, first: usize) -> String {
    match dropped {
        1 => format!("component {first} reduces to the identity, and is dropped"),
        _ => format!(
            "{dropped} components reduce to the identity, and are dropped; the first is component \
             {first}"
        ),
    }
}

impl FamilyAnswer {
    /// The family's text, without its middle if it is long.
    pub fn short_text(&self) -> String {
        const MOST: usize = 72;
        const HEAD: usize = 36;
        const TAIL: usize = 18;
        let text = self.family.to_string();
        if text.len() <= MOST {
            text
        } else {
            format!("{}…{}", &text[..HEAD], &text[text.len() - TAIL..])
        }
    }

    /// What the formula counts, such as "the type of a^n b^2, oriented".
    pub fn name(&self) -> String {
        format!("the type of {}{}", self.short_text(), convention_remark(self.convention))
    }

    /// A warning if some components reduce to the identity, as that of `a^n` does at n = 0.
    pub fn warning(&self) -> Option<String> {
        let trivial = self.formula.trivial_components();
        Some(dropped_warning(trivial.len(), trivial.first()? + 1))
    }

    /// The counting function of any member. One that the formula does not cover is found afresh.
    ///
    /// # Errors
    /// If the values are not those of a member, if it is too large, or if the monitor stops the work.
    pub fn member(
        &self,
        values: &Values,
        monitor: &dyn Monitor,
    ) -> Result<CountingFunction, Error> {
        while_memory_lasts(monitor, |monitor| {
            if self.formula.range().contains(values)? {
                return self.formula.member(values, monitor);
            }
            let own = FamilyFormula::new(&self.family.at(values)?, self.convention, monitor)?;
            own.member(&Values::default(), monitor)
        })
    }
}
