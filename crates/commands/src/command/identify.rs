//! `identify`.

use questions::Error;
use questions::identify::{self, GivenCounts, Identified};
use render::{Format, Sink};

use crate::arguments::{number, text_or_input};
use crate::{Asked, Command, Host};

/// Which types have a sequence of counts, under which convention and from which length
#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvecount identify 4 8 16 0 16 16 8 8 40")]
#[command(allow_negative_numbers = true)]
pub struct Identify {
    /// The counts at consecutive lengths, or - for a list or a b-file on standard input
    #[arg(required = true)]
    counts: Vec<String>,
    /// The length of the first count [default: searched for]
    #[arg(long, value_name = "L", value_parser = number::<u64>)]
    start: Option<u64>,
    /// Search the types and the sums with at most K self-intersections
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
