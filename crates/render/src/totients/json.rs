//! The totient form and its witnesses as JSON.

use counting::{BigRational, TotientForm, Witness};
use serde::Serialize;

use crate::json::{List, Text, object};

#[derive(Serialize)]
#[serde(tag = "part", rename_all = "lowercase")]
pub(crate) enum WitnessKeys<'a> {
    Totient { shift: u64, divisor: u64 },
    Sawtooth { shift: u64, argument: u64, value: Text<&'a BigRational> },
    Periodic { length: u64, value: i64 },
}

impl<'a> WitnessKeys<'a> {
    pub(crate) fn of(witness: &'a Witness) -> Option<Self> {
        Some(match *witness {
            Witness::Totient { shift, divisor } => Self::Totient { shift, divisor },
            Witness::Sawtooth { shift, argument, ref value } => {
                Self::Sawtooth { shift, argument, value: Text(value) }
            }
            Witness::Periodic { length, value } => Self::Periodic { length, value },
            _ => return None,
        })
    }
}

/// A form that stands for several functions has no threshold.
pub(crate) fn totient_form_keys(form: &TotientForm, has_threshold: bool) -> impl Serialize {
    let witnesses = [form.sawtooth_witness(), form.periodic_witness()];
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
        witnesses: witnesses.into_iter().flatten().filter_map(WitnessKeys::of).collect::<Vec<_>>(),
        #[serde(flatten)]
        threshold: has_threshold.then(|| object! { totient_threshold: form.threshold() }),
    }
}
