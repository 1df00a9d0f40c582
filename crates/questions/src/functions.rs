//! `formula --totients` and `compare`: the count of a type as a function, and not as a form.

use counting::{BigRational, Comparison, CountingFunction, Formula, TotientForm, Witness};

use crate::{Convention, Engine, Error, Guess, Monitor, Subject, TypeFormula, formula};

/// The unique form of a formula's values at large lengths.
///
/// # Errors
/// If the monitor stops the work.
pub fn totients(formula: &Formula, monitor: &dyn Monitor) -> Result<TotientForm, Error> {
    Ok(CountingFunction::from(formula).totient_form(monitor)?)
}

impl TypeFormula {
    /// Adds the totient form, which the views then show.
    ///
    /// # Errors
    /// If the monitor stops the work.
    pub fn with_totients(self, monitor: &dyn Monitor) -> Result<Self, Error> {
        Ok(Self { totients: Some(Box::new(totients(&self.formula, monitor)?)), ..self })
    }
}

/// Why a function is not 0 at all large lengths. It is a [`Witness`], for a function that may be a
/// [`Guess`]: so its values are fractions, and its shifts have either sign.
#[derive(Clone, Debug)]
#[expect(missing_docs, reason = "each variant and field is as in `Witness`")]
pub enum Reason {
    Totient { shift: i128, divisor: u64 },
    Sawtooth { shift: i128, argument: u64, value: BigRational },
    Periodic { length: i128, value: BigRational },
}

impl Reason {
    /// The reason for f, from a witness for M ↦ `denominator`·f(M − `offset`).
    fn new(witness: &Witness, denominator: i64, offset: u64) -> Self {
        let back = |length: u64| i128::from(length) - i128::from(offset);
        let denominator = BigRational::from_integer(denominator.into());
        match *witness {
            Witness::Totient { shift, divisor } => Self::Totient { shift: back(shift), divisor },
            Witness::Sawtooth { shift, argument, ref value } => {
                Self::Sawtooth { shift: back(shift), argument, value: value / denominator }
            }
            Witness::Periodic { length, value } => {
                let value = BigRational::from_integer(value.into()) / denominator;
                Self::Periodic { length: back(length), value }
            }
            _ => unreachable!("a totient form has three parts"),
        }
    }

    /// Why totients alone cannot give a function. There is no reason if they can.
    pub fn against_totients(form: &TotientForm) -> Vec<Self> {
        let witnesses = [form.sawtooth_witness(), form.periodic_witness()];
        witnesses.into_iter().flatten().map(|witness| Self::new(witness, 1, 0)).collect()
    }
}

/// Where two functions of the length agree.
#[derive(Clone, Debug)]
pub struct Verdict {
    /// The least length at which they differ, with their values there.
    pub first_difference: Option<(u64, [BigRational; 2])>,
    /// The least length from which they agree, or else why they differ at infinitely many lengths.
    pub agree_from: Result<u64, Reason>,
    /// The length from which a guess says that they agree.
    pub claimed_from: Option<u64>,
}

impl Verdict {
    /// The verdict on two counting functions.
    pub fn of(comparison: &Comparison) -> Self {
        Self::new(comparison, 1, 0)
    }

    /// The verdict on two functions f, from the comparison of M ↦ `denominator`·f(M − `offset`).
    /// Those must agree up to M = `offset`.
    pub(crate) fn new(comparison: &Comparison, denominator: i64, offset: u64) -> Self {
        let exact = |value: i128| BigRational::new(value.into(), denominator.into());
        let first = comparison.first_difference();
        Self {
            first_difference: first.map(|at| (at.length - offset, [at.left, at.right].map(exact))),
            agree_from: match comparison.witness() {
                Some(witness) => Err(Reason::new(witness, denominator, offset)),
                None => Ok(comparison.agree_from().unwrap_or(1).saturating_sub(offset).max(1)),
            },
            claimed_from: None,
        }
    }

    /// Whether they agree at all large lengths, and at all those that a guess claims.
    pub fn holds(&self) -> bool {
        let claimed = self.claimed_from.unwrap_or(u64::MAX).max(1);
        self.agree_from.as_ref().is_ok_and(|&from| from <= claimed)
    }
}

/// Where the counts of a type agree with those of another, or with a guess.
#[derive(Clone, Debug)]
pub struct Compared {
    /// A curve of the type.
    pub subject: Subject,
    /// A curve of the other type, or `None` for a guess.
    pub other: Option<Subject>,
    /// The convention.
    pub convention: Convention,
    /// The outcome.
    pub verdict: Verdict,
}

fn function_of(
    subject: &Subject,
    convention: Convention,
    monitor: &dyn Monitor,
) -> Result<CountingFunction, Error> {
    Ok(CountingFunction::from(&*formula(subject, convention, Engine::Taut, monitor)?.formula))
}

/// Compares the counting functions of two curves' types.
///
/// # Errors
/// If a curve is trivial, or the monitor stops the work.
pub fn compare(
    first: &Subject,
    second: &Subject,
    convention: Convention,
    monitor: &dyn Monitor,
) -> Result<Compared, Error> {
    first.non_trivial().map_err(|error| error.about("in the first curve"))?;
    second
        .non_trivial()
        .map_err(|error| error.about("in the second curve").in_argument("other"))?;
    let function = |subject| function_of(subject, convention, monitor);
    let verdict = Verdict::of(&function(first)?.compare(&function(second)?, monitor)?);
    Ok(Compared { subject: first.clone(), other: Some(second.clone()), convention, verdict })
}

/// Compares the counting function of a curve's type with a guess.
///
/// # Errors
/// If the curve is trivial, the guess is too large, or the monitor stops the work.
pub fn compare_with_guess(
    subject: &Subject,
    guess: &Guess,
    convention: Convention,
    monitor: &dyn Monitor,
) -> Result<Compared, Error> {
    let verdict = guess.verdict(&function_of(subject, convention, monitor)?, monitor)?;
    Ok(Compared { subject: subject.clone(), other: None, convention, verdict })
}
