//! `trace`.

use questions::Error;
use questions::geodesics::{self, Fricke, Traced};
use render::{Format, Row, Sink};

use crate::arguments::{Curves, read_torus};
use crate::{Asked, Command, Host};

/// A curve's Fricke polynomial, or its trace and length on a hyperbolic torus
#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvecount trace aabbAAb --traces \"3,3,3\"")]
pub struct Trace {
    #[command(flatten)]
    curves: Curves,
    /// Give the trace and the length on one torus, on which a, b and ab have these traces
    #[arg(long, value_name = "X,Y,Z", allow_hyphen_values = true)]
    traces: Option<String>,
}

/// What `trace` finds.
pub enum TraceOn {
    /// The trace on every torus, as a polynomial.
    EveryTorus(Fricke),
    /// The trace and the length on the torus that was given.
    OneTorus(Traced),
}

impl Command for Trace {
    const NAME: &str = "trace";
    const FORMATS: &[Format] =
        &[Format::Text, Format::Json, Format::Csv, Format::Latex, Format::Gp];
    type Answer = TraceOn;

    fn ask(&self, host: &impl Host) -> Result<Asked<'_, TraceOn>, Error> {
        let torus = self.traces.as_ref().map(|traces| read_torus(host, traces)).transpose()?;
        self.curves.alone()?.ask(host, move |subject, monitor| match &torus {
            Some(torus) => geodesics::trace(subject, torus, monitor).map(TraceOn::OneTorus),
            None => geodesics::fricke(subject, monitor).map(TraceOn::EveryTorus),
        })
    }

    fn write(&self, answer: &TraceOn, sink: &mut Sink<'_>) -> Result<(), Error> {
        Ok(match answer {
            TraceOn::EveryTorus(fricke) => render::geodesics::fricke(sink, fricke),
            TraceOn::OneTorus(traced) => render::geodesics::traced(sink, traced),
        }?)
    }

    fn columns(&self) -> Vec<&'static str> {
        if self.traces.is_some() { Traced::COLUMNS } else { Fricke::COLUMNS }.into()
    }
}
