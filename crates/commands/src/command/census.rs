//! `census`.

use std::cell::RefCell;
use std::path::PathBuf;
use std::rc::Rc;

use questions::census::{self, Assembly, DrawnType, EventualClass, Filter, LengthTable, Part};
use questions::census::{Partition, Selection, SelfIntersections, Shard, Source, Total, TypeTable};
use questions::{Budget, Error, Sum, Unlimited};
use render::{Format, Sink};

use crate::arguments::{ConventionFlags, ScopeFlag, number, read_lengths};
use crate::{Asked, Command, Host};

/// All types with at most K self-intersections, and their formulas
#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvecount census 3 --lengths 1..12")]
pub struct Census {
    /// The greatest self-intersection number, or a range J..K of them
    #[arg(value_name = "K")]
    limit: SelfIntersections,
    #[command(flatten)]
    scope: ScopeFlag,
    /// Give one row for each type
    #[arg(long, conflicts_with = "lengths")]
    types: bool,
    /// Give one row for each count at large lengths, with the types that have it
    #[arg(long, conflicts_with_all = ["types", "lengths", "shard"])]
    classes: bool,
    /// Give the unique form of each formula too: totients, sawteeth and a periodic part
    #[arg(long, conflicts_with_all = ["lengths", "shard"])]
    totients: bool,
    /// Give the number of curves by length and self-intersection
    #[arg(long, num_args = 1..)]
    lengths: Vec<String>,
    /// With --lengths, give the totals up to each length
    #[arg(long, requires = "lengths", conflicts_with_all = ["types", "classes", "totients", "shard"])]
    cumulative: bool,
    /// With --types, give each type's share of all curves with its k, before any filter
    #[arg(long, requires = "types", conflicts_with_all = ["lengths", "classes", "shard"])]
    frequency: bool,
    /// Take only the types that fill the torus
    #[arg(long, conflicts_with_all = ["non_filling", "shard"])]
    filling: bool,
    /// Take only the types that do not fill it
    #[arg(long, conflicts_with = "shard")]
    non_filling: bool,
    /// Take only the types that differ from their mirror images
    #[arg(long, conflicts_with_all = ["achiral", "shard"])]
    chiral: bool,
    /// Take only the types that are their own mirror images
    #[arg(long, conflicts_with = "shard")]
    achiral: bool,
    /// Take only the types whose stabiliser has this order, modulo the twist if one fixes them
    #[arg(long, value_name = "ORDER", value_parser = number::<u8>, conflicts_with = "shard")]
    stabiliser: Option<u8>,
    #[command(flatten)]
    convention: ConventionFlags,
    /// Search only part I of N, and write it for --from. A part serves every convention
    #[arg(long, value_name = "I/N", conflicts_with_all = ["types", "lengths", "from", "work_dir"])]
    shard: Option<Shard>,
    /// With --shard, divide the search as the parts whose first line has this `partition` were divided
    #[arg(long, value_name = "P", value_parser = number::<u32>, requires = "shard")]
    #[arg(conflicts_with_all = ["types", "classes", "totients", "lengths", "from", "work_dir"])]
    partition: Option<u32>,
    /// Take the types from all the parts of a search: files, a pattern with *, or a folder
    #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with = "work_dir")]
    from: Vec<PathBuf>,
    /// Keep finished parts in DIR, and resume from those that are there
    #[arg(long, value_name = "DIR")]
    work_dir: Option<PathBuf>,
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
    /// One part of the search.
    Part(Part),
}

impl Command for Census {
    const NAME: &str = "census";
    const FORMATS: &[Format] =
        &[Format::Text, Format::Json, Format::Csv, Format::Latex, Format::Svg, Format::Tikz];
    type Answer = Found;

    fn check(&self, format: Format) -> Result<(), Error> {
        census::check_limit(self.limit.greatest).map_err(|error| error.in_argument("limit"))?;
        let is_part = self.shard.is_some();
        let has_formulas = self.classes || self.totients || !self.lengths.is_empty();
        let refusal = if is_part && !matches!(format, Format::Text | Format::Json) {
            "a part is always JSON Lines; let its file end in .jsonl, and give --format with --from"
        } else if is_part && self.selection().least > 0 {
            "a part has every k up to K; give the range J..K with --from"
        } else if format.is_picture() && has_formulas {
            "a picture of a census shows its types drawn, and no classes, totients or lengths"
        } else {
            return Ok(());
        };
        Err(Error::bad_input(refusal))
    }

    fn ask(&self, host: &impl Host) -> Result<Asked<'_, Found>, Error> {
        census::filter_warning(self.selection().filter)
            .inspect(|warning| host.warn("stabiliser", warning));
        Ok(Asked::One(match self.shard {
            Some(shard) => {
                // A part is of use only to a host that can keep it.
                host.files()?;
                let partition = self.partition.map_or(Ok(Partition::CURRENT), census::partition)?;
                Found::Part(census::search_part(self.limit.greatest, shard, partition, host)?)
            }
            None if self.types || self.classes || host.format().is_picture() => self.types(host)?,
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
            Found::Part(part) => Ok(part.write(&mut sink.out)?),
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

    /// The views that name types. The search is not charged, but each totient form has a budget of
    /// its own, and so has a sheet.
    fn types(&self, host: &impl Host) -> Result<Found, Error> {
        // What a search checks for itself is checked here before any part is read or searched.
        if self.classes || self.work_dir.is_some() || !self.from.is_empty() {
            census::require_memory_for_types(self.selection(), self.classes)?;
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

    /// Reads or searches all the parts, if there are any. So every checksum has held before a view
    /// begins.
    fn source(&self, host: &impl Host) -> Result<Rc<RefCell<Source>>, Error> {
        if self.work_dir.is_none() && self.from.is_empty() {
            return Ok(host.search(self.selection()));
        }
        let files = host.files()?;
        let mut assembly = Assembly::with_scratch(self.selection(), files.scratch())?;
        if let Some(path) = &self.work_dir {
            let names = Shard::in_folder(self.limit.greatest).map(|(_, name)| name);
            let folder = files.folder(path, &Vec::from_iter(names))?;
            let resumption = assembly.resume(&*folder, &Unlimited)?;
            resumption.warnings.iter().for_each(|warning| host.warn("work-dir", warning));
            assembly.search_missing(&resumption.missing, &*folder, host)?;
        }
        let parts = files.parts(&self.from, self.limit.greatest)?;
        for (done, path) in (0..).zip(&parts) {
            host.progress(done, parts.len() as u64)?;
            assembly.read(Some(&path.display().to_string()), files.open(path)?, host)?;
        }
        Ok(Rc::new(Source::parts(assembly).into()))
    }
}
