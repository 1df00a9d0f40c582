//! The tree that both engines build: a flat list of nodes, in preorder with L before R.

use monitor::cost;
use taut::freegroup::Unlimited;

use crate::rewriting_engine::{self, Detail};
use crate::{Leaf, Monitor, Multicurve, Stopped, Twist, taut_engine};

/// A way to find the stable nodes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Engine {
    /// From the slopes of the taut form, in linear time but for a binary search among them at each
    /// node. Its proof, in `docs/proofs.md`, is model-written and has had no peer review.
    #[default]
    Taut,
    /// The algorithm of the paper's Section 5, which it proves. The time is polynomial, and can be
    /// cubic.
    Rewriting,
}

/// An unstable node, which has two children, or a stable one, which is a leaf.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Node {
    pub(crate) depth: u32,
    pub(crate) twist: Option<Twist>,
    pub(crate) length: u64,
    pub(crate) leaf: Option<Leaf>,
}

impl Node {
    /// The number of twists from the root.
    pub fn depth(&self) -> usize {
        self.depth as usize
    }

    /// The twist that leads here from the parent; `None` at a root.
    pub fn twist(&self) -> Option<Twist> {
        self.twist
    }

    /// The word length of the node's curve.
    pub fn length(&self) -> u64 {
        self.length
    }

    /// The stable subtree that starts here, if the node is stable.
    pub fn leaf(&self) -> Option<Leaf> {
        self.leaf
    }
}

/// Visits the nodes of T_γ and then of T_Sγ in preorder, L before R, down to the stable ones.
///
/// A curve of ℓ letters has O(ℓ) nodes. The taut engine stores only a path of them, and spends nothing.
///
/// # Errors
/// If the monitor stops the work.
pub fn walk(
    curve: &Multicurve,
    engine: Engine,
    monitor: &dyn Monitor,
    mut visit: impl FnMut(Node),
) -> Result<(), Stopped> {
    try_walk(curve, engine, monitor, |node| {
        visit(node);
        Ok(())
    })
}

/// A [`walk`] that the visitor can stop.
fn try_walk(
    curve: &Multicurve,
    engine: Engine,
    monitor: &dyn Monitor,
    mut visit: impl FnMut(Node) -> Result<(), Stopped>,
) -> Result<(), Stopped> {
    match engine {
        Engine::Taut => taut_engine::walk(curve, monitor, visit),
        Engine::Rewriting => {
            let nodes = rewriting_engine::derive(curve, Detail::Numbers, monitor)?;
            nodes.into_iter().try_for_each(|rewritten| visit(rewritten.node))
        }
    }
}

/// The two trees of a multicurve as given, cut off at their stable nodes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StableTree {
    pub(crate) nodes: Vec<Node>,
}

impl StableTree {
    /// By the taut engine, in about linear time. A curve of ℓ letters has at most 2ℓ nodes
    /// (Theorem 9 of `docs/proofs.md`).
    ///
    /// The tree can take 128 bytes for each letter. For a word of unknown size, give
    /// [`new`](Self::new) a budget, or [`walk`] the tree without keeping it.
    pub fn of(curve: &Multicurve) -> Self {
        Self::new(curve, Engine::Taut, &Unlimited).expect("nothing stops unlimited work")
    }

    /// By either engine. Storing a node is charged to the monitor.
    ///
    /// # Errors
    /// If the monitor stops the work.
    pub fn new(curve: &Multicurve, engine: Engine, monitor: &dyn Monitor) -> Result<Self, Stopped> {
        let mut nodes = Vec::new();
        try_walk(curve, engine, monitor, |node| {
            monitor.spend(cost::STORED_NODE)?;
            // The list grows by a quarter, since doubling would reserve more than was charged for.
            if nodes.len() == nodes.capacity() {
                nodes.reserve_exact(16 + nodes.len() / 4);
            }
            nodes.push(node);
            Ok(())
        })?;
        Ok(Self { nodes })
    }

    /// The nodes, in the order of [`walk`]. A [`Place`](crate::Place) tells where each is.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The maximal stable subtrees, from left to right.
    pub fn leaves(&self) -> impl Iterator<Item = Leaf> {
        self.nodes.iter().filter_map(Node::leaf)
    }
}
