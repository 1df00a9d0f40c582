//! `info`.

use questions::{Error, Invariants};
use render::{Format, Row, Sink};

use crate::arguments::{ConventionFlags, Curves};
use crate::{Asked, Command, Host};

/// A curve's canonical curve, stabiliser, self-intersection and more
#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvecount info aaabbabb")]
pub struct Info {
    #[command(flatten)]
    curves: Curves,
    #[command(flatten)]
    convention: ConventionFlags,
}

impl Command for Info {
    const NAME: &str = "info";
    const FORMATS: &[Format] = &[Format::Text, Format::Json, Format::Csv];
    type Answer = Invariants;

    fn ask(&self, host: &impl Host) -> Result<Asked<'_, Invariants>, Error> {
        self.curves.alone()?.ask(host, |subject, _| questions::info(subject, self.convention.get()))
    }

    fn write(&self, answer: &Invariants, sink: &mut Sink<'_>) -> Result<(), Error> {
        sink.row(answer)?;
        Ok(sink.end_paragraph()?)
    }

    fn columns(&self) -> Vec<&'static str> {
        Invariants::COLUMNS.into()
    }
}
