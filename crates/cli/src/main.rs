//! The `curvecount` program: arguments, files, progress and exit codes.

mod args;
mod commands;
mod each;
mod entries;
mod failure;
mod input;
mod lengths;
mod output;
mod progress;

use std::process::ExitCode;

use clap::Parser;

use crate::failure::{Failure, Status};

fn run(cli: args::Cli) -> Result<Status, Failure> {
    if let Some(limit) = cli.threads {
        let threads = std::thread::available_parallelism().map_or(limit, |cores| cores.min(limit));
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.get()).build_global();
        pool.map_err(|error| Failure::new(format!("cannot start {threads} threads: {error}")))?;
    }
    progress::start();
    commands::run(cli.command, cli.budget)
}

fn main() -> ExitCode {
    let status = run(args::Cli::parse()).unwrap_or_else(|failure| failure.report(""));
    progress::stop();
    ExitCode::from(status as u8)
}
