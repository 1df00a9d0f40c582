//! Traces, least lengths, and counts and lists by hyperbolic length.

use commands::geodesics::{Found, Geodesics};
use commands::least_length::LeastLength;
use commands::trace::{Trace, TraceOn};
use num_traits::ToPrimitive;
use questions::geodesics::{self, Bound, Bounds, Items, Spectrum};
use questions::{Error, Sum};
use render::picture::plot::growth_graph;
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
                let text = render::geodesics::with_root_sign(trace);
                let pieces =
                    text.as_bytes().chunk_by(|x, y| x.is_ascii_digit() == y.is_ascii_digit());
                let trace =
                    pieces.map(|piece| shortened(&String::from_utf8_lossy(piece))).collect();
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
    Multiplicities(Screen<Multiplicity>),
}

#[derive(Serialize, TS)]
pub(crate) struct Multiplicity {
    hyperbolic_length: String,
    multiplicity: u64,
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
    rows: Screen<GrowthRow>,
    plot: Option<Plot>,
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

    fn view(&self, answer: &Found, at: u64, host: &Page) -> Result<GeodesicsView, Error> {
        Ok(match answer {
            Found::Counts(spectrum, bounds, counts) => {
                GeodesicsView::Counts(growth(spectrum, bounds, counts, at, host)?)
            }
            Found::List(Items::Curves, list) => {
                let show = |found: geodesics::Geodesic| Geodesic {
                    word: Word::of(found.curve()),
                    hyperbolic_length: found.length().into(),
                };
                let screen = Screen::of(list.curves(), at, |one| one.curve().len(), show, host)?;
                GeodesicsView::List(screen.out_of(list.count))
            }
            Found::List(Items::Lengths, list) => {
                let show = |geodesics::Multiplicity { length, curves }| Multiplicity {
                    hyperbolic_length: length.into(),
                    multiplicity: curves as u64,
                };
                let screen = Screen::of(list.multiplicities(), at, |_| 0, show, host)?;
                GeodesicsView::Multiplicities(screen.out_of(list.count))
            }
            Found::Plot(_) => unreachable!("only a picture's format asks for a plot"),
        })
    }
}

fn growth(
    spectrum: &Spectrum,
    bounds: &Bounds,
    counts: &[(Bound, u128)],
    at: u64,
    host: &Page,
) -> Result<Growth, Error> {
    /// The screen's plot stops here, so that it takes less time than a large count does.
    const FURTHEST: u64 = 1000;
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
    let span =
        if bounds.has_range() { bounds.span() } else { 0..=FURTHEST.min(*bounds.span().end()) };
    let plot = (*span.end() > 0).then(|| spectrum.plot(span, host)).transpose()?;
    let boundary = || Ok::<_, Error>(spectrum.torus.length(&"abAB".parse()?, host)?);
    Ok(Growth {
        hole: (!spectrum.torus.has_cusp()).then(boundary).transpose()?,
        constant,
        rows: Screen::of(counts.iter(), at, |_| 0, row, host)?.out_of(counts.len()),
        plot: plot.map(|plot| Plot::of(&[growth_graph(&plot)], Sum::Cumulative)),
    })
}

#[derive(Serialize, TS)]
pub(crate) struct Least {
    hyperbolic_length: String,
    attained: bool,
    traces: Option<[String; 3]>,
}

impl Shown for LeastLength {
    type View = Least;
    const IS_ASIDE: bool = true;

    fn view(&self, least: &Self::Answer, _: u64, _: &Page) -> Result<Least, Error> {
        Ok(Least {
            hyperbolic_length: least.length().into(),
            attained: least.is_attained(),
            traces: least.traces().cloned(),
        })
    }
}
