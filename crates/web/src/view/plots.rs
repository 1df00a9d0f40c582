//! Plots, which the page draws at its own size. A place is given by fractions of the
//! width and the height, from the bottom left corner.

use std::collections::HashSet;

use commands::plot;
use questions::{Error, Sum};
use render::picture::plot::{Axes, Graph, graphs};
use render::picture::ticks::{length_ticks, tick_label};
use serde::Serialize;
use ts_rs::TS;

use super::shown::Shown;
use crate::fields;
use crate::host::Page;
use crate::question::{Question, Remarks};

#[derive(Serialize, TS)]
pub(crate) struct Plot {
    is_cumulative: bool,
    series: Vec<Series>,
    length_ticks: Vec<Tick>,
    count_ticks: Vec<Tick>,
}

#[derive(Serialize, TS)]
struct Series {
    name: String,
    points: Vec<Point>,
    asymptote: Vec<(f32, f32)>,
}

#[derive(Serialize, TS)]
struct Point {
    length: u64,
    count: u128,
    x: f32,
    y: f32,
}

#[derive(Serialize, TS)]
pub(super) struct Tick {
    pub(super) label: String,
    pub(super) at: f32,
}

impl Plot {
    pub(super) fn of(graphs: &[Graph<'_>], sum: Sum) -> Self {
        /// The characters that the labels of lengths may have in all, on a phone.
        const CHARACTERS: u32 = 40;
        let axes = Axes::round(graphs, 0.0);
        let across = |past_first: f64| (past_first / (axes.last - axes.first) as f64) as f32;
        let up = |count: f64| (count / axes.count_ticks[axes.count_ticks.len() - 1] as f64) as f32;
        let point = |&(length, count): &(u64, u128)| Point {
            length,
            count,
            x: across((length - axes.first) as f64),
            y: up(count as f64),
        };
        let series = |graph: &Graph<'_>| Series {
            name: graph.name.into(),
            points: distinct(graph.points.iter().map(point)),
            asymptote: (axes.asymptote(graph).into_iter().flatten())
                .map(|(past_first, count)| (across(past_first), up(count)))
                .collect(),
        };
        let labels_that_fit = CHARACTERS / (axes.last.checked_ilog10().unwrap_or(0) + 4);
        let lengths = length_ticks(axes.first, axes.last, labels_that_fit.into());
        let ticks = |axis: &[u128], at: &dyn Fn(u128) -> f32| {
            axis.iter().map(|&tick| Tick { label: tick_label(tick, axis), at: at(tick) }).collect()
        };
        Self {
            is_cumulative: sum == Sum::Cumulative,
            series: graphs.iter().map(series).collect(),
            length_ticks: ticks(&lengths, &|tick| across((tick - u128::from(axes.first)) as f64)),
            count_ticks: ticks(&axes.count_ticks, &|tick| up(tick as f64)),
        }
    }
}

/// Every point if they are few, and otherwise one in each cell of a grid.
fn distinct(points: impl ExactSizeIterator<Item = Point>) -> Vec<Point> {
    const FEW: usize = 5000;
    const CELLS_ACROSS: f32 = 300.0;
    const CELLS_UP: f32 = 200.0;
    let cell = |point: &Point| ((point.x * CELLS_ACROSS) as u16, (point.y * CELLS_UP) as u16);
    let (are_few, mut taken) = (points.len() <= FEW, HashSet::new());
    points.filter(|point| are_few || taken.insert(cell(point))).collect()
}

impl Shown for plot::Plot {
    type View = Plot;

    fn fill_in(question: &mut Question, remarks: &mut Remarks) -> Result<(), Error> {
        fields::choose(question, remarks, "lengths", fields::lengths_to_plot)?;
        fields::keep_curves_from_lengths(question)
    }

    fn view(&self, plot: &Self::Answer, _: u64, _: &Page) -> Result<Plot, Error> {
        Ok(Plot::of(&graphs(plot), plot.sum))
    }
}
