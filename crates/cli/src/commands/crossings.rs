//! `intersect` and `resolve`.

use counting::Monitor;
use counting::freegroup::Orientation;
use intersection::{
    full_resolutions, intersection, linking_pairs, self_intersection, self_linking_pairs,
};
use render::{Intersection, Predominant, Resolutions, Subject};

use super::show;
use crate::args::{Format, Source};
use crate::each::{Answer, Question};
use crate::failure::{Failure, Status};
use crate::input;

pub(super) fn intersect(
    question: Question<'_>,
    mut source: Source,
    mut other: Option<String>,
    pairs: bool,
) -> Result<Status, Failure> {
    if pairs && question.format == Format::Csv {
        return Err(Failure::new("--pairs needs the format text or json"));
    }
    if source.each.is_some() && other.is_none() {
        other = source.curve.take();
    }
    let mut first = None;
    if let Some(other) = &other {
        let argument = source.each.as_ref().map(|path| path.as_os_str());
        input::at_most_one_pipe(argument.or(source.curve.as_ref().map(AsRef::as_ref)), other)?;
        let alone = source.curve.as_ref().filter(|_| source.each.is_none());
        first = alone.map(|curve| input::one_of_two(curve, "first")).transpose()?;
    }
    let other = other.map(|curve| input::one_of_two(&curve, "second")).transpose()?;
    let answer: &Answer<'_> = &|subject, monitor, sink| {
        let curves = [subject].into_iter().chain(&other);
        let curves =
            Vec::from_iter(curves.map(|given| given.curve().normalised(Orientation::Unoriented)));
        let classes = match &curves[..] {
            _ if !pairs => None,
            [first, second] => Some(linking_pairs(first, second, monitor)?),
            _ => Some(self_linking_pairs(&curves[0], monitor)?),
        };
        let number = curves.get(1).map_or_else(
            || self_intersection(&curves[0]),
            |second| intersection(&curves[0], second),
        );
        if sink.origin.is_some() && sink.format == Format::Text {
            write!(sink.writer, "{subject} ")?;
        }
        sink.row(&Intersection { number, pairs: classes.map(|classes| (&curves[..], classes)) })?;
        Ok(Status::Done)
    };
    let question = Question { spaced: pairs, ..question };
    first.map_or_else(|| question.ask(&source, answer), |first| question.ask_one(&first, answer))
}

pub(super) fn resolve(
    subject: &Subject,
    predominant: bool,
    format: Format,
    monitor: &dyn Monitor,
) -> Result<Status, Failure> {
    if predominant {
        let way = "text abbreviates the paths, which JSON spells out letter by letter";
        let whole_paths = format == Format::Json;
        let view = Predominant::new(subject, whole_paths, monitor).map_err(|stopped| {
            if whole_paths { Failure::with_way_round(stopped, way) } else { stopped.into() }
        })?;
        return show(format, &view);
    }
    let list = full_resolutions(subject.curve(), monitor)
        .map_err(|stopped| Failure::with_way_round(stopped, "--predominant needs no list"))?;
    show(format, &Resolutions { subject, list })
}
