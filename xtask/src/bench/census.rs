//! The time and memory of a census, beside those of the first release.

use anyhow::{Context, Result, ensure};

use super::measure::Program;
use super::release::released_program;
use super::{RUNS, header};

/// The number of parts that `--from` is measured on.
const PARTS: u32 = 16;

pub(super) fn run(program: &Program) -> Result<()> {
    header(&["work, formulas included", "time and peak memory"]);
    row(program, "census 15", RUNS)?;
    beside_the_release(program)?;
    row(program, "census 22", 1)?;
    row(program, "census 22 --lengths 1..100", 1)?;
    from_parts(program, "22")?;
    row(program, "census 25 --types", 1)?;
    // This takes minutes.
    if std::env::var_os("CURVECOUNT_SLOW").is_some() {
        row(program, "census 30", 1)?;
    }
    Ok(())
}

fn row(program: &Program, line: &str, runs: usize) -> Result<()> {
    println!("| `{line}` | {} |", program.cost(&Vec::from_iter(line.split(' ')), runs)?);
    Ok(())
}

/// Both programs write their answer to a file, so that one run gives the cost and the bytes.
fn beside_the_release(program: &Program) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let measure = |program: &Program| {
        let path = folder.path().join("census.txt");
        let output = path.to_str().context("the temporary folder has no name in UTF-8")?;
        let cost = program.once(&["census", "20", "--output", output], None)?;
        anyhow::Ok((cost, std::fs::read(&path)?))
    };
    let (then, released) = measure(&Program::at(released_program()?))?;
    let (now, answer) = measure(program)?;
    ensure!(answer == released, "`census 20` does not give what the release gives");
    println!("| `census 20` | {now} |");
    let ratio = then.seconds / now.seconds;
    println!("| the same bytes from the first release | {then}: {ratio:.1} times as long |");
    Ok(())
}

/// The views that keep no types, from stored parts.
fn from_parts(program: &Program, limit: &str) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let mut files = Vec::new();
    for index in 1..=PARTS {
        let file = folder.path().join(format!("part-{index}.jsonl")).display().to_string();
        program.once(
            &["census", limit, "--shard", &format!("{index}/{PARTS}"), "--output", &file],
            None,
        )?;
        files.push(file);
    }
    for view in [&[][..], &["--lengths", "1..100"]] {
        let mut arguments = [&["census", limit], view, &["--from"]].concat();
        let shown = arguments.join(" ");
        arguments.extend(files.iter().map(String::as_str));
        println!("| `{shown}`, {PARTS} parts | {} |", program.once(&arguments, None)?);
    }
    Ok(())
}
