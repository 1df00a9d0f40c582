//! `tally`.

use questions::census::Shard;
use questions::{Error, Sum, Tallied, TallyRequest};
use render::{Format, Sink};

use crate::arguments::{ConventionFlags, ScopeFlag, read_lengths};
use crate::{Asked, Command, Host};

/// All curves of some lengths, by self-intersection number
#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvecount tally 1..12", allow_negative_numbers = true)]
pub struct Tally {
    /// Such as 12 or 1..16, up to 32. The work nearly triples with each letter
    #[arg(required = true)]
    lengths: Vec<String>,
    #[command(flatten)]
    scope: ScopeFlag,
    /// Count the types that have each least length, in place of the curves
    #[arg(long)]
    types: bool,
    #[command(flatten)]
    convention: ConventionFlags,
    /// Do only part I of N. The counts of the N parts add up
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
}

impl Command for Tally {
    const NAME: &str = "tally";
    const FORMATS: &[Format] =
        &[Format::Text, Format::Json, Format::Csv, Format::Latex, Format::Svg, Format::Tikz];
    type Answer = Tallied;

    fn ask(&self, host: &impl Host) -> Result<Asked<'_, Tallied>, Error> {
        let request = TallyRequest {
            types: self.types,
            convention: self.convention.get(),
            scope: self.scope.get(),
            shard: self.shard.unwrap_or(Shard::WHOLE),
        };
        questions::tally(&read_lengths(&self.lengths, Sum::Single)?, request, host).map(Asked::One)
    }

    fn write(&self, tally: &Tallied, sink: &mut Sink<'_>) -> Result<(), Error> {
        Ok(render::tally::write(sink, tally)?)
    }
}
