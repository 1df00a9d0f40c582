//! The nodes of a stable tree, each with the way to it from its root.

use crate::{Node, Root, StableTree, Twist};

/// A node with its place in the two trees.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PlacedNode {
    node: Node,
    index: usize,
    root: Root,
    runs: Vec<(Twist, usize)>,
}

impl PlacedNode {
    /// The node.
    pub fn node(&self) -> Node {
        self.node
    }

    /// Its index in [`StableTree::nodes`].
    pub fn index(&self) -> usize {
        self.index
    }

    /// The tree that it is in.
    pub fn root(&self) -> Root {
        self.root
    }

    /// The twists from the root, in the order in which they are applied.
    pub fn path(&self) -> impl Iterator<Item = Twist> {
        self.runs.iter().flat_map(|&(twist, times)| std::iter::repeat_n(twist, times))
    }

    /// The path from the root, as twists with their powers. For a curve of ℓ letters a path can have
    /// about ℓ twists, but only O(log ℓ) such runs.
    pub fn runs(&self) -> &[(Twist, usize)] {
        &self.runs
    }
}

/// A path as runs of one twist, which is shortened and extended as a walk goes on.
#[derive(Default)]
struct RunPath {
    runs: Vec<(Twist, usize)>,
    length: usize,
}

impl RunPath {
    /// Keeps the first `length` twists.
    fn truncate(&mut self, length: usize) {
        while self.length > length
            && let Some((_, times)) = self.runs.last_mut()
        {
            let dropped = (self.length - length).min(*times);
            *times -= dropped;
            self.length -= dropped;
            if *times == 0 {
                self.runs.pop();
            }
        }
    }

    fn push(&mut self, twist: Twist) {
        match self.runs.last_mut() {
            Some((last, times)) if *last == twist => *times += 1,
            _ => self.runs.push((twist, 1)),
        }
        self.length += 1;
    }
}

impl StableTree {
    /// The nodes in the order of [`nodes`](Self::nodes), each with its tree and its path.
    pub fn placed_nodes(&self) -> impl Iterator<Item = PlacedNode> {
        let mut path = RunPath::default();
        let mut root = Root::Curve;
        self.nodes().iter().enumerate().map(move |(index, &node)| {
            // In preorder, the path to a node's parent is a start of the path to the node before.
            path.truncate(node.depth().saturating_sub(1));
            match node.twist() {
                Some(twist) => path.push(twist),
                None if index > 0 => root = Root::Rotated,
                None => {}
            }
            PlacedNode { node, index, root, runs: path.runs.clone() }
        })
    }
}
