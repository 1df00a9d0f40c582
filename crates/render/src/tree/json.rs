//! The trees as JSON: their leaves, and the trace if there is one.

use counting::stability::{PlacedNode, Rewritten, TerminalWord, Twist};
use counting::{Formula, Leaf, Ray};
use questions::{TreeNode, Trees};
use serde::Serialize;

use crate::json::{List, Text, object};
use crate::wording::trees::{path_in_full, root_key};

/// Where a stable subtree is, and its term.
pub(crate) fn subtree_keys(place: &PlacedNode, leaf: Leaf) -> impl Serialize + use<> {
    let (tree, path) = (root_key(place.root()), path_in_full(place));
    object! { tree, path, p: leaf.p(), q: leaf.q(), shift: leaf.shift() }
}

pub(super) fn keys(trees: &Trees) -> impl Serialize {
    object! {
        curve: Text(trees.subject.unoriented()),
        leaves: List::of(trees.nodes().filter_map(leaf_keys)),
        trace: trees.is_traced().then(|| List::of(trees.nodes().filter_map(step_keys))),
    }
}

fn leaf_keys(node: TreeNode<'_>) -> Option<impl Serialize> {
    let subtree = node.subtree()?;
    let formula = subtree.nodes_by_length();
    let word = node.step.and_then(Rewritten::terminal);
    let class = |class: Ray| {
        object! {
            coefficient: class.coefficient(),
            residue: class.start(),
            modulus: class.step(),
        }
    };
    Some(object! {
        #[serde(flatten)] subtree: subtree_keys(&node.place, subtree.leaf),
        length: subtree.leaf.length(),
        correction: formula.iter().flat_map(Formula::periodic_part).map(class).collect::<Vec<_>>(),
        threshold: formula.as_ref().map(Formula::threshold),
        word: node.step.map(|step| Text(step.word())),
        commutators: word.map(TerminalWord::commutators),
        c_int: word.map(TerminalWord::interior_cancellations),
        c_l: word.map(|word| word.ray_cancellations(Twist::L)),
        c_r: word.map(|word| word.ray_cancellations(Twist::R)),
    })
}

fn step_keys(node: TreeNode<'_>) -> Option<impl Serialize> {
    let step = node.step?;
    let moves = step.moves().iter().map(|made| {
        object! {
            rule: Text(made.rule()),
            word: Text(made.word()),
            mu: made.mu(),
        }
    });
    Some(object! {
        tree: root_key(node.place.root()),
        path: path_in_full(&node.place),
        start: Text(step.start()?),
        moves: List::of(moves),
    })
}
