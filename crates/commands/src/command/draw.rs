//! `draw`.

use questions::{Drawing, Error, TautDrawing};
use render::{Format, Sink, picture};

use crate::arguments::{CURVE, read_curve};
use crate::{Asked, Command, Host};

/// A picture of a curve on the square, in minimal position
#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvecount draw aabbAAb --output curve.svg")]
pub struct Draw {
    #[arg(help = CURVE)]
    curve: String,
    /// Draw its path through the lattice, and that path pulled tight
    #[arg(long)]
    taut: bool,
}

/// What `draw` finds.
pub enum Drawn {
    /// The curve on the square.
    OnSquare(Drawing),
    /// The curve in the lattice.
    Taut(TautDrawing),
}

impl Command for Draw {
    const NAME: &str = "draw";
    const FORMATS: &[Format] = &[Format::Svg, Format::Tikz];
    type Answer = Drawn;

    fn ask(&self, host: &impl Host) -> Result<Asked<'_, Drawn>, Error> {
        let subject = read_curve(host, &self.curve)?;
        Ok(Asked::One(match self.taut {
            true => Drawn::Taut(questions::draw_taut(&subject, host)?),
            false => Drawn::OnSquare(questions::draw(&subject, host)?),
        }))
    }

    fn write(&self, answer: &Drawn, sink: &mut Sink<'_>) -> Result<(), Error> {
        Ok(match answer {
            Drawn::OnSquare(drawing) => picture::curve(sink, drawing),
            Drawn::Taut(drawing) => picture::taut(sink, drawing),
        }?)
    }
}
