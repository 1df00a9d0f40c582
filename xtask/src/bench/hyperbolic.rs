//! `geodesics` beside PARI/GP, as the bound grows, and as a list; `least-length`; and `trace --each`.

use anyhow::{Result, ensure};

use super::measure::{Program, peer, time};
use super::{RUNS, header};

/// A cusped torus with no symmetry but −I, and one with a hole.
const LOPSIDED: &str = "29/12,29/8,29/6";
const WITH_HOLE: &str = "3,4,5";
const MODULAR: &str = "3,3,3";
/// A cusped torus with irrational traces, and no symmetry but −I.
const WITH_ROOTS: &str = "sqrt(6),sqrt(12),sqrt(18)";

pub(super) fn run(program: &Program) -> Result<()> {
    check_large_rows(program)?;
    beside_gp(program)?;
    println!();
    let powers = ["10⁴", "10⁵", "10⁶"].into_iter().zip(["1e4", "1e5", "1e6"]);
    let short = [
        ("aaabbb", MODULAR),
        ("aaabbb", LOPSIDED),
        ("aaabbb", WITH_ROOTS),
        ("aaabb", LOPSIDED),
        ("aaabbb", WITH_HOLE),
    ];
    scaling(program, &Vec::from_iter(powers), &short)?;
    println!();
    let powers = ["10⁷", "10⁸", "10⁹"].into_iter().zip(["1e7", "1e8", "1e9"]);
    scaling(program, &Vec::from_iter(powers), &[("a", MODULAR), ("a", LOPSIDED)])?;
    println!();
    lists(program)?;
    println!();
    least_and_equal_lengths(program)
}

/// The rows of the stored table that are too large for the tests.
fn check_large_rows(program: &Program) -> Result<()> {
    for row in testkit::fixture("hyperbolic.tsv") {
        if let [curve, _, traces, bound, count, _] = &row[..]
            && bound.parse::<u64>().is_ok_and(|bound| bound > 1000)
        {
            let found = program.output(&["geodesics", curve, bound, "--traces", traces])?;
            ensure!(found.trim() == count, "{curve} has {count} curves up to {bound}, not {found}");
        }
    }
    Ok(())
}

fn beside_gp(program: &Program) -> Result<()> {
    header(&["work", "curvecount", "the script in GP", "times faster"]);
    let arguments = ["geodesics", "aaabbb", "1000"];
    let (script, answer) = (include_str!("../../peers/geodesics.gp"), program.output(&arguments)?);
    let ours = program.cost(&arguments, RUNS)?;
    let theirs = match peer(&["gp", "-q", "-f", "-s", "512M"], script, answer.trim())? {
        Some(seconds) => format!("{} | {:.0}", time(seconds), seconds / ours.seconds),
        None => "skipped: it is not installed |".into(),
    };
    println!("| `{}` | {ours} | {theirs} |", arguments.join(" "));
    Ok(())
}

/// Each bound comes with its name. The last takes seconds, and is run once.
fn scaling(program: &Program, bounds: &[(&str, &str)], subjects: &[(&str, &str)]) -> Result<()> {
    let names = bounds.iter().map(|&(name, _)| name);
    header(&Vec::from_iter(["curve", "traces"].into_iter().chain(names).chain(["time ratios"])));
    for (curve, traces) in subjects {
        let mut costs = Vec::new();
        for (place, (_, bound)) in bounds.iter().enumerate() {
            let runs = if place + 1 < bounds.len() { 3 } else { 1 };
            costs.push(program.cost(&["geodesics", curve, bound, "--traces", traces], runs)?);
        }
        let ratios =
            costs.windows(2).map(|pair| format!("{:.0}", pair[1].seconds / pair[0].seconds));
        let (ratios, costs) =
            (Vec::from_iter(ratios), Vec::from_iter(costs.iter().map(ToString::to_string)));
        println!("| `{curve}` | {traces} | {} | {} |", costs.join(" | "), ratios.join(", "));
    }
    Ok(())
}

fn lists(program: &Program) -> Result<()> {
    header(&["`geodesics aaabbb`", "curves", "output", "time and memory", "time for each byte"]);
    let bounded = ["100", "300", "1000"].map(|bound| [bound, "--list"]);
    for rest in
        bounded.into_iter().chain(["1000", "10000", "100000"].map(|first| ["--first", first]))
    {
        let arguments = ["geodesics", "aaabbb", rest[0], rest[1]];
        let (output, cost) = (program.output(&arguments)?, program.cost(&arguments, 3)?);
        let (curves, bytes) = (output.lines().count(), output.len() as f64);
        let (name, each) = (rest.join(" "), 1e9 * cost.seconds / bytes);
        println!("| `{name}` | {curves} | {:.2} MB | {cost} | {each:.0} ns |", bytes / 1e6);
    }
    Ok(())
}

fn least_and_equal_lengths(program: &Program) -> Result<()> {
    header(&["work", "time and memory"]);
    for letters in [20, 200, 2000, 20_000] {
        let word = testkit::families::random(letters, 1);
        let cost = program.cost(&["least-length", &word], 3)?;
        println!("| `least-length`, {letters} random letters | {cost} |");
    }
    let listing = ["tally", "1..12", "--list"];
    let (curves, file) = (program.output(&listing)?, tempfile::NamedTempFile::new()?);
    std::fs::write(&file, &curves)?;
    println!("| `{}` | {} |", listing.join(" "), program.cost(&listing, 3)?);
    let cost = program.once(&["trace", "--each", "-"], Some(file.path()))?;
    println!("| `trace --each` on those {} curves | {cost} |", curves.lines().count());
    Ok(())
}
