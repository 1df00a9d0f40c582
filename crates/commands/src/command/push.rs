//! `push`.

use questions::{Error, Pushed};
use render::{Format, Row, Sink};

use crate::arguments::Curves;
use crate::{Asked, Command, Host};

/// An admissible form of a curve, and whether the curve is stable
#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvecount push aabAAb")]
pub struct Push {
    #[command(flatten)]
    curves: Curves,
}

impl Command for Push {
    const NAME: &str = "push";
    const FORMATS: &[Format] = &[Format::Text, Format::Json, Format::Csv];
    type Answer = Pushed;

    fn ask(&self, host: &impl Host) -> Result<Asked<'_, Pushed>, Error> {
        self.curves.alone()?.ask(host, |subject, _| questions::push(subject))
    }

    fn write(&self, answer: &Pushed, sink: &mut Sink<'_>) -> Result<(), Error> {
        sink.row(answer)?;
        Ok(sink.end_paragraph()?)
    }

    fn columns(&self) -> Vec<&'static str> {
        Pushed::COLUMNS.into()
    }
}
