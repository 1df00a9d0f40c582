//! `factor`.

use questions::{Error, Factors};
use render::{Format, Sink};

use crate::arguments::{CLASS, read_class};
use crate::{Asked, Command, Host};

/// A matrix of determinant 1 as Sⁱ · (powers of L and R) · Sᵉ
#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvecount factor \"[[5,-2],[-7,3]]\"")]
pub struct Factor {
    #[arg(help = CLASS)]
    class: String,
}

impl Command for Factor {
    const NAME: &str = "factor";
    const FORMATS: &[Format] = &[Format::Text, Format::Json];
    type Answer = Factors;

    fn ask(&self, _: &impl Host) -> Result<Asked<'_, Factors>, Error> {
        questions::factor(read_class(&self.class)?).map(Asked::One)
    }

    fn write(&self, answer: &Factors, sink: &mut Sink<'_>) -> Result<(), Error> {
        Ok(sink.view(answer)?)
    }
}
