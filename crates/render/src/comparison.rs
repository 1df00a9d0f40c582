//! Where the counts of a type agree with those of another, or with a guess.

use std::io::{self, Write};

use questions::{Compared, Verdict, convention_remark};
use serde::Serialize;

use crate::View;
use crate::json::{Number, object};
use crate::totients::{WitnessKeys, reason, signed};

impl View for Compared {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        let Verdict { first_difference, agree_from, claimed_from } = &self.verdict;
        let both = match &self.other {
            Some(other) => format!("the counts of {} and {other}", self.subject),
            None => format!("the counts of {} and the formula", self.subject),
        };
        let answer = if self.verdict.holds() { "yes" } else { "no" };
        let extent = match (agree_from, claimed_from) {
            (Ok(1), _) => "agree at every length".into(),
            (Ok(from), Some(_)) if !self.verdict.holds() => {
                format!("differ at L = {}, and agree only for L ≥ {from}", from - 1)
            }
            (Ok(from), _) => format!("agree for L ≥ {from}"),
            (Err(_), _) => "differ at infinitely many lengths".into(),
        };
        write!(out, "{answer}: {both} {extent}{}", convention_remark(self.convention))?;
        if let Some((length, values)) = first_difference {
            let [left, right] = values.each_ref().map(signed);
            write!(
                out,
                "\n  They first differ at L = {length}, where they are {left} and {right}."
            )?;
        }
        match agree_from {
            Err(why) => {
                write!(out, "\n  In the totient form of their difference, {}.", reason(why))
            }
            Ok(_) => Ok(()),
        }
    }

    fn json(&self) -> impl Serialize {
        let Verdict { first_difference, agree_from, .. } = self.verdict.clone();
        object! {
            first_difference: first_difference.as_ref().map(|(length, _)| *length),
            counts: first_difference.map(|(_, values)| values.map(Number)),
            agree_from: agree_from.clone().ok(),
            witness: agree_from.err().map(WitnessKeys::from),
        }
    }
}
