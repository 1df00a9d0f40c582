//! The formulas of some families of curves.

use anyhow::Result;
use counting::freegroup::Unlimited;
use questions::{Convention, FamilyAnswer};
use render::Format;

use super::document::{Cell, Document};

const FAMILIES: [&str; 8] = [
    "a^n b^2",
    "a^n b^3",
    "a^p b^q",
    "a^n b^n",
    "a^n b a^n B",
    "a^n b A^n B",
    "a^n b^n A^n B^n",
    "a (abAB)^n",
];

fn answer(text: &str, convention: Convention) -> Result<FamilyAnswer> {
    Ok(questions::family(questions::read_family(text)?, convention, &Unlimited)?)
}

pub(super) fn document() -> Result<Document> {
    let mut document = Document::new("Families of curves");
    let remark = "Unoriented curves, without mirror images, as `curvecount family` writes them. \
                  [Families](../families.md) has the notation and the proofs.";
    document.section("Eight families", remark);
    for text in FAMILIES {
        let answer = answer(text, Convention::default())?;
        let written = render::in_style(Format::Text, |sink| render::family::write(sink, &answer))?;
        document.markdown_paragraph(&format!("```text\n{written}\n```"));
        document.latex(|sink| render::family::write(sink, &answer))?;
    }
    Ok(document)
}

/// Adds the growth of aᵖbᑫ to the tables of the conjectures.
pub(super) fn add_two_powers(document: &mut Document) -> Result<()> {
    let remark = "The types of `a^p b^q`, for all p and q at once. Chas's coefficient is half \
                  the growth with mirror images. [Families](families.md) has the whole formula.";
    document.section("Two powers", remark);
    let expression = |text: String| Cell::math(&format!("`{text}`"), &text.replace('*', ""));
    let mut rows = Vec::new();
    for (text, mirror) in [("a^p b^q", false), ("a^p b^q", true), ("a^n b^n", true)] {
        let found = answer(text, Convention::default().with_mirror(mirror))?;
        let (range, parameters) = (found.formula.range(), found.family.parameters());
        let parameters = Vec::from_iter(parameters.into_iter().map(String::from)).join(", ");
        let provisos = range.provisos().iter().flatten();
        let range = format!("{parameters} ≥ {}", range.bound())
            + &String::from_iter(provisos.map(|x| format!("; {x} ≠ 0")));
        rows.push(vec![
            expression(text.into()),
            Cell::plain(if mirror { "yes" } else { "no" }),
            Cell::math(&range, &range.replace('≥', r"\ge").replace('≠', r"\ne")),
            expression(found.self_intersection?.value().to_string()),
            expression(
                Vec::from_iter(found.formula.growth().iter().map(ToString::to_string)).join("+"),
            ),
        ]);
    }
    document.table(
        &["family", "mirrors", "range", "self-intersections", "growth"].map(Cell::plain),
        &rows,
    )
}
