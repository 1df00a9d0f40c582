//! `list`.

use questions::{Error, Listing, Sum};
use render::list::ListedCurve;
use render::{Format, Row, Sink};

use crate::arguments::{CURVE, ConventionFlags, LENGTHS, read_curve, read_lengths};
use crate::{Asked, Command, Host};

/// Every curve of a type that has one of the given lengths
#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvecount list aabAB 5..7", allow_negative_numbers = true)]
pub struct List {
    #[arg(help = CURVE)]
    curve: String,
    #[arg(help = LENGTHS, required = true)]
    lengths: Vec<String>,
    #[command(flatten)]
    convention: ConventionFlags,
}

impl Command for List {
    const NAME: &str = "list";
    const FORMATS: &[Format] = &[Format::Text, Format::Json, Format::Csv];
    type Answer = Listing;

    fn ask(&self, host: &impl Host) -> Result<Asked<'_, Listing>, Error> {
        let subject = read_curve(host, &self.curve)?;
        let lengths = read_lengths(&self.lengths, Sum::Single)?;
        let listing =
            questions::list(&questions::orbit(&subject, self.convention.get())?, &lengths);
        listing.map(Asked::One).map_err(|error| error.in_argument("lengths"))
    }

    fn write(&self, listing: &Listing, sink: &mut Sink<'_>) -> Result<(), Error> {
        let (mut listing, mut last_length) = (listing.clone(), 0);
        while let Some(curve) = listing.next() {
            if std::mem::replace(&mut last_length, curve.len()) != curve.len() {
                sink.monitor.progress(listing.thousandths_done(), 1000)?;
            }
            sink.row(&ListedCurve(curve))?;
        }
        Ok(())
    }

    fn columns(&self) -> Vec<&'static str> {
        ListedCurve::COLUMNS.into()
    }
}
