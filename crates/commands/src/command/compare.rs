//! `compare`.

use questions::{Compared, Error, Guess};
use render::{Format, Sink};

use crate::arguments::{
    CURVE, ConventionFlags, at_most_one_pipe, read_curve, read_two, text_or_input,
};
use crate::{Asked, Command, Host};

/// Compare the counts of a type with those of another type, or with a formula
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  curvecount compare aabAB aabbAAB\n  \
                        curvecount compare aabAB --formula \"4*phi(L-4)\"")]
pub struct Compare {
    #[arg(help = CURVE)]
    curve: String,
    /// The other curve
    #[arg(value_name = "CURVE", required_unless_present = "formula")]
    other: Option<String>,
    /// Compare with a formula such as "4*phi(L-4)" instead of a curve; - reads standard input
    #[arg(long, value_name = "TEXT", conflicts_with = "other", allow_hyphen_values = true)]
    formula: Option<String>,
    #[command(flatten)]
    convention: ConventionFlags,
}

impl Command for Compare {
    const NAME: &str = "compare";
    const FORMATS: &[Format] = &[Format::Text, Format::Json];
    type Answer = Compared;

    fn ask(&self, host: &impl Host) -> Result<Asked<'_, Compared>, Error> {
        let convention = self.convention.get();
        let Some(text) = &self.formula else {
            if self.other.as_ref().is_some_and(|other| other.contains("phi") || other.contains('φ'))
            {
                let message = "this is not a curve; give a formula after --formula";
                return Err(Error::bad_input(message).in_argument("other"));
            }
            let (first, second) =
                read_two(host, &self.curve, self.other.as_deref().unwrap_or_default())?;
            return questions::compare(&first, &second, convention, host).map(Asked::One);
        };
        at_most_one_pipe([&*self.curve, text])?;
        let subject = read_curve(host, &self.curve)?;
        let guess = text_or_input(host, text)
            .and_then(|text| Guess::read(&text, host))
            .map_err(|error| error.about("in --formula").in_argument("formula"))?;
        questions::compare_with_guess(&subject, &guess, convention, host).map(Asked::One)
    }

    fn write(&self, answer: &Compared, sink: &mut Sink<'_>) -> Result<(), Error> {
        Ok(sink.view(answer)?)
    }

    fn says_no(answer: &Compared) -> bool {
        !answer.verdict.holds()
    }
}
