//! Counts against length. Floating point places the marks, and touches no count that is printed.

use std::collections::BTreeSet;
use std::f64::consts::PI;
use std::io;

use questions::geodesics::GrowthPlot;
use questions::{Plotted, Series, Sum};

use super::canvas::{Canvas, picture};
use super::marks::{Anchor, FAINT, GREY, INK, Point, colour, text_width};
use super::ticks::{count_ticks, length_ticks, tick_label};
use crate::geodesics::with_root_sign;
use crate::growth::growth_text;
use crate::{Format, Sink};

/// The size of the area between the axes.
const WIDTH: f64 = 620.0;
const HEIGHT: f64 = 360.0;
/// The height of a line of the title or the legend.
const HEADING_LINE: f64 = 20.0;

/// The words round a plot.
struct Labels {
    title: String,
    /// The name of the horizontal axis.
    across: &'static str,
    /// The name of the vertical axis. A caption says that too, and more.
    up: String,
    /// The lines of the legend, each with its colour.
    legend: Vec<(String, String)>,
}

/// Writes the counts of some types. Totals are shown beside their asymptote.
///
/// # Errors
/// If the stream fails.
pub fn plot(sink: &mut Sink<'_>, plot: &Plotted) -> io::Result<()> {
    let reach = if plot.sum == Sum::Cumulative { "at most " } else { "" };
    let types = if let [only] = &plot.series[..] { &only.name } else { "several types" };
    let labels = Labels {
        title: format!("Curves of length {reach}L in {types}"),
        across: "word length L",
        up: format!("curves of length {reach}L"),
        legend: legend(plot, sink.style.captions),
    };
    paint(sink, &graphs(plot), labels)
}

/// Writes counts by hyperbolic length, beside their asymptote.
///
/// # Errors
/// If the stream fails.
pub fn growth(sink: &mut Sink<'_>, plot: &GrowthPlot) -> io::Result<()> {
    /// The most characters of the traces that are shown.
    const ROOM: usize = 48;
    let traces = plot.torus.traces().each_ref().map(with_root_sign).join(", ");
    let cut = |(end, _)| format!("{}…", &traces[..end]);
    let traces = traces.char_indices().nth(ROOM).map_or(traces.clone(), cut);
    let graph = growth_graph(plot);
    let torus = (colour(0), format!("on the torus with the traces {traces}"));
    let key = (asymptote_colour(1, 0), format!("asymptote {} · T²", plot.constant));
    let labels = Labels {
        title: format!("Curves of hyperbolic length at most T in {}", plot.name),
        across: "hyperbolic length T",
        up: "curves of length at most T".into(),
        legend: [Some(torus), graph.parabola.map(|_| key)]
            .into_iter()
            .flatten()
            .filter(|_| sink.style.captions)
            .collect(),
    };
    paint(sink, &[graph], labels)
}

fn paint(sink: &mut Sink<'_>, graphs: &[Graph<'_>], labels: Labels) -> io::Result<()> {
    let Labels { title, across, up, legend: mut heading } = labels;
    if sink.style.captions {
        heading.insert(0, (if graphs.len() == 1 { colour(0) } else { INK.into() }, title.clone()));
    } else {
        heading.push((INK.into(), up));
    }
    let axes = Axes::round(graphs, 28.0 + HEADING_LINE * heading.len() as f64);
    // TeX can hold far fewer dots than a picture has pixels.
    let spot = if sink.format() == Format::Tikz { 4.0 } else { 1.0 };
    picture(sink, &title, |canvas| {
        axes.paint_counts(canvas);
        axes.paint_lengths(canvas, across);
        for (index, graph) in graphs.iter().enumerate() {
            paint_points(canvas, &axes, graph.points, spot, index);
            if let Some(line) = axes.asymptote(graph) {
                let line = line.map(|(past, count)| axes.place(past, count));
                canvas.dashed(line, &asymptote_colour(graphs.len(), index), 1.6);
            }
        }
        let mut width = WIDTH + axes.overhang;
        for (row, (ink, text)) in heading.iter().enumerate() {
            canvas.text((axes.left, 22.0 + HEADING_LINE * row as f64), Anchor::Start, ink, text);
            width = width.max(text_width(text));
        }
        (axes.left + width + 20.0, axes.floor() + 62.0)
    })
}

