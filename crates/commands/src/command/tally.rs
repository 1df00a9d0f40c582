//! `tally`.

use questions::census::{self, Assembly, SearchedShard, Shard};
use questions::{Error, Sum, Tallied, TallyListing, TallyRequest};
use render::{Format, Sink};

use super::census::shards::ShardFlags;
use crate::arguments::{ConventionFlags, ScopeFlag, read_lengths};
use crate::{Asked, Command, Host};

/// All curves of the given lengths, by self-intersection number
#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvecount tally 1..12", allow_negative_numbers = true)]
pub struct Tally {
    /// Word lengths up to 32, such as 12 or 1..16. The work nearly triples with each letter
    #[arg(required = true)]
    lengths: Vec<String>,
    #[command(flatten)]
    scope: ScopeFlag,
    /// Count types instead of curves, by the length of their shortest curves
    #[arg(long)]
    types: bool,
    /// Print the curves or the types themselves, one on each line
    #[arg(long)]
    list: bool,
    #[command(flatten)]
    convention: ConventionFlags,
    #[command(flatten)]
    shards: ShardFlags,
}

/// What `tally` finds.
pub enum Found {
    /// The numbers, by length and self-intersection number.
    Counts(Tallied),
    /// The curves or the types themselves.
    List(TallyListing),
    /// The sums of one shard of the search.
    Shard(SearchedShard),
}

impl Command for Tally {
    const NAME: &str = "tally";
    const FORMATS: &[Format] =
        &[Format::Text, Format::Json, Format::Csv, Format::Latex, Format::Svg, Format::Tikz];
    type Answer = Found;

    fn check(&self, format: Format) -> Result<(), Error> {
        let refusal = if self.list && (self.shards.sums || self.shards.joins()) {
            "--list needs the curves, and a tally's shards keep only sums; search without --sums, \
             --work-dir and --from"
        } else if self.list && !matches!(format, Format::Text | Format::Json | Format::Csv) {
            "--list is written as text, json or csv"
        } else {
            return self.shards.check(format, self.shards.sums && self.shards.shard.is_some());
        };
        Err(Error::bad_input(refusal))
    }

    fn ask(&self, host: &impl Host) -> Result<Asked<'_, Found>, Error> {
        let lengths = read_lengths(&self.lengths, Sum::Single)?;
        let request = TallyRequest {
            types: self.types,
            convention: self.convention.get(),
            scope: self.scope.get(),
            shard: self.shards.shard.unwrap_or(Shard::WHOLE),
        };
        let job = questions::tally_job(&lengths)?;
        Ok(Asked::One(if self.list {
            Found::List(TallyListing::new(&lengths, request)?)
        } else if self.shards.joins() {
            let files = host.files()?;
            let mut assembly = Assembly::for_sums(job, files.scratch())?;
            self.shards.gather(&mut assembly, files, host)?;
            Found::Counts(assembly.tally(&lengths, request)?)
        } else if self.shards.sums {
            // A shard is of use only to a host that can keep it.
            host.files()?;
            Found::Shard(census::search_shard(job, request.shard, None, host)?)
        } else {
            let tally = questions::tally(&lengths, request, host)?;
            Found::Counts(Tallied { named_shard: self.shards.shard, ..tally })
        }))
    }

    fn write(&self, found: &Found, sink: &mut Sink<'_>) -> Result<(), Error> {
        match found {
            Found::Counts(tally) => Ok(render::tally::write(sink, tally)?),
            Found::List(listing) => render::tally::list(sink, listing, self.shards.shard),
            Found::Shard(shard) => Ok(shard.write(sink.out)?),
        }
    }
}
