//! The `curvecount` program: the host of the commands in a terminal.

mod completions;
mod each;
mod entries;
mod help;
mod host;
mod progress;
mod run;
mod status;
mod threads;

use std::process::ExitCode;

use clap::{ArgMatches, Args};
use commands::{Command, Options};
use questions::Error;

use crate::completions::Completions;
use crate::status::Status;

/// One command, as the program holds it.
struct Subcommand {
    name: &'static str,
    syntax: fn() -> clap::Command,
    run: fn(&ArgMatches) -> Result<Status, Error>,
}

fn subcommand<C: Command>() -> Subcommand {
    Subcommand { name: C::NAME, syntax: commands::syntax::<C>, run: run::run::<C> }
}

fn subcommands() -> impl Iterator<Item = Subcommand> {
    commands::for_each_command!(subcommand).into_iter().chain([subcommand::<Completions>()])
}

/// The command line, with some of the commands.
fn command_line(subcommands: impl Iterator<Item = Subcommand>) -> clap::Command {
    let program = Options::augment_args(clap::Command::new("curvecount"));
    help::described(program.subcommands(subcommands.map(|subcommand| (subcommand.syntax)())))
}

fn main() -> ExitCode {
    exit_if_memory_runs_out();
    let named = |name: &str| subcommands().find(|subcommand| subcommand.name == name);
    // If the first argument names a command, only its flags are built, which shortens every start.
    let matches = match std::env::args_os().nth(1).and_then(|first| named(first.to_str()?)) {
        Some(subcommand) => command_line([subcommand].into_iter()).get_matches(),
        None => command_line(subcommands()).get_matches(),
    };
    let (name, matches) = matches.subcommand().expect("a command is required");
    let run = named(name).expect("only a known command is matched").run;
    let status = run(matches).unwrap_or_else(|error| status::report(&error, ""));
    progress::stop();
    ExitCode::from(status as u8)
}

/// The last resort, for work that was not foreseen to pass a cap on memory. Rust then says which
/// allocation failed and aborts. This makes that the exit code of any other limit, with no core dump.
fn exit_if_memory_runs_out() {
    #[cfg(unix)]
    {
        use signal_hook::{consts::SIGABRT, flag::register_conditional_shutdown};
        let always = std::sync::Arc::new(true.into());
        // If the handler cannot be set, the program works as well without it.
        let _ = register_conditional_shutdown(SIGABRT, Status::Refused as i32, always);
    }
}
