//! `list` and `sample`.

use std::hash::{BuildHasher, RandomState};

use counting::{CurveType, Orbit, TooLong};
use render::Spelled;

use crate::args::Format;
use crate::failure::{Failure, Status};
use crate::lengths::Lengths;
use crate::output::{self, Sink};
use crate::progress;

pub(super) fn list(
    kind: &CurveType,
    lengths: &[Lengths],
    format: Format,
) -> Result<Status, Failure> {
    for range in lengths {
        TooLong::check((*range.end()).into())?;
    }
    let orbit = Orbit::of(kind);
    output::to(None, |writer| {
        let mut sink = Sink::new(writer, format);
        for range in lengths {
            for length in range.clone() {
                if range.start() < range.end() {
                    // The output up to a length is about its cube.
                    let cube = |length: u64| (length / 8).pow(3) - (range.start() / 8).pow(3);
                    progress::show(cube(length), cube(*range.end()));
                }
                orbit.curves(length)?.try_for_each(|curve| sink.view(&Spelled(&curve)))?;
            }
        }
        Ok(Status::Done)
    })
}

pub(super) fn sample(
    kind: &CurveType,
    length: u64,
    count: u64,
    seed: Option<u64>,
    format: Format,
) -> Result<Status, Failure> {
    let chosen = seed.unwrap_or_else(|| RandomState::new().hash_one(0));
    let samples = Orbit::of(kind).samples(length, chosen)?;
    if seed.is_none() {
        progress::say(&format!("note: --seed {chosen} repeats this sample"));
    }
    output::to(None, |writer| {
        let mut sink = Sink::new(writer, format);
        for (done, curve) in (0..count).zip(samples) {
            progress::show(done, count);
            sink.view(&Spelled(&curve))?;
        }
        Ok(Status::Done)
    })
}
