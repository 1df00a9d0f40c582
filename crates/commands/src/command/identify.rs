//! `identify`.

use questions::Error;
use questions::identify::{self, GivenCounts, Identified};
use render::{Format, Sink};

use crate::arguments::{number, text_or_input};
use crate::{Asked, Command, Host};

/// Find the types that have a given sequence of counts
#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvecount identify 4 8 16 0 16 16 8 8 40")]
#[command(allow_negative_numbers = true)]
pub struct Identify {
    /// The counts at consecutive lengths; - reads a list or an OEIS b-file from standard input
    #[arg(required = true)]
    counts: Vec<String>,
    /// The length of the first count [default: try each length]
    #[arg(long, value_name = "L", value_parser = number::<u64>)]
    start: Option<u64>,
    /// Search the census up to K self-intersections
    #[arg(long, value_name = "K", value_parser = number::<u32>)]
    #[arg(default_value_t = identify::DEFAULT_LIMIT)]
    to: u32,
}

impl Command for Identify {
    const NAME: &str = "identify";
    const FORMATS: &[Format] = &[Format::Text, Format::Json, Format::Csv];
    type Answer = Identified;

    fn ask(&self, host: &impl Host) -> Result<Asked<'_, Identified>, Error> {
        let counted = text_or_input(host, &self.counts.join(" "))
            .and_then(|text| GivenCounts::read(&text))
            .map_err(|error| error.in_argument("counts"))?;
        identify::identify(&counted, self.start, self.to, host).map(Asked::One)
    }

    fn write(&self, found: &Identified, sink: &mut Sink<'_>) -> Result<(), Error> {
        Ok(render::identify::write(sink, found)?)
    }

    fn columns(&self) -> Vec<&'static str> {
        render::identify::COLUMNS.into()
    }

    fn says_no(found: &Identified) -> bool {
        found.groups.is_empty()
    }
}
