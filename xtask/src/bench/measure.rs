//! Timing the program, the library and the peers.

use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;
use std::{env, fmt, fs::File};

use anyhow::{Context, Result, bail, ensure};
use wait4::Wait4;

/// The time and peak memory of a process.
#[derive(Clone, Copy)]
pub(crate) struct Cost {
    pub(crate) seconds: f64,
    /// The time of all its threads together.
    pub(crate) cpu_seconds: f64,
    pub(crate) bytes: u64,
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, {:.0} MB", time(self.seconds), self.bytes as f64 / 1e6)
    }
}

pub(crate) fn median(costs: Vec<Cost>) -> Cost {
    median_by(costs, |cost| cost.seconds)
}

/// The run whose time is the median.
pub(crate) fn median_by<T: Copy>(mut runs: Vec<T>, seconds: impl Fn(T) -> f64) -> T {
    runs.sort_by(|&x, &y| seconds(x).total_cmp(&seconds(y)));
    runs[runs.len() / 2]
}

/// To three digits.
pub(crate) fn time(seconds: f64) -> String {
    let (value, unit) = match seconds {
        ..1e-3 => (seconds * 1e6, "µs"),
        ..1.0 => (seconds * 1e3, "ms"),
        _ => (seconds, "s"),
    };
    format!("{value:.*} {unit}", usize::from(value < 100.0) + usize::from(value < 10.0))
}

/// The least time of at least three runs, and of more while they are quick.
pub(crate) fn best<T>(mut work: impl FnMut() -> T) -> f64 {
    let (began, mut least, mut runs) = (Instant::now(), f64::MAX, 0);
    while runs < 3 || began.elapsed().as_secs_f64() < 0.5 {
        let start = Instant::now();
        std::hint::black_box(work());
        (least, runs) = (least.min(start.elapsed().as_secs_f64()), runs + 1);
    }
    least
}

/// Runs a command with its output discarded. A child's peak memory starts from its parent's, so
/// this is done in a small process of its own.
pub(crate) fn launch(command: &[String]) -> Result<()> {
    let (program, arguments) = command.split_first().context("no command")?;
    let start = Instant::now();
    let used = Command::new(program).args(arguments).stdout(Stdio::null()).spawn()?.wait4()?;
    // The exit code 1 is an answer too: "no".
    ensure!(matches!(used.status.code(), Some(0 | 1)), "{command:?} failed");
    let cpu_seconds = (used.rusage.utime + used.rusage.stime).as_secs_f64();
    println!("{} {cpu_seconds} {}", start.elapsed().as_secs_f64(), used.rusage.maxrss);
    Ok(())
}

/// The release build of `curvecount`.
pub(crate) struct Program(PathBuf);

impl Program {
    pub(crate) fn build() -> Result<Self> {
        let mut cargo = Command::new(env!("CARGO"));
        let status = cargo
            .args(["build", "--release", "--package", "curvecount"])
            .current_dir(crate::root())
            .status()?;
        ensure!(status.success() && !cfg!(debug_assertions), "the benchmarks need release builds");
        Ok(Self(
            env::current_exe()?.with_file_name(format!("curvecount{}", env::consts::EXE_SUFFIX)),
        ))
    }

    /// Another build of it.
    pub(crate) fn at(path: PathBuf) -> Self {
        Self(path)
    }

    /// One run of the whole process.
    pub(crate) fn once(&self, arguments: &[&str], input: Option<&Path>) -> Result<Cost> {
        let stdin = input.map(File::open).transpose()?.map_or_else(Stdio::null, Stdio::from);
        let mut command = Command::new(env::current_exe()?);
        command.args(["measure", "--"]).arg(&self.0).args(arguments);
        let output =
            String::from_utf8(command.stdin(stdin).stderr(Stdio::inherit()).output()?.stdout)?;
        let [seconds, cpu, bytes] = Vec::from_iter(output.split_whitespace())[..] else {
            bail!("the program failed");
        };
        Ok(Cost { seconds: seconds.parse()?, cpu_seconds: cpu.parse()?, bytes: bytes.parse()? })
    }

    /// The median of some runs.
    pub(crate) fn cost(&self, arguments: &[&str], runs: usize) -> Result<Cost> {
        Ok(median((0..runs).map(|_| self.once(arguments, None)).collect::<Result<_>>()?))
    }

    pub(crate) fn output(&self, arguments: &[&str]) -> Result<String> {
        Ok(String::from_utf8(Command::new(&self.0).args(arguments).output()?.stdout)?)
    }
}

/// The seconds that a peer's script reports for its own work, if the peer is installed. The script
/// prints its milliseconds and its answer, which must be `expected`.
pub(crate) fn peer(command: &[&str], script: &str, expected: &str) -> Result<Option<f64>> {
    let spawned = Command::new(command[0])
        .args(&command[1..])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn();
    let mut child = match spawned {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
        other => other?,
    };
    child.stdin.take().context("no pipe")?.write_all(script.as_bytes())?;
    let output = String::from_utf8(child.wait_with_output()?.stdout)?;
    let (milliseconds, answer) = output
        .trim()
        .split_once(' ')
        .with_context(|| format!("{} printed {output:?}", command[0]))?;
    ensure!(answer == expected, "{} answers {answer}, and curvecount {expected}", command[0]);
    Ok(Some(milliseconds.parse::<f64>()? / 1e3))
}