fn has_asymptote(plot: &Plotted, series: &Series) -> bool {
    plot.sum == Sum::Cumulative && !series.formula.terms().is_empty()
}

/// The colour of the asymptote of one of some `graphs`.
fn asymptote_colour(graphs: usize, index: usize) -> String {
    colour(if graphs == 1 { 1 } else { index })
}

/// Several curves keep their legend even without captions.
fn legend(plot: &Plotted, has_captions: bool) -> Vec<(String, String)> {
    let asymptote_of = |series: &Series| {
        let text = || format!("asymptote {} · 3L²/π²", growth_text(&series.formula));
        has_asymptote(plot, series).then(text)
    };
    if let [only] = &plot.series[..] {
        let key = asymptote_of(only).map(|text| (asymptote_colour(1, 0), text));
        return Vec::from_iter(key.filter(|_| has_captions));
    }
    let keys = plot.series.iter().enumerate().map(|(index, series)| {
        let remark = asymptote_of(series).map_or(String::new(), |text| format!(", with {text}"));
        (colour(index), format!("{} {}{remark}", Marker::of(index).symbol(), series.name))
    });
    keys.collect()
}

/// What is drawn of one series.
pub struct Graph<'a> {
    /// What is counted.
    pub name: &'a str,
    /// Lengths with their numbers.
    pub points: &'a [(u64, u128)],
    /// The asymptote is this times the square of the length.
    pub parabola: Option<f64>,
}

/// What is drawn of each series.
pub fn graphs(plot: &Plotted) -> Vec<Graph<'_>> {
    let constant = |series: &Series| series.formula.approximate_growth() * 3.0 / (PI * PI);
    let graphs = plot.series.iter().map(|series| Graph {
        name: &series.name,
        points: &series.points,
        parabola: has_asymptote(plot, series).then(|| constant(series)),
    });
    graphs.collect()
}

/// What is drawn of counts by hyperbolic length.
pub fn growth_graph(plot: &GrowthPlot) -> Graph<'_> {
    let parabola = plot.constant.parse().ok().filter(|&constant: &f64| constant > 0.0);
    Graph { name: &plot.name, points: &plot.points, parabola }
}

/// Where the points of a plot go.
pub struct Axes {
    /// The length at the left end.
    pub first: u64,
    /// The length at the right end.
    pub last: u64,
    /// The counts that get a line, from 0 to the top of the plot.
    pub count_ticks: Vec<u128>,
    /// The top left corner.
    left: f64,
    top: f64,
    /// Half the width of the longest label of a length.
    overhang: f64,
}

