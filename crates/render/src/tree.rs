//! The two stable trees of a word, as text, JSON and Graphviz source.

use std::fmt::{self, Write};

use counting::stability::{Derivation, Move, Node, Rewritten, Root, Rule, StableTree, Twist};
use counting::{Engine, Formula, Leaf, Monitor, Stopped};
use serde::Serialize;

use crate::json::{List, Text, object, serialise};
use crate::notation::Notation;
use crate::{Subject, abbreviated, counted};

/// The trees of a curve as it was given.
pub struct Trees<'a> {
    pub(crate) subject: &'a Subject,
    work: Work,
}

enum Work {
    Taut(StableTree),
    Rewriting(Derivation),
}

/// A node with its place.
pub(crate) struct Placed<'a> {
    pub(crate) node: &'a Node,
    pub(crate) index: usize,
    pub(crate) root: Root,
    /// The path as runs of one twist. However deep the node, there are few.
    runs: Vec<(Twist, usize)>,
}

impl Placed<'_> {
    fn path(&self) -> String {
        self.runs.iter().map(|(twist, n)| twist.to_string().repeat(*n)).collect()
    }

    pub(crate) fn path_text(&self) -> String {
        let run = |&(twist, n): &(Twist, usize)| {
            if n == 1 { twist.to_string() } else { format!("{twist}^{n}") }
        };
        match self.runs[..] {
            [] => "empty".into(),
            _ => Vec::from_iter(self.runs.iter().map(run)).join(" then "),
        }
    }
}

pub(crate) fn places(tree: &StableTree) -> impl Iterator<Item = Placed<'_>> {
    let (mut runs, mut depth) = (Vec::<(Twist, usize)>::new(), 0);
    tree.nodes().iter().enumerate().scan(Root::Curve, move |root, (index, node)| {
        while depth >= node.depth().max(1)
            && let Some((twist, n)) = runs.pop()
        {
            let dropped = n.min(depth + 1 - node.depth().max(1));
            runs.extend((dropped < n).then_some((twist, n - dropped)));
            depth -= dropped;
        }
        match (node.twist(), runs.last_mut()) {
            (Some(twist), Some((last, n))) if twist == *last => *n += 1,
            (Some(twist), _) => runs.push((twist, 1)),
            (None, _) => *root = if index == 0 { Root::Curve } else { Root::Rotated },
        }
        depth = node.depth();
        Some(Placed { node, index, root: *root, runs: runs.clone() })
    })
}

/// The paths of a deep tree are quadratically long in all.
pub(crate) fn charge_paths(tree: &StableTree, monitor: &dyn Monitor) -> Result<(), Stopped> {
    monitor.spend(tree.nodes().iter().map(|node| 8 * node.depth() as u64).sum())
}

/// A path as JSON gives it: its twists in the order in which they are applied.
pub fn path_text(path: &[Twist]) -> String {
    path.iter().map(Twist::to_string).collect()
}

/// A tree's name in JSON.
fn root_key(root: Root) -> &'static str {
    if root == Root::Curve { "curve" } else { "rotated" }
}

pub(crate) fn root_name(root: Root) -> &'static str {
    if root == Root::Curve { "T(γ)" } else { "T(Sγ)" }
}

pub(crate) fn leaf_keys<T: Serialize>(
    at: &Placed<'_>,
    leaf: Leaf,
    rest: T,
) -> impl Serialize + use<T> {
    object!(tree: root_key(at.root), path: at.path(), p: leaf.p(), q: leaf.q(), shift: leaf.shift(), ..rest)
}

/// How many nodes of each length a stable subtree has. If a twist fixes its root, the subtree below
/// the other twist is counted, as in step 5 of the paper's algorithm.
pub(crate) fn subtree_count(leaf: Leaf) -> String {
    let Some(formula) = Formula::of_leaf(leaf.past_fixing_twist()) else {
        return "no term: both twists fix this curve".into();
    };
    let preface = match (leaf.p(), leaf.q()) {
        (0, _) => "L fixes it; below R: ",
        (_, 0) => "R fixes it; below L: ",
        _ => "",
    };
    format!("{preface}{}", Notation::Text.summary(&formula))
}

