//! `intersect`.

use counting::freegroup::Orientation;
use questions::{Error, Intersection};
use render::{Format, Row, Sink};

use crate::arguments::{Curves, at_most_one_pipe, read_other};
use crate::{Asked, Command, Host};

/// The self-intersection number of a curve, or the intersection number of two
#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvecount intersect aabaB b --pairs")]
pub struct Intersect {
    #[command(flatten)]
    curves: Curves,
    /// The other curve, if any
    #[arg(value_name = "CURVE")]
    other: Option<String>,
    /// List the classes of linking pairs too
    #[arg(long)]
    pairs: bool,
}

impl Command for Intersect {
    const NAME: &str = "intersect";
    const FORMATS: &[Format] = &[Format::Text, Format::Json, Format::Csv];
    type Answer = Intersection;

    fn check(&self, format: Format) -> Result<(), Error> {
        if self.pairs && format == Format::Csv {
            return Err(Error::bad_input("--pairs needs the format text or json"));
        }
        Ok(())
    }

    fn ask(&self, host: &impl Host) -> Result<Asked<'_, Intersection>, Error> {
        let curves = if self.other.is_some() { self.curves.alone()? } else { &self.curves };
        let other = curves.followed_by(self.other.as_slice()).pop();
        at_most_one_pipe([curves.as_given()].into_iter().chain(other))?;
        let other = other.map(|text| read_other(host, text)).transpose()?;
        let asked = curves.ask(host, move |subject, monitor| {
            let (other, orientation) = (other.as_ref(), Orientation::Unoriented);
            match self.pairs {
                true => questions::linking_pairs(subject, other, orientation, monitor),
                false => questions::intersect(subject, other),
            }
        });
        asked.map_err(|error| match error.argument() {
            Some("curve") if self.other.is_some() => error.about("in the first curve"),
            _ => error,
        })
    }

    fn write(&self, answer: &Intersection, sink: &mut Sink<'_>) -> Result<(), Error> {
        sink.name_curve()?;
        sink.row(answer)?;
        if self.pairs { Ok(sink.end_paragraph()?) } else { Ok(()) }
    }

    fn columns(&self) -> Vec<&'static str> {
        Intersection::COLUMNS.into()
    }
}
