//! `geodesics`.

use questions::Error;
use questions::geodesics::{Bound, Counted, Geodesic, Listing, Spectrum};
use render::{Format, Row, Sink};

use crate::arguments::{ConventionFlags, Curves, read_surface};
use crate::{Asked, Command, Host};

/// The number of curves of a type whose hyperbolic length is at most each bound
#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
#[command(after_help = "Example:\n  curvecount geodesics aaabbb 100 1000 --traces \"4,4,4\"")]
pub struct Geodesics {
    #[command(flatten)]
    curves: Curves,
    /// Exact numbers, such as 100, 1e5, 20.5 or 29/12
    #[arg(required_unless_present = "each")]
    bounds: Vec<String>,
    /// The surface: the traces of a, b and ab, as exact numbers
    #[arg(long, value_name = "X,Y,Z", default_value = "3,3,3", allow_hyphen_values = true)]
    traces: String,
    /// Give the curves within one bound, shortest first
    #[arg(long)]
    list: bool,
    #[command(flatten)]
    convention: ConventionFlags,
}

/// What `geodesics` finds.
pub enum WithinBounds {
    /// The curves of the type, and how many are within each bound.
    Counts(Box<Spectrum>, Vec<(Bound, u128)>),
    /// The curves within the bound.
    List(Box<Listing>),
}

impl Command for Geodesics {
    const NAME: &str = "geodesics";
    const FORMATS: &[Format] = &[Format::Text, Format::Json, Format::Csv];
    type Answer = WithinBounds;

    fn ask<'a>(&'a self, host: &'a impl Host) -> Result<Asked<'a, WithinBounds>, Error> {
        let bounds = Bound::read_all(&self.curves.followed_by(&self.bounds))
            .map_err(|error| error.in_argument("bounds"))?;
        if self.list && bounds.len() > 1 {
            return Err(Error::bad_input("a list takes one bound").in_argument("bounds"));
        }
        let (surface, format) = (read_surface(host, &self.traces)?, host.format());
        self.curves.ask(host, move |subject, monitor| {
            let warn = |warning: Option<String>| match warning {
                Some(text) if self.curves.is_file() => {
                    host.warn("bounds", &format!("{subject}: {text}"))
                }
                Some(text) => host.warn("bounds", &text),
                None => {}
            };
            let spectrum = Spectrum::new(subject, self.convention.get(), surface.clone(), monitor)?;
            if self.list {
                let (listing, warning) = spectrum.list(&bounds[0], monitor)?;
                warn(warning);
                return Ok(WithinBounds::List(listing.into()));
            }
            // Text has no constant, which on a thin torus costs more than a count. It is found now
            // for the other formats, so that a refusal comes before any output.
            if format != Format::Text {
                spectrum.constant(monitor)?;
            }
            let mut counts = Vec::new();
            for bound in &bounds {
                let (count, warning) = spectrum.count_and_warning(bound, monitor)?;
                counts.push((bound.clone(), count));
                warn(warning);
            }
            Ok(WithinBounds::Counts(spectrum.into(), counts))
        })
    }

    fn write(&self, answer: &WithinBounds, sink: &mut Sink<'_>) -> Result<(), Error> {
        let is_text = sink.format() == Format::Text;
        match answer {
            WithinBounds::List(listing) => {
                for (done, geodesic) in (0..).zip(Listing::clone(listing)) {
                    sink.monitor.progress(done, listing.len() as u64)?;
                    sink.name_curve()?;
                    sink.row(&geodesic)?;
                }
            }
            WithinBounds::Counts(_, counts)
                if is_text && counts.len() == 1 && sink.origin.is_none() =>
            {
                sink.line(counts[0].1)?;
            }
            WithinBounds::Counts(spectrum, counts) => {
                let constant = (!is_text).then(|| spectrum.constant(sink.monitor)).transpose()?;
                for (bound, count) in counts.iter().cloned() {
                    sink.name_curve()?;
                    sink.row(&Counted { bound, count, constant: constant.clone() })?;
                }
            }
        }
        Ok(())
    }

    fn columns(&self) -> Vec<&'static str> {
        if self.list { Geodesic::COLUMNS } else { Counted::COLUMNS }.into()
    }
}