impl<'a> Trees<'a> {
    /// Builds them. `trace` keeps the moves of the rewriting engine.
    ///
    /// # Errors
    /// If the monitor stops the work.
    pub fn new(
        subject: &'a Subject,
        engine: Engine,
        trace: bool,
        monitor: &dyn Monitor,
    ) -> Result<Self, Stopped> {
        let work = match engine {
            Engine::Taut => Work::Taut(StableTree::new(subject.curve(), engine, monitor)?),
            Engine::Rewriting if trace => {
                Work::Rewriting(Derivation::traced(subject.curve(), monitor)?)
            }
            Engine::Rewriting => Work::Rewriting(Derivation::new(subject.curve(), monitor)?),
        };
        let trees = Self { subject, work };
        charge_paths(trees.tree(), monitor)?;
        monitor.spend(2000 * trees.tree().nodes().len() as u64)?;
        Ok(trees)
    }

    /// The nodes.
    pub fn tree(&self) -> &StableTree {
        match &self.work {
            Work::Taut(tree) => tree,
            Work::Rewriting(run) => run.tree(),
        }
    }

    /// What the rewriting engine did at a node.
    pub fn step(&self, index: usize) -> Option<&Rewritten> {
        match &self.work {
            Work::Taut(_) => None,
            Work::Rewriting(run) => run.steps().get(index),
        }
    }

    /// A node's word, or its length if there is no word.
    pub(crate) fn label(&self, at: &Placed<'_>) -> String {
        match self.step(at.index) {
            Some(step) => abbreviated(step.word()),
            None => format!("length {}", at.node.length()),
        }
    }

    fn numbers(&self, at: &Placed<'_>, leaf: Leaf) -> String {
        let mut text = format!("(P, Q, K) = ({}, {}, {})", leaf.p(), leaf.q(), leaf.shift() / 4);
        if let Some(word) = self.step(at.index).and_then(Rewritten::terminal) {
            let [left, right] = [Twist::L, Twist::R].map(|twist| word.ray_cancellations(twist));
            let (e, interior) = (word.commutators(), word.interior_cancellations());
            text += &format!("   E = {e}   c_int = {interior}   c_L = {left}   c_R = {right}");
        }
        text
    }

    /// As source for Graphviz. Labels hold only words and numbers, which need no escaping.
    pub fn dot(&self) -> String {
        let mut dot = String::from(
            "digraph trees {\n  bgcolor=white;\n  node [shape=plaintext, fontname=monospace];\n",
        );
        let mut ancestors = Vec::new();
        for at in places(self.tree()) {
            let (mut label, mut style) = (self.label(&at), "");
            if at.node.depth() == 0 {
                label = format!("{}\\n{label}", root_name(at.root));
            }
            if let Some(leaf) = at.node.leaf() {
                label = format!("{label}\\n{}", subtree_count(leaf).replace(" + ", "\\n+ "));
                style = ", shape=box, style=\"rounded,filled\", color=\"#0072b2\", fillcolor=\"#e3f0f8\"";
            }
            let _ = writeln!(dot, "  n{} [label=\"{label}\"{style}];", at.index);
            ancestors.truncate(at.node.depth());
            if let Some((parent, twist)) = ancestors.last().zip(at.node.twist()) {
                let _ = writeln!(dot, "  n{parent} -> n{} [label=\" {twist}\"];", at.index);
            }
            ancestors.push(at.index);
        }
        dot + "}"
    }
}

