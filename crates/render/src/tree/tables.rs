//! The stable subtrees as tables for a paper.

use std::io;

use counting::stability::{PlacedNode, Rewritten, Root, Twist};
use questions::{Subject, Trees};

use crate::latex::{self, Table, sum_rows};
use crate::wording::trees::path_in_full;
use crate::{Basis, Extent, Notation, Sink};

/// Writes the count of each subtree, and then the word at its root.
pub(super) fn write(sink: &mut Sink<'_>, trees: &Trees) -> io::Result<()> {
    write_counts(sink, trees)?;
    sink.between_tables()?;
    write_words(sink, trees)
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

fn write_counts(sink: &mut Sink<'_>, trees: &Trees) -> io::Result<()> {
    let header = ["tree", "path", "$P, Q, K$", r"nodes of length $L \ge L_0$", "$L_0$"];
    let preface = preface("The stable subtrees", &trees.subject);
    let mut table =
        Table::small(sink.out, "lllll", &header).after(&preface).with_captions(sink.style.captions);
    for node in trees.nodes() {
        let Some(subtree) = node.subtree() else { continue };
        let ([tree, path], leaf) = (place_cells(&node.place), subtree.leaf);
        let numbers = format!("{}, {}, {}", leaf.p(), leaf.q(), leaf.shift() / 4);
        match subtree.nodes_by_length() {
            Some(formula) => {
                let sum = Notation::Latex.pieces(&formula, Basis::Weighted, Extent::Whole);
                sum_rows(&mut table, &[tree, path, numbers], sum, formula.threshold())?;
            }
            None => table.row(&[tree, path, numbers, "a twist fixes its root".into()])?,
        }
    }
    table.finish()
}

/// Only the rewriting engine knows the stable words, and their numbers.
fn write_words(sink: &mut Sink<'_>, trees: &Trees) -> io::Result<()> {
    let header: &[&str] = match trees.nodes().next().and_then(|root| root.step) {
        Some(_) => &["tree", "path", "stable word", "$E$", r"$c_{\mathrm{int}}, c_L, c_R$"],
        None => &["tree", "path", "curve"],
    };
    let mut table = Table::small(sink.out, &"l".repeat(header.len()), header)
        .with_captions(sink.style.captions);
    for node in trees.nodes().filter(|node| node.subtree().is_some()) {
        let spelled = trees.word_at(&node).and_then(|word| latex::word_if_it_fits(&word));
        let mut cells = Vec::from(place_cells(&node.place));
        cells.push(spelled.unwrap_or_else(|| format!("length {}", node.place.node().length())));
        if let Some(word) = node.step.and_then(Rewritten::terminal) {
            let [left, right] = [Twist::L, Twist::R].map(|twist| word.ray_cancellations(twist));
            cells.push(word.commutators().to_string());
            cells.push(format!("{}, {left}, {right}", word.interior_cancellations()));
        }
        table.row(&cells)?;
    }
    table.finish()
}
