//! From a command to the library call that answers it.

mod census;
mod counts;
mod crossings;
mod curves;

use std::{fmt::Display, path::Path};

use clap::CommandFactory;
use counting::sl2z::{Factorisation, MappingClass, carrying};
use counting::stability::{is_stable, push};
use counting::{CurveType, Engine, Formula};
use render::{Factors, Info, Pushed, Row, Same, Spelled, Trees, picture};
use serde::Serialize;

use crate::args::{Cli, Command, Format};
use crate::each::Question;
use crate::failure::{Failure, Status};
use crate::input::Trivial::{Allowed, Refused};
use crate::output::{self, Sink};
use crate::progress::Watch;
use crate::{input, lengths};

fn show(format: Format, view: &(impl Display + Serialize)) -> Result<Status, Failure> {
    output::to(None, |writer| Ok(Sink::new(writer, format).view(view).map(|()| Status::Done)?))
}

fn write(path: Option<&Path>, text: &str) -> Result<Status, Failure> {
    output::to(path, |writer| Ok(writeln!(writer, "{text}").map(|()| Status::Done)?))
}

fn class(text: &str) -> Result<MappingClass, Failure> {
    text.parse().map_err(|error| Failure::new(format!("in the mapping class: {error}")))
}

pub(crate) fn run(command: Command, budget: u64) -> Result<Status, Failure> {
    let watch = Watch::new(budget);
    let question = |format, trivial, columns| Question {
        format,
        budget,
        trivial,
        columns,
        spaced: true,
        streams: false,
    };
    match command {
        Command::Formula { source, engine, convention, format } => {
            let question = question(format, Refused, render::TypeFormula::COLUMNS);
            counts::formula(&question, &source, engine.into(), convention.get())
        }
        Command::Count { source, lengths, cumulative, engine, convention, format } => {
            let question = question(format, Refused, &["length", "count"]);
            counts::count(question, source, lengths, cumulative, engine.into(), convention.get())
        }
        Command::Verify { source, to, convention, format, engine: _ } => counts::verify(
            &question(format, Refused, render::Verified::COLUMNS),
            &source,
            to,
            convention.get(),
        ),
        Command::Info { source, convention, format } => question(format, Allowed, Info::COLUMNS)
            .ask(&source, &|subject, _, sink| {
                sink.row(&Info::of(subject, convention.get()))?;
                Ok(Status::Done)
            }),
        Command::Same { first, second, convention, plain } => {
            input::at_most_one_pipe(Some(first.as_ref()), &second)?;
            let (first, second) =
                (input::one_of_two(&first, "first")?, input::one_of_two(&second, "second")?);
            let (subjects, convention) = ([&first, &second], convention.get());
            let witness = carrying(first.curve(), second.curve(), convention);
            show(plain.format, &Same { subjects, convention, witness })?;
            Ok(Status::of_check(witness.is_some()))
        }
        Command::Apply { class: text, curve, convention, plain } => {
            let (class, subject) = (class(&text)?, input::curve(&curve, Allowed)?);
            show(
                plain.format,
                &Spelled(&class.apply_as(subject.curve(), convention.get().orientation())?),
            )
        }
        Command::Factor { class: text, plain } => {
            let matrix = class(&text)?.matrix()?;
            show(plain.format, &Factors(matrix, Factorisation::of(matrix)))
        }
        Command::Tree { curve, engine, trace, format, output } => {
            if trace
                && (Engine::from(engine) == Engine::Taut
                    || matches!(format, Format::Dot | Format::Svg))
            {
                return Err(Failure::new(
                    "--trace needs --engine rewriting, and the format text or json",
                ));
            }
            let (subject, path) = (input::curve(&curve, Refused)?, output.path.as_deref());
            let trees = Trees::new(&subject, engine.into(), trace, &watch).map_err(|stopped| {
                let way = "resolve --predominant lists the stable subtrees of much deeper trees";
                Failure::with_way_round(stopped, way)
            })?;
            match format {
                Format::Dot => write(path, &trees.dot()),
                Format::Svg => write(path, &picture::trees(&trees)),
                _ => output::to(path, |writer| {
                    Ok(Sink::new(writer, format).view(&trees).map(|()| Status::Done)?)
                }),
            }
        }
        Command::Push { curve, plain } => {
            let subject = &input::curve(&curve, Refused)?;
            let form = push(subject.curve());
            counting::TooLong::check(form.len() as u128)?;
            show(plain.format, &Pushed { subject, form, stable: is_stable(subject.curve()) })
        }
        Command::List { curve, lengths, convention, plain } => {
            let (subject, lengths) = (input::curve(&curve, Refused)?, lengths::ranges(&lengths)?);
            curves::list(&CurveType::of(subject.curve(), convention.get()), &lengths, plain.format)
        }
        Command::Sample { curve, length, count, seed, convention, plain } => {
            let kind = CurveType::of(input::curve(&curve, Refused)?.curve(), convention.get());
            curves::sample(&kind, length, count, seed, plain.format)
        }
        Command::Intersect { source, other, pairs, format } => crossings::intersect(
            question(format, Allowed, render::Intersection::COLUMNS),
            source,
            other,
            pairs,
        ),
        Command::Resolve { curve, predominant, plain } => {
            crossings::resolve(&input::curve(&curve, Refused)?, predominant, plain.format, &watch)
        }
        Command::Census(args) => census::run(&args, budget),
        Command::Draw { curve, taut, output } => {
            let draw = if taut { picture::taut } else { picture::curve };
            write(output.path.as_deref(), &draw(input::curve(&curve, Refused)?.curve(), &watch)?)
        }
        Command::Plot { curve, lengths, cumulative, convention, output } => {
            let (subject, lengths) = (input::curve(&curve, Refused)?, lengths::ranges(&lengths)?);
            let formula = Formula::of(&CurveType::of(subject.curve(), convention.get()));
            let name = subject.type_name(convention.get());
            write(
                output.path.as_deref(),
                &picture::plot(&name, &formula, &lengths, cumulative, &watch)?,
            )
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "curvecount", &mut script);
            write(None, String::from_utf8_lossy(&script).trim_end())
        }
    }
}
