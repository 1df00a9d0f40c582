//! The answers about mapping classes: an image, a comparison of types and a factorisation.

use std::io::{self, Write};

use counting::Multicurve;
use counting::sl2z::{MappingClass, Twist};
use questions::{Factors, Sameness, convention_remark};
use serde::Serialize;

use crate::View;
use crate::json::{List, Text};

/// A matrix as the list of its rows.
pub(crate) type Rows = [[i64; 2]; 2];

/// A matrix, with its product if that is short.
pub(crate) fn class_text(class: MappingClass) -> String {
    const SHORT: usize = 48;
    let product = class.to_product();
    if product.len() <= SHORT { format!("{class} = {product}") } else { class.to_string() }
}

#[derive(Serialize)]
struct CurveKeys<'a> {
    curve: Text<&'a Multicurve>,
    length: usize,
}

/// A curve that is a result, in full.
impl View for Multicurve {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "{self}")
    }

    fn json(&self) -> impl Serialize {
        CurveKeys { curve: Text(self), length: self.len() }
    }
}

#[derive(Serialize)]
struct SameKeys {
    same: bool,
    matrix: Option<Rows>,
}

impl View for Sameness {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        let ([first, second], remark) = (&self.subjects, convention_remark(self.convention));
        match self.witness.map(class_text) {
            Some(class) => write!(out, "yes: {class} carries {first} to {second}{remark}"),
            None => write!(out, "no: {first} and {second} have different types{remark}"),
        }
    }

    fn json(&self) -> impl Serialize {
        SameKeys { same: self.witness.is_some(), matrix: self.witness.map(MappingClass::rows) }
    }
}

#[derive(Serialize)]
struct FactorsKeys<'a> {
    matrix: Rows,
    rotation: u8,
    positive: List<'a, PowerKeys>,
    epsilon: u8,
}

#[derive(Serialize)]
struct PowerKeys {
    generator: Text<Twist>,
    power: u64,
}

impl View for Factors {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "{} = {}", self.matrix, self.factorisation)
    }

    fn json(&self) -> impl Serialize {
        let powers = self.factorisation.positive().iter();
        FactorsKeys {
            matrix: self.matrix.rows(),
            rotation: self.factorisation.rotation(),
            positive: List::of(
                powers.map(|&(twist, power)| PowerKeys { generator: Text(twist), power }),
            ),
            epsilon: self.factorisation.epsilon(),
        }
    }
}
