//! `census`: where its types come from, and its three views.

use std::{fs, io, path::Path};

use census::{Census, Gathering, Part, Scope, Shard};
use render::Row;
use render::census::{ByLength, Entry, Total, population};

use crate::args::{CensusArgs, Format};
use crate::failure::{Failure, Status};
use crate::lengths::Lengths;
use crate::output::{self, Label, Sink};
use crate::progress::{self, Watch};

pub(super) fn run(args: &CensusArgs, budget: u64) -> Result<Status, Failure> {
    let (limit, path) = (args.limit, args.output.path.as_deref());
    if limit > census::MAX_SELF_INTERSECTION {
        return Err(census::Error::TooFar(limit).into());
    }
    path.map_or(Ok(()), |path| spare_the_parts(args, path))?;
    if args.shard.is_some() && matches!(args.format, Format::Csv | Format::Latex) {
        return Err(Failure::new("a part is always JSON Lines; give --format with --from"));
    }
    output::probe(path)?;
    if let Some(shard) = args.shard {
        let part = Part::search(limit, shard, &Watch::new(budget))?;
        return output::to(path, |writer| Ok(part.write(writer).map(|()| Status::Done)?));
    }
    let mut gathering = Gathering::new(limit);
    if let Some(folder) = &args.work_dir {
        resume(folder, limit, budget, &mut gathering)?;
    } else if args.from.is_empty() {
        gathering.add(Part::search(limit, Shard::WHOLE, &Watch::new(budget))?)?;
    }
    for file in &args.from {
        // The first part says how the search is divided, and may itself be the stray one.
        let explain = |error| match error {
            census::Error::Mismatched(..) if *file != args.from[0] => {
                format!("{error}; the first part is {}", args.from[0].display())
            }
            other => other.to_string(),
        };
        let added = read(file).and_then(|part| gathering.add(part));
        added.map_err(|error| Failure::at(file, explain(error)))?;
    }
    progress::spin();
    let census = gathering
        .finish(args.convention.get(), if args.all { Scope::All } else { Scope::Primitive })?;
    output::to(path, |writer| {
        let sink = &mut Sink::new(writer, args.format);
        match &args.lengths[..] {
            [] if args.types => types(&census, sink),
            [] => totals(&census, sink),
            lengths => by_length(&census, lengths, sink),
        }
        .map(|()| Status::Done)
    })
}

/// Refuses an output that would take the place of a part.
fn spare_the_parts(args: &CensusArgs, output: &Path) -> Result<(), Failure> {
    let real = |path: &Path| {
        let folder = || fs::canonicalize(Path::new(".").join(path).parent()?).ok();
        fs::canonicalize(path).ok().or_else(|| Some(folder()?.join(path.file_name()?)))
    };
    let Some(target) = real(output) else { return Ok(()) };
    let mut parts = args.from.clone();
    if let Some(folder) = &args.work_dir {
        parts.extend(Shard::in_folder(args.limit).map(|(_, name)| folder.join(name)));
    }
    match parts.iter().find(|file| real(file).as_ref() == Some(&target)) {
        Some(file) => {
            Err(Failure::at(file, "it is a part to be read, and --output would replace it"))
        }
        None => Ok(()),
    }
}

fn read(file: &Path) -> Result<Part, census::Error> {
    Part::read(fs::File::open(file)?)
}

/// Adds the parts that a folder holds, and searches and stores the others.
fn resume(
    folder: &Path,
    limit: u32,
    budget: u64,
    gathering: &mut Gathering,
) -> Result<(), Failure> {
    fs::create_dir_all(folder).map_err(|error| Failure::at(folder, error))?;
    let (mut wanted, mut first_stored) = (Vec::new(), None);
    for (shard, name) in Shard::in_folder(limit) {
        let file = folder.join(name);
        let stored = match read(&file) {
            Err(census::Error::Io(error)) if error.kind() == io::ErrorKind::NotFound => None,
            Err(census::Error::Truncated) => {
                progress::say(&format!(
                    "warning: {} is truncated, and is made again",
                    file.display()
                ));
                None
            }
            other => Some(other.and_then(|part| part.expected_as(shard)).map_err(|error| {
                Failure::at(&file, format!("{error}; remove it to have it made again"))
            })?),
        };
        let Some(part) = stored else {
            wanted.push((shard, file));
            continue;
        };
        gathering.add(part).map_err(|error| Failure::at(&file, error))?;
        first_stored.get_or_insert(file);
    }
    if let Some(file) = first_stored.filter(|_| !wanted.is_empty()) {
        gathering.check_resumable().map_err(|error| Failure::at(&file, error))?;
    }
    for (shard, file) in wanted {
        output::probe(Some(&file))?;
        let watch = Watch::piece(budget, Some(((shard.index() - 1).into(), shard.count().into())));
        let part = Part::search(limit, shard, &watch)?;
        output::to(Some(&file), |writer| Ok(part.write(writer)?))?;
        gathering.add(part).map_err(|error| Failure::at(&file, error))?;
    }
    Ok(())
}

fn totals(census: &Census, sink: &mut Sink<'_>) -> Result<(), Failure> {
    sink.header(Total::COLUMNS.iter().copied())?;
    if sink.format == Format::Text {
        sink.line(format_args!(
            "{}, of length L with k self-intersections:\n",
            population(census)
        ))?;
    }
    for k in 0..=census.limit() {
        let total = Total {
            self_intersection: k,
            types: census.types(k).len(),
            formula: census.formula(k)?,
        };
        if sink.format == Format::Latex { sink.line(total.latex()) } else { sink.row(&total) }?;
    }
    Ok(())
}

fn types(census: &Census, sink: &mut Sink<'_>) -> Result<(), Failure> {
    let mut entries =
        (0..=census.limit()).flat_map(|k| census.map_types(k, move |kind| Entry::new(k, kind)));
    sink.header(Entry::COLUMNS.iter().copied())?;
    if sink.format == Format::Text {
        sink.line(format_args!("{}, by type:\n\n{}", population(census), Entry::HEADING))?;
    }
    Ok(match sink.format {
        Format::Latex => Entry::latex(entries).try_for_each(|table| sink.line(table)),
        _ => entries.try_for_each(|entry| sink.row(&entry)),
    }?)
}

fn by_length(census: &Census, lengths: &[Lengths], sink: &mut Sink<'_>) -> Result<(), Failure> {
    let formulas =
        (0..=census.limit()).map(|k| census.formula(k)).collect::<Result<Vec<_>, _>>()?;
    if matches!(sink.format, Format::Json | Format::Csv) {
        sink.header(["self_intersection", "length", "count"])?;
        for (k, formula) in (0..).zip(&formulas) {
            let rows = lengths.iter().flat_map(|range| formula.counts(range.clone()));
            sink.counts(Label::Key("self_intersection", k), rows.map(Ok))?;
        }
        return Ok(());
    }
    let table = ByLength { formulas: Vec::from_iter(&formulas), lengths };
    if sink.format == Format::Latex {
        return Ok(table.latex().try_for_each(|table| sink.line(table))?);
    }
    sink.line(format_args!("{}, by length L and self-intersection k:\n", population(census)))?;
    Ok(table.text().try_for_each(|line| sink.line(line))?)
}
