//! The time and memory of a tally beside those of the latest release, and the time of each method that
//! this machine can run.

use ::tally::freegroup::Unlimited;
use ::tally::{Counted, Method, Shard};
use anyhow::{Result, ensure};

use super::header;
use super::measure::{Program, best, time};
use super::release::{LATEST, program_of};

const RUNS: usize = 3;
const LENGTH: u64 = 20;

pub(super) fn run(program: &Program) -> Result<()> {
    let release = Program::at(program_of(LATEST)?);
    header(&["work", "time and peak memory", &format!("times faster than {LATEST}")]);
    for (flag, counted) in [("", Counted::Curves), (" --types", Counted::Types)] {
        let command = format!("tally {LENGTH}{flag}");
        let arguments = Vec::from_iter(command.split(' '));
        let in_csv = [&arguments[..], &["--format", "csv"]].concat();
        let answer = program.output(&in_csv)?;
        let is_same = !answer.is_empty() && answer == release.output(&in_csv)?;
        ensure!(is_same, "`{command}` does not give what the release gives");

        let (then, now) = (release.cost(&arguments, RUNS)?, program.cost(&arguments, RUNS)?);
        println!("| `{command}`, by {LATEST} | {then} | |");
        println!("| `{command}` | {now} | {:.1} |", then.seconds / now.seconds);
        methods(counted, then.seconds)?;
    }
    for command in ["tally 24", "tally 24 --types"] {
        println!(
            "| `{command}` | {} | |",
            program.once(&Vec::from_iter(command.split(' ')), None)?
        );
    }
    Ok(())
}

/// Times each method in this process, on all threads. The first is the plain one.
fn methods(counted: Counted, seconds_of_release: f64) -> Result<()> {
    let mut plain_sums = None;
    for method in Method::available() {
        let add_up = || method.add_up(LENGTH, counted, Shard::WHOLE, &Unlimited);
        let (sums, name) = (add_up()?, method.name);
        ensure!(*plain_sums.get_or_insert(sums.clone()) == sums, "the sums differ with {name}");
        let seconds = best(add_up);
        let ratio = seconds_of_release / seconds;
        println!("| its search alone, with {name} | {} | {ratio:.1} |", time(seconds));
    }
    Ok(())
}
