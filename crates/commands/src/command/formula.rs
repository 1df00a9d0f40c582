//! `formula`.

use std::io::Write;

use questions::{Error, TypeFormula};
use render::lean::{self, Library};
use render::{Format, Row, Sink};

use crate::arguments::{ConventionFlags, Curves, EngineName};
use crate::{Asked, Command, Host};

/// The closed formula for the number of curves of each length in a type
#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvecount formula aabbAAb --format latex")]
pub struct Formula {
    #[command(flatten)]
    curves: Curves,
    /// Also give the totient form, and say whether Euler's φ alone can give the count
    #[arg(long)]
    totients: bool,
    /// With --format latex, write one table instead of displayed equations
    #[arg(long)]
    table: bool,
    /// The algorithm. Both give the same formula
    #[arg(long, default_value = "taut")]
    engine: EngineName,
    #[command(flatten)]
    convention: ConventionFlags,
}

impl Command for Formula {
    const NAME: &str = "formula";
    const FORMATS: &[Format] = {
        use Format::*;
        &[Text, Json, Csv, Latex, Python, Gp, Oeis, Lean]
    };
    type Answer = TypeFormula;

    fn check(&self, format: Format) -> Result<(), Error> {
        let is_source = matches!(format, Format::Python | Format::Gp);
        let refusal =
            if self.totients && (is_source || matches!(format, Format::Oeis | Format::Lean)) {
                "--totients needs the format text, json, csv or latex"
            } else if self.table && format != Format::Latex {
                "--table needs --format latex; for a spreadsheet, use --format csv"
            } else if self.curves.is_file() && is_source {
                "this format defines one function `count`, so it takes one CURVE and not --each"
            } else {
                return Ok(());
            };
        Err(Error::bad_input(refusal))
    }

    fn ask<'a>(&'a self, host: &'a impl Host) -> Result<Asked<'a, TypeFormula>, Error> {
        self.curves.alone()?.ask(host, |subject, monitor| {
            let (convention, engine) = (self.convention.get(), self.engine.get());
            let answer = questions::formula(subject, convention, engine, monitor)?;
            if host.format() == Format::Lean
                && let Some(warning) = answer.beyond_lean()
            {
                host.warn("curve", &warning);
            }
            if self.totients { answer.with_totients(monitor) } else { Ok(answer) }
        })
    }

    fn write(&self, answer: &TypeFormula, sink: &mut Sink<'_>) -> Result<(), Error> {
        match sink.format() {
            Format::Latex if self.table => return Ok(render::formula_rows(sink, answer)?),
            Format::Lean => lean::claim(sink, answer)?,
            Format::Text => render::overview(sink, &questions::overview(answer))?,
            Format::Oeis => {
                let sequence = questions::sequence(&answer.name(), &answer.formula);
                render::oeis::entry(sink.out, &sequence)?
            }
            _ => render::formula(sink, answer)?,
        }
        Ok(sink.end_paragraph()?)
    }

    fn columns(&self) -> Vec<&'static str> {
        render::totients::columns(TypeFormula::COLUMNS, self.totients)
    }

    fn frame<T>(
        &self,
        sink: &mut Sink<'_>,
        answers: impl FnOnce(&mut Sink<'_>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        if sink.format() == Format::Lean {
            let (style, monitor) = (sink.style, sink.monitor);
            let claims =
                |out: &mut dyn Write| answers(&mut Sink::new(out, style).watched_by(monitor));
            return lean::file(sink.out, Library::Included, claims);
        }
        if !self.table {
            return answers(sink);
        }
        let mut table = render::formula_table(sink.out, self.convention.get())
            .with_captions(sink.style.captions);
        let outcome = answers(&mut Sink::new(&mut table, sink.style).watched_by(sink.monitor))?;
        table.finish()?;
        Ok(outcome)
    }
}
