//! `same`.

use questions::{Error, Sameness};
use render::{Format, Sink};

use crate::arguments::{CURVE, ConventionFlags, read_two};
use crate::{Asked, Command, Host};

/// Whether two curves have the same type, and a mapping class that shows it
#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvecount same aabb abaB")]
pub struct Same {
    #[arg(help = CURVE)]
    curve: String,
    /// The other curve
    #[arg(value_name = "CURVE")]
    other: String,
    #[command(flatten)]
    convention: ConventionFlags,
}

impl Command for Same {
    const NAME: &str = "same";
    const FORMATS: &[Format] = &[Format::Text, Format::Json];
    type Answer = Sameness;

    fn ask(&self, host: &impl Host) -> Result<Asked<'_, Sameness>, Error> {
        let (first, second) = read_two(host, &self.curve, &self.other)?;
        questions::same(&first, &second, self.convention.get()).map(Asked::One)
    }

    fn write(&self, answer: &Sameness, sink: &mut Sink<'_>) -> Result<(), Error> {
        Ok(sink.view(answer)?)
    }

    fn says_no(answer: &Sameness) -> bool {
        answer.witness.is_none()
    }
}
