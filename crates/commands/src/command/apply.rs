//! `apply`.

use counting::Multicurve;
use counting::sl2z::MappingClass;
use questions::Error;
use render::{Format, Sink};

use crate::arguments::{CLASS, CURVE, ConventionFlags, read_class, read_curve};
use crate::{Asked, Command, Host};

/// The image of a curve under a mapping class
#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvecount apply \"L^3 R^-1\" aabAB")]
pub struct Apply {
    #[arg(help = CLASS)]
    class: String,
    #[arg(help = CURVE)]
    curve: String,
    #[command(flatten)]
    convention: ConventionFlags,
}

impl Command for Apply {
    const NAME: &str = "apply";
    const FORMATS: &[Format] = &[Format::Text, Format::Json];
    type Answer = (MappingClass, Multicurve);

    fn ask(&self, host: &impl Host) -> Result<Asked<'_, Self::Answer>, Error> {
        let (class, subject) = (read_class(&self.class)?, read_curve(host, &self.curve)?);
        Ok(Asked::One((class, questions::apply(class, &subject, self.convention.get())?)))
    }

    fn write(&self, (_, image): &Self::Answer, sink: &mut Sink<'_>) -> Result<(), Error> {
        Ok(sink.view(image)?)
    }
}
