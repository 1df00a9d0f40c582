//! The paper's examples. Their LaTeX is what the program writes.

use anyhow::{Context, Result};
use counting::Formula;
use counting::stability::{PlacedNode, Root, Twist};
use questions::{Convention, Engine, Subject, TypeFormula, Unlimited};
use render::wording::trees::path_in_full;
use render::{Basis, Notation, Sink};

use super::document::{Document, code, type_name};

const SECTION_3: &str = "aabbAAbbAb";

pub(super) fn document() -> Result<Document> {
    let mut document = Document::new("The examples of the paper");
    let remark = "Each form holds from its own threshold. A word after ∼ is the type's canonical \
                  curve. `formula --each FILE --format latex --table` gives such a table.";
    document.section("Table 1", remark);
    add_formulas(&mut document, &["a", "aabAB", "abaBabAB", "aaaabb", "aabAbaBAb"])?;
    document.section("Table 2", "These need weights or a periodic correction.");
    add_formulas(&mut document, &["aaabbabb", "aabbAAb", "aaabbb"])?;
    let remark = "This is m = 4 times the sum over the five subtrees below, with 2 φ[3,6] merged \
                  into φ[3,3].";
    document.section("The example of Section 3", remark);
    add_formulas(&mut document, &[SECTION_3])?;

    let example = Subject::read(SECTION_3)?.0;
    let remark = "From `tree`. A path lists its twists in the order in which they are applied.";
    document.section("Its stable subtrees", remark);
    add_subtrees(&mut document, &example)?;
    let remark = "From `resolve --predominant`. Each is given at the root of its subtree.";
    document.section("Its predominant resolutions", remark);
    add_resolutions(&mut document, &example)?;
    Ok(document)
}

fn sum(formula: &Formula, basis: Basis) -> String {
    code(Notation::Text.sum(formula, basis))
}

fn add_formulas(document: &mut Document, words: &[&str]) -> Result<()> {
    let convention = Convention::default();
    let answer = |word: &&str| {
        questions::formula(&Subject::read(word)?.0, convention, Engine::Taut, &Unlimited)
    };
    let answers = words.iter().map(answer).collect::<Result<Vec<_>, _>>()?;
    document.latex(|sink| {
        let mut table = render::formula_table(sink.out, convention);
        let mut rows = Sink::new(&mut table, sink.style);
        answers.iter().try_for_each(|answer| render::formula_rows(&mut rows, answer))?;
        table.finish()
    })?;

    let mut header = vec!["γ", "N(L)", "L₀"];
    if answers.iter().any(|answer| answer.formula.euler_threshold().is_some()) {
        header.extend(["in Euler's φ", "L₀"]);
    }
    document.markdown_table(&header, answers.iter().map(formula_row));
    Ok(())
}

fn formula_row(TypeFormula { subject, kind, formula, .. }: &TypeFormula) -> Vec<String> {
    let (given, canonical) = (subject.to_string(), kind.canonical().to_string());
    let mut row = vec![
        type_name(&given, Some(&*canonical).filter(|&canonical| canonical != given)),
        sum(formula, Basis::Weighted),
        formula.threshold().to_string(),
    ];
    if let Some(threshold) = formula.euler_threshold() {
        row.extend([sum(formula, Basis::Euler), threshold.to_string()]);
    }
    row
}

/// The cells that say where a subtree is.
fn place_cells(place: &PlacedNode) -> Vec<String> {
    let tree = if place.root() == Root::Curve { "T(γ)" } else { "T(Sγ)" };
    vec![tree.into(), path_in_full(place)]
}

fn add_subtrees(document: &mut Document, example: &Subject) -> Result<()> {
    let trees = questions::tree(example, Engine::Rewriting, false, &Unlimited)?;
    document.latex(|sink| render::tree::write(sink, &trees))?;

    let mut rows = Vec::new();
    for node in trees.nodes() {
        let Some((subtree, step)) = node.subtree().zip(node.step) else { continue };
        let (leaf, word) = (subtree.leaf, step.terminal().context("a leaf has a stable word")?);
        let [left, right] = [Twist::L, Twist::R].map(|twist| word.ray_cancellations(twist));
        let formula = subtree.nodes_by_length().context("the example fills")?;
        let mut row = place_cells(&node.place);
        row.extend([
            code(step.word()),
            format!("{}, {}, {}", leaf.p(), leaf.q(), leaf.shift() / 4),
            format!("{}, {left}, {right}", word.interior_cancellations()),
            sum(&formula, Basis::Weighted),
            formula.threshold().to_string(),
        ]);
        rows.push(row);
    }
    let header =
        ["tree", "path", "stable word", "P, Q, K", "c_int, c_L, c_R", "nodes of length L", "L₀"];
    document.markdown_table(&header, rows);
    Ok(())
}

fn add_resolutions(document: &mut Document, example: &Subject) -> Result<()> {
    let answer = questions::predominant(example, &Unlimited)?;
    document.latex(|sink| render::resolutions::predominant(sink, &answer))?;

    let mut rows = Vec::new();
    for (place, leaf) in answer.subtrees() {
        let mut row = place_cells(&place);
        let [left, right] = [Twist::L, Twist::R].map(|twist| leaf.predominant_on_ray(twist));
        for resolution in [leaf.predominant(), left, right] {
            row.push(code(resolution.curve()?));
        }
        rows.push(row);
    }
    document.markdown_table(&["tree", "path", "interior", "L ray", "R ray"], rows);
    Ok(())
}
