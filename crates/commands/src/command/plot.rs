//! `plot`.

use questions::{Error, Plotted, Sum, lengths};
use render::{Format, Sink, picture};

use crate::arguments::{CURVE, ConventionFlags, LENGTHS};
use crate::arguments::{read_curve, read_lengths, read_subject};
use crate::{Asked, Command, Host};

/// A plot of the counts of one or more types against length
#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
#[command(override_usage = "curvecount plot [OPTIONS] <CURVE> [CURVES]... <LENGTHS>...")]
#[command(after_help = "Example:\n  curvecount plot aabbAAb aaabbb 1..300 --output counts.svg")]
pub struct Plot {
    #[arg(help = CURVE)]
    curve: String,
    /// Any further curves to show beside it
    #[arg(value_name = "CURVES")]
    other: Option<String>,
    #[arg(help = LENGTHS)]
    lengths: Vec<String>,
    /// Plot the totals, with their asymptote
    #[arg(long)]
    cumulative: bool,
    #[command(flatten)]
    convention: ConventionFlags,
}

impl Command for Plot {
    const NAME: &str = "plot";
    const FORMATS: &[Format] = &[Format::Svg, Format::Tikz];
    type Answer = Plotted;

    fn ask(&self, host: &impl Host) -> Result<Asked<'_, Plotted>, Error> {
        // Only its spelling tells a further curve from a length.
        let rest = Vec::from_iter(self.other.iter().chain(&self.lengths).map(String::as_str));
        let (others, lengths) = rest.split_at(lengths::curves_before(&rest));
        let mut subjects = vec![read_curve(host, &self.curve)?];
        for other in others {
            subjects.push(read_subject(host, other, "other")?);
        }
        let (convention, sum) = (self.convention.get(), Sum::cumulative_if(self.cumulative));
        let lengths = read_lengths(lengths, sum)?;
        questions::plot_types(&subjects, convention, &lengths, sum, host).map(Asked::One)
    }

    fn write(&self, plot: &Plotted, sink: &mut Sink<'_>) -> Result<(), Error> {
        Ok(picture::plot(sink, plot)?)
    }
}
