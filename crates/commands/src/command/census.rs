//! `census`.

pub(super) mod shards;

use std::cell::RefCell;
use std::rc::Rc;

use questions::census::{self, Assembly, DrawnType, EventualClass, Filter, Job, LengthTable};
use questions::census::{SearchedShard, Selection, SelfIntersections, Source, Total, TypeTable};
use questions::{Budget, Error, Sum};
use render::{Format, Sink};

use self::shards::ShardFlags;
use crate::arguments::{ConventionFlags, ScopeFlag, number, read_lengths};
use crate::{Asked, Command, Host};

/// What to do when a view needs types, and there are only sums.
const WITHOUT_SUMS: &str = "search without --sums";

/// All types with at most K self-intersections, and their formulas
#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvecount census 3 --lengths 1..12")]
pub struct Census {
    /// The greatest self-intersection number, or a range J..K
    #[arg(value_name = "K")]
    limit: SelfIntersections,
    #[command(flatten)]
    scope: ScopeFlag,
    /// Give one row for each type
    #[arg(long, conflicts_with_all = ["lengths", "shard"])]
    types: bool,
    /// Group the types whose counts agree at all large lengths
    #[arg(long, conflicts_with_all = ["types", "lengths", "shard"])]
    classes: bool,
    /// Also give the totient form, and say whether Euler's φ alone can give the count
    #[arg(long, conflicts_with_all = ["lengths", "shard"])]
    totients: bool,
    /// Give the number of curves by length and self-intersection
    #[arg(long, num_args = 1.., conflicts_with = "shard")]
    lengths: Vec<String>,
    /// With --lengths, give the totals up to each length
    #[arg(long, requires = "lengths", conflicts_with_all = ["types", "classes", "totients", "shard"])]
    cumulative: bool,
    /// With --types, give each type's share of the long curves with its self-intersection number
    #[arg(long, requires = "types", conflicts_with_all = ["lengths", "classes", "shard"])]
    frequency: bool,
    /// Take only the types that fill the torus
    #[arg(long, conflicts_with_all = ["non_filling", "shard"])]
    filling: bool,
    /// Take only the types that do not fill it
    #[arg(long, conflicts_with = "shard")]
    non_filling: bool,
    /// Take only the types that differ from their mirror image
    #[arg(long, conflicts_with_all = ["achiral", "shard"])]
    chiral: bool,
    /// Take only the types that are their own mirror image
    #[arg(long, conflicts_with = "shard")]
    achiral: bool,
    /// Take only the types whose stabiliser has this order. Twists are not counted in the order
    #[arg(long, value_name = "ORDER", value_parser = number::<u8>, conflicts_with = "shard")]
    stabiliser: Option<u8>,
    #[command(flatten)]
    convention: ConventionFlags,
    #[command(flatten)]
    shards: ShardFlags,
    /// With --shard, match the shards of an earlier release. P is the `partition` in their first line
    #[arg(long, value_name = "P", value_parser = number::<u32>, requires = "shard")]
    #[arg(help_heading = shards::HEADING)]
    #[arg(conflicts_with_all = ["types", "classes", "totients", "lengths", "from", "work_dir"])]
    partition: Option<u32>,
}

/// What `census` finds.
pub enum Found {
    /// The sum for each self-intersection number.
    Totals(Vec<Total>),
    /// The values of those sums.
    ByLength(LengthTable),
    /// Each type.
    Types(Box<TypeTable>),
    /// The types grouped by their counts at large lengths.
    Classes(Vec<EventualClass>),
    /// Each type drawn.
    Sheet(Vec<DrawnType>),
    /// One shard of the search.
    Shard(SearchedShard),
}

impl Command for Census {
    const NAME: &str = "census";
    const FORMATS: &[Format] =
        &[Format::Text, Format::Json, Format::Csv, Format::Latex, Format::Svg, Format::Tikz];
    type Answer = Found;

    fn check(&self, format: Format) -> Result<(), Error> {
        census::check_limit(self.limit.greatest).map_err(|error| error.in_argument("limit"))?;
        let is_shard = self.shards.shard.is_some();
        self.shards.check(format, is_shard)?;
        let has_formulas = self.classes || self.totients || !self.lengths.is_empty();
        let refusal = if is_shard && self.selection().least > 0 {
            "a shard covers every k up to K; use the range J..K later, with --from"
        } else if self.shards.sums && self.names_types(format) {
            &format!("this output needs the types, and --sums keeps none; {WITHOUT_SUMS}")
        } else if format.is_picture() && has_formulas {
            "a picture of a census shows only its types, and not classes, totients or lengths"
        } else {
            return Ok(());
        };
        Err(Error::bad_input(refusal))
    }

