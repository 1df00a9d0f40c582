//! A tally as histograms, which the page draws at its own size, or as a list of its curves.

use commands::tally::{self, Found};
use questions::{Error, Lengths, TalliedCurve, TallyListing};
use render::picture::histogram::BarAxes;
use render::picture::ticks;
use render::wording::{length_name, tally_population};
use serde::Serialize;
use ts_rs::TS;

use super::parts::{Portrait, Screen};
use super::plots::Tick;
use super::shown::{Shown, as_written};
use crate::host::Page;

#[derive(Serialize, TS)]
#[serde(untagged)]
pub(crate) enum TallyView {
    Counts(Tally),
    List(Screen<Tallied>),
    AsWritten(String),
}

#[derive(Serialize, TS)]
pub(crate) struct Tallied {
    portrait: Portrait,
    k: u64,
}

#[derive(Serialize, TS)]
pub(crate) struct Tally {
    population: String,
    length_name: &'static str,
    histograms: Vec<Histogram>,
}

/// The bars of one length: a count and its height, for each self-intersection number from 0.
#[derive(Serialize, TS)]
struct Histogram {
    length: u64,
    total: u128,
    bars: Vec<(u64, f32)>,
    k_ticks: Vec<Tick>,
    count_ticks: Vec<Tick>,
}

fn histogram(histogram: &questions::Histogram) -> Histogram {
    let axes = BarAxes::round(histogram);
    let counts = (0..axes.slots).map(|k| histogram.counts.get(k).copied().unwrap_or(0));
    let tick = |ticks::Tick { label, at }| Tick { label, at };
    Histogram {
        length: histogram.length,
        total: histogram.total(),
        bars: counts.map(|count| (count, axes.up(count.into()) as f32)).collect(),
        k_ticks: axes.k_ticks().map(tick).collect(),
        count_ticks: axes.count_ticks().map(tick).collect(),
    }
}

impl Shown for tally::Tally {
    type View = TallyView;

    fn least_bytes(&self, found: &Found) -> u64 {
        if let Found::List(listing) = found { listing.least_bytes() } else { 0 }
    }

    fn view(&self, found: &Found, at: u64, host: &Page) -> Result<TallyView, Error> {
        Ok(match found {
            Found::Counts(tally) => TallyView::Counts(Tally {
                population: tally_population(tally.request),
                length_name: length_name(tally.request),
                histograms: tally.histograms.iter().map(histogram).collect(),
            }),
            Found::List(listing) => TallyView::List(screen(listing, at, host)?),
            Found::Shard(_) => TallyView::AsWritten(as_written(self, found)?),
        })
    }
}

fn screen(listing: &TallyListing, at: u64, host: &Page) -> Result<Screen<Tallied>, Error> {
    /// Up to this length, counting the whole list takes a moment.
    const LONGEST_COUNTED: u64 = 16;
    let show = |item: TalliedCurve| Tallied {
        portrait: Portrait::of(&item.curve),
        k: item.self_intersection,
    };
    let screen = Screen::of(listing.items(), at, |_| 0, show, host)?;
    if listing.lengths().iter().any(|&length| length > LONGEST_COUNTED) {
        return Ok(screen);
    }
    let lengths: Vec<Lengths> = listing.lengths().iter().map(|&length| length..=length).collect();
    let histograms = questions::tally(&lengths, listing.request, host)?.histograms;
    Ok(screen.out_of(histograms.iter().map(questions::Histogram::total).sum::<u128>()))
}
