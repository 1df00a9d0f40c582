//! Turning the page's fields into arguments, where the two differ. A blank field of lengths is filled
//! with lengths that suit the curve, and a list of moves becomes one mapping class.

use counting::sl2z::MappingClass;
use counting::{CurveType, Formula};
use questions::{Error, Subject, lengths};

use crate::question::{Question, Remarks, Value};

fn read_curve(question: &Question, key: &'static str) -> Result<Subject, Error> {
    let read = Subject::read(question.text(key)).and_then(|(subject, _)| {
        subject.non_trivial()?;
        Ok(subject)
    });
    read.map_err(|error| error.in_argument(key))
}

/// If the field `key` is blank, fills it with what suits the types of the question's curves.
pub(crate) fn choose(
    question: &mut Question,
    remarks: &mut Remarks,
    key: &'static str,
    suitable: fn(&[CurveType]) -> Vec<String>,
) -> Result<(), Error> {
    match question.arguments.get(key) {
        Some(Value::Text(text)) if text.trim().is_empty() => {}
        Some(Value::Several(texts)) if texts.is_empty() => {}
        _ => return Ok(()),
    }
    let mut types = Vec::new();
    for curve in ["curve", "other"].into_iter().filter(|&key| question.arguments.contains_key(key))
    {
        types.push(CurveType::of(read_curve(question, curve)?.curve(), question.convention()));
    }
    let chosen = suitable(&types);
    remarks.0.insert("chosen", chosen.join(" "));
    question.arguments.insert(key.into(), Value::Several(chosen));
    Ok(())
}

fn least_length(kind: &CurveType) -> u64 {
    kind.canonical().len() as u64
}

/// For each type, a range that shows how its counts begin and is quick to evaluate.
pub(crate) fn lengths_to_plot(types: &[CurveType]) -> Vec<String> {
    let range = |kind| match least_length(kind) {
        ..=12 => (1, 120),
        least @ ..=200 => (1, (10 * least).next_multiple_of(100)),
        least => (least, least + 1000),
    };
    let mut ranges = Vec::from_iter(types.iter().map(range));
    ranges.sort_unstable();
    ranges.dedup_by(|later, earlier| {
        let overlaps = later.0 <= earlier.1;
        earlier.1 = if overlaps { later.1.max(earlier.1) } else { earlier.1 };
        overlaps
    });
    ranges.iter().map(|(first, last)| format!("{first}..{last}")).collect()
}

/// A range that holds the first curves of a type.
pub(crate) fn lengths_to_list(types: &[CurveType]) -> Vec<String> {
    let least = least_length(&types[0]);
    vec![format!("{least}..{}", (least + 5).min(counting::freegroup::MAX_LETTERS as u64))]
}

/// A length that has curves of a type: the first from 40 on, if one comes soon, and else the least.
pub(crate) fn length_to_sample(types: &[CurveType]) -> Vec<String> {
    const WORTH_A_PICTURE: u64 = 40;
    let (least, last) = (least_length(&types[0]), 3 * WORTH_A_PICTURE);
    let soon = (least <= last)
        .then(|| Formula::of(&types[0]))
        .and_then(|formula| formula.counts(WORTH_A_PICTURE..=last).find(|&(_, count)| count > 0));
    vec![soon.map_or(least, |(length, _)| length).to_string()]
}

/// The program tells a plot's further curves from its lengths by their spelling. Here each has a
/// field, so what is in the wrong one is a mistake there.
pub(crate) fn keep_curves_from_lengths(question: &Question) -> Result<(), Error> {
    if question.arguments.contains_key("other") {
        read_curve(question, "other")?;
    }
    let Some(Value::Several(lengths)) = question.arguments.get("lengths") else { return Ok(()) };
    lengths::read_all(lengths).map(drop).map_err(|error| error.in_argument("lengths"))
}

/// Replaces a list of moves by the class that makes them in turn, so the first is its right factor.
pub(crate) fn compose_moves(question: &mut Question) -> Result<(), Error> {
    let Some(Value::Several(moves)) = question.arguments.get("class") else { return Ok(()) };
    let class = moves.iter().try_fold(MappingClass::IDENTITY, |so_far, next| {
        Ok::<_, Error>(questions::read_class(next)?.times(so_far)?)
    });
    let class = class.map_err(|error| error.in_argument("class"))?;
    question.arguments.insert("class".into(), Value::Text(class.to_string()));
    Ok(())
}

#[cfg(test)]
mod tests {
    use counting::Multicurve;

    use super::*;

    #[test]
    fn composed_moves_act_as_the_moves_do_in_turn() {
        let moves = ["L", "S", "R^-1", "J", "[[2,1],[1,1]]"];
        let json = serde_json::json!({"command": "apply", "format": "text", "class": moves});
        let mut question = serde_json::from_value(json).unwrap();
        compose_moves(&mut question).unwrap();
        let start: Multicurve = "aabaBB".parse().unwrap();
        let apply = |curve, text| questions::read_class(text).unwrap().apply(&curve).unwrap();
        assert_eq!(
            apply(start.clone(), question.text("class")),
            moves.into_iter().fold(start, apply)
        );
    }
}