impl fmt::Display for Trees<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let subtrees = counted(self.tree().leaves().count(), "stable subtree");
        write!(
            f,
            "γ = {} has {subtrees}, each with its number of nodes of length L.",
            self.subject
        )?;
        if self.step(0).and_then(Rewritten::start).is_some() {
            write!(f, "\nμ is in brackets before a word is reduced, where it need not fall.")?;
            if self.subject.curve().components().len() > 1 {
                write!(f, "\nA move shows the component that it changed, and μ of all of them.")?;
            }
        }
        let mut margins = Vec::new();
        for at in places(self.tree()) {
            margins.truncate(at.node.depth().saturating_sub(1));
            let (branch, below) = match at.node.twist() {
                None => (format!("\n{}  ", root_name(at.root)), None),
                Some(Twist::L) => (margins.concat() + "├─L─ ", Some("│    ")),
                Some(Twist::R) => (margins.concat() + "└─R─ ", Some("     ")),
            };
            margins.extend(below);
            let margin = margins.concat() + if at.node.leaf().is_some() { "  " } else { "│ " };
            let step = self.step(at.index);
            let moves = step.map_or(&[][..], Rewritten::moves);
            let last_cancellation =
                moves.iter().rposition(|change| matches!(change.rule(), Rule::Cancellation(_)));
            let mu = |value: u64, made: usize| match last_cancellation {
                Some(last) if made <= last => format!("({value})"),
                _ => value.to_string(),
            };
            match step.and_then(Rewritten::start) {
                Some(start) => {
                    write!(f, "\n{branch}{}   μ = {}", abbreviated(start), mu(start.mu(), 0))?;
                }
                None => write!(f, "\n{branch}{}", self.label(&at))?,
            }
            for (made, change) in moves.iter().enumerate() {
                let (rule, (before, after)) = (change.rule(), change.mu());
                let (before, after) = (mu(before, made), mu(after, made + 1));
                write!(
                    f,
                    "\n{margin}{rule}  {}   μ {before} → {after}",
                    abbreviated(change.word())
                )?;
            }
            if let Some(leaf) = at.node.leaf() {
                if step.and_then(Rewritten::start).is_some() {
                    write!(f, "\n{margin}stable word {}", self.label(&at))?;
                }
                write!(
                    f,
                    "\n{margin}{}\n{margin}{}",
                    self.numbers(&at, leaf),
                    subtree_count(leaf)
                )?;
            }
        }
        Ok(())
    }
}

fn leaf_details(leaf: Leaf, step: Option<&Rewritten>) -> impl Serialize {
    let word = step.and_then(Rewritten::terminal);
    let formula = Formula::of_leaf(leaf);
    let classes = formula.as_ref().map(Formula::periodic_part).unwrap_or_default();
    let class = |c: counting::Ray| object!(coefficient: c.coefficient(), residue: c.start(), modulus: c.step());
    object!(
        length: leaf.length(),
        correction: Vec::from_iter(classes.into_iter().map(class)),
        threshold: formula.as_ref().map(Formula::threshold),
        word: step.map(|step| Text(step.word())),
        commutators: word.map(|word| word.commutators()),
        c_int: word.map(|word| word.interior_cancellations()),
        c_l: word.map(|word| word.ray_cancellations(Twist::L)),
        c_r: word.map(|word| word.ray_cancellations(Twist::R)),
    )
}

fn move_keys(change: &Move) -> impl Serialize {
    object!(rule: Text(change.rule()), word: Text(change.word()), mu: change.mu())
}

serialise!(Trees<'_>, |trees| object!(
    curve: Text(trees.subject.unoriented()),
    leaves: List(|| places(trees.tree()).filter_map(|at| {
        let leaf = at.node.leaf()?;
        Some(leaf_keys(&at, leaf, leaf_details(leaf, trees.step(at.index))))
    })),
    trace: trees.step(0).and_then(Rewritten::start).map(|_| List(|| {
        places(trees.tree()).filter_map(|at| {
            let step = trees.step(at.index)?;
            let moves = List(|| step.moves().iter().map(move_keys));
            Some(object!(tree: root_key(at.root), path: at.path(), start: Text(step.start()?), moves: moves))
        })
    })),
));
