//! `count`.

use questions::{Counts, Error, Hint, Kind, Sum};
use render::{COUNT_COLUMNS, Format, Sink};

use crate::arguments::{ConventionFlags, Curves, EngineName, LENGTHS, read_lengths};
use crate::{Asked, Command, Host};

/// How many curves of a type have each given length
#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
#[command(after_help = "Example:\n  curvecount count aabAB 1..20 1e12")]
pub struct Count {
    #[command(flatten)]
    curves: Curves,
    #[arg(help = LENGTHS, required_unless_present = "each")]
    lengths: Vec<String>,
    /// Count the curves of length at most L, for L up to 10^13
    #[arg(long)]
    pub cumulative: bool,
    /// The algorithm. Both give the same counts
    #[arg(long, default_value = "taut")]
    engine: EngineName,
    #[command(flatten)]
    convention: ConventionFlags,
}

impl Command for Count {
    const NAME: &str = "count";
    const FORMATS: &[Format] = &[Format::Text, Format::Json, Format::Csv];
    type Answer = Counts;

    fn ask(&self, host: &impl Host) -> Result<Asked<'_, Counts>, Error> {
        let sum = Sum::cumulative_if(self.cumulative);
        let lengths = read_lengths(&self.curves.followed_by(&self.lengths), sum);
        let lengths = lengths.map_err(|error| match (error.kind(), sum) {
            (Kind::Limit, Sum::Single) => error.with_hint(Hint::ExportedFunction),
            _ => error,
        })?;
        self.curves.ask(host, move |subject, monitor| {
            let (convention, engine) = (self.convention.get(), self.engine.get());
            let answer = questions::formula(subject, convention, engine, monitor)?;
            questions::count(&answer.formula, &lengths, sum, monitor)
        })
    }

    fn write(&self, counts: &Counts, sink: &mut Sink<'_>) -> Result<(), Error> {
        let is_one_number = matches!(&self.lengths[..], [one] if !one.contains(".."));
        if is_one_number && !self.curves.is_file() && sink.format() == Format::Text {
            return counts.for_each(sink.monitor, |_, count| Ok(sink.line(count)?));
        }
        render::counts(sink, None, counts)
    }

    fn columns(&self) -> Vec<&'static str> {
        COUNT_COLUMNS.into()
    }
}
