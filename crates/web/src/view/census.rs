//! A census as a gallery, and its counts by length.

use commands::Host;
use commands::census::{Census, Found};
use questions::census::{LengthTable, Total, TypeTable, some_types};
use questions::{Error, Sum};
use render::growth::short_decimal;
use serde::Serialize;
use ts_rs::TS;

use super::formulas::{Equation, Formula};
use super::parts::{Portrait, Screen};
use super::shown::{Shown, as_written};
use crate::host::Page;

#[derive(Serialize, TS)]
#[serde(untagged)]
pub(crate) enum CensusView {
    Types(Gallery),
    ByLength(GalleryCounts),
    AsWritten(String),
}

/// A screen of the types, and the sum of them all for each self-intersection number.
#[derive(Serialize, TS)]
pub(crate) struct Gallery {
    population: String,
    least: u64,
    limit: u64,
    count: u64,
    totals: Vec<(u64, Formula)>,
    types: Screen<GalleryType>,
}

#[derive(Serialize, TS)]
struct GalleryType {
    portrait: Portrait,
    k: u64,
    equation: Equation,
    filling: bool,
    chiral: bool,
    frequency: Option<String>,
}

/// The first rows of a table by length and self-intersection number.
#[derive(Serialize, TS)]
pub(crate) struct GalleryCounts {
    self_intersections: Vec<u64>,
    is_cumulative: bool,
    rows: Vec<(u64, Vec<u128>)>,
    has_more: bool,
}

impl Shown for Census {
    type View = CensusView;

    fn least_bytes(&self, found: &Found) -> u64 {
        /// A type has its curve and its formula in every format.
        const BYTES_A_ROW: u64 = 150;
        match found {
            Found::ByLength(table) => table.least_bytes(),
            Found::Types(table) => {
                let counts = table.census.selection().range().map(|k| table.census.type_count(k));
                BYTES_A_ROW * counts.sum::<usize>() as u64
            }
            _ => 0,
        }
    }

    fn view(&self, found: &Found, at: u64, host: &Page) -> Result<CensusView, Error> {
        match found {
            Found::Types(table) => gallery(table, at, host).map(CensusView::Types),
            Found::ByLength(table) => first_rows(table, host).map(CensusView::ByLength),
            _ => as_written(self, found).map(CensusView::AsWritten),
        }
    }
}

fn gallery(table: &TypeTable, at: u64, host: &Page) -> Result<Gallery, Error> {
    let selection = table.census.selection();
    let totals = host.search(selection).borrow_mut().totals(host)?;
    let places = |total: &Total| (0..total.types).zip(std::iter::repeat(total.self_intersection));
    let show = |(place, k)| {
        let row = some_types(&table.census, k, place..place + 1, table.growths.as_ref()).remove(0);
        GalleryType {
            portrait: Portrait::of(row.answer.kind.canonical()),
            k: k.into(),
            equation: Equation::weighted(&row.answer.formula),
            filling: row.answer.kind.is_filling(),
            chiral: row.is_chiral,
            frequency: row.frequency.as_ref().map(short_decimal),
        }
    };
    let count = totals.iter().map(|total| total.types as u64).sum();
    let sum = |total: &Total| (total.self_intersection.into(), Formula::of(&total.formula));
    Ok(Gallery {
        population: render::wording::population(selection),
        least: selection.least.into(),
        limit: selection.limit.into(),
        count,
        totals: totals.iter().map(sum).collect(),
        types: Screen::of(totals.iter().flat_map(places), at, |_| 0, show, host)?.out_of(count),
    })
}

fn first_rows(table: &LengthTable, host: &Page) -> Result<GalleryCounts, Error> {
    const MOST_ROWS: u32 = 200;
    let (mut rows, mut has_more) = (Vec::<(u64, Vec<u128>)>::new(), false);
    for (_, column) in table.columns() {
        let mut rest = column.clone();
        let cells = rest.take(MOST_ROWS, host)?;
        rows.resize(cells.len(), Default::default());
        for (row, (length, count)) in rows.iter_mut().zip(cells) {
            row.0 = length;
            row.1.push(count);
        }
        has_more = !rest.is_empty();
    }
    let self_intersections = table.self_intersections.iter().map(|&k| k.into()).collect();
    Ok(GalleryCounts {
        self_intersections,
        is_cumulative: table.sum == Sum::Cumulative,
        rows,
        has_more,
    })
}