    fn ask(&self, host: &impl Host) -> Result<Asked<'_, Found>, Error> {
        census::filter_warning(self.selection().filter)
            .inspect(|warning| host.warn("stabiliser", warning));
        Ok(Asked::One(match self.shards.shard {
            Some(shard) => {
                // A shard is of use only to a host that can keep it.
                host.files()?;
                Found::Shard(census::search_shard(self.job(), shard, self.partition, host)?)
            }
            None if self.names_types(host.format()) => self.types(host)?,
            None => self.sums(host)?,
        }))
    }

    fn write(&self, found: &Found, sink: &mut Sink<'_>) -> Result<(), Error> {
        let selection = self.selection();
        match found {
            Found::Totals(totals) => Ok(render::census::totals(sink, selection, totals)?),
            Found::ByLength(table) if self.limit.is_single() && sink.format() == Format::Text => {
                table.columns().try_for_each(|(_, counts)| render::counts(sink, None, counts))
            }
            Found::ByLength(table) => render::census::by_length(sink, selection, table),
            Found::Types(table) => render::census::types(sink, table),
            Found::Classes(classes) => Ok(render::census::classes(sink, selection, classes)?),
            Found::Sheet(types) => Ok(render::picture::sheet(sink, selection, types)?),
            Found::Shard(shard) => Ok(shard.write(sink.out)?),
        }
    }

    fn can_write(found: &Found, format: Format) -> bool {
        matches!(found, Found::Sheet(_)) == format.is_picture()
    }
}

impl Census {
    /// The types that the flags select.
    fn selection(&self) -> Selection {
        let either = |yes: bool, no: bool| (yes || no).then_some(yes);
        let filter = Filter::default()
            .with_filling(either(self.filling, self.non_filling))
            .with_chiral(either(self.chiral, self.achiral))
            .with_stabiliser(self.stabiliser);
        Selection::up_to(self.limit.greatest, self.convention.get(), self.scope.get())
            .with_least(self.limit.least.unwrap_or(0))
            .with_filter(filter)
    }

    fn names_types(&self, format: Format) -> bool {
        self.types || self.classes || format.is_picture()
    }

    fn job(&self) -> Job {
        let limit = self.limit.greatest;
        if self.shards.sums { Job::Sums(limit) } else { Job::Types(limit) }
    }

    /// The views that name types. The search is not charged, but each totient form has a budget of
    /// its own, and so has a sheet.
    fn types(&self, host: &impl Host) -> Result<Found, Error> {
        // Whatever would be refused after the search is refused here.
        if self.classes {
            census::require_memory_for_types(self.selection(), true)?;
        }
        if self.frequency {
            census::check_sums(self.selection().with_filter(Filter::default()))?;
        }
        if host.format().is_picture() {
            census::check_sheet(self.selection(), host.budget())?;
        }
        let source = self.source(host)?;
        let types = source.borrow_mut().census(host)?;
        let growths = self.frequency.then(|| source.borrow_mut().growths(host)).transpose()?;
        Ok(if self.classes {
            Found::Classes(census::classes(&types, host.budget(), host)?)
        } else if host.format().is_picture() {
            Found::Sheet(census::sheet(&types, growths.as_ref(), host.budget(), host)?)
        } else {
            let totient_budget = self.totients.then(|| host.budget());
            Found::Types(TypeTable::new(types, growths, totient_budget).into())
        })
    }

    /// The views that need only the sum for each self-intersection number.
    fn sums(&self, host: &impl Host) -> Result<Found, Error> {
        if !self.lengths.is_empty() {
            let sum = Sum::cumulative_if(self.cumulative);
            let lengths = read_lengths(&self.lengths, sum)?;
            let totals = self.source(host)?.borrow_mut().totals(host)?;
            return LengthTable::new(&totals, lengths, sum, host.budget(), host)
                .map(Found::ByLength);
        }
        let mut totals = self.source(host)?.borrow_mut().totals(host)?;
        for total in totals.iter_mut().filter(|_| self.totients) {
            total.totients =
                Some(questions::totients(&total.formula, &Budget::new(host.budget()))?);
        }
        Ok(Found::Totals(totals))
    }

    /// A search that is still to be made, or else all the shards.
    fn source(&self, host: &impl Host) -> Result<Rc<RefCell<Source>>, Error> {
        let selection = self.selection();
        if !self.shards.joins() {
            return Ok(host.search(selection));
        }
        let files = host.files()?;
        let mut assembly = if self.names_types(host.format()) {
            Assembly::for_types(selection, files.scratch(), WITHOUT_SUMS)?
        } else {
            if self.shards.work_dir.is_some() {
                census::check_sums(selection)?;
            }
            Assembly::for_sums(self.job(), files.scratch())?
        };
        self.shards.gather(&mut assembly, files, host)?;
        Ok(Rc::new(Source::shards(selection, assembly).into()))
    }
}
