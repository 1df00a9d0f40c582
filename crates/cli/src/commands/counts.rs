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
        if bare && name.is_none() && sink.format == Format::Text {
            let length = *ranges[0].start();
            sink.line(if cumulative {
                evaluator.cumulative(length)?
            } else {
                evaluator.count(length)?
            })?;
        } else if cumulative {
            sink.counts(label, evaluator.cumulatives(&ranges)?)?;
        } else {
            // All that the budget can refuse is done before anything is printed.
            let single = |range: &lengths::Lengths| {
                (range.start() == range.end()).then(|| evaluator.count(*range.start())).transpose()
            };
            let singles = ranges.iter().map(single).collect::<Result<Vec<_>, _>>()?;
            for (range, single) in ranges.iter().zip(singles) {
                match single {
                    Some(count) => sink.counts(label, [Ok((*range.start(), count))].into_iter()),
                    None => sink.counts(label, evaluator.counts(range.clone())),
                }?;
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
