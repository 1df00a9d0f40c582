//! `same`.

use questions::{Error, Sameness};
use render::{Format, Sink};

use crate::arguments::{ConventionFlags, TwoCurves};
use crate::{Asked, Command, Host};

/// Whether two curves have one type, and a class that carries one to the other
#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvecount same aabb abaB")]
pub struct Same {
    #[command(flatten)]
    curves: TwoCurves,
    #[command(flatten)]
    convention: ConventionFlags,
}

impl Command for Same {
    const NAME: &str = "same";
    const FORMATS: &[Format] = &[Format::Text, Format::Json];
    type Answer = Sameness;

    fn ask(&self, host: &impl Host) -> Result<Asked<'_, Sameness>, Error> {
        let (first, second) = self.curves.read(host)?;
        questions::same(&first, &second, self.convention.get()).map(Asked::One)
    }

    fn write(&self, answer: &Sameness, sink: &mut Sink<'_>) -> Result<(), Error> {
        Ok(sink.view(answer)?)
    }

    fn says_no(answer: &Sameness) -> bool {
        answer.witness.is_none()
    }
}
