//! `resolve`.

use questions::{Error, Predominant, Resolutions};
use render::{Format, Sink};

use crate::arguments::{CURVE, read_curve};
use crate::{Asked, Command, Host};

/// A complete list of the full resolutions of a curve's crossings
#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvecount resolve aabaB")]
pub struct Resolve {
    #[arg(help = CURVE)]
    curve: String,
    /// Give only the resolutions that keep the length on each stable subtree and its two rays
    #[arg(long)]
    predominant: bool,
}

/// What `resolve` finds.
pub enum Resolved {
    /// The complete list.
    All(Resolutions),
    /// The predominant resolutions.
    Predominant(Predominant),
}

impl Command for Resolve {
    const NAME: &str = "resolve";
    const FORMATS: &[Format] = &[Format::Text, Format::Json, Format::Latex];
    type Answer = Resolved;

    fn check(&self, format: Format) -> Result<(), Error> {
        if format == Format::Latex && !self.predominant {
            return Err(Error::bad_input("the format latex needs --predominant"));
        }
        Ok(())
    }

    fn ask(&self, host: &impl Host) -> Result<Asked<'_, Resolved>, Error> {
        let subject = read_curve(host, &self.curve)?;
        Ok(Asked::One(match self.predominant {
            true => Resolved::Predominant(questions::predominant(&subject, host)?),
            false => Resolved::All(questions::resolve(&subject, host)?),
        }))
    }

    fn write(&self, answer: &Resolved, sink: &mut Sink<'_>) -> Result<(), Error> {
        match answer {
            Resolved::All(resolutions) => Ok(sink.view(resolutions)?),
            Resolved::Predominant(predominant) => {
                if sink.format() != Format::Text {
                    predominant.charge_for_spelled_paths(sink.monitor)?;
                }
                Ok(render::resolutions::predominant(sink, predominant)?)
            }
        }
    }
}
