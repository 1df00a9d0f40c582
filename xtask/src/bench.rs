//! The benchmarks. They print the Markdown tables of docs/performance.md, and assert no time.

mod census;
mod charges;
mod family;
mod functions;
mod hyperbolic;
mod lean;
mod measure;
mod release;
mod tally;
mod web;

use anyhow::Result;
use clap::ValueEnum;
use counting::freegroup::Unlimited;
use counting::stability::StableTree;
use counting::{Convention, CurveType, Engine, Formula, Multicurve};
use testkit::families;

pub(crate) use measure::launch;
use measure::{Program, best, median, peer, time};

/// The number of runs whose median is a command's time.
const RUNS: usize = 7;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Group {
    /// The program beside its latest release. It is run only if it is named
    Release,
    /// `formula` on long words
    Formula,
    /// `intersect` on long words
    Intersect,
    /// `verify --certify` on long words
    Certificates,
    /// `compare`, `identify` and `census --classes`
    Functions,
    /// `family`, as the syllables and the exponents grow
    Family,
    /// The two engines, and many short words
    Library,
    /// `count` and `list` beside PARI/GP and GAP
    Peers,
    /// `census`, in time and memory
    Census,
    /// `tally`, in time and memory
    Tally,
    /// `geodesics`, beside PARI/GP and as the bound grows
    Hyperbolic,
    /// The time of a step of the budget, for each kind of charge
    Charges,
    /// Lean on what `formula --format lean` writes. It needs `lean` on the path
    Lean,
    /// The web page, and its engine beside the program
    Web,
}

pub(crate) fn run(groups: &[Group]) -> Result<()> {
    let program = Program::build()?;
    let usual: Vec<_> =
        Group::value_variants().iter().copied().filter(|&group| group != Group::Release).collect();
    for group in if groups.is_empty() { &usual } else { groups } {
        match group {
            Group::Release => release::compare(&program),
            Group::Formula => scaling(&program, "formula"),
            Group::Intersect => scaling(&program, "intersect"),
            Group::Certificates => functions::certificates(&program),
            Group::Functions => functions::functions(&program),
            Group::Family => family::run(),
            Group::Library => library(),
            Group::Peers => peers(&program),
            Group::Census => census::run(&program),
            Group::Tally => tally::run(&program),
            Group::Hyperbolic => hyperbolic::run(&program),
            Group::Charges => charges::run(),
            Group::Lean => lean::run(&program),
            Group::Web => web::run(&program),
        }?;
        println!();
    }
    Ok(())
}

fn header(columns: &[&str]) {
    println!("| {} |\n{}|", columns.join(" | "), "|---".repeat(columns.len()));
}

fn scaling(program: &Program, command: &str) -> Result<()> {
    header(&[
        &format!("`{command}`"),
        "10⁵ letters",
        "10⁶",
        "10⁷",
        "time ratios",
        "bytes a letter at 10⁷",
    ]);
    let folder = tempfile::tempdir()?;
    for (name, word) in families::ALL {
        let mut sizes = Vec::new();
        for size in [100_000, 1_000_000, 10_000_000] {
            let (text, file) = (word(size), folder.path().join(size.to_string()));
            std::fs::write(&file, &text)?;
            sizes.push((
                text.bytes().filter(u8::is_ascii_alphabetic).count() as f64,
                file,
                Vec::new(),
            ));
        }
        // The sizes take turns, so that a busy moment of the machine slows them all alike.
        for _ in 0..RUNS {
            for (_, file, runs) in &mut sizes {
                runs.push(program.once(&[command, "-"], Some(file))?);
            }
        }
        let costs =
            Vec::from_iter(sizes.into_iter().map(|(letters, _, runs)| (letters, median(runs))));
        // A family need not reach each size exactly, so ratios are scaled to ten times the letters.
        let ratio = |i: usize| {
            10.0 * (costs[i + 1].1.seconds / costs[i + 1].0) / (costs[i].1.seconds / costs[i].0)
        };
        let times = Vec::from_iter(costs.iter().map(|(_, cost)| time(cost.seconds))).join(" | ");
        println!(
            "| {name} | {times} | {:.1}, {:.1} | {:.1} |",
            ratio(0),
            ratio(1),
            costs[2].1.bytes as f64 / costs[2].0
        );
    }
    Ok(())
}

