//! Certificates and counting functions, each beside the work that its cost is measured in.

use anyhow::Result;
use testkit::families;

use super::measure::{Cost, Program, median, time};
use super::{RUNS, header};

pub(super) fn certificates(program: &Program) -> Result<()> {
    const RUNS: usize = 3;
    header(&["10⁷ letters", "`verify --certify`", "`formula` and `intersect`", "ratio"]);
    let folder = tempfile::tempdir()?;
    let file = folder.path().join("word");
    for (name, word) in families::ALL {
        std::fs::write(&file, word(10_000_000))?;
        let cost = |arguments: &[&str]| -> Result<Cost> {
            Ok(median(
                (0..RUNS).map(|_| program.once(arguments, Some(&file))).collect::<Result<_>>()?,
            ))
        };
        let certify = cost(&["verify", "-", "--certify"])?;
        let both = cost(&["formula", "-"])?.seconds + cost(&["intersect", "-"])?.seconds;
        println!("| {name} | {certify} | {} | {:.1} |", time(both), certify.seconds / both);
    }
    Ok(())
}

pub(super) fn functions(program: &Program) -> Result<()> {
    const LETTERS: usize = 100_000;
    header(&["work", "time", "beside", "its time", "ratio"]);
    let seconds = |arguments: &[&str]| anyhow::Ok(program.cost(arguments, RUNS)?.seconds);
    let row = |work: &str, ours: f64, other: &str, theirs: f64| {
        println!("| {work} | {} | {other} | {} | {:.1} |", time(ours), time(theirs), ours / theirs);
    };
    let word = families::random(LETTERS, 1);
    let turned = program.output(&["apply", "S", &word])?;
    for (kind, other) in
        [("two types", families::random(LETTERS, 2).as_str()), ("one type", turned.trim())]
    {
        let formulas = seconds(&["formula", &word])? + seconds(&["formula", other])?;
        let work = format!("`compare`, random words of 10⁵ letters and {kind}");
        row(&work, seconds(&["compare", &word, other])?, "their two `formula`s", formulas);
    }
    let identify = "identify 4 8 16 0 16 16 8 8 40";
    let (ours, census) = (Vec::from_iter(identify.split(' ')), ["census", "10", "--types"]);
    row(&format!("`{identify}`"), seconds(&ours)?, "`census 10 --types`", seconds(&census)?);
    let types = seconds(&["census", "15", "--types"])?;
    row(
        "`census 15 --classes`",
        seconds(&["census", "15", "--classes"])?,
        "`census 15 --types`",
        types,
    );
    Ok(())
}