impl Axes {
    /// Axes that hold some graphs and end at a round count, under a heading of height `top`.
    pub fn round(graphs: &[Graph<'_>], top: f64) -> Self {
        let points = || graphs.iter().flat_map(|graph| graph.points);
        let lengths = || points().map(|&(length, _)| length);
        let (first, last) = (lengths().min().unwrap_or(0), lengths().max().unwrap_or(0));
        // A single length stands in the middle.
        let padding = u64::from(first == last);
        let (first, last) = (first.saturating_sub(padding), last.saturating_add(padding));

        let constants = graphs.iter().filter_map(|graph| graph.parabola);
        let ends = constants.map(|constant| (constant * last as f64 * last as f64) as u128 + 1);
        let height = points().map(|&(_, count)| count).chain(ends).fold(1, u128::max);
        let count_ticks = count_ticks(height);

        let overhang = text_width(&last.to_string()) / 2.0;
        let labels = count_ticks.iter().map(|&tick| text_width(&tick_label(tick, &count_ticks)));
        let left = 24.0 + labels.fold(overhang, f64::max);
        Self { first, last, count_ticks, left, top, overhang }
    }

    fn floor(&self) -> f64 {
        self.top + HEIGHT
    }

    /// The place of a count at the length `first + past`. A float could not tell far lengths apart.
    fn place(&self, past: f64, count: f64) -> Point {
        let ceiling = self.count_ticks[self.count_ticks.len() - 1] as f64;
        let span = (self.last - self.first) as f64;
        (self.left + WIDTH * past / span, self.top + HEIGHT * (1.0 - count / ceiling))
    }

    /// A broken line along the asymptote of some totals, as lengths past the first, with counts.
    pub fn asymptote(&self, graph: &Graph<'_>) -> Option<impl Iterator<Item = Point>> {
        const PIECES: u32 = 100;
        let constant = graph.parabola?;
        let (first, span) = (self.first as f64, (self.last - self.first) as f64);
        let pasts = (0..=PIECES).map(move |piece| span * f64::from(piece) / f64::from(PIECES));
        Some(pasts.map(move |past| (past, constant * (first + past) * (first + past))))
    }

    fn paint_counts(&self, canvas: &mut Canvas<'_>) {
        for &tick in &self.count_ticks {
            let (left, y) = (self.left, self.place(0.0, tick as f64).1);
            canvas.line([(left, y), (left + WIDTH, y)], if tick == 0 { INK } else { FAINT }, 1.0);
            canvas.text((left - 10.0, y), Anchor::End, GREY, &tick_label(tick, &self.count_ticks));
        }
    }

    fn paint_lengths(&self, canvas: &mut Canvas<'_>, name: &str) {
        let (first, floor) = (u128::from(self.first), self.floor());
        let labels_that_fit = (WIDTH / (2.0 * self.overhang + 30.0)) as u128;
        let ticks = length_ticks(self.first, self.last, labels_that_fit.min(10));
        for &tick in &ticks {
            let x = self.place((tick - first) as f64, 0.0).0;
            canvas.line([(x, floor), (x, floor + 5.0)], INK, 1.0);
            canvas.text((x, floor + 18.0), Anchor::Middle, GREY, &tick_label(tick, &ticks));
        }
        canvas.text((self.left + WIDTH / 2.0, floor + 42.0), Anchor::Middle, INK, name);
    }
}

/// Points that fall on one spot are drawn once. Among many points, a spot is `crowded_spot` pixels
/// across. The index of the series chooses their colour and their marker.
fn paint_points(
    canvas: &mut Canvas<'_>,
    axes: &Axes,
    points: &[(u64, u128)],
    crowded_spot: f64,
    index: usize,
) {
    const MANY: usize = 2000;
    let (spots_in_a_pixel, radius) = match points.len() {
        count @ ..=MANY => (10.0, (24.0 / (count as f64).sqrt()).clamp(1.2, 3.2)),
        _ => (1.0 / crowded_spot, 0.8),
    };
    let spot = |&(length, count): &(u64, u128)| {
        let (x, y) = axes.place((length - axes.first) as f64, count as f64);
        ((x * spots_in_a_pixel).round() as i32, (y * spots_in_a_pixel).round() as i32)
    };
    let spots: BTreeSet<_> = points.iter().map(spot).collect();
    let centre = |(x, y)| (f64::from(x) / spots_in_a_pixel, f64::from(y) / spots_in_a_pixel);
    Marker::of(index).paint(canvas, spots.into_iter().map(centre), &colour(index), radius);
}

/// Series differ in shape as well as in colour, so that they can be told apart in grey print.
#[derive(Clone, Copy)]
enum Marker {
    Dot,
    Plus,
    Cross,
}

impl Marker {
    fn of(index: usize) -> Self {
        [Self::Dot, Self::Plus, Self::Cross][index % 3]
    }

    fn symbol(self) -> char {
        match self {
            Self::Dot => '•',
            Self::Plus => '+',
            Self::Cross => '×',
        }
    }

    fn paint(
        self,
        canvas: &mut Canvas<'_>,
        centres: impl Iterator<Item = Point>,
        ink: &str,
        radius: f64,
    ) {
        // How far one stroke runs each way from the centre. The other is at right angles to it.
        let (across, up) = match self {
            Self::Dot => return canvas.dots(centres, ink, radius),
            Self::Plus => (1.4 * radius, 0.0),
            Self::Cross => (radius, radius),
        };
        let strokes = |(x, y): Point| {
            [
                vec![(x - across, y - up), (x + across, y + up)],
                vec![(x - up, y + across), (x + up, y - across)],
            ]
        };
        canvas.strands(centres.flat_map(strokes), ink, 0.5 * radius);
    }
}
