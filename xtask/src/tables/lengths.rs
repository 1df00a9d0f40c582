//! The least length of each type with few self-intersections, beside its shortest geodesic on the
//! modular torus.

use anyhow::{Context, Result};
use hyperbolic::{Geodesics, LeastLength, Surface};
use questions::census::{Scope, Selection, Source, TypeTable};
use questions::{Convention, Unlimited};

use super::document::{Cell, Document};

const LIMIT: u32 = 5;

pub(super) fn document() -> Result<Document> {
    let selection =
        Selection::up_to(LIMIT, Convention::default().with_mirror(true), Scope::Primitive);
    let table = TypeTable::new(Source::search(selection).census(&Unlimited)?, None, None);
    let (mut lengths, mut tori) = (Vec::new(), Vec::new());
    for row in table.rows(&Unlimited) {
        let row = row?;
        let kind = &row.answer.kind;
        let name = || [Cell::plain(row.self_intersection), Cell::type_name(kind.canonical(), None)];
        let least = LeastLength::of(kind.canonical(), &Unlimited)?;
        let modular = Geodesics::new(kind, &Surface::default(), &Unlimited)?;
        let batch = modular.shortest_first(None).next_batch(1, &Unlimited)?;
        let (shortest, curves) = batch.multiplicities().next().context("a type has a curve")?;
        let infimum = match least.is_attained() {
            true => Cell::plain(least.length()),
            false => Cell::math(
                &format!("{} †", least.length()),
                &format!("{}^\\dagger", least.length()),
            ),
        };
        lengths.push(
            name()
                .into_iter()
                .chain([infimum, Cell::plain(shortest), Cell::plain(curves)])
                .collect(),
        );
        if let Some(traces) = least.traces() {
            tori.push(name().into_iter().chain(traces.iter().map(Cell::plain)).collect());
        }
    }
    let header = |rest: [Cell; 3]| {
        Vec::from_iter([Cell::math("k", "k"), Cell::math("γ", "\\gamma")].into_iter().chain(rest))
    };

    let mut document = Document::new("Least hyperbolic lengths");
    let remark = "Every primitive essential type with at most 5 self-intersections, with mirror images allowed. \
                  The least length is the infimum over all tori with a cusp, and † marks one that is not attained. \
                  Beside it are the length of the type's shortest geodesic on the modular torus, and how many \
                  unoriented curves of the type have that length.";
    document.section("The least length of each type", remark);
    document
        .table(&header(["least length", "modular torus", "curves"].map(Cell::plain)), &lengths)?;
    let remark = "The traces x = tr a, y = tr b and z = tr ab of the one torus on which a filling curve is shortest.";
    document.section("Where it is attained", remark);
    document.table(&header(["x", "y", "z"].map(|name| Cell::math(name, name))), &tori)?;
    Ok(document)
}
