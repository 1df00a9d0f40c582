//! `completions`, the one command that only the program has.

use commands::{Asked, Command, Host};
use questions::Error;
use render::{Format, Sink};

/// A script that completes curvecount's commands in a shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvecount completions bash")]
pub(crate) struct Completions {
    /// The shell
    shell: clap_complete::Shell,
}

impl Command for Completions {
    const NAME: &str = "completions";
    const FORMATS: &[Format] = &[Format::Text];
    type Answer = Vec<u8>;

    fn ask(&self, _: &impl Host) -> Result<Asked<'_, Vec<u8>>, Error> {
        let (mut program, mut script) = (crate::command_line(crate::subcommands()), Vec::new());
        clap_complete::generate(self.shell, &mut program, "curvecount", &mut script);
        Ok(Asked::One(script))
    }

    fn write(&self, script: &Vec<u8>, sink: &mut Sink<'_>) -> Result<(), Error> {
        Ok(sink.line(String::from_utf8_lossy(script).trim_end())?)
    }
}
