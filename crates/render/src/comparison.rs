//! Where the counts of two types agree.

use std::io::{self, Write};

use counting::FirstDifference;
use questions::{Compared, convention_remark};
use serde::Serialize;

use crate::View;
use crate::json::object;
use crate::totients::{WitnessKeys, reason};

impl View for Compared {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        let ([first, second], remark) = (&self.subjects, convention_remark(self.convention));
        let counts = format!("the counts of {first} and {second}");
        match self.comparison.agree_from() {
            Some(1) => write!(out, "yes: {counts} agree at every length{remark}")?,
            Some(from) => write!(out, "yes: {counts} agree for L ≥ {from}{remark}")?,
            None => write!(out, "no: {counts} differ at infinitely many lengths{remark}")?,
        }
        if let Some(FirstDifference { length, left, right, .. }) =
            self.comparison.first_difference()
        {
            write!(
                out,
                "\n  They first differ at L = {length}, where they are {left} and {right}."
            )?;
        }
        match self.comparison.witness() {
            Some(witness) => {
                write!(out, "\n  In the totient form of their difference, {}.", reason(witness))
            }
            None => Ok(()),
        }
    }

    fn json(&self) -> impl Serialize {
        let first = self.comparison.first_difference();
        object! {
            first_difference: first.map(|first| first.length),
            counts: first.map(|first| [first.left, first.right]),
            agree_from: self.comparison.agree_from(),
            witness: self.comparison.witness().and_then(WitnessKeys::of),
        }
    }
}
