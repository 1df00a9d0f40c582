//! `verify`: a curve's formula against its witnesses, and the certificates of the run that made it.

use ::certify::{Outcome, Report};
use counting::Verdict;

use crate::formula::require_memory_for_tree;
use crate::{Convention, Error, Hint, Monitor, Subject};

/// The outcome of the certificates.
#[derive(Clone, Debug)]
pub struct Certified {
    /// The curve.
    pub subject: Subject,
    /// The convention.
    pub convention: Convention,
    /// What each certificate found.
    pub report: Report,
}

/// Runs only the certificates. They take about linear time, and are not charged.
///
/// # Errors
/// If the curve is trivial, or the monitor stops the work.
pub fn certify(
    subject: &Subject,
    convention: Convention,
    monitor: &dyn Monitor,
) -> Result<Certified, Error> {
    let curve = subject.non_trivial()?;
    require_memory_for_tree(curve)?;
    let report = ::certify::certify(curve, convention, monitor)?;
    Ok(Certified { subject: subject.clone(), convention, report })
}

impl Certified {
    /// The first certificate that failed, in words.
    pub fn failure(&self) -> Option<String> {
        self.report.outcomes().find_map(|(certificate, outcome)| match outcome {
            Outcome::Failed(fault) => {
                Some(format!("the certificate of the {certificate} fails: {fault}"))
            }
            _ => None,
        })
    }
}

/// The outcome of every check on a curve's formula.
#[derive(Clone, Debug)]
pub struct Verified {
    /// What the two engines and enumeration found.
    pub verdict: Verdict,
    /// What the certificates found.
    pub certified: Certified,
}

/// Checks both engines against each other, and the formula against enumeration up to the length
/// `to`, or by default as far past the threshold as is quick. Then it runs the certificates.
///
/// # Errors
/// If the curve is trivial, `to` is past the limit on letters, or the monitor stops the work.
pub fn verify(
    subject: &Subject,
    convention: Convention,
    to: Option<u64>,
    monitor: &dyn Monitor,
) -> Result<Verified, Error> {
    let verdict = counting::verify(subject.non_trivial()?, convention, to, monitor)
        .map_err(|error| Error::from(error).or_cheaper(Hint::CertificatesAlone))?;
    Ok(Verified { verdict, certified: certify(subject, convention, monitor)? })
}

impl Verified {
    /// The first check that failed, in words; `None` if every one passed.
    pub fn disagreement(&self) -> Option<String> {
        let found = self.verdict.disagreement().map(|found| found.to_string());
        found.or_else(|| self.certified.failure())
    }
}
