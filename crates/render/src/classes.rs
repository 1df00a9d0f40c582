//! The answers about mapping classes: an image, a comparison of types and a factorisation.

use std::io::{self, Write};

use counting::Multicurve;
use counting::sl2z::MappingClass;
use questions::{Factors, Sameness, convention_remark};
use serde::Serialize;

use crate::View;
use crate::json::{List, Text, object};

/// A matrix, with its product if that is short.
pub(crate) fn class_text(class: MappingClass) -> String {
    const SHORT: usize = 48;
    let product = class.to_product();
    if product.len() <= SHORT { format!("{class} = {product}") } else { class.to_string() }
}

/// A curve that is a result, in full.
impl View for Multicurve {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "{self}")
    }

    fn json(&self) -> impl Serialize {
        object! { curve: Text(self), length: self.len() }
    }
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
        object! { same: self.witness.is_some(), matrix: self.witness.map(MappingClass::rows) }
    }
}

impl View for Factors {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "{} = {}", self.matrix, self.factorisation)
    }

    fn json(&self) -> impl Serialize {
        let powers = self.factorisation.positive().iter();
        object! {
            matrix: self.matrix.rows(),
            rotation: self.factorisation.rotation(),
            positive: List::of(
                powers.map(|&(twist, power)| object! { generator: Text(twist), power }),
            ),
            epsilon: self.factorisation.epsilon(),
        }
    }
}
