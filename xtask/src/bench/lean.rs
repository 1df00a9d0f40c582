//! The time and memory that Lean takes over the file of one formula.

use std::process::Command;

use anyhow::{Context, Result};
use testkit::families;

use super::header;
use super::measure::Program;

pub(super) fn run(program: &Program) -> Result<()> {
    header(&["`lean` on the file of", "time and peak memory", "beyond the first row"]);
    if Command::new("lean").arg("--version").output().is_err() {
        println!("| | skipped: it is not installed | |");
        return Ok(());
    }
    let (lean, folder) = (Program::at("lean".into()), tempfile::tempdir()?);
    let file = folder.path().join("count.lean");
    let file = file.to_str().context("the temporary folder has no name in UTF-8")?;
    let random = families::random(100, 1);
    let mut fixed = None;
    for word in ["a", "aabbAAb", &random, "a^20 b^20"] {
        program.output(&["formula", word, "--output", file])?;
        let cost = lean.once(&[file], None)?;
        let name = if word == random { "100 random letters".into() } else { format!("`{word}`") };
        let more = cost.seconds - *fixed.get_or_insert(cost.seconds);
        println!("| {name} | {cost} | {more:.1} s |");
    }
    Ok(())
}
