//! The totient form and its witnesses as JSON.

use counting::{BigRational, TotientForm};
use questions::Reason;
use serde::Serialize;

use crate::json::{List, Number, Text, object};

#[derive(Serialize)]
#[serde(tag = "part", rename_all = "lowercase")]
pub(crate) enum WitnessKeys {
    Totient { shift: i128, divisor: u64 },
    Sawtooth { shift: i128, argument: u64, value: Text<BigRational> },
    Periodic { length: i128, value: Number },
}

impl From<Reason> for WitnessKeys {
    fn from(reason: Reason) -> Self {
        match reason {
            Reason::Totient { shift, divisor } => Self::Totient { shift, divisor },
            Reason::Sawtooth { shift, argument, value } => {
                Self::Sawtooth { shift, argument, value: Text(value) }
            }
            Reason::Periodic { length, value } => Self::Periodic { length, value: Number(value) },
        }
    }
}

/// A form that stands for several functions has no threshold.
pub(crate) fn totient_form_keys(form: &TotientForm, has_threshold: bool) -> impl Serialize {
    object! {
        totients: List::of(form.totients().iter().map(|totient| object! {
            coefficient: Text(totient.coefficient()),
            shift: totient.shift(),
            divisor: totient.divisor(),
        })),
        sawtooth: form.sawtooth_witness().is_some(),
        periodic: form.periodic_witness().is_some(),
        totient_sum: form.is_totient_sum(),
        sawteeth: List::of(form.sawteeth().iter().map(|tooth| object! {
            coefficient: tooth.coefficient(),
            numerator: tooth.numerator(),
            denominator: tooth.denominator(),
            shift: tooth.shift(),
            divisor: tooth.divisor(),
        })),
        witnesses: List::of(Reason::against_totients(form).into_iter().map(WitnessKeys::from)),
        #[serde(flatten)]
        threshold: has_threshold.then(|| object! { totient_threshold: form.threshold() }),
    }
}
