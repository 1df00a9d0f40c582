//! Traces, and counts and lists by hyperbolic length.

use commands::geodesics::{Geodesics, WithinBounds};
use commands::trace::{Trace, TraceOn};
use num_traits::ToPrimitive;
use questions::geodesics::{self, Bound, Listing, Spectrum};
use questions::{Error, Sum};
use render::picture::plot::Graph;
use serde::Serialize;
use ts_rs::TS;

use super::parts::{Screen, Word};
use super::plots::Plot;
use super::shown::Shown;
use crate::host::Page;

/// A number without its middle, if it is long.
fn shortened(number: &impl ToString) -> String {
    const END: usize = 20;
    let text = number.to_string();
    if text.len() <= 3 * END {
        return text;
    }
    format!("{}…{}", &text[..END], &text[text.len() - END..])
}

#[derive(Serialize, TS)]
#[serde(untagged)]
pub(crate) enum TraceView {
    OnEveryTorus(Fricke),
    OnOneTorus(Traced),
}

/// The first terms of a polynomial in LaTeX, and the number of all.
#[derive(Serialize, TS)]
pub(crate) struct Fricke {
    summands: Vec<String>,
    terms: u64,
}

#[derive(Serialize, TS)]
pub(crate) struct Traced {
    trace: String,
    hyperbolic_length: String,
}

impl Shown for Trace {
    type View = TraceView;
    const IS_ASIDE: bool = true;

    fn view(&self, answer: &TraceOn, _: u64, _: &Page) -> Result<TraceView, Error> {
        const SHOWN_TERMS: usize = 32;
        Ok(match answer {
            TraceOn::EveryTorus(geodesics::Fricke { polynomial, .. }) => {
                let summands = render::geodesics::latex_terms(polynomial).take(SHOWN_TERMS);
                let terms = polynomial.terms().len() as u64;
                TraceView::OnEveryTorus(Fricke { summands: summands.collect(), terms })
            }
            TraceOn::OneTorus(geodesics::Traced { trace, length }) => {
                let parts = [Some(trace.numer()), (!trace.is_integer()).then(|| trace.denom())];
                let trace = Vec::from_iter(parts.into_iter().flatten().map(shortened)).join("/");
                TraceView::OnOneTorus(Traced { trace, hyperbolic_length: length.clone() })
            }
        })
    }
}

#[derive(Serialize, TS)]
#[serde(untagged)]
pub(crate) enum GeodesicsView {
    Counts(Growth),
    List(Screen<Geodesic>),
}

#[derive(Serialize, TS)]
pub(crate) struct Geodesic {
    word: Word,
    hyperbolic_length: String,
}

/// Counts beside their asymptote c·T². The hole is the length of the boundary, unless that is a cusp.
#[derive(Serialize, TS)]
pub(crate) struct Growth {
    hole: Option<String>,
    constant: String,
    rows: Vec<GrowthRow>,
    plot: Plot,
}

/// The asymptote and the ratio are found in floats. They are for the eye, and touch no count.
#[derive(Serialize, TS)]
struct GrowthRow {
    bound: String,
    count: u128,
    asymptote: String,
    ratio: Option<String>,
}

impl Shown for Geodesics {
    type View = GeodesicsView;

    fn view(&self, answer: &WithinBounds, at: u64, host: &Page) -> Result<GeodesicsView, Error> {
        let show = |found: geodesics::Geodesic| Geodesic {
            word: Word::of(found.curve()),
            hyperbolic_length: found.length().into(),
        };
        match answer {
            WithinBounds::Counts(spectrum, counts) => {
                growth(spectrum, counts, host).map(GeodesicsView::Counts)
            }
            WithinBounds::List(listing) => {
                let screen =
                    Screen::of(Listing::clone(listing), at, |one| one.curve().len(), show, host)?;
                Ok(GeodesicsView::List(screen.out_of(listing.len())))
            }
        }
    }
}

fn growth(spectrum: &Spectrum, counts: &[(Bound, u128)], host: &Page) -> Result<Growth, Error> {
    let constant = spectrum.constant(host)?;
    let factor = constant.parse().ok().filter(|&factor: &f64| factor > 0.0);
    let row = |(bound, count): &(Bound, u128)| {
        let asymptote = factor.zip(bound.value().to_f64()).map_or(0.0, |(c, size)| c * size * size);
        GrowthRow {
            bound: shortened(bound),
            count: *count,
            // No more digits are shown than the constant has.
            asymptote: match asymptote {
                ..1e10 => format!("{asymptote:.1}"),
                _ => format!("{asymptote:.10e}"),
            },
            ratio: (asymptote > 0.0).then(|| format!("{:.6}", *count as f64 / asymptote)),
        }
    };
    let points = evenly_spaced(spectrum, counts.iter().map(|(bound, _)| bound).max(), host)?;
    let graph = Graph { name: &spectrum.name, points: &points, parabola: factor };
    let boundary = || Ok::<_, Error>(spectrum.surface.length(&"abAB".parse()?, host)?);
    Ok(Growth {
        hole: (!spectrum.surface.has_cusp()).then(boundary).transpose()?,
        constant,
        rows: counts.iter().map(row).collect(),
        plot: Plot::of(&[graph], Sum::Cumulative),
    })
}

/// Whole bounds from 0 to the greatest that was asked for, with their counts.
fn evenly_spaced(
    spectrum: &Spectrum,
    greatest: Option<&Bound>,
    host: &Page,
) -> Result<Vec<(u64, u128)>, Error> {
    const POINTS: u64 = 50;
    /// Up to here a count takes milliseconds.
    const FURTHEST: u64 = 1000;
    let last = greatest.and_then(|bound| bound.value().ceil().to_u64());
    let last = last.unwrap_or(FURTHEST).clamp(1, FURTHEST);
    let step = last.div_ceil(POINTS);
    let point = |bound: u64| Ok((bound, spectrum.count(&Bound::read(&bound.to_string())?, host)?));
    (0..=last.div_ceil(step)).map(|index| point(index * step)).collect()
}
