//! `compare`.

use questions::{Compared, Error};
use render::{Format, Sink};

use crate::arguments::{ConventionFlags, TwoCurves};
use crate::{Asked, Command, Host};

/// Whether two types have the same counts, and where they differ
#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvecount compare aabAB aabbAAB")]
pub struct Compare {
    #[command(flatten)]
    curves: TwoCurves,
    #[command(flatten)]
    convention: ConventionFlags,
}

impl Command for Compare {
    const NAME: &str = "compare";
    const FORMATS: &[Format] = &[Format::Text, Format::Json];
    type Answer = Compared;

    fn ask(&self, host: &impl Host) -> Result<Asked<'_, Compared>, Error> {
        let (first, second) = self.curves.read(host)?;
        questions::compare(&first, &second, self.convention.get(), host).map(Asked::One)
    }

    fn write(&self, answer: &Compared, sink: &mut Sink<'_>) -> Result<(), Error> {
        Ok(sink.view(answer)?)
    }

    fn says_no(answer: &Compared) -> bool {
        answer.comparison.agree_from().is_none()
    }
}
