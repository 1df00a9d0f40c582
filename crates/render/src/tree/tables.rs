//! The stable subtrees as tables for a paper.

use std::io::{self, Write};

use counting::stability::{PlacedNode, Rewritten, Root, Twist};
use questions::{Subject, Trees};

use crate::latex::{self, Table, sum_rows};
use crate::wording::trees::path_in_full;
use crate::{Basis, Extent, Notation};

/// Writes the count of each subtree, and then its stable word if the engine knows that.
pub(super) fn write(out: &mut dyn Write, trees: &Trees) -> io::Result<()> {
    write_counts(out, trees)?;
    write_stable_words(out, trees)
}

/// The sentences that name the curve, and say how a path is read.
pub(crate) fn preface(what: &str, subject: &Subject) -> String {
    let curve = latex::label(&subject.to_string());
    format!(
        r"{{\raggedright {what} of $\gamma ={{}}$ {curve}.
A path lists its twists in the order in which they are applied.\par}}"
    )
}

/// The cells that say in which tree a subtree is, and by which path it is reached.
pub(crate) fn place_cells(place: &PlacedNode) -> [String; 2] {
    let tree = if place.root() == Root::Curve { r"$T_\gamma$" } else { r"$T_{S\gamma}$" };
    let path = match place.node().depth() {
        0 => "empty".into(),
        depth => latex::word_if_it_fits(&path_in_full(place)).unwrap_or(format!("{depth} twists")),
    };
    [tree.into(), path]
}

fn write_counts(out: &mut dyn Write, trees: &Trees) -> io::Result<()> {
    /// About as many characters as fit beside a path and four numbers.
    const WIDTH: usize = 28;
    let header = ["tree", "path", "$P, Q, K$", r"nodes of length $L \ge L_0$", "$L_0$"];
    let preface = preface("The stable subtrees", &trees.subject);
    let mut table = Table::small(out, "lllll", &header).after(&preface);
    for node in trees.nodes() {
        let Some(subtree) = node.subtree() else { continue };
        let ([tree, path], leaf) = (place_cells(&node.place), subtree.leaf);
        let numbers = format!("{}, {}, {}", leaf.p(), leaf.q(), leaf.shift() / 4);
        match subtree.nodes_by_length() {
            Some(formula) => {
                let sum = Notation::Latex.pieces(&formula, Basis::Weighted, Extent::Whole);
                sum_rows(&mut table, &[tree, path, numbers], sum, WIDTH, formula.threshold())?;
            }
            None => table.row(&[tree, path, numbers, "a twist fixes its root".into()])?,
        }
    }
    table.finish()
}

fn write_stable_words(out: &mut dyn Write, trees: &Trees) -> io::Result<()> {
    let header = ["tree", "path", "stable word", "$E$", r"$c_{\mathrm{int}}, c_L, c_R$"];
    let mut table = Table::small(out, "lllll", &header);
    for node in trees.nodes() {
        let Some((step, word)) = node.step.zip(node.step.and_then(Rewritten::terminal)) else {
            continue;
        };
        let [tree, path] = place_cells(&node.place);
        let spelled = latex::word_if_it_fits(step.word()).unwrap_or("too long to show".into());
        let [left, right] = [Twist::L, Twist::R].map(|twist| word.ray_cancellations(twist));
        let cancellations = format!("{}, {left}, {right}", word.interior_cancellations());
        table.row(&[tree, path, spelled, word.commutators().to_string(), cancellations])?;
    }
    table.finish()
}
