//! The program beside its latest release, row by row and taking turns, in one run.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use testkit::families;

use super::measure::{Program, median, time};

pub(super) const LATEST: &str = "d6b1bc0";

/// Commands that read no long word. Each has its arguments between spaces.
const COMMANDS: &[&str] = &[
    "count a 2960000083950000407",
    "count aabAB 1..10^7",
    "count a 10^11 --cumulative",
    "list aabAB 1..160",
    "sample aabbAAb 10^6 --count 10 --seed 1",
    "verify aabbAAb --to 200",
    "formula a^30000b^29999 --totients",
    "tree a^100b^99 --format json",
    "resolve a^3000b^2999 --predominant --format json",
    "draw a^100b^99",
    "plot aabbAAb aaabbb 1..10^5",
    "census 15",
    "census 20",
    "census 13 --types --frequency --format csv",
    "census 13 --classes",
    "census 15 --filling --lengths 1..100 --cumulative",
    "census 15 --shard 1/1",
    "tally 18",
    "tally 18 --types --oriented --mirror --all",
    "trace a^70b^70",
    "trace (aabbAAb)^3000b --traces 3,3,3",
    "geodesics aaabbb 1e5",
    "geodesics aaabb 1e5 --traces 29/12,29/8,29/6",
    "geodesics aaabbb 1e5 --traces 3,4,5 --format json",
    "geodesics a 1e8",
    "geodesics aaabbb 300 --list",
];

pub(super) fn compare(program: &Program) -> Result<()> {
    let both = [&Program::at(program_of(LATEST)?), program];
    super::header(&["work", LATEST, "now", "time, as a ratio"]);
    let folder = tempfile::tempdir()?;
    let file = folder.path().join("input");
    let sizes = [("10⁵", 100_000), ("10⁶", 1_000_000), ("10⁷", 10_000_000)];
    for (command, sizes) in [
        ("formula -", &sizes[..]),
        ("intersect -", &sizes[..]),
        ("verify - --certify", &sizes[..1]),
        ("compare - aabb", &sizes[..1]),
        ("info -", &sizes[..1]),
    ] {
        for (name, word) in families::ALL {
            for &(size, letters) in sizes {
                std::fs::write(&file, word(letters))?;
                row(both, command, Some((&file, &format!("{name}, {size}"))))?;
            }
        }
    }
    let words = Vec::from_iter((0..20_000).map(|seed| families::random(20, seed)));
    std::fs::write(&file, words.join("\n"))?;
    row(both, "formula --each - --format json", Some((&file, "20,000 short words")))?;
    COMMANDS.iter().try_for_each(|command| row(both, command, None))
}

/// Prints the median time of each program. `input` is a file for standard input, and its description.
fn row(both: [&Program; 2], command: &str, input: Option<(&Path, &str)>) -> Result<()> {
    // With fewer turns, a shared machine's noise is larger than the differences that are looked for.
    const FEWEST_TURNS: usize = 5;
    const MOST_TURNS: usize = 21;
    const ENOUGH_TIME: Duration = Duration::from_secs(3);

    let (arguments, start) = (Vec::from_iter(command.split(' ')), Instant::now());
    let mut costs = [Vec::new(), Vec::new()];
    for turn in 0..MOST_TURNS {
        if turn >= FEWEST_TURNS && start.elapsed() > ENOUGH_TIME {
            break;
        }
        for (program, costs) in both.iter().zip(&mut costs) {
            costs.push(program.once(&arguments, input.map(|(file, _)| file))?);
        }
    }
    let [then, now] = costs.map(|costs| median(costs).seconds);
    let of_input = input.map(|(_, description)| format!(", {description}")).unwrap_or_default();
    println!("| `{command}`{of_input} | {} | {} | {:.2} |", time(then), time(now), now / then);
    Ok(())
}

/// The program that `CURVECOUNT_RELEASE_<commit>` names, or else one that is built from the history.
pub(super) fn program_of(commit: &str) -> Result<PathBuf> {
    if let Some(path) = std::env::var_os(format!("CURVECOUNT_RELEASE_{commit}")) {
        return Ok(path.into());
    }
    let source = crate::root().join("target").join(commit);
    let run = |command: &mut Command| {
        ensure!(command.status()?.success(), "{command:?} failed");
        Ok(())
    };
    if !source.exists() {
        run(Command::new("git")
            .args(["clone", "--quiet", "--no-checkout"])
            .arg(crate::root())
            .arg(&source))?;
    }
    run(Command::new("git").args(["checkout", "--quiet", commit]).current_dir(&source))?;
    let build = ["build", "--release", "--package", "curvecount", "--target-dir", "target"];
    run(Command::new(env!("CARGO")).args(build).current_dir(&source))?;
    Ok(source.join(format!("target/release/curvecount{}", std::env::consts::EXE_SUFFIX)))
}
