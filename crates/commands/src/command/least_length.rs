//! `least-length`.

use questions::{Error, geodesics};
use render::{Format, Row, Sink};

use crate::arguments::Curves;
use crate::{Asked, Command, Host};

/// A curve's least hyperbolic length over all tori with a cusp
#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvecount least-length aabAAb")]
pub struct LeastLength {
    #[command(flatten)]
    curves: Curves,
}

impl Command for LeastLength {
    const NAME: &str = "least-length";
    const FORMATS: &[Format] = &[Format::Text, Format::Json, Format::Csv];
    type Answer = geodesics::LeastLength;

    fn ask(&self, host: &impl Host) -> Result<Asked<'_, Self::Answer>, Error> {
        self.curves.alone()?.ask(host, geodesics::least_length)
    }

    fn write(&self, answer: &Self::Answer, sink: &mut Sink<'_>) -> Result<(), Error> {
        Ok(render::geodesics::least_length(sink, answer)?)
    }

    fn columns(&self) -> Vec<&'static str> {
        geodesics::LeastLength::COLUMNS.into()
    }
}
