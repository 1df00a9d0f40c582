//! The outcome of checking a curve's formula, and of the certificates alone.

use std::io::{self, Write};

use certify::Outcome;
use questions::{Certified, Verified, convention_remark};
use serde::Serialize;

use crate::json::{Text, object};
use crate::wording::counted;
use crate::{Record, Row, View};

fn write_name(out: &mut dyn Write, answer: &Certified) -> io::Result<()> {
    write!(out, "{}{}: ", answer.subject, convention_remark(answer.convention))
}

fn certificate_keys(answer: &Certified) -> Vec<impl Serialize> {
    let keys = answer.report.outcomes().map(|(certificate, outcome)| {
        let (outcome, fault) = match outcome {
            Outcome::Passed => ("passed", None),
            Outcome::NotApplicable => ("not applicable", None),
            Outcome::Failed(fault) => ("failed", Some(fault.to_string())),
            Outcome::NotRun => ("not run", None),
        };
        object! { name: certificate.to_string(), outcome, fault }
    });
    keys.collect()
}

impl View for Certified {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        write_name(out, self)?;
        let outcome = if self.report.is_certified() { "certified" } else { "NOT CERTIFIED" };
        write!(out, "{outcome}\n\n{}", self.report)
    }

    fn json(&self) -> impl Serialize {
        object! {
            curve: Text(self.subject.printed(self.convention)),
            certified: self.report.is_certified(),
            self_intersection: self.report.self_intersection(),
            certificates: certificate_keys(self),
        }
    }
}

impl Row for Certified {
    const COLUMNS: &[&str] = &["curve", "certified", "disagreement"];

    fn cells(&self, record: &mut Record<'_>) -> io::Result<()> {
        record.cell(self.subject.printed(self.convention))?;
        record.cell(self.report.is_certified())?;
        record.optional(self.failure())
    }
}

/// What the two engines and enumeration found.
pub fn outcome(answer: &Verified) -> String {
    if let Some(disagreement) = answer.disagreement() {
        return format!("DISAGREEMENT: {disagreement}");
    }
    let (to, threshold) = (answer.verdict.checked_to(), answer.verdict.threshold());
    let curves = counted(answer.verdict.curves(), "curve");
    let reach = if to < threshold { "short of" } else { "which covers" };
    format!(
        "both engines and enumeration agree\n  \
         checked at every length to {to} ({curves}), {reach} the threshold {threshold}"
    )
}

impl View for Verified {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        write_name(out, &self.certified)?;
        write!(out, "{}", outcome(self))?;
        if self.disagreement().is_some() {
            return Ok(());
        }
        let passed =
            self.certified.report.outcomes().filter(|(_, outcome)| *outcome == Outcome::Passed);
        let names: Vec<_> = passed.map(|(certificate, _)| certificate.to_string()).collect();
        write!(out, "\n  certified: {}; --certify says what that means", names.join(", "))
    }

    fn json(&self) -> impl Serialize {
        let Self { verdict, certified } = self;
        object! {
            curve: Text(certified.subject.printed(certified.convention)),
            agree: self.disagreement().is_none(),
            checked_to: verdict.checked_to(),
            threshold: verdict.threshold(),
            curves: verdict.curves(),
            disagreement: self.disagreement(),
            certified: certified.report.is_certified(),
            certificates: certificate_keys(certified),
        }
    }
}

impl Row for Verified {
    const COLUMNS: &[&str] = &["curve", "agree", "checked_to", "disagreement", "certified"];

    fn cells(&self, record: &mut Record<'_>) -> io::Result<()> {
        let Self { verdict, certified } = self;
        record.cell(certified.subject.printed(certified.convention))?;
        record.cell(self.disagreement().is_none())?;
        record.cell(verdict.checked_to())?;
        record.optional(self.disagreement())?;
        record.cell(certified.report.is_certified())
    }
}
