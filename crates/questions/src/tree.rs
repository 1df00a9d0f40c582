//! `tree` and `resolve --predominant`: the two stable trees of a curve as it was given.

use counting::freegroup::Orientation;
use counting::sl2z::{MappingClass, Matrix};
use counting::stability::{Derivation, PlacedNode, Resolution, Rewritten, Root, StableTree};
use counting::{Formula, Leaf, Multicurve};
use monitor::cost;

use crate::{Engine, Error, Hint, Monitor, Stopped, Subject};

/// The most letters in a node's curve that is spelled out.
const MOST_SPELLED: u64 = 10_000;

/// The trees T(γ) and T(Sγ), down to their stable subtrees.
#[derive(Clone, Debug)]
pub struct Trees {
    /// The curve γ.
    pub subject: Subject,
    work: Work,
}

#[derive(Clone, Debug)]
enum Work {
    /// The nodes, and whether it is quick to spell all their short curves.
    Taut(StableTree, bool),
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
            Engine::Taut => {
                let tree = StableTree::new(curve, Engine::Taut, monitor)?;
                let is_quick = is_quick_to_spell(&tree, curve);
                Work::Taut(tree, is_quick)
            }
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

/// Each curve is made from that of the root. The work is not charged, so it is held to about a second.
fn is_quick_to_spell(tree: &StableTree, root: &Multicurve) -> bool {
    const MOST_LETTERS: u64 = 50_000_000;
    let lengths = tree.nodes().iter().map(|node| node.length());
    let short = lengths.filter(|&length| length <= MOST_SPELLED);
    short.map(|length| length + root.len() as u64).sum::<u64>() <= MOST_LETTERS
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
            Work::Taut(tree, _) => tree,
            Work::Rewriting(derivation) => derivation.tree(),
        }
    }

    fn step(&self, index: usize) -> Option<&Rewritten> {
        match &self.work {
            Work::Taut(..) => None,
            Work::Rewriting(derivation) => derivation.steps().get(index),
        }
    }

    /// The unoriented curve at a node, unless it is long.
    pub fn curve_at(&self, place: &PlacedNode) -> Option<Multicurve> {
        if place.node().length() > MOST_SPELLED {
            return None;
        }
        let root = if place.root() == Root::Curve { Matrix::IDENTITY } else { Matrix::S };
        let class = place.runs().iter().try_fold(root.into(), |class, &(twist, times)| {
            MappingClass::from(twist.matrix()).power(times as i128).ok()?.times(class).ok()
        })?;
        class.apply_as(self.subject.curve(), Orientation::Unoriented).ok()
    }

    /// The word that a view shows at a node: the rewriting engine's, or else the node's curve. There
    /// is none if that curve is long, or if the trees have too many to spell.
    pub fn word_at(&self, node: &TreeNode<'_>) -> Option<String> {
        match self.work {
            Work::Taut(_, true) => self.curve_at(&node.place).map(|curve| curve.to_string()),
            _ => node.step.map(|step| step.word().to_string()),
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