fn library() -> Result<()> {
    header(&["through the library", "result"]);
    let hard: Multicurve = "(a^250 b)^2 b^500".parse()?;
    let [taut, rewriting] = [Engine::Taut, Engine::Rewriting]
        .map(|engine| best(|| StableTree::new(&hard, engine, &Unlimited)));
    let work = "the trees of (aⁿb)²b²ⁿ, 1,002 letters";
    println!(
        "| {work} | taut {}, rewriting {}: {:.0} times faster |",
        time(taut),
        time(rewriting),
        rewriting / taut
    );

    let words = Vec::from_iter((0..100_000).map(|seed| families::random(20, seed)));
    let formula = |word: &String| {
        word.parse().map(|curve| Formula::of(&CurveType::of(&curve, Convention::default())))
    };
    let seconds = best(|| words.iter().flat_map(formula).map(|formula| formula.threshold()).max());
    let work = "10⁵ random 20-letter words, from text to formula and threshold, on one core";
    println!("| {work} | {:.0} a second |", words.len() as f64 / seconds);
    Ok(())
}

/// Products of two primes of 31 bits, with 62 bits.
fn semiprimes() -> Vec<u64> {
    let is_prime = |n: &u64| (2..=n.isqrt()).all(|d| !n.is_multiple_of(d));
    let primes =
        Vec::from_iter((0..1000).filter_map(|i| (1_600_000_000 + 500_000 * i..).find(is_prime)));
    primes[..500].iter().zip(&primes[500..]).map(|(p, q)| p * q).collect()
}

fn peers(program: &Program) -> Result<()> {
    const GP: &[&str] = &["gp", "-q", "-f", "-s", "512M"];
    header(&["work", "curvecount", "peer", "peer's time", "times faster"]);
    let row = |work: &str, ours: String, seconds: f64, name: &str, theirs: Option<f64>| match theirs
    {
        Some(theirs) => {
            println!("| {work} | {ours} | {name} | {} | {:.1} |", time(theirs), theirs / seconds)
        }
        None => println!("| {work} | {ours} | {name} | skipped: it is not installed | |"),
    };
    let whole = |arguments: &[&str], name: &str, theirs: Option<f64>| {
        let cost = program.cost(arguments, RUNS)?;
        row(&format!("`{}`", arguments.join(" ")), cost.to_string(), cost.seconds, name, theirs);
        anyhow::Ok(())
    };

    let (lengths, simple) =
        (semiprimes(), Formula::of(&CurveType::of(&"a".parse()?, Convention::default())));
    let total = || lengths.iter().map(|&length| simple.count(length)).sum::<u128>();
    let script = format!("lengths = {lengths:?};\n{}", include_str!("../peers/semiprimes.gp"));
    let (each, theirs) =
        (best(total) / lengths.len() as f64, peer(GP, &script, &total().to_string())?);
    let theirs = theirs.map(|seconds| seconds / lengths.len() as f64);
    row(
        "one count at a 62-bit semiprime, in process",
        time(each),
        each,
        "PARI's `eulerphi`",
        theirs,
    );
    let command = program.cost(&["count", "a", &lengths[0].to_string()], RUNS)?;
    println!("| the same as a command, start-up included | {command} | | | |");

    let last = program.output(&["count", "aabAB", "10^7"])?;
    let theirs = peer(GP, include_str!("../peers/range.gp"), last.trim())?;
    whole(&["count", "aabAB", "1..10^7"], "PARI's `forfactored`, without output", theirs)?;

    let arguments = ["count", "a", "10^11", "--cumulative"];
    let theirs =
        peer(GP, include_str!("../peers/totients.gp"), program.output(&arguments)?.trim())?;
    whole(&arguments, "the O(n^⅔) recursion in GP", theirs)?;

    let arguments = ["list", "aabAB", "1..160"];
    let curves = program.output(&arguments)?.lines().count().to_string();
    let theirs = peer(&["gap", "-q", "-A"], include_str!("../peers/orbit.g"), &curves)?;
    whole(&arguments, "breadth-first search in GAP", theirs)
}
