//! The names that all views of the trees share.

use counting::Leaf;
use counting::stability::{PlacedNode, Root, Twist};
use questions::{Subtree, TreeNode, Trees, abbreviated};

use crate::{Extent, Notation};

/// A tree's name for programs.
pub fn root_key(root: Root) -> &'static str {
    if root == Root::Curve { "curve" } else { "rotated" }
}

/// A tree's name for people.
pub fn root_name(root: Root) -> &'static str {
    if root == Root::Curve { "T(γ)" } else { "T(Sγ)" }
}

/// A path for programs: its twists in the order in which they are applied.
pub fn path_in_full(place: &PlacedNode) -> String {
    place.runs().iter().map(|(twist, times)| twist.to_string().repeat(*times)).collect()
}

/// A path for people, such as "L^3 then R".
pub fn path_with_powers(place: &PlacedNode) -> String {
    let run = |&(twist, times): &(Twist, usize)| match times {
        1 => twist.to_string(),
        _ => format!("{twist}^{times}"),
    };
    match place.runs() {
        [] => "empty".into(),
        runs => runs.iter().map(run).collect::<Vec<_>>().join(" then "),
    }
}

/// A node's word, or its length if there is no word.
pub(crate) fn node_label(trees: &Trees, node: &TreeNode<'_>) -> String {
    match trees.word_at(node) {
        Some(word) => abbreviated(&word),
        None => format!("length {}", node.place.node().length()),
    }
}

/// Such as "(P, Q, K) = (2, 3, 1)".
pub fn subtree_numbers(leaf: Leaf) -> String {
    format!("(P, Q, K) = ({}, {}, {})", leaf.p(), leaf.q(), leaf.shift() / 4)
}

/// How many curves of each length a stable subtree has.
pub(crate) fn subtree_count(subtree: Subtree) -> String {
    let Some(formula) = subtree.curves_by_length() else {
        return "no term: both twists fix this curve".into();
    };
    let preface = match (subtree.leaf.p(), subtree.leaf.q()) {
        (0, _) => "L fixes it; below R: ",
        (_, 0) => "R fixes it; below L: ",
        _ => "",
    };
    format!("{preface}{}", Notation::Text.formula(&formula, Extent::Summary))
}
