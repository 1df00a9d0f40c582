//! `verify`.

use questions::{Certified, Error, Verified, lengths};
use render::{Format, Row, Sink};

use crate::arguments::{ConventionFlags, Curves, EngineName};
use crate::{Asked, Command, Host};

/// Check a formula against a second algorithm, enumeration and certificates
#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvecount verify aabbAAb --to 60")]
pub struct Verify {
    #[command(flatten)]
    curves: Curves,
    /// Check the lengths up to L [default: beyond the formula's threshold, if that is quick]
    #[arg(long, value_name = "L", value_parser = lengths::number)]
    to: Option<u64>,
    /// Run only the certificates, which are fast for a word of any length
    #[arg(long, conflicts_with = "to")]
    certify: bool,
    /// Accepted as for `formula`; both engines always run
    #[arg(long, hide = true)]
    engine: Option<EngineName>,
    #[command(flatten)]
    convention: ConventionFlags,
}

/// What `verify` finds.
pub enum Checks {
    /// The outcome of every check.
    All(Verified),
    /// The outcome of the certificates alone.
    Certificates(Certified),
}

impl Command for Verify {
    const NAME: &str = "verify";
    const FORMATS: &[Format] = &[Format::Text, Format::Json, Format::Csv];
    type Answer = Checks;

    fn ask(&self, host: &impl Host) -> Result<Asked<'_, Checks>, Error> {
        let convention = self.convention.get();
        self.curves.alone()?.ask(host, move |subject, monitor| match self.certify {
            true => questions::certify(subject, convention, monitor).map(Checks::Certificates),
            false => questions::verify(subject, convention, self.to, monitor).map(Checks::All),
        })
    }

    fn write(&self, checks: &Checks, sink: &mut Sink<'_>) -> Result<(), Error> {
        match checks {
            Checks::All(verified) => sink.row(verified)?,
            Checks::Certificates(certified) => sink.row(certified)?,
        }
        Ok(sink.end_paragraph()?)
    }

    fn columns(&self) -> Vec<&'static str> {
        if self.certify { Certified::COLUMNS } else { Verified::COLUMNS }.into()
    }

    fn says_no(checks: &Checks) -> bool {
        match checks {
            Checks::All(verified) => verified.disagreement().is_some(),
            Checks::Certificates(certified) => !certified.report.is_certified(),
        }
    }
}
