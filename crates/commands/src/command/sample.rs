//! `sample`.

use std::hash::{BuildHasher, RandomState};

use counting::Samples;
use questions::{Error, lengths};
use render::{Format, Sink};

use crate::arguments::{CURVE, ConventionFlags, read_curve};
use crate::{Asked, Command, Host};

/// Uniformly random curves of a type and length
#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
#[command(after_help = "Example:\n  curvecount sample aabbAAb 60 --count 3 --seed 1")]
pub struct Sample {
    #[arg(help = CURVE)]
    curve: String,
    /// The word length, up to 10^7
    #[arg(value_parser = lengths::number)]
    pub length: u64,
    /// How many curves to pick, independently
    #[arg(long, value_name = "N", default_value = "1", value_parser = lengths::number)]
    pub count: u64,
    /// The same seed gives the same curves [default: a random seed, which is reported]
    #[arg(long, value_name = "S", value_parser = lengths::number)]
    seed: Option<u64>,
    #[command(flatten)]
    convention: ConventionFlags,
}

impl Command for Sample {
    const NAME: &str = "sample";
    const FORMATS: &[Format] = &[Format::Text, Format::Json];
    type Answer = Samples;

    fn ask(&self, host: &impl Host) -> Result<Asked<'_, Samples>, Error> {
        let orbit = questions::orbit(&read_curve(host, &self.curve)?, self.convention.get())?;
        // The standard library seeds each `RandomState` from the system's source of randomness.
        let seed = self.seed.unwrap_or_else(|| RandomState::new().hash_one(0));
        let samples = questions::sample(&orbit, self.length, seed)
            .map_err(|error| error.in_argument("length"))?;
        if self.seed.is_none() {
            host.note(&format!("--seed {seed} repeats this sample"));
        }
        Ok(Asked::One(samples))
    }

    fn write(&self, samples: &Samples, sink: &mut Sink<'_>) -> Result<(), Error> {
        for (done, curve) in (0..self.count).zip(samples.clone()) {
            sink.monitor.progress(done, self.count)?;
            sink.view(&curve)?;
        }
        Ok(())
    }
}
