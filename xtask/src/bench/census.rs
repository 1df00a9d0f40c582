//! The time and memory of a census, beside those of the latest release, which must give the same output.

use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::header;
use super::measure::{Cost, Program, time};
use super::release::{LATEST, program_of};

pub(super) fn run(program: &Program) -> Result<()> {
    let release = &Program::at(program_of(LATEST)?);
    let is_slow = std::env::var_os("CURVECOUNT_SLOW").is_some();
    header(&["work", "time and peak memory", "compared"]);
    sums(program, release, 26, 64)?;
    // The JSON of K = 20 is 700 MB, and writing it all again would double the time of these rows.
    types(program, release, if is_slow { 20 } else { 15 })?;
    shards_of_types(program, release)?;
    if is_slow {
        println!("| `census 25 --types` | {} | |", once(program, "census 25 --types", &[])?);
        sums(program, release, 30, 1024)?;
    }
    Ok(())
}

/// One run. `more` has the arguments that may hold a space.
fn once(program: &Program, line: &str, more: &[&str]) -> Result<Cost> {
    program.once(&Vec::from_iter(line.split(' ').chain(more.iter().copied())), None)
}

/// The cost of one run, and what it writes.
fn answer(program: &Program, line: &str, more: &[&str]) -> Result<(Cost, String)> {
    let folder = tempfile::tempdir()?;
    let file = folder.path().join("answer");
    let cost = once(program, line, &[more, &["--output", name(&file)?]].concat())?;
    Ok((cost, std::fs::read_to_string(file)?))
}

fn name(path: &Path) -> Result<&str> {
    path.to_str().context("the temporary folder has no name in UTF-8")
}

/// Searches every shard into a folder, one after another.
fn search_shards(program: &Program, line: &str, count: u32, folder: &Path) -> Result<Vec<Cost>> {
    let search = |index| {
        let file = folder.join(format!("{index}.jsonl"));
        once(program, &format!("{line} --shard {index}/{count} --output"), &[name(&file)?])
    };
    (1..=count).map(search).collect()
}

/// The cost of some runs, one after another.
fn together(costs: &[Cost]) -> Cost {
    Cost {
        seconds: costs.iter().map(|cost| cost.seconds).sum(),
        cpu_seconds: costs.iter().map(|cost| cost.cpu_seconds).sum(),
        bytes: costs.iter().map(|cost| cost.bytes).max().unwrap_or(0),
    }
}

fn beside_the_release(work: &str, then: Cost, now: Cost) {
    let ratio = then.seconds / now.seconds;
    println!("| {work} | {now} | {ratio:.1} times as fast as {LATEST}: {then} |");
}

/// Prints the row of a plain search. Returns the cost for the release and for the program, and the answer in JSON.
fn plain_search(program: &Program, release: &Program, limit: u32) -> Result<([Cost; 2], String)> {
    let line = format!("census {limit} --format json");
    let ((then, released), (now, sums)) =
        (answer(release, &line, &[])?, answer(program, &line, &[])?);
    ensure!(sums == released, "`{line}` does not give what the release gives");
    beside_the_release(&format!("`census {limit}`"), then, now);
    Ok(([then, now], sums))
}

/// Prints the rows of all the shards of sums of a census, and of joining them.
fn sums(program: &Program, release: &Program, limit: u32, count: u32) -> Result<()> {
    let (([released, plain], expected), folder) =
        (plain_search(program, release, limit)?, tempfile::tempdir()?);
    let costs = search_shards(program, &format!("census {limit} --sums"), count, folder.path())?;
    let (all, longest) =
        (together(&costs), costs.iter().map(|cost| cost.cpu_seconds).fold(0.0, f64::max));
    println!(
        "| its {count} shards of sums | {all} | {} of CPU time, {:.2} times that of the plain search \
         and {:.2} times that of {LATEST}; the longest is {:.2} times the mean |",
        time(all.cpu_seconds),
        all.cpu_seconds / plain.cpu_seconds,
        all.cpu_seconds / released.cpu_seconds,
        longest * f64::from(count) / all.cpu_seconds
    );
    let line = format!("census {limit} --format json --from");
    let (joining, joined) = answer(program, &line, &[name(folder.path())?])?;
    ensure!(
        joined == expected,
        "the shards of `census {limit}` do not give what the release gives"
    );
    let share = plain.seconds / joining.seconds;
    println!("| joining them | {joining} | 1/{share:.0} of the time of the plain search |");
    Ok(())
}

fn types(program: &Program, release: &Program, checked_limit: u32) -> Result<()> {
    for format in ["text", "json", "csv", "latex"] {
        let line = |limit: u32| format!("census {limit} --types --format {format}");
        let [then, now] = [release, program].map(|one| answer(one, &line(checked_limit), &[]));
        let is_same = content(format, &then?.1).eq(content(format, &now?.1));
        ensure!(is_same, "`{}` does not give what the release gives", line(checked_limit));
        let (then, now) = (once(release, &line(20), &[])?, once(program, &line(20), &[])?);
        beside_the_release(&format!("`{}`", line(20)), then, now);
    }
    Ok(())
}

/// The lines of a table of types, without what has changed on purpose since the release. Text words a
/// stabiliser differently. LaTeX breaks its lines elsewhere, so each row's k and growth are left.
fn content(format: &str, table: &str) -> impl Iterator<Item = String> {
    table.lines().filter_map(move |line| match format {
        "text" => Some(line.replace("2 mod L   ", "twists, −I").replace("1 mod L", "twists ")),
        "latex" => {
            let (k, rest) = line.split_once(" & ").filter(|(k, _)| k.parse::<u32>().is_ok())?;
            Some(format!("{k} {}", rest.rsplit(" & ").next()?))
        }
        _ => Some(line.into()),
    })
}

fn shards_of_types(program: &Program, release: &Program) -> Result<()> {
    const COUNT: u32 = 16;
    let measure = |program: &Program| {
        let folder = tempfile::tempdir()?;
        let writing = together(&search_shards(program, "census 22", COUNT, folder.path())?);
        // The release takes no folder.
        let paths =
            Vec::from_iter((1..=COUNT).map(|index| folder.path().join(format!("{index}.jsonl"))));
        let files = paths.iter().map(std::fs::read).collect::<Result<Vec<_>, _>>()?;
        let names = paths.iter().map(|path| name(path)).collect::<Result<Vec<_>>>()?;
        let (joining, sums) = answer(program, "census 22 --format json --from", &names)?;
        anyhow::Ok(([writing, joining, together(&[writing, joining])], (files, sums)))
    };
    let ((then, released), (now, output)) = (measure(release)?, measure(program)?);
    ensure!(output == released, "shards of types do not give what the release gives");
    let works = [&format!("`census 22` in {COUNT} shards of types"), "joining them", "both"];
    for ((work, then), now) in works.into_iter().zip(then).zip(now) {
        beside_the_release(work, then, now);
    }
    Ok(())
}
