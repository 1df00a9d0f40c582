//! The trees as JSON: their leaves, and the trace if there is one.

use counting::stability::{PlacedNode, Rewritten, Rule, Spelling, TerminalWord, Twist};
use counting::{Formula, Leaf, Multicurve, Ray};
use questions::{TreeNode, Trees};
use serde::Serialize;

use crate::json::{List, Text};
use crate::wording::trees::{path_in_full, root_key};

#[derive(Serialize)]
pub(super) struct TreesKeys<'a> {
    curve: Text<Multicurve>,
    leaves: List<'a, LeafKeys<'a>>,
    trace: Option<List<'a, StepKeys<'a>>>,
}

/// Where a stable subtree is, and its term.
#[derive(Serialize)]
pub(crate) struct SubtreeKeys {
    tree: &'static str,
    path: String,
    p: u64,
    q: u64,
    shift: u64,
}

impl SubtreeKeys {
    pub(crate) fn of(place: &PlacedNode, leaf: Leaf) -> Self {
        let (tree, path) = (root_key(place.root()), path_in_full(place));
        Self { tree, path, p: leaf.p(), q: leaf.q(), shift: leaf.shift() }
    }
}

#[derive(Serialize)]
struct LeafKeys<'a> {
    #[serde(flatten)]
    subtree: SubtreeKeys,
    length: u64,
    correction: Vec<ClassKeys>,
    threshold: Option<u64>,
    word: Option<Text<&'a Spelling>>,
    commutators: Option<u64>,
    c_int: Option<u64>,
    c_l: Option<u64>,
    c_r: Option<u64>,
}

#[derive(Serialize)]
struct ClassKeys {
    coefficient: i64,
    residue: u64,
    modulus: u64,
}

#[derive(Serialize)]
struct StepKeys<'a> {
    tree: &'static str,
    path: String,
    start: Text<&'a Spelling>,
    moves: List<'a, MoveKeys<'a>>,
}

#[derive(Serialize)]
struct MoveKeys<'a> {
    rule: Text<Rule>,
    word: Text<&'a Spelling>,
    mu: (u64, u64),
}

pub(super) fn keys(trees: &Trees) -> TreesKeys<'_> {
    TreesKeys {
        curve: Text(trees.subject.unoriented()),
        leaves: List::of(trees.nodes().filter_map(leaf_keys)),
        trace: trees.is_traced().then(|| List::of(trees.nodes().filter_map(step_keys))),
    }
}

fn leaf_keys(node: TreeNode<'_>) -> Option<LeafKeys<'_>> {
    let subtree = node.subtree()?;
    let formula = subtree.nodes_by_length();
    let word = node.step.and_then(Rewritten::terminal);
    let class = |class: Ray| ClassKeys {
        coefficient: class.coefficient(),
        residue: class.start(),
        modulus: class.step(),
    };
    Some(LeafKeys {
        subtree: SubtreeKeys::of(&node.place, subtree.leaf),
        length: subtree.leaf.length(),
        correction: formula.iter().flat_map(Formula::periodic_part).map(class).collect(),
        threshold: formula.as_ref().map(Formula::threshold),
        word: node.step.map(|step| Text(step.word())),
        commutators: word.map(TerminalWord::commutators),
        c_int: word.map(TerminalWord::interior_cancellations),
        c_l: word.map(|word| word.ray_cancellations(Twist::L)),
        c_r: word.map(|word| word.ray_cancellations(Twist::R)),
    })
}

fn step_keys(node: TreeNode<'_>) -> Option<StepKeys<'_>> {
    let step = node.step?;
    let moves = step.moves().iter().map(|made| MoveKeys {
        rule: Text(made.rule()),
        word: Text(made.word()),
        mu: made.mu(),
    });
    Some(StepKeys {
        tree: root_key(node.place.root()),
        path: path_in_full(&node.place),
        start: Text(step.start()?),
        moves: List::of(moves),
    })
}
