//! The first rows of the census. Their LaTeX is what the program writes.

use anyhow::Result;
use questions::census::{Scope, Selection, Source, Total, TypeRow, TypeTable};
use questions::{Convention, Unlimited};
use render::{Basis, Extent, Notation};

use super::document::{Document, code, type_name};

pub(super) fn document() -> Result<Document> {
    let mut document = Document::new("The census of primitive essential curves");
    let remark = "Every type with at most 3 self-intersections, with mirror images allowed, in Euler's φ. \
                  Chas's coefficient p is half the growth. A word after ∼ has the same type.";
    document.section("Chas's tables", remark);
    add_types(&mut document, 0, 3)?;
    let remark =
        "Mirror images are allowed. † marks the types whose formula needs more than Euler's φ.";
    document.section("The types with 4 and 5 self-intersections", remark);
    add_types(&mut document, 4, 5)?;
    let remark = "All curves with k self-intersections. Types are orbits of SL₂(ℤ); allowing mirror images \
                  changes their number and no formula.";
    document.section("The totals", remark);
    add_totals(&mut document, 10)?;
    Ok(document)
}

/// What `census LEAST..LIMIT --types --mirror` gives.
fn add_types(document: &mut Document, least: u32, limit: u32) -> Result<()> {
    let convention = Convention::default().with_mirror(true);
    let selection = Selection::up_to(limit, convention, Scope::Primitive).with_least(least);
    let table = TypeTable::new(Source::search(selection).census(&Unlimited)?, None, None);
    document.latex(|sink| render::census::types(sink, &table))?;
    let row = |row: TypeRow| {
        let (formula, canonical) = (&row.answer.formula, row.answer.kind.canonical());
        let (basis, threshold) = match formula.euler_threshold() {
            Some(threshold) => (Basis::Euler, threshold.to_string()),
            None => (Basis::Weighted, format!("{} †", formula.threshold())),
        };
        vec![
            row.self_intersection.to_string(),
            type_name(canonical, table.names.of(canonical)),
            code(Notation::Text.sum(formula, basis)),
            threshold,
            formula.growth().to_string(),
        ]
    };
    let rows = table.rows(&Unlimited).map(|found| found.map(row)).collect::<Result<Vec<_>, _>>()?;
    document.markdown_table(&["k", "γ", "N(L)", "L₀", "growth"], rows);
    Ok(())
}

/// What `census LIMIT` gives.
fn add_totals(document: &mut Document, limit: u32) -> Result<()> {
    let selection = Selection::up_to(limit, Convention::default(), Scope::Primitive);
    let totals = Source::search(selection).totals(&Unlimited)?;
    document.latex(|sink| render::census::totals(sink, selection, &totals))?;
    let row = |total: &Total| {
        let growth = format!("{:.4}", total.formula.approximate_growth());
        vec![total.self_intersection.to_string(), total.types.to_string(), growth]
    };
    document.markdown_table(&["k", "types", "growth, rounded"], totals.iter().map(row));
    for Total { self_intersection: k, formula, .. } in &totals {
        let equation = code(Notation::Text.formula(formula, Extent::Whole));
        document.markdown_paragraph(&format!("k = {k}: {equation}"));
    }
    Ok(())
}
