//! `family`.

use families::Values;
use questions::{Error, FamilyAnswer};
use render::{Format, Sink};

use crate::arguments::{ConventionFlags, text_or_input};
use crate::{Asked, Command, Host};

/// One proved formula for a whole family, such as "a^p b^q", or for huge exponents
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  curvecount family \"a^n b^2\"\n  \
                        curvecount family \"a^p b^q\" --at \"p=10^30,q=7\"")]
pub struct Family {
    /// A word with exponents such as 2n+1, or integers of any size. The parameters are k, m, n, p,
    /// q, r, s and t; - reads standard input
    #[arg(value_name = "WORD")]
    curve: String,
    /// Substitute for some parameters, as in n=5. Use p=p+q for the case p > q
    #[arg(long, value_name = "VALUES")]
    at: Option<String>,
    #[command(flatten)]
    convention: ConventionFlags,
}

impl Command for Family {
    const NAME: &str = "family";
    const FORMATS: &[Format] = &[Format::Text, Format::Json, Format::Latex, Format::Gp];
    type Answer = FamilyAnswer;

    fn ask(&self, host: &impl Host) -> Result<Asked<'_, FamilyAnswer>, Error> {
        let mut family = text_or_input(host, &self.curve)
            .and_then(|text| questions::read_family(&text))
            .map_err(|error| error.in_argument("curve"))?;
        if let Some(text) = &self.at {
            let put_in = || Ok::<_, Error>(family.at(&text.parse::<Values>()?)?);
            family = put_in().map_err(|error| error.about("in --at").in_argument("at"))?;
        }
        let answer = questions::family(family, self.convention.get(), host)?;
        if let Some(warning) = answer.warning() {
            host.warn(if self.at.is_some() { "at" } else { "curve" }, &warning);
        }
        Ok(Asked::One(answer))
    }

    fn write(&self, answer: &FamilyAnswer, sink: &mut Sink<'_>) -> Result<(), Error> {
        Ok(render::family::write(sink, answer)?)
    }
}
