//! `tree`.

use questions::{Error, Trees};
use render::{Format, Sink};

use crate::arguments::{CURVE, EngineName, read_curve};
use crate::{Asked, Command, Host};

/// The two trees of a word as you typed it, down to their stable subtrees
#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvecount tree aabbAAbbAb --trace")]
pub struct Tree {
    #[arg(help = CURVE)]
    curve: String,
    /// The algorithm. Only rewriting gives the stable words and their cancellation numbers
    #[arg(long, default_value = "rewriting")]
    engine: EngineName,
    /// Show each rewriting by its name in the paper, with μ before and after
    #[arg(long)]
    trace: bool,
}

impl Command for Tree {
    const NAME: &str = "tree";
    const FORMATS: &[Format] =
        &[Format::Text, Format::Json, Format::Dot, Format::Svg, Format::Tikz, Format::Latex];
    type Answer = Trees;

    fn check(&self, format: Format) -> Result<(), Error> {
        if self.trace && (format == Format::Dot || format.is_picture()) {
            return Err(Error::bad_input(
                "a picture has no room for a trace; ask for text or JSON",
            ));
        }
        Ok(())
    }

    fn ask(&self, host: &impl Host) -> Result<Asked<'_, Trees>, Error> {
        let subject = read_curve(host, &self.curve)?;
        questions::tree(&subject, self.engine.get(), self.trace, host).map(Asked::One)
    }

    fn write(&self, trees: &Trees, sink: &mut Sink<'_>) -> Result<(), Error> {
        Ok(render::tree::write(sink, trees)?)
    }
}
