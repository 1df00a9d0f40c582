//! `tree` and `resolve --predominant`: the two stable trees of a curve as it was given.

use counting::stability::{Derivation, PlacedNode, Resolution, Rewritten, StableTree};
use counting::{Formula, Leaf, Multicurve};
use monitor::cost;

use crate::{Engine, Error, Hint, Monitor, Stopped, Subject};

/// The trees T(γ) and T(Sγ), down to their stable subtrees.
#[derive(Clone, Debug)]
pub struct Trees {
    /// The curve γ.
    pub subject: Subject,
    work: Work,
}

#[derive(Clone, Debug)]
enum Work {
    Taut(StableTree),
    Rewriting(Derivation),
}

/// A node of the trees.
#[derive(Clone, Debug)]
pub struct TreeNode<'a> {
    /// Where it is.
    pub place: PlacedNode,
    /// What the rewriting engine did there, if it ran.
    pub step: Option<&'a Rewritten>,
}

/// Builds the trees, and charges for writing them out. Only the rewriting engine knows the stable
/// words and their cancellation numbers. With `trace` it keeps each of its moves.
///
/// # Errors
/// If a trace is asked of the taut engine, the curve is trivial, or the monitor stops the work.
pub fn tree(
    subject: &Subject,
    engine: Engine,
    trace: bool,
    monitor: &dyn Monitor,
) -> Result<Trees, Error> {
    if trace && engine == Engine::Taut {
        let error = Error::bad_input("the taut engine makes no moves, so it has no trace");
        return Err(error.with_hint(Hint::RewritingEngine));
    }
    let curve = subject.non_trivial()?;
    let build = || -> Result<Trees, Stopped> {
        let work = match engine {
            Engine::Taut => Work::Taut(StableTree::new(curve, Engine::Taut, monitor)?),
            Engine::Rewriting if trace => Work::Rewriting(Derivation::traced(curve, monitor)?),
            Engine::Rewriting => Work::Rewriting(Derivation::new(curve, monitor)?),
        };
        let trees = Trees { subject: subject.clone(), work };
        charge_for_paths(trees.tree(), monitor)?;
        monitor.spend(cost::SHOWN_NODE * trees.tree().nodes().len() as u64)?;
        Ok(trees)
    };
    build().map_err(|stopped| Error::from(stopped).or_cheaper(Hint::PredominantForDeepTrees))
}

/// The paths of a deep tree are quadratically long in all.
fn charge_for_paths(tree: &StableTree, monitor: &dyn Monitor) -> Result<(), Stopped> {
    monitor.spend(cost::PATH_LETTER * path_letters(tree))
}

fn path_letters(tree: &StableTree) -> u64 {
    tree.nodes().iter().map(|node| node.depth() as u64).sum()
}

impl Trees {
    /// The bare nodes.
    pub fn tree(&self) -> &StableTree {
        match &self.work {
            Work::Taut(tree) => tree,
            Work::Rewriting(derivation) => derivation.tree(),
        }
    }

    fn step(&self, index: usize) -> Option<&Rewritten> {
        match &self.work {
            Work::Taut(_) => None,
            Work::Rewriting(derivation) => derivation.steps().get(index),
        }
    }

    /// Whether the moves were kept.
    pub fn is_traced(&self) -> bool {
        self.step(0).and_then(Rewritten::start).is_some()
    }

    /// The nodes of T(γ) and then of T(Sγ), each before its children, and L before R.
    pub fn nodes(&self) -> impl Iterator<Item = TreeNode<'_>> {
        self.tree().placed_nodes().map(|place| TreeNode { step: self.step(place.index()), place })
    }
}

impl TreeNode<'_> {
    /// The stable subtree that starts here, if the node is stable.
    pub fn subtree(&self) -> Option<Subtree> {
        self.place.node().leaf().map(|leaf| Subtree { leaf })
    }
}

/// A maximal stable subtree.
#[derive(Clone, Copy, Debug)]
pub struct Subtree {
    /// Its numbers.
    pub leaf: Leaf,
}

impl Subtree {
    /// How many of its nodes have each length; `None` if a twist fixes its root.
    pub fn nodes_by_length(self) -> Option<Formula> {
        Formula::of_leaf(self.leaf)
    }

    /// How many curves of each length it gives. If a twist fixes the root, those are the nodes below
    /// the other twist, as in step 5 of the paper's algorithm. `None` if both twists fix the root.
    pub fn curves_by_length(self) -> Option<Formula> {
        Formula::of_leaf(self.leaf.past_fixing_twist())
    }
}

/// The stable subtrees of a curve, for their predominant resolutions.
#[derive(Clone, Debug)]
pub struct Predominant {
    /// The curve.
    pub subject: Subject,
    tree: StableTree,
}

/// Finds the subtrees by the taut engine, with no list of resolutions.
///
/// # Errors
/// If the curve is trivial, or the monitor stops the work.
pub fn predominant(subject: &Subject, monitor: &dyn Monitor) -> Result<Predominant, Error> {
    let tree = StableTree::new(subject.non_trivial()?, Engine::Taut, monitor)?;
    Ok(Predominant { subject: subject.clone(), tree })
}

impl Predominant {
    /// Charges for writing each path letter by letter. With exponents, a path is short at any depth.
    ///
    /// # Errors
    /// If the monitor stops the work.
    pub fn charge_for_spelled_paths(&self, monitor: &dyn Monitor) -> Result<(), Error> {
        charge_for_paths(&self.tree, monitor)
            .map_err(|stopped| Error::from(stopped).or_cheaper(Hint::AbbreviatedPaths))
    }

    /// Each stable subtree with its place, from left to right.
    pub fn subtrees(&self) -> impl Iterator<Item = (PlacedNode, Leaf)> {
        self.tree.placed_nodes().filter_map(|place| {
            let leaf = place.node().leaf()?;
            Some((place, leaf))
        })
    }
}

/// The multicurve of a resolution, unless it is too long to be worth spelling out.
pub fn spelled_resolution(resolution: Resolution) -> Option<Multicurve> {
    const MOST_LETTERS: u64 = 1000;
    if resolution.length() <= MOST_LETTERS { resolution.curve().ok() } else { None }
}
