//! `formula`, `count` and `verify`.

use counting::{Convention, CurveType, Engine, Error, Evaluator, Formula, MAX_CUMULATIVE, Monitor};
use render::{TypeFormula, Verified, latex, source};

use crate::args::{Format, Source};
use crate::each::Question;
use crate::failure::{Failure, Status};
use crate::lengths;
use crate::output::Label;

fn find(kind: &CurveType, engine: Engine, monitor: &dyn Monitor) -> Result<Formula, Failure> {
    Formula::new(kind, engine, monitor)
        .map_err(|stopped| Failure::with_way_round(stopped, "--engine taut takes linear time"))
}

pub(super) fn formula(
    question: &Question<'_>,
    source: &Source,
    engine: Engine,
    convention: Convention,
) -> Result<Status, Failure> {
    question.ask(source, &|subject, monitor, sink| {
        let kind = &CurveType::of(subject.curve(), convention);
        let (formula, name) = (&find(kind, engine, monitor)?, subject.type_name(convention));
        match sink.format {
            Format::Latex => {
                sink.line(latex::display(&format!("Curves of length L in {name}"), "N(L)", formula))
            }
            Format::Python => sink.line(source::python(&name, formula)),
            Format::Gp => sink.line(source::gp(&name, formula)),
            _ => sink.row(&TypeFormula { subject, kind, formula }),
        }?;
        Ok(Status::Done)
    })
}

pub(super) fn count(
    question: Question<'_>,
    mut source: Source,
    mut lengths: Vec<String>,
    cumulative: bool,
    engine: Engine,
    convention: Convention,
) -> Result<Status, Failure> {
    if source.each.is_some() {
        // No CURVE is given, so the first length was taken for one.
        lengths.splice(..0, source.curve.take());
    }
    let ranges = lengths::ranges(&lengths)?;
    let bare = matches!(&lengths[..], [one] if !one.contains(".."));
    if let Some(far) = ranges.iter().find(|range| cumulative && *range.end() > MAX_CUMULATIVE) {
        return Err(Error::CumulativeTooFar(*far.end()).into());
    }
    let streams = ranges.iter().any(|range| range.end() - range.start() > 20_000);
    Question { spaced: false, streams, ..question }.ask(&source, &|subject, monitor, sink| {
        let formula = find(&CurveType::of(subject.curve(), convention), engine, monitor)?;
        let evaluator = Evaluator::new(&formula, monitor);
        let name = sink.origin.map(|_| subject.to_string());
        let label = name.as_deref().map_or(Label::None, Label::Name);
        // All that the budget can refuse is done before anything is printed.
        type Rows<'a> = Box<dyn Iterator<Item = Result<(u64, u128), counting::Stopped>> + 'a>;
        let mut planned = Vec::<Option<Rows<'_>>>::new();
        for range in &ranges {
            let (length, single) = (*range.start(), range.start() == range.end());
            planned.push(match (single, cumulative) {
                (true, true) => {
                    Some(Box::new([Ok((length, evaluator.cumulative(length)?))].into_iter()))
                }
                (true, false) => {
                    Some(Box::new([Ok((length, evaluator.count(length)?))].into_iter()))
                }
                (false, true) => Some(Box::new(evaluator.cumulatives(range.clone())?)),
                (false, false) => None,
            });
        }
        for (range, rows) in ranges.iter().zip(planned) {
            match rows {
                Some(mut rows) if bare && name.is_none() && sink.format == Format::Text => {
                    rows.try_for_each(|row| Ok::<_, Failure>(sink.line(row?.1)?))?;
                }
                Some(rows) => sink.counts(label, rows)?,
                None => sink.counts(label, evaluator.counts(range.clone()))?,
            }
        }
        Ok(Status::Done)
    })
}

pub(super) fn verify(
    question: &Question<'_>,
    source: &Source,
    to: Option<u64>,
    convention: Convention,
) -> Result<Status, Failure> {
    question.ask(source, &|subject, monitor, sink| {
        let verdict = counting::verify(subject.curve(), convention, to, monitor)?;
        let status = Status::of_check(verdict.disagreement().is_none());
        sink.row(&Verified { subject, convention, verdict })?;
        Ok(status)
    })
}
