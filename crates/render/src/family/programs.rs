//! A family's formula for programs. Each expression is written as GP reads it.

use std::io::{self, Write};

use families::{FamilyFormula, Part, Polynomial};
use questions::FamilyAnswer;
use serde::{Serialize, Serializer};

use crate::json::{Integer, Text, object};
use crate::source;

/// A part as JSON's keys and values, with the weight in its coefficient.
struct Fields(Vec<(&'static str, String)>);

impl Serialize for Fields {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

/// The terms, the rays, the points and the residue classes.
fn tables(formula: &FamilyFormula) -> [Vec<Fields>; 4] {
    let mut tables = [const { Vec::new() }; 4];
    let classes = formula.eventual_parts().iter().filter(|x| matches!(x.1, Part::Class { .. }));
    for (coefficient, part) in formula.parts().iter().chain(classes) {
        let (table, data) = match part {
            Part::Term { shift, p, q } => (0, vec![("p", p), ("q", q), ("shift", shift)]),
            Part::Ray { step, start } => (1, vec![("start", start), ("step", step)]),
            Part::Point { length } => (2, vec![("length", length)]),
            Part::Class { modulus, residue } => {
                (3, vec![("residue", residue), ("modulus", modulus)])
            }
        };
        let mut fields = vec![("coefficient", formula.weighted(coefficient).to_string())];
        fields.extend(data.into_iter().map(|(key, value)| (key, value.to_string())));
        tables[table].push(Fields(fields));
    }
    tables
}

fn texts<T: ToString>(items: &[T]) -> Vec<String> {
    items.iter().map(T::to_string).collect()
}

/// The greatest of some polynomials. GP's `max` takes just two.
fn maximum(all: &[Polynomial]) -> String {
    match all.split_at(all.len() / 2) {
        ([], only) => texts(only).concat(),
        (low, high) => format!("max({},{})", maximum(low), maximum(high)),
    }
}

pub(super) fn json(answer: &FamilyAnswer) -> impl Serialize {
    let (formula, range) = (&answer.formula, answer.formula.range());
    let [terms, rays, points, classes] = tables(formula);
    let number = answer.self_intersection.as_ref().ok();
    object! {
        family: Text(&answer.family),
        parameters: texts(&answer.family.parameters()),
        from: Integer(range.bound()),
        unless: Vec::from_iter(range.provisos().iter().map(|proviso| texts(proviso))),
        exceptions: range.exceptions(),
        terms,
        rays,
        points,
        classes,
        threshold: maximum(formula.threshold()),
        growth: texts(formula.growth()).join("+"),
        self_intersection: number.map(|number| number.value().to_string()),
        self_intersection_from: number.map(|number| Integer(number.range().bound())),
    }
}

/// Writes a function `count(L, p, q)`, which refuses a member outside the range.
pub(super) fn gp(out: &mut dyn Write, answer: &FamilyAnswer) -> io::Result<()> {
    let (parameters, range) = (answer.family.parameters(), answer.formula.range());
    let is_outside = |name: &char| match range.exceptions() {
        Some(list) => {
            format!(r#"type({name}) != "t_INT" || {name} < 1 || setsearch({list:?}, {name})"#)
        }
        None => format!(r#"type({name}) != "t_INT" || {name} < {}"#, range.bound()),
    };
    let applies = |proviso: &Vec<Polynomial>| format!("![{}]", texts(proviso).join(", "));
    let outside = parameters.iter().map(is_outside).chain(range.provisos().iter().map(applies));
    let guard = match &Vec::from_iter(outside)[..] {
        [] => String::new(),
        tests => format!(
            "\n  if({},\n    error(\"count: the formula does not cover this member\"));",
            tests.join("\n    || ")
        ),
    };
    let row =
        |fields: &Fields| Vec::from_iter(fields.0.iter().map(|(_, value)| &**value)).join(", ");
    let [terms, rays, points, _] =
        tables(&answer.formula).map(|table| table.iter().map(row).collect());
    let parameters = String::from_iter(parameters.iter().map(|name| format!(", {name}")));
    source::gp_of_family(out, &answer.name(), &parameters, &guard, [terms, rays, points])
}
