//! `geodesics`.

use questions::geodesics::{Bound, Bounds, CountAtBound, Geodesic, GrowthPlot, Items};
use questions::geodesics::{Multiplicity, Shortest, Spectrum};
use questions::{Error, lengths};
use render::{Format, Row, Sink, picture};

use crate::arguments::{ConventionFlags, Curves, read_torus};
use crate::{Asked, Command, Host};

/// Count or list the curves of a type by hyperbolic length
#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
#[command(after_help = "Examples:\n  curvecount geodesics aaabbb 100 1000 --traces \"4,4,4\"\n  \
                        curvecount geodesics a --first 10 --traces \"sqrt(8),sqrt(8),4\"")]
pub struct Geodesics {
    #[command(flatten)]
    curves: Curves,
    /// Upper bounds on the length, such as 100, 1e5, 20.5, 29/12, or the integers 10..20
    #[arg(required_unless_present_any = ["each", "first"])]
    bounds: Vec<String>,
    /// The torus: the traces of a, b and ab, as fractions, decimals or square roots
    #[arg(long, value_name = "X,Y,Z", default_value = "3,3,3", allow_hyphen_values = true)]
    traces: String,
    /// List the curves up to the bound, shortest first
    #[arg(long)]
    list: bool,
    /// List each length once, with the number of curves that have it
    #[arg(long)]
    multiplicities: bool,
    /// List the N shortest curves, or with --multiplicities the N least lengths. It needs no bound
    #[arg(long, value_name = "N", value_parser = lengths::number)]
    first: Option<u64>,
    #[command(flatten)]
    convention: ConventionFlags,
}

/// What `geodesics` finds.
pub enum Found {
    /// The curves of the type, the bounds as they were given, and how many curves are within each.
    Counts(Box<Spectrum>, Bounds, Vec<(Bound, u128)>),
    /// Counts to be drawn.
    Plot(Box<GrowthPlot>),
    /// The shortest curves or lengths.
    List(Items, Shortest),
}

impl Geodesics {
    /// What is listed, if anything is.
    fn items(&self) -> Option<Items> {
        if self.multiplicities {
            return Some(Items::Lengths);
        }
        (self.list || self.first.is_some()).then_some(Items::Curves)
    }

    fn bounds(&self) -> Result<Bounds, Error> {
        let bounds = Bounds::read(&self.curves.followed_by(&self.bounds))?;
        if bounds.count() == 0 && self.first.is_none() {
            return Err(Error::bad_input("no bound was given; add one, such as 100 or 20.5"));
        }
        if self.items().is_some() && bounds.count() > 1 {
            return Err(Error::bad_input("a list takes one bound"));
        }
        Ok(bounds)
    }
}

impl Command for Geodesics {
    const NAME: &str = "geodesics";
    const FORMATS: &[Format] =
        &[Format::Text, Format::Json, Format::Csv, Format::Svg, Format::Tikz];
    type Answer = Found;

    fn check(&self, format: Format) -> Result<(), Error> {
        if format.is_picture() && (self.items().is_some() || self.curves.is_file()) {
            return Err(Error::bad_input(
                "a picture shows the counts of one curve, so it does not go with --list, --first, \
                 --multiplicities or --each",
            ));
        }
        Ok(())
    }

    fn ask<'a>(&'a self, host: &'a impl Host) -> Result<Asked<'a, Found>, Error> {
        let bounds = self.bounds().map_err(|error| error.in_argument("bounds"))?;
        let (torus, format) = (read_torus(host, &self.traces)?, host.format());
        self.curves.ask(host, move |subject, monitor| {
            let warn = |text: String| match self.curves.is_file() {
                true => host.warn("bounds", &format!("{subject}: {text}")),
                false => host.warn("bounds", &text),
            };
            let spectrum = Spectrum::new(subject, self.convention.get(), torus.clone(), monitor)?;
            if let Some(items) = self.items() {
                let bound = bounds.iter().next();
                let shortest = spectrum.shortest(items, bound.as_ref(), self.first, monitor)?;
                if let Some(bound) = bound.filter(|_| self.first != Some(shortest.count as u64)) {
                    spectrum.warning(&bound, monitor)?.map(warn);
                }
                return Ok(Found::List(items, shortest));
            }
            if format.is_picture() {
                return spectrum.plot(bounds.span(), monitor).map(|plot| Found::Plot(plot.into()));
            }
            // Text has no constant, which on a thin torus costs more than a count. It is found now
            // for the other formats, so that a refusal comes before any output.
            if format != Format::Text {
                spectrum.constant(monitor)?;
            }
            let counts = spectrum.counts(&bounds, warn, monitor)?;
            Ok(Found::Counts(spectrum.into(), bounds.clone(), counts))
        })
    }

    fn write(&self, answer: &Found, sink: &mut Sink<'_>) -> Result<(), Error> {
        let is_text = sink.format() == Format::Text;
        match answer {
            Found::Plot(plot) => Ok(picture::plot::growth(sink, plot)?),
            Found::List(Items::Curves, list) => rows(sink, list.curves(), list.count),
            Found::List(Items::Lengths, list) => rows(sink, list.multiplicities(), list.count),
            Found::Counts(_, bounds, counts)
                if is_text && counts.len() == 1 && !bounds.has_range() && sink.origin.is_none() =>
            {
                Ok(sink.line(counts[0].1)?)
            }
            Found::Counts(spectrum, _, counts) => {
                let constant = (!is_text).then(|| spectrum.constant(sink.monitor)).transpose()?;
                let row =
                    |(bound, count)| CountAtBound { bound, count, constant: constant.clone() };
                rows(sink, counts.iter().cloned().map(row), counts.len())
            }
        }
    }

    fn columns(&self) -> Vec<&'static str> {
        match self.items() {
            Some(Items::Curves) => Geodesic::COLUMNS,
            Some(Items::Lengths) => Multiplicity::COLUMNS,
            None => CountAtBound::COLUMNS,
        }
        .into()
    }

    fn can_write(answer: &Found, format: Format) -> bool {
        matches!(answer, Found::Plot(_)) == format.is_picture()
    }
}

fn rows(sink: &mut Sink<'_>, rows: impl Iterator<Item: Row>, count: usize) -> Result<(), Error> {
    for (done, row) in (0..).zip(rows) {
        sink.monitor.progress(done, count as u64)?;
        sink.name_curve()?;
        sink.row(&row)?;
    }
    Ok(())
}
