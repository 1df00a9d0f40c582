//! The trees as text, with a line for each node and for each move of a trace.

use std::io::{self, Write};

use counting::stability::{Rewritten, Rule, Spelling, Twist};
use questions::{Subtree, TreeNode, Trees, abbreviated};

use crate::wording::counted;
use crate::wording::trees::{node_label, root_name, subtree_count, subtree_numbers};

pub(super) fn write(out: &mut dyn Write, trees: &Trees) -> io::Result<()> {
    write_preface(out, trees)?;
    // For each ancestor below the root, what stands under it: a line to its sibling, or blanks.
    let mut margins: Vec<&str> = Vec::new();
    for node in trees.nodes() {
        margins.truncate(node.place.node().depth().saturating_sub(1));
        let (branch, below) = match node.place.node().twist() {
            None => (format!("\n{}  ", root_name(node.place.root())), None),
            Some(Twist::L) => (margins.concat() + "├─L─ ", Some("│    ")),
            Some(Twist::R) => (margins.concat() + "└─R─ ", Some("     ")),
        };
        margins.extend(below);
        let margin = margins.concat() + if node.subtree().is_some() { "  " } else { "│ " };

        write!(out, "\n{branch}")?;
        match node.step.and_then(|step| Some((step, step.start()?))) {
            Some((step, start)) => write_trace(out, step, start, &margin)?,
            None => write!(out, "{}", node_label(trees, &node))?,
        }
        if let Some(subtree) = node.subtree() {
            if trees.is_traced() {
                write!(out, "\n{margin}stable word {}", node_label(trees, &node))?;
            }
            write!(out, "\n{margin}{}", leaf_numbers(&node, subtree))?;
            write!(out, "\n{margin}{}", subtree_count(subtree))?;
        }
    }
    Ok(())
}

fn write_preface(out: &mut dyn Write, trees: &Trees) -> io::Result<()> {
    let (subject, subtrees) =
        (&trees.subject, counted(trees.tree().leaves().count(), "stable subtree"));
    write!(out, "γ = {subject} has {subtrees}, each with its number of nodes of length L.")?;
    if trees.is_traced() {
        write!(out, "\nμ is in brackets before a word is reduced, where it need not fall.")?;
        if subject.curve().components().len() > 1 {
            write!(out, "\nA move shows the component that it changed, and μ of all of them.")?;
        }
    }
    Ok(())
}

/// Writes the word that reached a node, and each move that was made on it.
fn write_trace(
    out: &mut dyn Write,
    step: &Rewritten,
    start: &Spelling,
    margin: &str,
) -> io::Result<()> {
    let moves = step.moves();
    let last_cancellation =
        moves.iter().rposition(|made| matches!(made.rule(), Rule::Cancellation(_)));
    // The word is reduced only once its last cancellation has been made.
    let mu_after = |moves_made: usize, mu: u64| match last_cancellation {
        Some(last) if moves_made <= last => format!("({mu})"),
        _ => mu.to_string(),
    };
    write!(out, "{}   μ = {}", abbreviated(start), mu_after(0, start.mu()))?;
    for (index, made) in moves.iter().enumerate() {
        let (before, after) = made.mu();
        let (before, after) = (mu_after(index, before), mu_after(index + 1, after));
        let (rule, word) = (made.rule(), abbreviated(made.word()));
        write!(out, "\n{margin}{rule}  {word}   μ {before} → {after}")?;
    }
    Ok(())
}

/// P, Q and K, and the numbers of the stable word if the engine knows it.
fn leaf_numbers(node: &TreeNode<'_>, subtree: Subtree) -> String {
    let numbers = subtree_numbers(subtree.leaf);
    let Some(word) = node.step.and_then(Rewritten::terminal) else { return numbers };
    let [left, right] = [Twist::L, Twist::R].map(|twist| word.ray_cancellations(twist));
    let (commutators, interior) = (word.commutators(), word.interior_cancellations());
    format!("{numbers}   E = {commutators}   c_int = {interior}   c_L = {left}   c_R = {right}")
}
