//! `least-length`.

use questions::{Error, geodesics};
use render::{Format, Row, Sink};

use crate::arguments::Curves;
use crate::{Asked, Command, Host};

/// The least hyperbolic length that a curve has on any torus with a cusp, and that torus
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
